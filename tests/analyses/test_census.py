"""Exact counts against igraph and brute force, and the `Census` itself."""

import dataclasses
import math
import tracemalloc

import igraph as ig
import numpy as np
import pytest
from oracles import (
    brute_census,
    classify_all,
    counts_by_key,
    motif_key,
    preferential_graph,
    random_multigraph,
)

import ksub_igraph as ks


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("k", "directed"), [(3, False), (4, False), (5, False), (6, False), (3, True), (4, True)]
)
def test_exact_counts_equal_igraphs(convert, k, directed, seed):
    graph = random_multigraph(22, 40 + 45 * seed, seed, directed)
    census = ks.census(convert(graph), k, method="exact")
    np.testing.assert_array_equal(census.to_list(), graph.motifs_randesu(k))
    assert {type(row.count) for row in census.rows} == {type(census.total.count)} == {int}


@pytest.mark.parametrize(("k", "directed"), [(4, False), (4, True), (5, False)])
def test_exact_counts_equal_igraphs_when_split_among_threads(monkeypatch, k, directed):
    monkeypatch.setattr("ksub_igraph.exact.parts._PART_WORK", (1, 2**14))
    graph = random_multigraph(700, 8000 if k == 4 else 3500, 1, directed)
    census = ks.census(graph, k, method="exact", threads=2)
    np.testing.assert_array_equal(census.to_list(), graph.motifs_randesu(k))


def test_formulas_on_a_dense_graph():
    census = ks.census(ig.Graph.Full(300) - (0, 1), 4, threads=2)
    assert census["diamond"].count == math.comb(298, 2)
    assert census["clique"].count == math.comb(300, 4) - math.comb(298, 2)
    assert {0, 1} < set(census["diamond"].example)


@pytest.mark.parametrize("k", [2, 3, 4, 5])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("colors", ["v", "e", "ve"])
def test_coloured_counts_equal_brute_force(k, directed, colors):
    graph = random_multigraph(9, 22, k, directed)
    kind = {}
    if "v" in colors:
        kind["vertex_color"] = ["red", "red", "blue"] * 3
    if "e" in colors:
        kind["edge_color"] = [(-1) ** (u * v + u * directed) for u, v in graph.get_edgelist()]
    assert counts_by_key(ks.census(graph, k, **kind)) == brute_census(graph, k, **kind)


def test_directed_counts_beyond_igraphs_sizes():
    graph = random_multigraph(12, 30, 5, directed=True)
    for k in (2, 5):
        assert counts_by_key(ks.census(graph, k)) == brute_census(graph, k)
    for k in (9, 10):  # the walker merges look-alikes up to k=9
        plain = {row.motif.edges: row.count for row in ks.census(graph, k)}
        one_color = {
            row.motif.edges: row.count for row in ks.census(graph, k, vertex_color=[0] * 12)
        }
        assert plain == one_color


@pytest.mark.parametrize("method", ["exact", "tree", "rss+"])
@pytest.mark.parametrize("directed", [False, True])
def test_each_example_belongs_to_its_row(method, directed):
    graph = random_multigraph(14, 45, 2, directed)
    classes = classify_all(graph, 4)
    for row in ks.census(graph, 4, method=method, samples=5000, rng=1):
        assert classes[row.example] == motif_key(row.motif)


@pytest.mark.parametrize("name", ["star", "path", "paw", "cycle", "diamond"])
def test_the_example_of_a_class_that_occurs_once(name):
    shape = ks.census(ig.Graph(4), 4)[name].motif.to_igraph()
    graph = ig.Graph.Full(5) * 40 + shape + ig.Graph.Full(6) * 40
    assert ks.census(graph, 4)[name].example == (200, 201, 202, 203)


def test_small_cases(convert):
    assert ks.census(convert(ig.Graph.Ring(6)), 2).total.count == 6
    assert ks.census(convert(ig.Graph.Ring(10)), 7)["path"].count == 10
    doubled = ks.census(convert(ig.Graph([(0, 1), (0, 1)], directed=True)), 2)
    assert (doubled["arc"].count, doubled["mutual"].count) == (1, 0)


@pytest.mark.parametrize("method", ["auto", "exact", "tree", "rss+", "mcmc"])
def test_a_graph_without_subgraphs_is_all_zeros(method):
    census = ks.census(ig.Graph([(0, 1)], directed=True), 3, method=method)
    assert (census.rows, census.total.high, census.exact) == ((), 0, True)
    assert np.nanmax(census.to_list()) == census["030T"].high == 0
    assert ks.census(ig.Graph(), 4, method=method)["star"].count == 0


