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
    with pytest.raises(ValueError, match="vertex 2 has no colour"):
        ks.census(graph, 3, vertex_color="side")


def test_a_renamed_node_is_a_change(graph):
    samples = ks.sample(graph, 5)
    nx.relabel_nodes(graph, {"z": "y"}, copy=False)
    with pytest.raises(RuntimeError, match="nodes have changed"):
        samples.subgraph(0)
