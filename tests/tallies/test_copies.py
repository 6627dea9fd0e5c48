"""A census with induced=False, against brute force and for its intervals' coverage."""

import math
import pickle

import igraph as ig
import numpy as np
import pytest
from oracles import (
    arcs_of,
    brute_copies,
    copies_among,
    counts_by_key,
    motif_key,
    preferential_graph,
    random_multigraph,
)
from scipy import stats
from tiers import slow

import ksub_igraph as ks


def test_karates_four_cycles(convert, karate):
    census = ks.census(convert(karate), 4, induced=False)
    assert (census["cycle"].count, census.induced, census.exact) == (154, False, True)
    assert ks.census(karate, 4).induced
    assert "copies of connected 4-vertex patterns (exact)" in str(census)


@pytest.mark.parametrize("k", [2, 3, 4, 5])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("colors", ["", "v", "ve"])
def test_exact_copies_equal_brute_force(k, directed, colors):
    graph, kind = random_multigraph(7, 14 if k == 5 else 24, k, directed), {}
    if "v" in colors:
        kind["vertex_color"] = ["red", "blue"] * 3 + ["red"]
    if "e" in colors:
        kind["edge_color"] = [(-1) ** (u * v + u * directed) for u, v in graph.get_edgelist()]
    census = ks.census(graph, k, induced=False, **kind)
    assert counts_by_key(census) == brute_copies(graph, k, **kind)
    assert census.total.count == sum(row.count for row in census)
    assert {type(row.count) for row in census} == {int}


@pytest.mark.parametrize("method", ["exact", "tree", "rss+"])
@pytest.mark.parametrize("directed", [False, True])
def test_each_example_contains_a_copy(method, directed):
    graph = random_multigraph(12, 35, 2, directed)
    arcs = arcs_of(graph, directed, None)
    for row in ks.census(graph, 4, induced=False, method=method, samples=5000, rng=1):
        assert motif_key(row.motif) in copies_among(row.example, arcs, directed)


def test_a_mutual_pair_holds_both_its_arcs():
    census = ks.census(ig.Graph([(0, 1), (1, 0)], directed=True), 2, induced=False)
    assert (census["mutual"].count, census["arc"].count, census.total.count) == (1, 2, 3)


def test_a_clique_holds_every_class():
    census = ks.census(ig.Graph.Full(9), 7, induced=False)
    assert len(census) == 853
    assert census.total.count == math.comb(9, 7) * 1_866_256  # the connected graphs on 7 vertices
    assert census["path"].count == math.perm(9, 7) // 2


def test_copies_beyond_64_bits():
    graph = ig.Graph.Star(200_001) + [(1, 2)]  # noqa: RUF005
    assert ks.census(graph, 5, induced=False)["star"].count == math.comb(200_000, 4) > 2**64


@pytest.mark.parametrize("method", ["auto", "tree"])
def test_no_subgraph_means_no_copy(method):
    census = ks.census(ig.Graph([(0, 1)]), 4, induced=False, method=method)
    assert (census.rows, census.total.high, census["star"].high) == ((), 0, 0)


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize(
    ("method", "k", "directed", "samples"),
    [
        slow("tree", 5, False, 300),
        slow("tree", 5, False, 5000),
        ("tree", 3, True, 500),
        ("rss+", 4, False, 400),
    ],
)
def test_estimates_are_unbiased_and_their_intervals_cover(method, k, directed, samples):
    graph = random_multigraph(20, 90, 1, True) if directed else ig.Graph.Famous("Zachary")
    exact, runs = ks.census(graph, k, induced=False), 200
    options = {"induced": False, "method": method, "samples": samples, "confidence": 0.9}
    counts, misses = [], np.zeros((len(exact), 2))
    total_misses = 0
    for seed in range(runs):
        census = ks.census(graph, k, rng=seed, **options)
        rows = [census[row.motif] for row in exact]
        counts.append([row.count for row in rows])
        misses += [
            (
                not row.low <= true.count <= row.high,
                not row.frequency_low <= true.frequency <= row.frequency_high,
            )
            for row, true in zip(rows, exact, strict=True)
        ]
        total_misses += not census.total.low <= exact.total.count <= census.total.high
        assert census.total.count == pytest.approx(sum(row.count for row in census))
    assert max(misses.max(), total_misses) <= stats.binom.isf(1e-4, runs, 0.1)
    assert misses[:, 0].max() > 0, "the intervals are needlessly wide"
    errors = np.mean(counts, axis=0) - [row.count for row in exact]
    assert (abs(errors) < 4.5 * stats.sem(counts)).all()


def test_a_sparse_graph_has_no_dense_subgraph_to_allow_for():
    tree = preferential_graph(2000, 1, 1).as_directed("acyclic")
    copies, induced = (
        ks.census(tree, 7, induced=flag, method="tree", samples=50_000, rng=1).total
        for flag in (False, True)
    )
    assert (copies.low, copies.high) == pytest.approx((induced.low, induced.high))


def test_a_very_uncertain_total_is_warned_of():
    graph = preferential_graph(2000, 1, 1).as_directed("acyclic") + ig.Graph.Full(6, directed=True)
    with pytest.warns(ks.AccuracyWarning, match="very wide intervals"):
        ks.census(graph, 6, induced=False, method="tree", samples=5000, rng=1)


def test_rtol_is_for_the_copies(karate):
    census = ks.census(karate, 5, induced=False, method="tree", rtol=0.05, min_frequency=0, rng=1)
    assert len(census) == 21
    assert all(0.95 * row.count <= row.low and row.high <= 1.05 * row.count for row in census)


@pytest.mark.parametrize("colors", [{}, {"vertex_color": [0, 1] * 150}])
def test_an_unseen_pattern_has_an_upper_bound(colors):
    graph = preferential_graph(300, 1, 1)
    census = ks.census(graph, 4, induced=False, method="tree", samples=1000, rng=1, **colors)
    clique = ig.Graph.Full(4)
    clique.vs["color"] = [0, 0, 1, 1]
    row = census[clique]
    assert (row.count, row.low, row.example) == (0, 0, None)
    assert 0 < row.high < census.total.count / 100


@pytest.mark.parametrize("method", ["exact", "tree", "rss+"])
def test_copies_are_stored(karate, method):
    census = ks.census(karate, 4, induced=False, method=method, samples=5000, rng=1)
    loaded = pickle.loads(pickle.dumps(census))
    assert (loaded.rows, loaded.total, loaded.induced) == (census.rows, census.total, False)


def test_too_many_patterns_are_refused():
    with pytest.raises(ValueError, match=r"too many to list.*smaller k"):
        ks.census(ig.Graph.Full(12), 12, induced=False)


def test_induced_must_be_a_bool(karate):
    with pytest.raises(TypeError, match="induced must be True or False"):
        ks.census(karate, 3, induced="no")
