"""Published networks against their known counts."""

import json
from collections import Counter

import pytest

import ksub_igraph as ks

WITH_K5 = ["soc-sign-bitcoinalpha.csv", "CA-GrQc.txt", "as20000102.txt", "power.gml", "yeast.el"]
LARGE = ["facebook_combined.txt", "Email-Enron.txt.gz", "soc-Slashdot0902.txt.gz"]


def known_counts(data, name, k):
    counts = json.loads((data / "exact_counts.json").read_text())[name][str(k)]
    return {int(isoclass): count for isoclass, count in counts.items()}


@pytest.mark.parametrize("name", WITH_K5 + LARGE)
def test_exact_counts(data, name):
    graph = ks.read_graph(data / name, directed=False)
    for k in (3, 4, 5):
        census = ks.census(graph, k)
        assert census.exact
        if k < 5 or name in WITH_K5:
            assert {row.motif.isoclass: row.count for row in census} == known_counts(data, name, k)
        for row in census:
            assert graph.induced_subgraph(row.example).simplify().isoclass() == row.motif.isoclass


@pytest.mark.slow
@pytest.mark.parametrize("name", LARGE)
def test_five_vertex_counts_lie_in_the_tree_samplers_intervals(data, name):
    graph = ks.as_backend(ks.read_graph(data / name, directed=False))
    estimates = ks.census(graph, 5, method="tree", samples=4_000_000, confidence=0.9999, rng=1)
    for row in ks.census(graph, 5):
        assert estimates[row.motif].low <= row.count <= estimates[row.motif].high


@pytest.mark.parametrize("name", ["soc-sign-bitcoinalpha.csv", "soc-Slashdot0902.txt.gz"])
def test_directed_counts_add_up_to_the_undirected_ones(data, name):
    graph = ks.read_graph(data / name, directed=True)
    for k in (3, 4):
        by_shape = Counter()
        for row in ks.census(graph, k):
            by_shape[row.motif.to_igraph().as_undirected().isoclass()] += row.count
            assert graph.induced_subgraph(row.example).simplify().isoclass() == row.motif.isoclass
        assert by_shape == known_counts(data, name, k)


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_K5)
def test_tree_estimates_hold_the_exact_counts(data, name):
    graph, counts = ks.read_graph(data / name), known_counts(data, name, 5)
    # 110 intervals in all, so each needs a high confidence.
    census = ks.census(graph, 5, method="tree", confidence=0.9999, rng=1)
    assert census.total.low <= sum(counts.values()) <= census.total.high
    for isoclass, count in counts.items():
        assert census[isoclass].low <= count <= census[isoclass].high


def test_signed_triangles(data):
    graph = ks.read_graph(data / "soc-sign-bitcoinalpha.csv").simplify(combine_edges="min")
    signs = [1 if rating > 0 else -1 for rating in graph.es["column2"]]
    census = ks.census(graph, 3, edge_color=signs)
    keys = [f"triangle:e{[-1] * negative + [1] * (3 - negative)}" for negative in range(4)]
    assert [census[key].count for key in keys] == [16_351, 3567, 2030, 205]


def test_regulatory_motifs(data):
    graph = ks.read_graph(data / "coliInterNoAutoRegVec.txt", directed=True, columns=(1, 0))
    loop = ks.significance(graph, 3, rng=1)["feed-forward loop"]
    fan = ks.significance(graph, 4, rng=1)["bi-fan"]
    assert (loop.count, fan.count) == (40, 203)
    assert (loop.null_mean, loop.null_std) == pytest.approx((7.4, 3.1), abs=0.6)
    assert loop.z > 9
    assert max(loop.q_value, fan.q_value) < 0.05
    assert sum(map(len, ks.enumerate_subgraphs(graph, 3, motif="feed-forward loop"))) == 40
