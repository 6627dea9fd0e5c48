import pickle

import numpy as np
import pytest
from conversions import outcome
from scipy import sparse

import ksub_igraph as ks

FORMATS = ["coo", "csr", "csc", "bsr", "dia", "dok", "lil"]
DTYPES = [bool, np.int8, np.uint8, np.int64, np.uint64, np.float32, np.longdouble, complex]


@pytest.mark.parametrize("container", ["matrix", "array"])
@pytest.mark.parametrize("layout", FORMATS)
def test_every_format_and_dtype(karate, layout, container):
    dense = np.array(karate.get_adjacency().data)
    arcs = karate.as_directed("acyclic")
    for entries, graph in [(dense, karate), (np.triu(dense), arcs)]:
        expected = outcome(ks.census(graph, 3, edge_color=[1] * 78))
        for dtype in DTYPES:
            matrix = getattr(sparse, f"{layout}_{container}")(entries.astype(dtype))
            colors = [1] * 78 if dtype is complex else "weight"
            assert outcome(ks.census(matrix, 3, edge_color=colors)) == expected


@pytest.mark.parametrize("layout", ["csr", "csc", "coo"])
def test_stored_zeros_and_unsorted_duplicates_leave_the_input_alone(layout):
    # The path 0 - 1 - 2 with weights 2 and 5; the entries between 0 and 2 come to zero.
    data, columns, starts = [0, 1, 1, 5, 2, 3, 5, -3], [2, 1, 1, 2, 0, 0, 1, 0], [0, 3, 5, 8]
    matrix = sparse.csr_matrix((data, columns, starts)).asformat(layout)
    before = pickle.dumps(matrix)
    backend = ks.SciPyBackend(matrix)
    assert pickle.dumps(matrix) == before
    matrix.data[:] = 9
    assert not backend.directed
    assert backend.degrees().tolist() == [1, 2, 1]
    assert backend.edge_values("weight") == backend.subgraph([0, 1, 2]).es["weight"] == [2, 5]


def test_unequal_weights_make_arcs_from_row_to_column():
    backend = ks.SciPyBackend(sparse.csc_matrix([[0, 1, 0], [2, 0, 0], [0, 3, 0]]))
    subgraph = backend.subgraph([0, 1, 2])
    assert subgraph.is_directed()
    assert subgraph.get_edgelist() == [(0, 1), (1, 0), (2, 1)]
    assert backend.edge_values("weight") == subgraph.es["weight"] == [1, 2, 3]


def test_what_is_no_adjacency_matrix_is_rejected():
    with pytest.raises(ValueError, match=r"square.*\(2, 3\)"):
        ks.as_backend(sparse.csr_matrix((2, 3)))
    with pytest.raises(ValueError, match="NaN"):
        ks.as_backend(sparse.csr_matrix([[0, np.nan], [1, 0]]))
    corrupt = sparse.csc_matrix([[0, 1], [1, 0]])
    corrupt.indices[0] = 10**9
    with pytest.raises(ValueError, match="< 2"):
        ks.as_backend(corrupt)