@pytest.mark.slow
def test_counts_beyond_64_bits():
    star = ks.as_backend(ig.Graph.Star(5_000_001))
    assert ks.census(star, 4)["star"].count == math.comb(5_000_000, 3)
    row = ks.census(star, 8, samples=100_000, rng=1)["star"]
    assert row.low <= math.comb(5_000_000, 7) <= row.high < 1.001 * row.low


def test_auto_says_what_ran(karate):
    exact, sampled = ks.census(karate, 5), ks.census(preferential_graph(3000, 4, 1), 6, rng=1)
    assert (exact.method, exact.exact, exact.samples) == ("exact", True, 0)
    assert (sampled.method, sampled.exact, sampled.samples) == ("tree+population", False, 10**6)
    counts = [row.count for row in sampled.rows]
    assert counts == sorted(counts, reverse=True)
    assert sum(counts) == pytest.approx(sampled.total.count)
    assert sum(row.frequency for row in sampled.rows) == pytest.approx(1)


def test_an_unseen_class_has_an_upper_bound():
    census = ks.census(ig.Graph.Star(50), 4, method="tree", samples=10_000, rng=1)
    row = census["cycle"]
    assert (row.count, row.low, row.frequency, row.example) == (0, 0, 0, None)
    assert 0 < row.high < census["path"].high < 20
    assert 0 < row.frequency_high < 1e-3
    assert "cycle" not in census
    assert "star" in census


def test_rtol_is_met():
    census = ks.census(preferential_graph(300, 4, 1), 5, method="tree", rtol=0.03, rng=1)
    precise = [row.high - row.count <= 0.03 * row.count for row in census if row.frequency >= 1e-4]
    assert len(precise) > 10
    assert all(precise)
    loose = ks.census(
        preferential_graph(300, 4, 1), 5, method="tree", rtol=0.03, min_frequency=0.1, rng=1
    )
    assert loose.samples < census.samples / 20


def test_rtol_with_a_total_that_is_itself_estimated():
    graph = preferential_graph(2000, 6, 1)
    census = ks.census(graph, 6, method="rss+", steps=3, rtol=0.05, min_frequency=0.1, rng=1)
    assert census.total.low < census.total.high
    assert census["star"].high <= 1.05 * census["star"].count


def test_an_unreachable_rtol_is_refused(karate):
    with pytest.raises(ks.TooSlowError, match="loosen rtol"):
        ks.census(karate, 4, method="tree", rtol=1e-7)


def test_memory_does_not_grow_with_the_draws(karate):
    def peak(samples):
        tracemalloc.start()
        ks.census(karate, 5, method="tree", samples=samples, threads=1, rng=1)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(2**23) < 1.2 * peak(2**21)  # both run in batches of the full size


def test_results_are_frozen(karate):
    census = ks.census(karate, 3)
    for thing, name in [(census, "exact"), (census.rows[0], "count"), (census.rows[0].motif, "k")]:
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(thing, name, 1)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"samples": 10, "rtol": 0.1}, ValueError, "only one"),
        ({"samples": 0}, ValueError, "1 or more"),
        ({"rtol": 0}, ValueError, "between 0 and 1"),
        ({"confidence": 95}, ValueError, "between 0 and 1"),
        ({"min_frequency": 2}, ValueError, "from 0 to 1"),
        ({"directed": "yes"}, TypeError, "True, False or None"),
        ({"vertex_color": "club"}, ValueError, "no vertex attribute 'club'"),
        ({"edge_color": "sign"}, ValueError, "no edge attribute 'sign'"),
        ({"vertex_color": [1, 2]}, ValueError, "2 values and the graph needs 3"),
        ({"vertex_color": {0, 1, 2}}, TypeError, "not a set"),
        ({"vertex_color": [1, None, 2]}, ValueError, "vertex 1 has no colour"),
        ({"vertex_color": [[1], [1], [2]]}, TypeError, "hashable"),
        ({"edge_color": np.array([1, 1, np.nan])}, ValueError, "edge 2 has no colour"),
        ({"edge_color": [1, -1, 1], "directed": False}, ValueError, "conflicting.*combine_edges"),
    ],
)
def test_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        ks.census(
            ig.Graph([(0, 1), (1, 0), (1, 2)], directed=arguments.get("directed") is False),
            3,
            **arguments,
        )


def test_too_many_colours_are_refused():
    with pytest.raises(ValueError, match="65,535"):
        ks.census(ig.Graph.Ring(70_000), 3, vertex_color=range(70_000))


def test_to_list_needs_isoclasses(karate):
    for census in (ks.census(karate, 2), ks.census(karate, 3, vertex_color=[0] * 34)):
        with pytest.raises(ValueError, match="no isoclasses"):
            census.to_list()
