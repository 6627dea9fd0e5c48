"""The prepared graph is made once, and is the same on any number of threads."""

import igraph as ig
import numpy as np
import pytest
from generators import painted, random_graph
from oracles import preferential_graph

import ksub_igraph as ks
from ksub_igraph.graph import _ranking, threads
from ksub_igraph.graph.prepared import LabelOptions, prepare

COLORS = LabelOptions(vertex_color="color", edge_color="color")
GRAPHS = {
    "no edges": ig.Graph(5, directed=True),
    "star": ig.Graph.Star(40, "in") + 3,
    "hubs": preferential_graph(300, 3, 1),
    "arcs": random_graph(60, 0.3, 1, directed=True),
}


def assert_same(first, second):
    for one, other in zip(first, second, strict=True):
        np.testing.assert_array_equal(one, other)


@pytest.fixture
def renumberings(monkeypatch):
    """The passes that write ranked lists, as opposed to those that only move labels."""
    passes, transpose = [], _ranking.transpose

    def noting(offsets, neighbors, order, ranks, cursors, lists, *rest):
        if lists is not None:
            passes.append(ranks)
        transpose(offsets, neighbors, order, ranks, cursors, lists, *rest)

    monkeypatch.setattr(_ranking, "transpose", noting)
    return passes


@pytest.mark.parametrize("count", [2, 3, 4, 7, 8])
@pytest.mark.parametrize("graph", GRAPHS.values(), ids=list(GRAPHS))
def test_threads_and_earlier_calls_change_nothing(monkeypatch, graph, count):
    graph = painted(graph.copy(), 3, 3, 1)
    alone = prepare(ks.as_backend(graph), 4, COLORS).ranked
    monkeypatch.setattr(threads, "_SLOTS_PER_THREAD", 1)
    backend = ks.as_backend(graph)
    for _ in range(2):
        assert_same(prepare(backend, 4, COLORS, count).ranked, alone)
    plain = prepare(ks.as_backend(graph), 4, LabelOptions(directed=False), count)
    assert_same(plain.ranked[:4], alone[:4])


@pytest.mark.parametrize(("size", "shares"), [(1000, 1), (2_100_000, 2)])
def test_only_a_large_graph_is_shared_among_threads(renumberings, size, shares):
    _ = prepare(ks.as_backend(ig.Graph.Ring(size)), 4, LabelOptions(), threads=2).ranked
    assert len(renumberings) == shares


@pytest.mark.parametrize("labelled_first", [True, False])
def test_a_backend_is_renumbered_once(renumberings, labelled_first):
    backend = ks.as_backend(painted(random_graph(30, 0.3, 1, directed=True), 2, 2, 1))
    graph = prepare(backend, 4, COLORS)
    graphs = [graph, graph.unlabelled()][:: 1 if labelled_first else -1]
    first, *others = (own.ranked for own in [*graphs, prepare(backend, 3, LabelOptions())])
    assert all(other.neighbors is first.neighbors for other in others)
    assert len(renumberings) == 1
    assert graph.unlabelled().ranked.labels is None


def test_a_backend_keeps_its_components_and_reads_colours_afresh():
    graph = painted(ig.Graph.Ring(6), 2, 2, 1)
    backend = ks.as_backend(graph)
    before = prepare(backend, 3, COLORS)
    assert (before.largest_component, len(set(before.ranked.colors))) == (6, 2)
    components = before.index.components
    graph.vs["color"], graph.es["color"] = range(6), range(6)
    after = prepare(backend, 3, COLORS)
    assert after.index.components is components
    assert_same(after.ranked, prepare(ks.as_backend(graph), 3, COLORS).ranked)
    assert len(set(after.ranked.colors)) == len(set(after.ranked.labels)) == 6
