import importlib
import pickle

import igraph as ig
import numpy as np
import pytest
from conversions import import_graph_tool, outcome, to_graph_tool

import ksub_igraph as ks

COLORS = {"vertex_color": "side", "edge_color": "sign"}
VALUES = {
    "bool": (0, 1),
    "int16_t": (3, 4),
    "int32_t": (3, 4),
    "int64_t": (3, 2**40),
    "double": (0.5, 1.5),
    "long double": (0.5, 1.5),
    "string": ("a", "b"),
    "vector<int>": ((1, 2), (3,)),
    "vector<double>": ((0.5,), ()),
    "vector<string>": (("a", "b"), ("c",)),
    "object": (("a", 1), "b"),
}


@pytest.fixture
def gt():
    return import_graph_tool()


@pytest.fixture(params=[False, True], ids=["undirected", "directed"])
def twin(request, karate):
    edges = np.random.default_rng(0).permuted(karate.get_edgelist(), axis=1)
    graph = ig.Graph(edges[::-1].tolist(), directed=request.param)
    graph.vs["name"] = [f"member {vertex}" for vertex in range(34)]
    graph.vs["side"] = [vertex % 2 for vertex in range(34)]
    graph.es["sign"] = ["+-"[edge % 3 == 0] for edge in range(78)]
    graph.es["rank"] = [edge % 4 for edge in range(78)]
    return graph


def arcs(graph):
    order = tuple if graph.is_directed() else sorted
    return sorted((*order(edge.tuple), edge["sign"]) for edge in graph.es)


def assert_same(graph, twin):
    backend = ks.as_backend(graph)
    expected = ks.sample(twin, 4, 10, rng=1)
    for copy in (backend, pickle.loads(pickle.dumps(backend))):
        for colors in (COLORS, {"edge_color": "rank"}):
            assert outcome(ks.census(copy, 3, **colors)) == outcome(ks.census(twin, 3, **colors))
        samples = ks.sample(copy, 4, 10, rng=1)
        assert (outcome(samples), samples.names()) == (outcome(expected), expected.names())
        for row in range(10):
            assert arcs(samples.subgraph(row)) == arcs(expected.subgraph(row))
            assert samples.subgraph(row).vs["side"] == expected.subgraph(row).vs["side"]


def test_a_vertex_filter_keeps_the_graphs_own_ids(gt, twin):
    view = gt.GraphView(to_graph_tool(twin), vfilt=lambda vertex: int(vertex) not in (0, 5, 33))
    twin.delete_edges([edge for edge in twin.es if {0, 5, 33} & set(edge.tuple)])
    assert_same(view, twin)


def test_an_edge_filter(gt, twin):
    graph = to_graph_tool(twin)
    view = gt.GraphView(graph, efilt=lambda edge: graph.edge_index[edge] % 5 > 0)
    twin.delete_edges(range(0, 78, 5))
    assert_same(view, twin)


def test_a_reversed_view(gt, twin):
    view = gt.GraphView(to_graph_tool(twin), reversed=True)
    twin.reverse_edges()
    assert_same(view, twin)


def test_an_undirected_view(gt, twin):
    view = gt.GraphView(to_graph_tool(twin), directed=False)
    twin.to_undirected("each")
    assert_same(view, twin)


def test_removed_edges_leave_gaps_in_the_edge_index(twin):
    graph = to_graph_tool(twin)
    for edge in twin.es[::5]:
        graph.remove_edge(graph.edge(*edge.tuple))
    twin.delete_edges(range(0, 78, 5))
    assert_same(graph, twin)


def test_hidden_vertices_add_no_color(gt, twin):
    graph = to_graph_tool(twin)
    view = gt.GraphView(graph, vfilt=graph.vp.side.a > 0)
    assert set(ks.as_backend(view).vertex_values("side")) == {1}
    nothing = gt.GraphView(graph, vfilt=np.zeros(34, bool))
    assert len(set(ks.as_backend(nothing).vertex_values("name"))) == 1


@pytest.mark.parametrize("value_type", VALUES)
def test_property_maps_serve_as_colors_and_names(karate, value_type):
    graph, values = to_graph_tool(karate), VALUES[value_type]
    side, sign = graph.new_vp(value_type), graph.new_ep(value_type)
    karate.vs["side"], karate.es["sign"] = values * 17, values * 39
    for vertex in karate.vs:
        side[vertex.index] = vertex["side"]
    for edge in karate.es:
        sign[graph.edge(*edge.tuple)] = edge["sign"]
    ours = ks.census(graph, 3, vertex_color=side, edge_color=sign)
    assert outcome(ours) == outcome(ks.census(karate, 3, **COLORS))
    assert ks.GraphToolBackend(graph, names=side).names([1, 0]) == [values[1], values[0]]


def test_a_map_of_the_wrong_kind_is_rejected(karate):
    graph = to_graph_tool(karate)
    with pytest.raises(ValueError, match="no vertex attribute"):
        ks.census(graph, 3, vertex_color=graph.new_ep("int"))
    with pytest.raises(ValueError, match="no vertex attribute 'label'"):
        ks.GraphToolBackend(graph, names="label")


@pytest.mark.parametrize("k", [3, 4, 5])
def test_exact_counts_equal_graph_tools_own(twin, k):
    graph = to_graph_tool(twin)
    shapes, counts = importlib.import_module("graph_tool.clustering").motifs(graph, k)
    census = ks.census(graph, k, method="exact")
    keys = [ig.Graph(shape.get_edges().tolist(), directed=twin.is_directed()) for shape in shapes]
    assert [census[key].count for key in keys] == counts
    assert census.total.count == sum(counts)


def test_a_map_with_a_length_still_goes_to_the_adapter(karate):
    class PropertyMap(list):
        """As on a view in recent releases, it has a length and skips what is hidden."""

        def key_type(self):
            return "v"

    class Adapter(ks.IGraphBackend):
        def vertex_values(self, attribute):
            return [*attribute, 1]

    sides = [0, 1] * 17
    ours = ks.census(Adapter(karate), 3, vertex_color=PropertyMap(sides[:-1]))
    assert outcome(ours) == outcome(ks.census(karate, 3, vertex_color=sides))


def test_maps_serve_on_a_view(gt, twin):
    view = gt.GraphView(to_graph_tool(twin), vfilt=lambda vertex: int(vertex) != 5)
    by_map = ks.census(view, 3, vertex_color=view.vp.side, edge_color=view.ep.sign)
    assert outcome(by_map) == outcome(ks.census(view, 3, **COLORS))
