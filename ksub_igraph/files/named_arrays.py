"""Find the graph among the arrays of a MATLAB or NumPy file."""

from typing import Any

import igraph as ig
import numpy as np
import scipy

from ..backends.tables.building import EXACT_FLOAT_LIMIT, as_numbers
from ..backends.tables.evidence import Reading, passing, possible, weigh
from ..backends.tables.matrices import graph_of_matrix
from ..errors import GraphFileError
from ..messages import Message, Setting
from .edges import Edges
from .members import pick_last_member
from .request import Request
from .size_limits import check_declared_vertices
from .zeros import empty_rows, refuse_to_keep_zeros

_SOME_ZEROS = 0.25  # A matrix has more, and a list of ids fewer.
_SUITESPARSE = "Problem.A"


def is_matrix(value: Any) -> bool:
    return value.dtype.kind in "biuf" and value.ndim == 2 and min(value.shape) > 1


def graph_among(
    matrices: dict[str, Any], content: bytes, request: Request, first: int
) -> tuple[ig.Graph, str]:
    """Return the graph and the name of its array.

    `content` is the file, which bounds the size. A matrix's rows count from `first`.
    """
    if not matrices:
        raise GraphFileError("the file holds no matrix of real numbers")
    ranks = {name: _rank(name, matrix) for name, matrix in matrices.items()}
    if _SUITESPARSE in ranks:  # beside which it may keep its stored zeros
        ranks = dict.fromkeys(ranks, 0) | {_SUITESPARSE: 1}
    best = max(*ranks.values(), 1)
    name = pick_last_member("the file", list(ranks), request.member, lambda own: ranks[own] == best)
    matrix, directed = matrices[name], bool(request.directed)
    check_declared_vertices(max(matrix.shape), content, 1)
    if edges := _as_edges(matrix):
        edges = edges.labelled()
        graph = edges.to_graph(directed, request.two_mode)
        graph.delete_edges(empty_rows(edges, False, request.keep_zeros))
        return graph, name
    if not (ranks[name] or request.member or request.two_mode is not None):
        raise GraphFileError(
            f"the matrix {name!r}, of shape {matrix.shape}, is neither square nor sparse",
            advice=Message("Pass ", Setting("two_mode", True), " if it is a two-mode matrix"),
        )
    refuse_to_keep_zeros(request)
    rows, columns = (list(map(str, range(first, first + size))) for size in matrix.shape)
    if _may_be_ids(matrix) and request.two_mode is None:
        evidence = possible(f"{name!r} has the shape of a list of edges, but many zeros")
        as_list = Reading(None, "save it as CSV with the header source,target if it is", evidence)
        weigh(Reading(None, passing("two_mode", True, "not")), [as_list], "It was read as a matrix")
    return graph_of_matrix(matrix, rows, columns, request.two_mode, directed), name


def _rank(name: str, matrix: Any) -> int:
    """Say how plainly an array is a graph."""
    is_sparse = scipy.sparse.issparse(matrix) or np.mean(matrix == 0) >= _SOME_ZEROS
    if matrix.shape[0] == matrix.shape[1]:
        return 4 if is_sparse else 3
    if _as_edges(matrix):
        return 2 if "edge" in name.lower() else 1
    return int(is_sparse)


def _as_columns(matrix: Any) -> Any:
    return np.asarray(matrix if len(matrix) > 3 or matrix.shape[1] == 2 else matrix.T, float)


def _may_be_ids(matrix: Any) -> bool:
    """Say whether it has two long columns or rows of whole numbers, and perhaps a third."""
    if scipy.sparse.issparse(matrix) or min(matrix.shape) > 3 or len(set(matrix.shape)) == 1:
        return False
    ends = _as_columns(matrix)[:, :2]
    are_whole = np.isfinite(ends).all() and ends.min() >= 0 and (ends % 1 == 0).all()
    return bool(are_whole and 1 < ends.max() < EXACT_FLOAT_LIMIT)


def _as_edges(matrix: Any) -> Edges | None:
    """Read it as ends and weights. Many zeros are a matrix's, unless they are those of a hub."""
    if not _may_be_ids(matrix):
        return None
    table = _as_columns(matrix)
    ends = table[:, :2].astype(np.int64)
    is_dense = len(np.unique(ends)) == ends.max() + 1 and (ends[:, 0] != ends[:, 1]).all()
    if np.mean(ends == 0) >= _SOME_ZEROS and not is_dense:
        return None
    return Edges(ends, None, {"weight": as_numbers(table[:, 2])} if table.shape[1] == 3 else {})
