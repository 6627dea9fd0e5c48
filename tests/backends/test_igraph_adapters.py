"""Reading igraph's memory in place, the public path, and the adapter that copies nothing."""

import igraph as ig
import numpy as np
import pytest
from conversions import outcome

import ksub_igraph as ks
from ksub_igraph.backends import _igraph_memory, igraph_backend


def edited_multigraph(directed):
    edges = np.random.default_rng(0).integers(30, size=(150, 2)).tolist()
    graph = ig.Graph(n=32, edges=edges, directed=directed)
    graph.delete_edges(range(0, 150, 7))
    graph.delete_vertices([4])
    graph.add_edges([(30, 2), (2, 30)])
    return graph


def pairs(ends):
    return list(zip(*(column.tolist() for column in ends), strict=True))


@pytest.mark.parametrize("directed", [False, True])
def test_a_tested_igraph_is_read_in_place(monkeypatch, directed):
    if ig.__version__ not in igraph_backend.TESTED_LAYOUTS:
        pytest.skip("this igraph takes the public path")
    graph = edited_multigraph(directed)
    expected = graph.get_edgelist()
    monkeypatch.setattr(ig.Graph, "get_edgelist", lambda _: pytest.fail("took the public path"))
    backend = ks.IGraphBackend(graph)
    assert pairs(backend.edges()) == expected
    assert backend.degrees().tolist() == graph.as_undirected().simplify().degree()


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("reason", ["untested version", "unexpected memory"])
def test_the_public_path_gives_equal_results(monkeypatch, directed, reason):
    def results():
        rows = ks.sample(graph, 4, 100, method="rss+", rng=1)
        return outcome(rows), outcome(ks.census(graph, 3, edge_color="sign"))

    graph = edited_multigraph(directed)
    graph.es["sign"] = [sum(edge.tuple) % 2 for edge in graph.es]
    expected = results()
    if reason == "untested version":
        monkeypatch.setattr(ig, "__version__", "99.0.0")
        monkeypatch.setattr(_igraph_memory, "copy_edges", lambda *_: pytest.fail("read in place"))
    else:
        monkeypatch.setattr(_igraph_memory, "copy_edges", lambda *_: False)
    assert results() == expected


def test_memory_that_contradicts_the_public_sizes_is_not_followed(karate):
    if ig.__version__ not in igraph_backend.TESTED_LAYOUTS:
        pytest.skip("this igraph takes the public path")

    def copied(vertex_count, directed, edge_count):
        ends = np.empty((2, edge_count), np.int32)
        capsule = karate.__graph_as_capsule()
        return _igraph_memory.copy_edges(capsule, vertex_count, directed, False, ends)

    assert copied(34, False, 78)
    assert not any([copied(35, False, 78), copied(34, True, 78), copied(34, False, 79)])


@pytest.mark.parametrize("adapter", [ks.IGraphBackend, ks.LiveIGraphBackend])
def test_names_and_subgraphs_keep_the_attributes(adapter):
    graph = ig.Graph.Formula("ann - bob - cy, dee")
    graph.es["weight"] = [5, 7]
    samples = ks.sample(adapter(graph), 3)
    assert samples.names() == [["ann", "bob", "cy"]]
    assert samples.subgraph(0).es["weight"] == [5, 7]


def test_live_rss_plus_reads_only_a_small_part_of_a_large_graph(monkeypatch):
    graph = ig.Graph.Lattice([500, 500])
    expected = ks.sample(graph, 4, 20, method="rss+", rng=1)
    visited = set()

    def neighbors(self, vertex):
        visited.add(vertex)
        return ig.GraphBase.neighbors(self, vertex)

    def refuse(*_):
        pytest.fail("all the edges were read")

    monkeypatch.setattr(ig.Graph, "neighbors", neighbors)
    monkeypatch.setattr(ig.Graph, "get_edgelist", refuse)
    monkeypatch.setattr(ig.Graph, "get_adjlist", refuse)
    monkeypatch.setattr(_igraph_memory, "copy_edges", refuse)
    samples = ks.sample(ks.LiveIGraphBackend(graph), 4, 20, method="rss+", rng=1)
    assert outcome(samples) == outcome(expected)
    assert 0 < len(visited) < graph.vcount() / 4
