"""Tables, arrays and lists of pairs as graphs."""

import io
import pickle

import numpy as np
import pandas as pd
import pytest

import ksub_igraph as ks
from ksub_igraph.backends import registry

PAIRS = [("crp", "araC"), ("crp", "araB"), ("araC", "araB"), ("araB", "x")]
TABLE = pd.DataFrame(PAIRS, columns=["tf", "target"]).assign(sign=[1, 1, -1, 1])
KINDS = [PAIRS, tuple(map(list, PAIRS)), np.array(PAIRS), TABLE, TABLE[["sign", "target", "tf"]]]


def names_of(graph):
    backend = ks.as_backend(graph)
    return list(backend.names(range(backend.vertex_count)))


@pytest.mark.parametrize("edges", KINDS)
def test_edges_are_undirected_unless_asked(edges):
    assert ks.census(edges, 3)["triangle"].count == 1
    loops = ks.find(edges, motif="feed-forward loop", directed=True)
    assert pickle.loads(pickle.dumps(loops)).names() == [["crp", "araC", "araB"]]


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
def test_every_call_takes_them():
    kind = {"directed": True}
    assert ks.census(TABLE, 3, **kind)["030T"].count == 1
    assert ks.count(TABLE, motif="030T", **kind).count == 1
    assert ks.sample(TABLE, 3, motif="030T", **kind).names() == [["crp", "araC", "araB"]]
    assert len(next(ks.enumerate_subgraphs(TABLE, 3, motif="030T", **kind))) == 1
    assert ks.participation(TABLE, 3, **kind).to_dataframe(names=True)["030T"]["x"] == 0
    same = ks.significance(TABLE, 3, nulls=2, null_model=lambda table, _: table, **kind)
    assert same["030T"].null_mean == 1
    assert ks.orbits(TABLE, 3).to_dataframe(names=True).index[0] == "crp"
    assert len(ks.TreeSampler(TABLE, 3).sample(2)) == 2
    assert ks.state_graph(TABLE, 3).vcount() == 3


def test_other_columns_are_colours():
    for colors in "sign", TABLE["sign"]:
        assert ks.census(TABLE, 3, edge_color=colors)["triangle:e[-1,1,1]"].count == 1


@pytest.mark.parametrize(
    "pairs",
    [
        [(10, 9), (9, 10**12)],
        [("10", "9"), ("9", "100")],
        [(10.0, 9.0), (9.0, 100.0)],
        [(3, -1), (-1, 0)],
        [("b", "007"), ("7", "a")],
    ],
)
def test_labels_are_ordered_as_a_files_are(pairs):
    text = "source,target\n" + "".join(f"{u},{v}\n" for u, v in pairs)
    expected = ks.read_graph(io.StringIO(text)).vs["name"]
    for edges in pairs, np.array(pairs + pairs), pd.DataFrame(pairs + pairs):
        assert list(map(str, names_of(edges))) == expected


def test_labels_keep_their_types():
    assert names_of([((0, 1), 5), (5, "a")]) == [(0, 1), 5, "a"]


def test_times_are_no_ends():
    rng = np.random.default_rng(1)
    rows = [[1000 + 20 * at, *rng.choice(9, 2, replace=False)] for at in range(50)]
    assert names_of(pd.DataFrame(rows)) == list(range(9))


@pytest.mark.parametrize("directed", [False, True])
def test_a_square_is_an_adjacency_matrix(karate, directed):
    graph = karate.as_directed("arbitrary") if directed else karate
    matrix, names = np.array(graph.get_adjacency().data) * 2, [f"v{at}" for at in range(34)]
    table = pd.DataFrame(matrix, names, names)
    expected = ks.census(graph, 3).to_list()
    for square in matrix, matrix > 0, pd.DataFrame(matrix), table, table[names[::-1]]:
        np.testing.assert_array_equal(ks.census(square, 3).to_list(), expected)
    assert names_of(table) == names
    assert ks.census(table, 2, edge_color="weight").rows[0].motif.edge_colors == (2,)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (np.array([[0, 1], [1, 0]]), "2×2 array"),
        (pd.DataFrame([[0, 1], [1, 2]]), "2×2 table"),
        (np.ones((5, 3)), r"shape \(5, 3\)"),
        (np.array([list("abc")] * 3), "must hold numbers"),
        ([(0, 1, 5), (1, 2, 3), (2, 0, 1)], "must hold pairs"),
        (["ab", "bc"], "must hold pairs"),
        ([(0, None)], "missing end"),
        ([(0, pd.NA)], "missing end"),
        (pd.read_csv(io.StringIO(",a,b,c\np,1,2,3\nq,4,5,6\n")), "looks like a matrix"),
        (pd.DataFrame(np.ones((20, 30))), "looks like a matrix"),
        ([([0], [1])], "hashable"),
        (pd.DataFrame({"source": [1, None, 2], "target": [2, 3, 3]}), "'source' has a missing"),
        (pd.DataFrame({"a": [1, 2, 3]}), "two columns"),
        (pd.DataFrame({"weight": [1.5], "a": ["x"], "b": ["y"]}), "do not look like"),
        (pd.DataFrame(np.eye(2, 3), ["p", "q"], list("xyz")), "looks like a matrix"),
        (
            pd.DataFrame({"ticket": range(90, 120), "a": [1, 2] * 15, "b": [5, 6, 7] * 10}),
            "never repeats",
        ),
    ],
)
def test_refusals(graph, message):
    with pytest.raises(ValueError, match=message) as caught:
        ks.census(graph, 3)
    assert caught.value.argument == "graph"


def test_the_advice_for_a_two_mode_table_works():
    table = pd.DataFrame([[1, 0, 2], [0, 0, 3]], ["p", "q"], list("xyz"))
    assert ks.count(table.stack().loc[lambda cell: cell != 0].reset_index(), 2).count == 3


def test_a_registered_backend_comes_first(monkeypatch, karate):
    monkeypatch.setitem(registry._registered, list, lambda _: ks.as_backend(karate))
    assert ks.count(PAIRS, 2).count == 78
