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
_AS_MATRIX = passing("two_mode", True, "it is a two-mode matrix")
_AS_EDGES = Message("name the ends of its edges with ", Setting("columns"))


def is_matrix(value: Any) -> bool:
    return value.dtype.kind in "biuf" and value.ndim == 2 and min(value.shape) > 1


def graph_among(
    matrices: dict[str, Any], content: bytes, request: Request, first: int
) -> tuple[ig.Graph, str]:
    """Return the graph and the name of its array.

    `content` is the file, which bounds the size. A matrix's rows count from `first`.
    """
    if not matrices:
        raise GraphFileError(
            "the file holds no matrix of real numbers", advice="Save the edges as CSV"
        )
    ranks = {name: _rank(name, matrix) for name, matrix in matrices.items()}
    if _SUITESPARSE in ranks:  # beside which it may keep its stored zeros
        ranks = dict.fromkeys(ranks, 0) | {_SUITESPARSE: 1}
    best = max(*ranks.values(), 1)
    name = pick_last_member("the file", list(ranks), request.member, lambda own: ranks[own] == best)
    matrix, directed = matrices[name], bool(request.directed)
    check_declared_vertices(max(matrix.shape), content, 1)
    if edges := _edges_if_meant(name, matrix, request):
        edges = edges.labelled()
        graph = edges.to_graph(directed, request.two_mode)
        graph.delete_edges(empty_rows(edges, False, request.keep_zeros))
        return graph, name
    if not (ranks[name] or request.member or request.two_mode is not None):
        raise GraphFileError(
            f"the matrix {name!r}, of shape {matrix.shape}, is neither square nor sparse",
            advice=Message("To settle it, ", _AS_MATRIX, ", or ", _AS_EDGES),
        )
    refuse_to_keep_zeros(request)
    rows, columns = (list(map(str, range(first, first + size))) for size in matrix.shape)
    return graph_of_matrix(matrix, rows, columns, request.two_mode, directed), name


def _rank(name: str, matrix: Any) -> int:
    """Say how plainly an array is a graph."""
    is_sparse = scipy.sparse.issparse(matrix) or np.mean(matrix == 0) >= _SOME_ZEROS
    if matrix.shape[0] == matrix.shape[1]:
        return 4 if is_sparse else 3
    if _as_edges(matrix):
        return 2 if "edge" in name.lower() else 1
    return int(is_sparse)


def _edges_if_meant(name: str, matrix: Any, request: Request) -> Edges | None:
    """Two columns of ids are edges. Three may also be a narrow matrix, or hold a relation."""
    if request.columns:
        table = None if scipy.sparse.issparse(matrix) else _upright(matrix)
        places = [at for at in request.columns if isinstance(at, int) and at < min(matrix.shape)]
        if table is None or len(places) < 2 or not _are_ids(table[:, places]):
            raise GraphFileError(
                Message(
                    Setting("columns", request.columns), f" names no two columns of ids in {name!r}"
                ),
                argument="columns",
                advice="Give two positions, counted from 0",
            )
        return _edges_of(table, places)
    edges = _as_edges(matrix)
    if not _may_be_edges(matrix) or (edges and min(matrix.shape) == 2):
        return edges
    if request.two_mode is not None:
        return None
    if not edges or _are_ids(_upright(matrix)):
        evidence = possible(f"{name!r} may be a list of edges or a two-mode matrix")
        assumed = "Its first two columns were read as ends" if edges else "It was read as a matrix"
        weigh(Reading(None, _AS_EDGES), [Reading(None, _AS_MATRIX, evidence)], assumed)
    return edges


def _upright(matrix: Any) -> Any:
    """Return the array with its longer side down."""
    return np.asarray(matrix if len(matrix) >= matrix.shape[1] else matrix.T, float)


def _are_ids(cells: Any) -> bool:
    are_whole = np.isfinite(cells).all() and cells.min() >= 0 and (cells % 1 == 0).all()
    return bool(are_whole and cells.max() < EXACT_FLOAT_LIMIT)


def _may_be_edges(matrix: Any) -> bool:
    """Say whether it has two long columns or rows of ids, and perhaps a third."""
    if scipy.sparse.issparse(matrix) or min(matrix.shape) > 3 or len(set(matrix.shape)) == 1:
        return False
    ends = _upright(matrix)[:, :2]
    return _are_ids(ends) and bool(ends.max() > 1)


def _as_edges(matrix: Any) -> Edges | None:
    """Read it as ends and weights. Many zeros are a matrix's, unless they are those of a hub."""
    if not _may_be_edges(matrix):
        return None
    edges = _edges_of(_upright(matrix), [0, 1])
    ends = edges.ends
    have_no_gaps = len(np.unique(ends)) == ends.max() + 1 and (ends[:, 0] != ends[:, 1]).all()
    return edges if have_no_gaps or np.mean(ends == 0) < _SOME_ZEROS else None


def _edges_of(table: Any, places: list[int]) -> Edges:
    others = {f"column{at}": as_numbers(own) for at, own in enumerate(table.T) if at not in places}
    if list(others) == ["column2"]:
        others = {"weight": others["column2"]}
    return Edges(table[:, places].astype(np.int64), None, others)
