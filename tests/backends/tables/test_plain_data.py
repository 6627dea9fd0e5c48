"""Tables, arrays and lists of pairs as graphs."""

import io
import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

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
        (pd.DataFrame({"weight": [1.5], "a": ["x"], "b": ["y"]}), "named like an attribute"),
        (pd.DataFrame(np.eye(2, 3), ["p", "q"], list("xyz")), "looks like a matrix"),
        (
            pd.DataFrame({"ticket": range(90, 120), "a": [1, 2] * 15, "b": [5, 6, 7] * 10}),
            "counts the rows",
        ),
    ],
)
def test_refusals(graph, message):
    with pytest.raises(ValueError, match=message) as caught:
        ks.census(graph, 3)
    assert caught.value.argument == "graph"


VISITS = np.array([[1, 2, 0], [0, 3, 1], [1, 0, 0], [0, 0, 4]])


@pytest.mark.parametrize(
    "matrix",
    [
        VISITS,
        scipy.sparse.csr_matrix(VISITS),
        pd.DataFrame(VISITS),
        pd.DataFrame(VISITS, list("pqrs"), list("xyz")),
        pd.DataFrame(VISITS, list("pqrs"), list("xyz")).replace(0, np.nan),
        pd.DataFrame(VISITS, list("pqrs"), list("xyz")).reset_index(names="plant"),
        pd.DataFrame(VISITS, columns=["sp1", "sp2", "sp3"]),
        pd.DataFrame(VISITS, columns=["x", "y", "time"]),
        pd.DataFrame(VISITS, list("pqqs"), list("xyz")).astype(object),
        pd.DataFrame(VISITS, list("pqrs"), list("xyz")).assign(family=list("aabb")),
        pd.DataFrame(VISITS, pd.MultiIndex.from_product([["g", "h"], ["a", "b"]]), list("xyz")),
        pd.read_csv(io.StringIO(pd.DataFrame(VISITS, [7, 8, 9, 11], list("xyz")).to_csv())),
    ],
)
def test_a_rectangle_is_read_with_two_modes(matrix):
    backend = ks.as_backend(matrix, two_mode=True)
    assert backend.vertex_values("type") == [False] * 4 + [True] * 3
    assert sorted(backend.edge_values("weight")) == [1, 1, 1, 2, 3, 4]
    assert backend.degrees().tolist() == [2, 2, 1, 1, 2, 2, 2]


@pytest.mark.parametrize(
    ("graph", "ways"),
    [
        (VISITS, "two_mode=True.*columns="),
        (VISITS.T[:2], "two_mode=True.*columns=.*transpose"),
        (pd.DataFrame(VISITS, list("pqrs"), list("xyz")), "two_mode=True.*columns="),
        (pd.crosstab(list("aabcd"), list("XYXYX")), "two_mode=True.*columns="),
        (scipy.sparse.csr_matrix(VISITS), "two_mode=True"),
    ],
)
def test_other_shapes_are_refused_with_the_ways_to_read_them(graph, ways):
    with pytest.raises(ValueError, match=ways):
        ks.as_backend(graph)


def test_rows_and_columns_are_joined_by_label():
    table = pd.DataFrame([[1, 0, 0], [1, 1, 0], [0, 0, 1], [0, 1, 0]], list("bcde"), list("abc"))
    backend = ks.as_backend(table, two_mode=False, directed=False)
    assert (backend.vertex_count, ks.count(backend, motif="triangle").count) == (5, 1)


RATINGS = pd.DataFrame({"user_id": [1, 1, 2, 2], "item_id": [2, 3, 3, 2], "rating": [5, 4, 3, 1]})


@pytest.mark.parametrize(
    "edges", [RATINGS, RATINGS.to_numpy()[:, :2], RATINGS.to_numpy()[:, :2].tolist()]
)
def test_the_two_ends_are_kept_apart(edges):
    names = ks.as_backend(edges, two_mode=True).names(range(4))
    assert names == ["left 1", "left 2", "right 2", "right 3"]
    assert ks.as_backend(edges, two_mode=False).vertex_count == 3


def test_two_numberings_that_meet_get_a_warning():
    with pytest.warns(ks.AccuracyWarning, match="as_backend.*two_mode=True"):
        ks.as_backend(RATINGS)


def test_three_unknown_columns_of_numbers_need_more_than_two_mode():
    grades = RATINGS.set_axis(["student", "course", "grade"], axis=1)
    with pytest.raises(ValueError, match=r"to_numpy\(\).*columns="):
        ks.as_backend(grades, two_mode=True)
    assert ks.as_backend(grades, two_mode=True, columns=(0, 1)).vertex_count == 4


def test_a_stack_with_default_labels_gets_a_warning():
    cells = pd.DataFrame(VISITS).stack()
    for edges in cells[cells > 0], cells[cells > 0].reset_index():
        with pytest.warns(ks.AccuracyWarning, match="two_mode=True"):
            ks.as_backend(edges)
        assert ks.as_backend(edges, two_mode=True).vertex_count == 7


def test_a_square_is_found_behind_its_labels_and_margins():
    ends = pd.DataFrame({"u": list("abc"), "v": list("bca")})
    square = pd.crosstab(ends.u, ends.v)
    for table in pd.crosstab(ends.u, ends.v, margins=True), square.reset_index():
        assert names_of(table) == list("abc")
    assert names_of(pd.read_csv(io.StringIO(pd.DataFrame(1 - np.eye(3)).to_csv()))) == [0, 1, 2]


