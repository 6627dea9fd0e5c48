import pickle

import igraph as ig
import pytest
from conversions import outcome

import ksub_igraph as ks

nx = pytest.importorskip("networkx")

NODES = [("a", 1), "z", 7, frozenset({2}), 0]
EDGES = [(0, 1), (2, 1), (2, 0), (3, 2), (4, 4), (4, 3)]


@pytest.fixture(params=["Graph", "DiGraph", "MultiGraph", "MultiDiGraph"])
def graph(request):
    graph = getattr(nx, request.param)()
    graph.add_nodes_from((node, {"side": at % 2}) for at, node in enumerate(NODES))
    for source, target in [*EDGES, EDGES[0]]:
        graph.add_edge(NODES[source], NODES[target], sign=source)
    return graph


def test_ids_follow_the_node_order_and_attributes_are_colors(graph):
    twin = ig.Graph(EDGES, directed=graph.is_directed())
    twin.vs["side"], twin.es["sign"] = [0, 1, 0, 1, 0], [source for source, _ in EDGES]
    options = {"vertex_color": "side", "edge_color": "sign"}
    assert outcome(ks.census(graph, 3, **options)) == outcome(ks.census(twin, 3, **options))


def test_names_are_the_nodes_and_subgraphs_keep_every_edge(graph):
    samples = ks.sample(graph, 5)
    assert samples.names() == [NODES]
    subgraph = samples.subgraph(0)
    assert subgraph.vs["name"] == NODES
    assert subgraph.is_directed() == graph.is_directed()
    assert sorted(subgraph.es["sign"]) == sorted(sign for *_, sign in graph.edges(data="sign"))


def test_a_view_is_a_graph(graph):
    view = nx.subgraph_view(graph, filter_node=lambda node: node != "z")
    assert ks.sample(view, 4).names() == [[NODES[0], *NODES[2:]]]


def test_a_node_without_the_color_is_an_error(graph):
    del graph.nodes[7]["side"]
    with pytest.raises(ValueError, match="vertex 7 has no colour"):
        ks.census(graph, 3, vertex_color="side")


def test_a_renamed_node_is_a_change(graph):
    samples = ks.sample(graph, 5)
    nx.relabel_nodes(graph, {"z": "y"}, copy=False)
    with pytest.raises(RuntimeError, match="nodes have changed"):
        samples.subgraph(0)


def round_trip(value):
    return pickle.loads(pickle.dumps(value))


def contents(subgraph):
    return [v.attributes() for v in subgraph.vs], [(e.tuple, e.attributes()) for e in subgraph.es]


def test_a_row_is_read_without_visiting_the_other_nodes(graph):
    visited = set()
    ring = nx.cycle_graph(200, type(graph))
    samples = ks.sample(nx.subgraph_view(ring, filter_node=lambda n: not visited.add(n)), 3, rng=1)
    visited.clear()
    assert samples.names()[0] == samples.subgraph(0).vs["name"]
    assert len(visited) <= 5


CHANGES = {
    "an edge is added": lambda graph: graph.add_edge(0, 2),
    "a loop is added": lambda graph: graph.add_edge(1, 1),
    "an edge is removed": lambda graph: graph.remove_edge(0, 1),
    "a node is removed": lambda graph: graph.remove_node(1),
    "every degree is kept": lambda graph: (
        graph.remove_edges_from([(0, 1), (2, 3)]),
        graph.add_edges_from([(0, 2), (1, 3)]),
    ),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_within_a_row_is_refused_also_after_pickling(graph, change):
    path = nx.path_graph(4, type(graph))
    samples = ks.sample(path, 4)
    CHANGES[change](path)
    for copy in (samples, round_trip(samples)):
        with pytest.raises(RuntimeError, match="changed"):
            copy.subgraph(0)
        if change != "every degree is kept":
            with pytest.raises(RuntimeError, match="changed"):
                copy.names()


def test_a_reversed_arc_is_a_change():
    path = nx.path_graph(3, nx.DiGraph)
    samples = ks.sample(path, 3)
    path.remove_edge(0, 1)
    path.add_edge(1, 0)
    for copy in (samples, round_trip(samples)):
        with pytest.raises(RuntimeError, match="edges have changed"):
            copy.subgraph(0)


def test_arcs_in_another_order_are_no_change_to_a_row():
    paw = nx.DiGraph([(0, 1), (0, 2), (1, 2), (2, 3)])
    samples = ks.sample(paw, 4)
    paw.remove_edge(0, 1)
    paw.add_edge(0, 1)
    assert round_trip(samples).names() == [[0, 1, 2, 3]]


def test_a_pickled_view_of_opposite_arcs_keeps_the_data_that_it_showed():
    arcs = nx.DiGraph([(0, 1, {"sign": "+"}), (1, 0, {"sign": "-"}), (1, 2, {"sign": "+"})])
    backend = ks.as_backend(arcs.to_undirected(as_view=True))
    assert round_trip(backend).edge_values("sign") == backend.edge_values("sign") == ["+", "+"]


def test_a_change_elsewhere_leaves_a_row_as_it_was(graph):
    samples = ks.sample(graph, 5)
    before = contents(samples.subgraph(0))
    graph.add_edge("far", "away")
    assert contents(samples.subgraph(0)) == before


VIEWS = {
    "nodes": lambda graph: nx.subgraph_view(graph, filter_node=lambda node: node != "z"),
    "edges": lambda graph: nx.subgraph_view(graph, filter_edge=lambda u, v, *_: u != v),
    "subgraph": lambda graph: graph.subgraph(NODES[:4]),
    "of a view": lambda graph: VIEWS["nodes"](graph).to_undirected(as_view=True),
}


@pytest.mark.parametrize("kind", VIEWS)
def test_results_on_a_view_pickle_whole(graph, kind):
    view = VIEWS[kind](graph)
    backend = ks.as_backend(view)
    for rows in (ks.sample(view, 4, 3, rng=1), ks.find(view, 3, motif="path", directed=False)):
        copy = round_trip(rows)
        assert copy.names() == rows.names()
        assert contents(copy.subgraph(0)) == contents(rows.subgraph(0))
    options = {"vertex_color": "side", "edge_color": "sign"}
    expected = outcome(ks.census(view, 3, **options))
    assert outcome(ks.census(round_trip(backend), 3, **options)) == expected
