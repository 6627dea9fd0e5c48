"""Colours from dicts and Series reach the vertices and edges that they name."""

import pickle
from decimal import Decimal
from itertools import cycle

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from conversions import outcome

import ksub_igraph as ks
from ksub_igraph.graph.prepared import LabelOptions

pd = pytest.importorskip("pandas")


def path(names):
    graph = ig.Graph([(0, 1), (1, 2)])
    if names:
        graph.vs["name"] = names
    return graph


def centre(graph, colors):
    [row] = ks.census(graph, 3, vertex_color=colors).rows
    return row.motif.vertex_colors[row.motif.to_igraph().degree().index(2)]


@pytest.mark.parametrize("wrap", [dict, pd.Series])
@pytest.mark.parametrize(
    ("graph", "keys"),
    [
        (path(["a", "b", "c"]), ["b", "a", "c"]),
        (ks.LiveIGraphBackend(path(["a", "b", "c"])), ["b", "c", "a", "not in the graph"]),
        (nx.path_graph(3), [1, 2, 0]),
        (nx.path_graph([(0, 0), (0, 1), (1, 1)]), [(0, 1), (1, 1), (0, 0)]),
        (path(["10", "20", "30"]), [20, 10, 30]),  # as a file's labels and a table's ids are
    ],
)
def test_vertex_colours_go_by_name(wrap, graph, keys):
    assert (
        centre(graph, wrap({key: "leaf" if at else "hub" for at, key in enumerate(keys)})) == "hub"
    )


def test_a_dict_goes_by_id_where_there_are_no_names():
    assert centre(path(None), {1: "hub", 0: "leaf", 2: "leaf"}) == "hub"


@pytest.mark.parametrize(
    ("names", "index"),
    [
        (None, None),
        (["a", "b", "c"], None),
        (["a", "b", "c"], [7, 3, 5]),
        ([1, 2, 3], None),
        (None, [0, 1, 2]),
    ],
)
def test_a_series_whose_index_is_not_the_names_goes_by_position(names, index):
    assert centre(path(names), pd.Series(["leaf", "hub", "leaf"], index)) == "hub"


@pytest.mark.parametrize(
    ("names", "index"),
    [
        ([1, 0, 2], None),
        (None, [1, 0, 2]),
        (["a", "b", "c"], ["b", "a", "typo"]),
        (["a", "b", "c"], ["b", "a", "a"]),
    ],
)
def test_two_readings_that_differ_are_a_warning(names, index):
    with pytest.warns(ks.AccuracyWarning, match=r"to_dict\(\).*to_numpy\(\)") as caught:
        assert centre(path(names), pd.Series(["leaf", "hub", "leaf"], index)) == "hub"
    assert len(caught) == 1


@pytest.mark.parametrize("wrap", [dict, pd.Series])
def test_a_vertex_without_an_entry_is_named(wrap):
    with pytest.raises(ValueError, match="no entry for the vertex 'b' and 1 more"):
        centre(path(["a", "b", "c"]), wrap({"a": 1}))


