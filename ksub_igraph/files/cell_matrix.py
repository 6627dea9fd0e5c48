"""The graph of a matrix, whichever file it came from."""

from collections import Counter
from typing import Any

import igraph as ig
import numpy as np
import scipy

from .edges import build_graph
from .tables.cells import as_numbers

_ROUNDING = 1e-14


def adjacency_graph(matrix: Any, names: list[str]) -> ig.Graph:
    """Of a square sparse matrix: directed from row to column, unless it is symmetric."""
    matrix = _tidy(matrix)
    directed = not _is_symmetric(matrix)
    entries = (matrix if directed else scipy.sparse.triu(matrix, format="csr")).tocoo()
    ends = np.column_stack([entries.row, entries.col])
    return build_graph(told_apart(names), ends, {"weight": as_numbers(entries.data)}, directed)


def two_mode_graph(matrix: Any, rows: list[str], columns: list[str], directed: bool) -> ig.Graph:
    entries = _tidy(matrix).tocoo()
    ends = np.column_stack([entries.row, entries.col + len(rows)])
    weights = {"weight": as_numbers(entries.data)}
    graph = build_graph(two_mode_names(rows, columns), ends, weights, directed)
    graph.vs["type"] = [False] * len(rows) + [True] * len(columns)
    return graph


def two_mode_names(rows: list[str], columns: list[str]) -> list[str]:
    """Where a label stands on both sides, each name begins with its side."""
    if not set(rows).isdisjoint(columns):
        rows, columns = [f"row {name}" for name in rows], [f"column {name}" for name in columns]
    return told_apart(rows + columns)


def matrix_graph(matrix: Any, directed: bool) -> ig.Graph:
    """Of one without labels, whose rows and columns count from 1."""
    rows, columns = map(numbered, matrix.shape)
    if len(rows) == len(columns):
        return adjacency_graph(matrix, rows)
    return two_mode_graph(matrix, rows, columns, directed)


def numbered(count: int) -> list[str]:
    return list(map(str, range(1, count + 1)))


def _is_symmetric(matrix: Any) -> bool:
    """But for the last bits, in which computed correlations differ."""
    other = _tidy(matrix.T)
    same_places = all(
        map(np.array_equal, (matrix.indptr, matrix.indices), (other.indptr, other.indices))
    )
    return same_places and np.allclose(matrix.data, other.data, rtol=_ROUNDING, atol=0)


def _tidy(matrix: Any) -> Any:
    """Zero is no edge, and nor is a missing value."""
    matrix = scipy.sparse.csr_matrix(matrix, dtype=float)
    matrix.data[np.isnan(matrix.data)] = 0
    matrix.eliminate_zeros()
    matrix.sort_indices()
    return matrix


def told_apart(names: list[str]) -> list[str]:
    """Two rows are two vertices, even if both are called "unidentified"."""
    taken, repeats, distinct = set(names), Counter[str](), []
    for name in names:
        repeats[name] += 1
        while repeats[name] > 1 and f"{name} ({repeats[name]})" in taken:
            repeats[name] += 1
        distinct.append(name if repeats[name] == 1 else f"{name} ({repeats[name]})")
    return distinct
