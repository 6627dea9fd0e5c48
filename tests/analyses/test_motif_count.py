"""`count` of one pattern, by each of its ways."""

import pickle
from concurrent.futures import ProcessPoolExecutor
from math import comb, perm

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from generators import color_options, painted, random_graph, random_piece
from oracles import SIGNIFICANCE, all_maps, p_value, preferential_graph

import ksub_igraph as ks
from ksub_igraph.graph.prepared import LabelOptions, prepare
from ksub_igraph.motifs.keys import resolve_roles
from ksub_igraph.planning.planner import forcing
from ksub_igraph.samplers.trees.pattern_trees import PatternTrees

KINDS = [(False, (0, 0)), (True, (0, 0)), (False, (2, 2)), (True, (2, 0))]


def test_an_exact_count(convert, karate):
    result = ks.count(convert(karate), motif="house")
    row = ks.census(karate, 5)["house"]
    assert (result.count, result.low, result.high, result.motif) == (*[row.count] * 3, row.motif)
    assert (result.exact, type(result.count)) == (True, int)
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_formula_counts_what_no_search_could():
    graph = ig.Graph.Full_Bipartite(2, 200_000)
    assert ks.count(graph, motif="K2,3", max_seconds=60).count == comb(200_000, 3)


def test_twin_leaves_are_counted_by_binomials():
    options = {"induced": False, "method": "exact", "max_seconds": 60}
    assert ks.count(ig.Graph.Star(20_001), 16, motif="star", **options).count == comb(20_000, 15)
    book = ig.Graph.Full_Bipartite(2, 9) + [(0, 1)]  # noqa: RUF005
    assert ks.count(ig.Graph.Full(40), motif=book, **options).count == comb(40, 2) * comb(38, 9)


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("k", [16, 17, 33, 64])
@pytest.mark.parametrize("key", ["clique", ig.Graph.Full, nx.complete_graph])
def test_cliques_of_any_size(k, key, induced):
    graph = ig.Graph.Full(70) + ig.Graph.Full(35) + [(0, 70)]
    options = {"motif": key(k)} if callable(key) else {"k": k, "motif": key}
    result = ks.count(graph, induced=induced, **options)
    assert (result.count, result.exact) == (comb(70, k) + comb(35, k), True)
    assert (result.motif is None) == (k > 16)


def test_cliques_of_one_colour_or_of_mutual_pairs():
    graph = ig.Graph.Full(60, directed=True) - [(v, 0) for v in range(1, 60)]
    assert ks.count(graph, motif=ig.Graph.Full(14, directed=True)).count == comb(59, 14)
    assert ks.count(graph, 20, motif="clique", directed=False).count == comb(60, 20)
    red = ig.Graph.Full(14)
    red.vs["color"] = "red"
    colors = ["red"] * 50 + ["blue"] * 10
    assert ks.count(graph, motif=red, vertex_color=colors, directed=False).count == comb(50, 14)


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize(("directed", "colors"), KINDS)
def test_tree_draws_hit_every_map_alike(directed, colors, induced):
    graph = painted(random_graph(10, 0.45, 2, directed), *colors, 1)
    pattern = random_piece(graph, 4, 1, 1 if induced else 0.5)
    labelled = prepare(ks.as_backend(graph), 4, LabelOptions(**color_options(graph)))
    labels = labelled.family.matrix(resolve_roles(pattern, labelled.family).sketch)
    rows = PatternTrees(labelled, labels, induced).hits(200_000, np.random.default_rng(1))
    maps = list(map(tuple, all_maps(graph, pattern, induced).tolist()))
    assert len(rows) > 20 * len(maps)
    assert p_value(rows, maps) > SIGNIFICANCE


@pytest.mark.parametrize("method", ["tree", "population"])
@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize(("directed", "colors"), KINDS)
def test_estimates_reach_their_precision(directed, colors, induced, method):
    graph = painted(random_graph(70, 0.15, 1, directed), *colors, 1)
    options = {"motif": random_piece(graph, 4, 3), "induced": induced, **color_options(graph)}
    exact = ks.count(graph, **options)
    result = ks.count(graph, method=method, rtol=0.03, confidence=0.999, rng=1, **options)
    assert (result.method, result.exact, result.motif) == (method, False, exact.motif)
    assert 0.97 * result.count <= result.low <= exact.count <= result.high <= 1.03 * result.count


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize(("method", "samples"), [("tree", 2000), ("population", 1024)])
def test_estimates_are_unbiased_and_their_intervals_cover(method, samples):
    backend = ks.as_backend(preferential_graph(100, 3, 1))
    expected = ks.count(backend, motif="house").count
    options = {"motif": "house", "method": method, "samples": samples, "threads": 1}
    runs = [ks.count(backend, rng=seed, **options) for seed in range(40)]
    counts = np.array([run.count for run in runs])
    assert abs(counts.mean() - expected) < 3.5 * counts.std() / np.sqrt(len(runs))
    assert sum(run.low <= expected <= run.high for run in runs) >= 35