@pytest.mark.parametrize("wrap", [dict, pd.Series])
@pytest.mark.parametrize("graph_type", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_edge_colours_go_by_their_ends(wrap, graph_type):
    graph = graph_type()
    graph.add_weighted_edges_from([("c", "a", 1), ("a", "b", 2), ("b", "c", 3), ("c", "d", 4)])
    entries = reversed(nx.get_edge_attributes(graph, "weight").items())
    turned = {(key if graph.is_directed() else (*key[1::-1], *key[2:])): c for key, c in entries}
    expected = ks.census(graph, 3, edge_color="weight")
    assert outcome(ks.census(graph, 3, edge_color=wrap(turned))) == outcome(expected)


@pytest.mark.parametrize(
    ("colors", "message"),
    [
        ({(0, 1): "x"}, r"no entry for the edge \(1, 2\)"),
        ({(0, 1): "x", (1, 0): "y", (1, 2): "x"}, "conflicting colours"),
    ],
)
def test_faulty_edge_entries(colors, message):
    with pytest.raises(ValueError, match=message):
        ks.census(path(None), 3, edge_color=colors)


def test_a_sorted_series_of_edges_is_a_warning_whose_advice_works():
    graph, colors = ig.Graph.Ring(4, circular=False), pd.Series(["y", "x", "y"]).sort_values()
    with pytest.warns(ks.AccuracyWarning, match="read by position"):
        ks.census(graph, 4, edge_color=colors)
    expected = ks.census(graph, 4, edge_color=["y", "x", "y"])
    assert outcome(ks.census(graph, 4, edge_color=colors.to_dict())) == outcome(expected)


@pytest.mark.filterwarnings("ignore:.*nulls are too few")
@pytest.mark.parametrize("null", [path(None), nx.path_graph("abc"), nx.Graph(["ba", "bc"])])
def test_a_users_null_graph_gets_each_vertexs_own_colour(null):
    colors = pd.Series({"b": "hub", "a": "leaf", "c": "leaf"})
    options = {"nulls": 2, "null_model": lambda *_: null, "vertex_color": colors}
    [row] = ks.significance(path(["a", "b", "c"]), 3, **options).rows
    assert row.count == row.null_mean == 1


@pytest.mark.parametrize("owner", ["vertex", "edge"])
def test_real_valued_colours_are_a_warning(karate, owner):
    weights = np.random.default_rng(1).normal(size=34 if owner == "vertex" else 78)
    with pytest.warns(ks.AccuracyWarning, match=f"{owner}_color has .* signs, or by a few bins"):
        ks.census(karate, 3, **{f"{owner}_color": weights})
    for categories in (np.sign(weights), np.round(2 * weights) / 2):
        assert len(ks.census(karate, 2, **{f"{owner}_color": categories})) < 30


def test_whole_weights_that_hardly_repeat_are_a_warning():
    with pytest.warns(ks.AccuracyWarning, match="190 different numbers"):
        ks.census(ig.Graph.Full(20), 3, edge_color=range(190))


@pytest.mark.parametrize(
    "index", [[("x", 1, 0), ("x", 1, 1), ("x", 2, 0)], [(0, 0), (0, 1), (1, 0)]]
)
def test_edges_go_by_position_under_an_unrelated_multi_index(index):
    graph, colors = ig.Graph.Ring(4, circular=False), ["a", "b", "a"]
    series = pd.Series(colors, pd.MultiIndex.from_tuples(index))
    assert outcome(ks.census(graph, 3, edge_color=series)) == outcome(
        ks.census(graph, 3, edge_color=colors)
    )


@pytest.mark.filterwarnings("ignore:.*nulls are too few")
def test_edge_colours_by_name_go_by_position_in_a_null_with_other_edges():
    colors = pd.Series({(1, 2): "second", (0, 1): "first"})
    null = ig.Graph([(0, 2), (1, 2)])
    [row] = ks.significance(path(None), 3, nulls=2, null_model=lambda *_: null, edge_color=colors)
    assert row.count == row.null_mean == 1


@pytest.mark.parametrize("number", [float, Decimal])
def test_whole_weights_of_a_real_type_are_a_warning(karate, number):
    with pytest.warns(ks.AccuracyWarning, match="78 different numbers"):
        ks.census(karate, 3, edge_color=list(map(number, range(78))))


ITERABLES = {
    "iterator": iter,
    "generator": lambda colors: (color for color in colors),
    "map": lambda colors: map(int, colors),
    "view": lambda colors: dict(enumerate(colors)).values(),
}


@pytest.mark.filterwarnings("ignore:.*nulls are too few", "ignore:.*hardly differ")
@pytest.mark.parametrize("kind", ITERABLES)
@pytest.mark.parametrize(
    "call",
    [
        lambda g, **colors: outcome(ks.census(g, 3, **colors)),
        lambda g, **colors: ks.count(g, 3, **colors).count,
        lambda g, **colors: len(ks.find(g, motif="edge:v[0,1]:e[1]", **colors)),
        lambda g, **colors: outcome(ks.sample(g, 2, motif="edge:v[0,1]:e[1]", rng=1, **colors)),
        lambda g, **colors: outcome(ks.participation(g, 2, **colors)),
        lambda g, **colors: outcome(ks.significance(g, 2, nulls=3, rng=1, **colors)),
        lambda g, **colors: outcome(
            ks.significance(g, 2, nulls=3, null_model=lambda null, _: null, **colors)
        ),
    ],
)
def test_an_iterable_is_read_as_its_list(karate, call, kind):
    lists = {"vertex_color": [0, 1] * 17, "edge_color": [1, -1] * 39}
    iterables = {name: ITERABLES[kind](colors) for name, colors in lists.items()}
    assert call(karate, **iterables) == call(karate, **lists)


@pytest.mark.parametrize("kind", ITERABLES)
def test_an_iterable_reaches_other_processes(convert, kind):
    options = LabelOptions(None, ITERABLES[kind]([1, 2, 3]), ITERABLES[kind]([4, 5]))
    settled = pickle.loads(pickle.dumps(options.settled(ks.as_backend(convert(path(None))))))
    assert (settled.vertex_color, settled.edge_color) == ([1, 2, 3], [4, 5])


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"vertex_color": cycle("ab")}, ValueError, "over 3 values and the graph needs 3"),
        ({"edge_color": cycle("ab")}, ValueError, "over 2 values and the graph needs 2"),
        ({"vertex_color": iter("ab")}, ValueError, "yields 2 values"),
        ({"vertex_color": iter("")}, ValueError, "read only once, so keep the colours in a list"),
        ({"vertex_color": dict.fromkeys("abc").items()}, TypeError, "items; pass a dict itself"),
    ],
)
def test_faulty_iterables(options, error, message):
    with pytest.raises(error, match=message):
        ks.census(path(None), 3, **options)
