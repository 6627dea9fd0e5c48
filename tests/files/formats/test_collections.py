"""The formats that may hold many graphs or arrays: t/v/e, nauty's, and NumPy's."""

import io

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

from ksub_igraph import AccuracyWarning, GraphFileError, read_graph

RING = np.roll(np.eye(3), 1, axis=1)
ARCS = "0>1 1>2 2>0"
TWO_GRAPHS = (
    "t # 4\nv 0 C\nv 1 O\ne 0 1 2\nt # 9 * 30\nv 0 C\nv 1 C\nv 2 N\ne 2 1 1\nx 3 4\nt # -1\n"
)


def npz(**arrays):
    np.savez(stream := io.BytesIO(), **arrays)
    return stream.getvalue()


def npy(array):
    np.save(stream := io.BytesIO(), array)
    return stream.getvalue()


def saved_sparse(matrix):
    scipy.sparse.save_npz(stream := io.BytesIO(), matrix)
    return stream.getvalue()


def parts(prefix, matrix):
    sparse = scipy.sparse.csr_matrix(matrix)
    return {prefix + name: getattr(sparse, name) for name in ("data", "indices", "indptr", "shape")}


def short(value):
    return repr(value)[:25]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("t 3 2\nv 0 7 1\nv 1 7 2\nv 2 9 1\ne 0 1\ne 1 2\n", "0-1 1-2"),
        ("t 0 3\nv 0 7\nv 1 7\nv 2 9\ne 0 1 0\n", "0-1"),
        ("t # 0 0\nv 0 0 -1\nv 1 0 -1\ne 0 1 0\n", "0-1"),
        ("# t 1\nv 0 1\nv 1 1\ne 0 1 5\n", "0-1"),
        ("t\nv 5 a\nv 6 b\nu 5 6 on\nSupport: 3\n", "5-6"),
        # These three are the examples in nauty's description of its formats.
        ("DQc\n", "0-2 1-3 0-4 3-4"),
        (":Fa@x^\n", "0-1 0-2 1-2 5-6"),
        ("&DI?AO?\n", "0>2 0>4 3>1 3>4"),
        (">>graph6<<DQc\n", "0-2 1-3 0-4 3-4"),
        (npy(RING), ARCS),
        (npy(np.asfortranarray(RING > 0)), ARCS),
        (npy(np.array([[0, 1, 0, 2], [1, 2, 2, 3]])), "0-1 1-2 0-2 2-3"),
        (npy(np.eye(2, 3)), "column 0-row 0 column 1-row 1"),
        (saved_sparse(scipy.sparse.csc_matrix(RING)), ARCS),
        (saved_sparse(scipy.sparse.coo_matrix(RING)), ARCS),
        (npz(**parts("adj_", RING), **parts("attr_", np.eye(3, 5)), labels=[1, 2, 1]), ARCS),
        (npz(**parts("adj_matrix.", RING), names=np.array({0: "a"})), ARCS),
        (npz(edge_index=[[1, 2, 3], [2, 3, 5]], x=np.eye(6)), "1-2 2-3 3-5"),
        (npz(src=[1, 2, 3], dst=[2, 3, 5], labels=np.eye(6, 2)), "1-2 2-3 3-5"),
        (npz(edges=[[1, 2], [2, 3], [3, 5]], features=np.eye(6, 4)), "1-2 2-3 3-5"),
    ],
    ids=short,
)
def test_dialects(saved, named_edges, content, expected):
    assert named_edges(read_graph(saved(content))) == expected


def test_three_columns_of_whole_numbers_are_edges_with_a_warning(saved, named_edges):
    path = saved(npy(np.array([[1, 7, 2], [2, 7, 3], [3, 8, 1], [3, 7, 4]])))
    with pytest.warns(AccuracyWarning, match="two_mode=True.*columns="):
        assert named_edges(read_graph(path)) == "1-7 2-7 3-8 3-7"
    assert named_edges(read_graph(path, columns=(0, 2))) == "1-2 2-3 1-3 3-4"
    assert read_graph(path, two_mode=True).ecount() == 12


def test_tve_labels_become_attributes(saved):
    graph = read_graph(saved(TWO_GRAPHS), member="9", directed=True)
    assert (graph.vs["label"], graph.es["label"]) == (["C", "C", "N"], [1])
    assert graph.get_edgelist() == [(2, 1)]


@pytest.mark.parametrize(
    ("content", "names", "expected"),
    [
        (TWO_GRAPHS, ("4", "9"), "1-2"),
        ("DQc\nA_\n", ("0", "1"), "0-1"),
        (npz(first=RING.T, second=RING), ("first", "second"), ARCS),
    ],
    ids=short,
)
def test_several_graphs_ask_for_a_member(saved, named_edges, content, names, expected):
    with pytest.raises(GraphFileError, match="several graphs: {!r}, {!r}.*member=".format(*names)):
        read_graph(saved(content))
    assert named_edges(read_graph(saved(content), member=names[1])) == expected


def test_graph6_that_begins_like_json(saved):
    content = nx.to_graph6_bytes(nx.Graph([*nx.path_graph(28).edges, (0, 2), (0, 3)]), header=False)
    assert content.startswith(b"[")
    assert read_graph(saved(content)).ecount() == 29


class Tripwire:
    def __reduce__(self):
        return pytest.fail, ("a pickle was loaded",)


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("t 2 3\nv 0 1\nv 1 1\ne 0 1\n", "x", "line 1: declares 2 vertices and 3 edges"),
        ("t # 0\nv 0 1\ne 0 1 1\n", "x", "line 3: there is no vertex '1'"),
        ("t # 0\nv 0 1\nv 0 1\n", "x", "two vertices have one id"),
        ("t 4 4\nv 0 1 2\nv 1 1 2\nv 2 2 3\n", "x", "but 3 and 0 follow"),
        (npz(adj=np.array([Tripwire()]), features=RING), "x", "no array of numbers is named"),
        (npz(edge_index=[[0, 1, 2], [1, 2, 0]], num_nodes_list=[3, 3]), "x", "batch"),
        ("DQ\n", "x.g6", "line 1: .*truncated"),
        (":~~~~~~~~\n", "x.s6", "the limit"),
        (npy(np.array([Tripwire()])), "x", "pickled"),
        (npz(graph=np.array([Tripwire()])), "x", "pickled"),
        (npz(format=np.array(Tripwire()), shape=[2, 2], data=[1]), "x", "not a valid NumPy"),
        (npy(RING)[:-9], "x", "not a valid NumPy"),
        (npz(data=[1], indices=[7], indptr=[0, 1, 1], shape=[2, 2]), "x", "not a valid NumPy"),
        (npy(np.ones((2, 3, 3))), "x", "no matrix"),
    ],
    ids=short,
)
def test_refusals(saved, content, name, message):
    with pytest.raises(GraphFileError, match=message):
        read_graph(saved(content, name))
