"""One igraph graph as each kind of backend, with its directions and attributes."""

import importlib
import os

import numpy as np
import pytest
from scipy import sparse

import ksub_igraph as ks


def import_graph_tool():
    """Skips the test without graph-tool, unless KSUB_REQUIRE_GRAPH_TOOL makes that a failure."""
    if os.environ.get("KSUB_REQUIRE_GRAPH_TOOL"):
        return importlib.import_module("graph_tool")
    return pytest.importorskip("graph_tool")


def to_scipy(graph):
    """A matrix has no attributes, and reads a graph of mutual arcs as undirected."""
    ends = np.array(graph.get_edgelist(), int).reshape(-1, 2)
    if not graph.is_directed():
        ends = np.concatenate([ends, ends[:, ::-1]])
    return sparse.coo_matrix((np.ones(len(ends)), tuple(ends.T)), (graph.vcount(),) * 2)


def to_networkx(graph):
    nx = pytest.importorskip("networkx")
    result = nx.MultiDiGraph() if graph.is_directed() else nx.MultiGraph()
    result.add_nodes_from((vertex.index, vertex.attributes()) for vertex in graph.vs)
    result.add_edges_from((*edge.tuple, edge.attributes()) for edge in graph.es)
    return result


def to_graph_tool(graph):
    result = import_graph_tool().Graph(directed=graph.is_directed())
    vertices = [result.add_vertex() for _ in graph.vs]
    edges = [result.add_edge(*edge.tuple) for edge in graph.es]
    for properties, new, keys, sequence in [
        (result.vp, result.new_vp, vertices, graph.vs),
        (result.ep, result.new_ep, edges, graph.es),
    ]:
        for name in sequence.attributes():
            values = sequence[name]
            properties[name] = new("string" if str in map(type, values) else "double")
            for key, value in zip(keys, values, strict=True):
                properties[name][key] = value
    return result


class ListBackend(ks.SimpleBackend):
    def __init__(self, graph):
        self.vertex_count = graph.vcount()
        self.lists = graph.get_adjlist("all")
        self.directed = graph.is_directed()
        self.pairs = graph.get_edgelist()

    def adjacent(self, vertex):
        return self.lists[vertex]

    def edges(self):
        return [source for source, _ in self.pairs], [target for _, target in self.pairs]


CONVERSIONS = {
    "igraph": lambda graph: graph,
    "live": ks.LiveIGraphBackend,
    "scipy": to_scipy,
    "networkx": to_networkx,
    "graph-tool": to_graph_tool,
    "simple": ListBackend,
}


def outcome(result):
    """Everything that a result says, in a form that compares exactly, NaN included."""
    if isinstance(result, ks.Samples):
        return result.method, result.steps, result.vertices.tolist()
    if isinstance(result, ks.Participation):
        return result.motifs, result.counts.tolist(), result.errors.tolist()
    return result.method, [(row.motif, repr(row)) for row in result.rows]