def test_an_index_that_only_groups_the_rows_holds_no_ends():
    for pairs in PAIRS, [(1, 2), (2, 3), (3, 1), (3, 4)], [("p", "x"), ("p", "y"), ("q", "x")]:
        years = pd.concat([pd.DataFrame(pairs[:2]), pd.DataFrame(pairs[2:])], keys=[2019, 2020])
        assert names_of(years) == names_of(pairs)


def test_named_axes_and_odd_cells_leave_edges_as_they_are():
    pairs = [(1, 2), (2, 3), (3, 1)]
    table = pd.DataFrame(pairs, columns=["a", "b"])
    for edges in table.rename_axis(index="edge", columns="end"), table.assign(c=[("k", {})] * 3):
        assert names_of(edges) == [1, 2, 3]


def test_a_long_table_with_its_zeros_gets_a_warning():
    with pytest.warns(ks.AccuracyWarning, match="lists every pair"):
        ks.as_backend(pd.DataFrame(VISITS, list("pqrs"), list("xyz")).stack())


@pytest.mark.parametrize(
    ("edges", "columns"),
    [
        (TABLE[["sign", "tf", "target"]].set_axis(list("abc"), axis=1), ("b", "c")),
        (TABLE[["sign", "tf", "target"]], (1, 2)),
        (TABLE.set_index("tf"), ("tf", "target")),
        (TABLE[["sign", "target", "tf"]].to_numpy(), (2, 1)),
        (TABLE[["sign", "target", "tf"]].to_numpy().tolist(), (2, 1)),
    ],
)
def test_columns_name_the_ends(edges, columns):
    backend = ks.as_backend(edges, columns=columns, directed=True)
    assert ks.find(backend, motif="feed-forward loop").names() == [["crp", "araC", "araB"]]


@pytest.mark.parametrize("columns", [("tf", "gene"), (0, 7), (1, 1), "ab"])
def test_columns_that_name_no_pair(columns):
    for edges in TABLE, TABLE.to_numpy():
        with pytest.raises(ValueError, match="columns") as caught:
            ks.as_backend(edges, columns=columns)
        assert caught.value.argument == "columns"


@pytest.mark.parametrize("option", [{"two_mode": True}, {"columns": (0, 1)}, {"directed": False}])
def test_a_graph_takes_none_of_the_options(karate, option):
    with pytest.raises(ValueError, match=f"{next(iter(option))} applies to tables and arrays"):
        ks.as_backend(karate, **option)


STREETS = pd.DataFrame(
    {"osmid": [7, 8, 9], "from": [5, 5, 5], "to": [6, 6, 6]},
    pd.MultiIndex.from_tuples([(1, 2, 0), (2, 3, 0), (3, 1, 0)], names=["u", "v", "key"]),
)
TRIPS = pd.DataFrame({"a": [1, 2, 3, 3], "b": [2, 3, 1, 1], "km": [4, 5, 6, 7]}).groupby(["a", "b"])


@pytest.mark.parametrize(
    "edges", [STREETS, TRIPS.km.agg(["sum", "max"]), TRIPS.sum(), TRIPS.size()]
)
def test_the_ends_may_be_in_the_index(edges):
    assert ks.find(edges, 3, motif="a->b, b->c, c->a", directed=True).names() == [[1, 2, 3]]


def test_masked_cells_are_no_edges():
    cells = np.ones((4, 4)) + np.kron(np.eye(2), np.ones((2, 2)))
    assert ks.count(np.ma.masked_less(cells, 2), 2).count == 2
    assert ks.count(np.ma.masked_equal([[0, 1], [1, 2], [2, -1]], -1), 2).count == 2
    assert ks.count(ks.as_backend(np.ma.masked_less(VISITS, 2), two_mode=True), 2).count == 3


def test_rounding_makes_no_direction():
    matrix = np.corrcoef(np.random.default_rng(1).random((30, 20)))
    matrix[matrix < 0.2] = 0
    matrix[np.triu(matrix, 1) > 0] *= 1 + 2e-16
    assert (matrix != matrix.T).any()
    for square in matrix, pd.DataFrame(matrix):
        assert ks.census(square, 3).to_list() == ks.census(matrix > 0, 3).to_list()
    single = matrix.astype(np.float32) * np.where(np.tri(30), 1, np.float32(1 + 2e-7))
    assert not ks.as_backend(single.astype(np.float32)).directed
    assert ks.as_backend(matrix * (1 + 1e-9 * np.tri(30))).directed


@pytest.mark.parametrize("kind", [np.array, pd.DataFrame, scipy.sparse.csr_matrix])
def test_a_symmetric_matrix_has_mutual_arcs_if_asked(kind):
    triangle = kind(1 - np.eye(3))
    assert ks.census(triangle, 3, directed=True)["300"].count == 1
    assert ks.census(ks.as_backend(triangle, directed=True), 3)["300"].count == 1
    assert not ks.as_backend(kind(np.tri(3)), directed=False).directed


def test_a_registered_backend_comes_first(monkeypatch, karate):
    monkeypatch.setitem(registry._registered, list, lambda _: ks.as_backend(karate))
    assert ks.count(PAIRS, 2).count == 78