def test_auto_samples_where_a_search_is_out_of_reach():
    result = ks.count(ig.Graph.Full(60), 12, motif="cycle", induced=False, rng=1)
    assert result.method == "tree"
    assert result.count == pytest.approx(perm(60, 12) / 24, rel=0.02)


def test_auto_turns_to_populations_where_tree_draws_miss():
    graph = ig.Graph.Full_Bipartite(100, 100) + ig.Graph.Full(10)
    with forcing("tree draws", "populations", "probes"):
        result = ks.count(graph, 5, motif="clique", samples=20_000, confidence=0.999, rng=1)
    assert result.method == "population"
    assert result.low <= comb(10, 5) <= result.high


@pytest.mark.parametrize("induced", [True, False])
def test_probes_are_unbiased_and_always_warn(induced):
    graph = painted(preferential_graph(40, 3, 1), 2, 0, 1)
    options = {"motif": random_piece(graph, 9, 1), "induced": induced, "vertex_color": "color"}
    expected = ks.count(graph, **options).count
    with forcing("probes"), pytest.warns(ks.AccuracyWarning, match="random probes") as warned:
        runs = [
            ks.count(graph, samples=100_000, rng=seed, threads=1, **options) for seed in range(40)
        ]
    assert len(warned) == len(runs)
    counts = np.array([run.count for run in runs])
    assert {run.method for run in runs} == {"probes"}
    assert abs(counts.mean() - expected) < 3.5 * counts.std() / np.sqrt(len(runs))
    assert sum(run.low <= expected <= run.high for run in runs) >= 35


@pytest.mark.parametrize("method", ["tree", "population"])
def test_a_pattern_never_hit_gets_a_bound_and_a_warning(method):
    with pytest.warns(ks.AccuracyWarning, match="only 0 of the 5,000 draws hit"):
        result = ks.count(ig.Graph.Ring(50), motif="triangle", method=method, samples=5000, rng=1)
    assert (result.count, result.low, result.method) == (0, 0, "tree")
    assert 0 < result.high < 1


@pytest.mark.parametrize("method", ["tree", "population"])
def test_one_seed_on_threads_and_processes(karate, method):
    options = {"motif": "bull", "method": method, "samples": 40_000, "rng": 1}
    expected = ks.count(karate, threads=1, **options)
    with ProcessPoolExecutor(2) as pool:
        assert ks.count(karate, executor=pool, **options) == expected
    assert ks.count(karate, threads=3, **options) == expected


def test_exact_counts_on_processes():
    graph = random_graph(150, 0.3, 1)
    with ProcessPoolExecutor(2) as pool:
        for k, key in (5, "clique"), (6, "star"):
            assert ks.count(graph, k, motif=key, executor=pool) == ks.count(graph, k, motif=key)


@pytest.mark.parametrize(
    ("graph", "k", "key"),
    [(ig.Graph.Full(60), 12, "cycle"), (random_graph(400, 0.9, 1), 30, "clique")],
)
def test_an_exact_count_too_slow_is_refused(graph, k, key):
    with pytest.raises(ks.TooSlowError, match="try"):
        ks.count(graph, k, motif=key, induced=False, method="exact", max_seconds=1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "needs k or motif"),
        ({"k": 4, "induced": False}, "they need motif"),
        ({"motif": "cycle"}, "'cycle' needs k"),
        ({"k": 17, "motif": "cycle"}, "only cliques are counted at over 16"),
        ({"motif": ig.Graph.Ring(17)}, "only cliques are counted at over 16"),
        ({"k": 20, "motif": ig.Graph.Full(18)}, "has 18 vertices, and k is 20"),
        ({"motif": ig.Graph.Full(65)}, "from 2 to 64 vertices"),
        ({"k": 20, "motif": "clique", "method": "tree"}, 'use method="exact"'),
        ({"k": 20, "motif": "clique", "vertex_color": [0] * 34}, "leave the colours out"),
        ({"k": 9, "motif": "path", "method": "population"}, "at most 8"),
        ({"k": 4, "directed": True}, "needs a directed graph"),
    ],
)
def test_bad_arguments(karate, options, message):
    with pytest.raises(ks.KsubError, match=message):
        ks.count(karate, **options)


def test_a_real_networks_cliques(data):
    graph = ks.read_graph(data / "CA-GrQc.txt")
    assert ks.count(graph, 5, motif="clique").count == ks.census(graph, 5)["clique"].count
    assert ks.count(graph, 6, motif="clique").count == len(ks.find(graph, 6, motif="clique"))
    assert [ks.count(graph, k, motif="clique").count for k in (44, 45)] == [1, 0]
