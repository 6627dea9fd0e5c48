"""MATLAB's files, through SciPy: the one matrix that is a graph, perhaps inside a struct."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

import igraph as ig
import numpy as np
import scipy

from ...errors import GraphFileError
from ...messages import Message, Setting
from ..cell_matrix import matrix_graph
from ..edges import Edges
from ..members import pick_last_member
from ..read_report import ReadReport
from ..request import Request
from ..size_limits import check_declared_vertices
from ..tables.cells import as_numbers
from .mat_elements import checked_for_scipy

_SOME_ZEROS = 0.25
_SUITESPARSE = "Problem.A"


def read_matlab(content: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    matrices = dict(_matrices(_load(content)))
    ranks = {name: _rank(matrix) for name, matrix in matrices.items()}
    if _SUITESPARSE in ranks:  # beside which it may keep its stored zeros
        ranks = dict.fromkeys(ranks, 0) | {_SUITESPARSE: 1}
    if not matrices:
        raise GraphFileError("the file holds no matrix of real numbers")
    best = max(*ranks.values(), 1)
    name = pick_last_member(
        "the file", list(matrices), request.member, lambda own: ranks[own] == best
    )
    matrix = matrices[name]
    check_declared_vertices(max(matrix.shape), content, 1)
    if edges := _as_edges(matrix):
        graph = edges.to_graph(bool(request.directed))
    elif ranks[name] or request.member:
        graph = matrix_graph(matrix, bool(request.directed))
    else:
        raise GraphFileError(
            f"the matrix {name!r}, of shape {matrix.shape}, is neither square nor sparse",
            advice=Message("Pass ", Setting("member", name), " to read it as a two-mode matrix"),
        )
    return graph, ReadReport("mat", member=name)


def _load(content: bytes) -> dict[str, Any]:
    checked = checked_for_scipy(content)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            variables: dict[str, Any] = scipy.io.loadmat(io.BytesIO(checked))
        for _, matrix in _matrices(variables):
            if hasattr(matrix, "check_format"):
                matrix.check_format(full_check=True)  # SciPy's compiled code trusts the indices
    except MemoryError:
        raise
    except Exception as error:  # SciPy reports damage by errors of many classes
        raise GraphFileError(
            f"not a valid MATLAB file ({str(error)[:200]!r})", advice="Download it again"
        ) from error
    return variables


def _matrices(variables: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in variables.items():
        dtype = getattr(value, "dtype", None)
        if dtype is None or name.startswith("__"):
            continue
        if dtype.names and value.size == 1:
            yield from _matrices(
                {own: value.flat[0][own] for own in dtype.names}, f"{prefix}{name}."
            )
        elif dtype.kind in "biuf" and value.ndim == 2 and min(value.shape) > 1:
            yield prefix + name, value


def _rank(matrix: Any) -> int:
    """How plainly it is a graph."""
    is_sparse = scipy.sparse.issparse(matrix) or np.mean(matrix == 0) >= _SOME_ZEROS
    if matrix.shape[0] == matrix.shape[1]:
        return 3 if is_sparse else 2
    return int(is_sparse or _as_edges(matrix) is not None)


def _as_edges(matrix: Any) -> Edges | None:
    """Two long columns or rows of ids, and perhaps a third of weights."""
    if (
        scipy.sparse.issparse(matrix)
        or min(matrix.shape) > 3
        or max(matrix.shape) == min(matrix.shape)
    ):
        return None
    table = np.asarray(matrix if len(matrix) > 3 or matrix.shape[1] == 2 else matrix.T, float)
    ends = table[:, :2]
    are_whole = np.isfinite(ends).all() and ends.min() >= 0 and (ends % 1 == 0).all()
    if not (are_whole and 1 < ends.max() < 2**53) or np.mean(ends == 0) >= _SOME_ZEROS:
        return None
    weights = {"weight": as_numbers(table[:, 2])} if table.shape[1] == 3 else {}
    return Edges(ends.astype(np.int64), None, weights)
