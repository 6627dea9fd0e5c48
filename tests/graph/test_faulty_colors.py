"""Errors name vertices as the user does, and their advice fits the user's kind of graph."""

import igraph as ig
import numpy as np
import pytest
from conversions import import_graph_tool, to_graph_tool, to_scipy

import ksub_igraph as ks

nx = pytest.importorskip("networkx")
pd = pytest.importorskip("pandas")

ROWS = [("a", "b", 1), ("b", "c", 1), ("b", "c", -1)]
OPPOSITE = [("a", "b", 1), ("b", "c", 1), ("c", "b", -1)]
SIGNS = [1, 1, -1]


def as_igraph(rows, directed=False):
    return ig.Graph.TupleList(rows, directed, weights=True)


def as_networkx(rows, kind):
    return kind([(source, target, {"weight": sign}) for source, target, sign in rows])


def as_table(rows):
    return pd.DataFrame(rows, columns=["source", "target", "weight"])


def refusal(graph, call=ks.census, **options):
    with pytest.raises(ValueError, match="conflicting colours, 1 and -1") as caught:
        call(graph, 3, **{"edge_color": "weight"} | options)
    return caught.value


@pytest.mark.parametrize(
    ("graph", "options", "advice"),
    [
        (as_igraph(ROWS), {}, "simplify(combine_edges="),
        (ks.LiveIGraphBackend(as_igraph(ROWS)), {}, "simplify(combine_edges="),
        (as_igraph(OPPOSITE, True), {"directed": False}, "as_undirected(combine_edges="),
        (as_networkx(ROWS, nx.MultiGraph), {}, "networkx.Graph(graph)"),
        (as_networkx(OPPOSITE, nx.DiGraph), {"directed": False}, "leave out directed=False"),
        (as_table(OPPOSITE), {}, "one row for each pair of ends or, if"),
        ([row[:2] for row in OPPOSITE], {"edge_color": SIGNS}, "pass directed=True"),
        (ks.as_backend(as_table(ROWS)), {}, "keep one of them"),
        (
            pd.DataFrame([[0, 1, 0], [0, 0, 1], [0, -1, 0]], list("abc"), list("abc")),
            {"directed": False},
            "the matrix's two entries",
        ),
    ],
)
def test_parallel_edges_are_named_with_advice_for_their_kind_of_graph(graph, options, advice):
    error = refusal(graph, **options)
    assert str(error).startswith("edges between 'b' and 'c' have")
    assert advice in error.advice
    assert ("combine_edges" in error.advice) == ("combine_edges" in advice)


def test_parallel_arcs_keep_their_direction():
    error = refusal(as_networkx(ROWS, nx.MultiDiGraph))
    assert str(error).startswith("edges from 'b' to 'c' have")
    assert error.advice.endswith("networkx.DiGraph(graph) does")
    assert refusal(as_table(ROWS), directed=True).advice == "keep one row for each pair of ends"


def test_an_array_of_edges_is_told_by_its_own_numbers():
    error = refusal(np.array([[10, 20], [20, 30], [20, 30]]), edge_color=SIGNS)
    assert str(error).startswith("edges between 20 and 30 have")


@pytest.mark.parametrize(
    "call", [ks.count, ks.sample, ks.enumerate_subgraphs, ks.participation, ks.significance]
)
def test_every_call_knows_the_kind_of_graph(call):
    assert "one row" in refusal(as_table(ROWS), call).advice
    assert "one row" in refusal(as_table(ROWS), ks.find, motif="path").advice


def test_a_null_graph_gets_the_advice_for_its_own_kind():
    error = refusal(
        as_igraph(OPPOSITE, True), ks.significance, null_model=lambda *_: as_table(ROWS)
    )
    assert "one row" in error.advice


def test_the_advice_works():
    for merged in (
        as_igraph(ROWS).simplify(combine_edges="first"),
        as_igraph(OPPOSITE, True).as_undirected(combine_edges="first"),
        nx.Graph(as_networkx(ROWS, nx.MultiGraph)),
        nx.Graph(as_networkx(OPPOSITE, nx.MultiDiGraph)),
        nx.DiGraph(as_networkx(ROWS, nx.MultiDiGraph)),
    ):
        assert ks.census(merged, 3, edge_color="weight").total.count == 1


def test_graph_tool_gets_its_own_advice():
    import_graph_tool()
    graph = to_graph_tool(as_igraph(ROWS))
    error = refusal(graph)
    assert str(error).startswith("edges between 'b' and 'c' have")
    assert "remove_parallel_edges" in error.advice


@pytest.mark.parametrize(
    "graph", [as_igraph(ROWS), as_networkx(ROWS, nx.MultiGraph), as_table(ROWS)]
)
def test_whatever_lacks_a_colour_is_named(graph):
    with pytest.raises(ValueError, match=r"^vertex 'c' has no colour"):
        ks.census(graph, 3, vertex_color=[1, 1, None])
    with pytest.raises(ValueError, match=r"^the edge between 'b' and 'c' has no colour"):
        ks.census(graph, 3, edge_color=[1, None, 1])


def test_an_edge_is_named_past_a_loop_and_where_edges_have_no_ids():
    with pytest.raises(ValueError, match="the edge from 'c' to 'b' has no colour"):
        ks.census(as_igraph([("b", "b", 1), ("c", "b", None)], True), 2, edge_color="weight")
    with pytest.raises(ValueError, match="the edge between vertex 1 and vertex 2 has no colour"):
        ks.census(to_scipy(ig.Graph([(0, 1), (1, 2)])), 3, edge_color=[1, None])


def test_an_odd_cycle_is_named():
    with pytest.raises(ValueError, match="the component of vertex 'x' has a cycle of odd length"):
        ks.significance(nx.Graph(["ab", "xy", "yz", "zx"]), 3, null_model="bipartite")
