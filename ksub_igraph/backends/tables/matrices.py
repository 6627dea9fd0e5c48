"""Decide whether a matrix has one mode or two, and build its graph."""

from collections.abc import Sequence
from typing import Any

import igraph as ig
import numpy as np
import scipy

from .building import as_numbers, build_graph, build_two_mode
from .evidence import PLAIN, Evidence, Reading, passing, possible, weigh
from .labels import are_made_up, comparable, excerpt, numbered, told_apart

_ROUNDING = 1e-14  # some tens of a double's last bit, in which computed correlations differ
_TINY, _SMALL = 3, 8  # Such sizes make a symmetric matrix, and a square one, by chance.
_TELLING_PREFIX = 3  # letters that the labels of a series share, as "Plant 1" and "Plant 2" do


def graph_of_matrix(
    matrix: Any,
    rows: Sequence[Any],
    columns: Sequence[Any],
    two_mode: bool | None,
    directed: bool,
) -> ig.Graph:
    """Build the graph of a matrix. A side without labels has an empty list.

    One mode gives arcs from row to column, unless the matrix is symmetric. `directed` says
    whether two modes do.
    """
    matrix = _tidy(matrix)
    own, others = comparable(list(map(str, rows)), list(map(str, columns)))
    if two_mode is None:
        two_mode = weigh_modes(one_mode_evidence(matrix, [*map(str, rows)], [*map(str, columns)]))
        if not two_mode and (are_made_up(own) or are_made_up(others)):
            _doubt_unlabelled_square(matrix)
    height, width = matrix.shape
    labels = rows or numbered(height), columns or numbered(width)
    if two_mode:
        return build_two_mode(labels, *_entries(matrix), directed)
    if height == width and _are_in_one_order(own, others):
        return _adjacency_graph(matrix, _better_labels(rows, columns) or labels[0])
    return _adjacency_graph(*_joined_by_label(matrix, *labels))


def weigh_modes(evidence_of_one: Evidence | None) -> bool:
    """Decide whether a matrix has two modes, which is the usual reading."""
    advice = passing("two_mode", False, "they are the same vertices")
    apart = Reading(True, passing("two_mode", True, "they are two kinds"))
    return weigh(
        apart, [Reading(False, advice, evidence_of_one)], "Its rows and columns were kept apart"
    )


def _doubt_unlabelled_square(matrix: Any) -> None:
    """Without labels, only symmetry or a thin diagonal supports an adjacency matrix."""
    loops, by_chance = np.count_nonzero(matrix.diagonal()), matrix.nnz / matrix.shape[0]
    is_full = by_chance == matrix.shape[0]  # so that its diagonal shows nothing
    if 2 * loops > by_chance and not (is_full or is_symmetric(matrix)):
        evidence = possible(
            "the square matrix lacks labels, and its diagonal is as full as the rest"
        )
        apart = Reading(
            True, passing("two_mode", True, "its rows and columns are two kinds"), evidence
        )
        joined = Reading(False, passing("two_mode", False, "they are the same vertices"))
        weigh(joined, [apart], "It was read as an adjacency matrix with loops")


def one_mode_evidence(matrix: Any, rows: list[str], columns: list[str]) -> Evidence | None:
    """Weigh the signs that a sparse matrix's rows and columns are the same vertices."""
    height, width = matrix.shape
    own, others = comparable(rows, columns)
    if height == width and (not (rows and columns) or own == others):
        return PLAIN
    if own and sorted(own) == sorted(set(others)) == sorted(others):
        return PLAIN
    made_up = are_made_up(rows) + are_made_up(columns)
    is_like_adjacency = height == width and (not matrix.diagonal().any() or is_symmetric(matrix))
    if (height == width and made_up == 2) or (made_up == 1 and is_like_adjacency):
        return PLAIN
    both = set(own) & set(others)
    shared = [row for row, label in zip(rows, own, strict=True) if label in both]
    if shared and not (made_up and all(map(str.isdigit, both))):
        strays = [
            label
            for label, key in zip(rows + columns, own + others, strict=True)
            if key not in both
        ]
        return possible(
            f"{len(shared):,} of the matrix's labels are on both sides, as {excerpt(shared[0])} is"
            + (f", and {len(strays):,} on only one, as {excerpt(strays[0])} is" if strays else "")
        )
    if height != width:
        block = matrix[:, :height]
        is_cut = _SMALL < height < width and made_up == 2 and block.nnz and is_symmetric(block)
        return possible("the matrix is like the top of a symmetric one") if is_cut else None
    if made_up:
        return possible("the matrix is square, and one side's labels only count")
    if 2 * sum(map(_resemble, own, others)) > height:
        return possible("the matrix is square, and its columns' labels resemble its rows'")
    # A food web has species that eat nothing. A two-mode web lists only those that were seen.
    has_gaps = not (matrix.getnnz(0).all() and matrix.getnnz(1).all())
    is_suspect = height > _SMALL or (height > _TINY and (is_like_adjacency or has_gaps))
    are_two_series = all(
        len({label[:_TELLING_PREFIX] for label in side}) == 1 for side in (own, others)
    )
    if is_suspect and not are_two_series:
        return possible("the matrix is square, although its rows and columns have other labels")
    return None


def is_symmetric(matrix: Any, rounding: float = _ROUNDING) -> bool:
    """Say whether a sparse matrix of floats equals its transpose, but for rounding."""
    matrix, other = _tidy(matrix), _tidy(matrix.T)
    same_places = all(
        map(np.array_equal, (matrix.indptr, matrix.indices), (other.indptr, other.indices))
    )
    return same_places and np.allclose(
        matrix.data, other.data, rtol=max(rounding, _ROUNDING), atol=0
    )


def _are_in_one_order(rows: list[str], columns: list[str]) -> bool:
    """Say whether row i of a square is column i, given that the two sides are one set."""
    if rows == columns or set(rows).isdisjoint(columns):
        return True
    if are_made_up(rows) and are_made_up(columns):
        return True
    shared = set(rows) & set(columns)
    return all(
        row == column or (not shared & {row, column} and _resemble(row, column))
        for row, column in zip(rows, columns, strict=True)
    )


def _resemble(label: str, other: str) -> bool:
    """Say whether the shorter is the longer with letters left out, as an abbreviation is."""
    short, long = sorted((label, other), key=len)
    letters = iter(long)
    return len(short) > 1 and short[0] == long[0] and all(letter in letters for letter in short)


def _better_labels(rows: Sequence[Any], columns: Sequence[Any]) -> Sequence[Any]:
    return min(rows, columns, key=lambda own: (not own, are_made_up(list(map(str, own)))))


def _joined_by_label(
    matrix: Any, rows: Sequence[Any], columns: Sequence[Any]
) -> tuple[Any, list[Any]]:
    """Make the square matrix of the rows, and of the columns whose labels are new."""
    own, others = map(told_apart, comparable(list(map(str, rows)), list(map(str, columns))))
    names = dict(zip(own, rows, strict=True))
    for key, label in zip(others, columns, strict=True):
        names.setdefault(key, label)
    place = {key: at for at, key in enumerate(names)}
    entries = matrix.tocoo()
    places = entries.row, np.array([place[key] for key in others], np.int64)[entries.col]
    return scipy.sparse.csr_matrix((entries.data, places), (len(names),) * 2), [*names.values()]


def _adjacency_graph(matrix: Any, names: Sequence[Any]) -> ig.Graph:
    directed = not is_symmetric(matrix)
    listed = _tidy(matrix if directed else scipy.sparse.triu(matrix))
    return build_graph(told_apart(names), *_entries(listed), directed)


def _entries(matrix: Any) -> tuple[Any, dict[str, list[Any]]]:
    entries = matrix.tocoo()
    return np.column_stack([entries.row, entries.col]), {"weight": as_numbers(entries.data)}


def _tidy(matrix: Any) -> Any:
    """Copy the matrix without its zeros and missing values, which are no edges."""
    matrix = scipy.sparse.csr_matrix(matrix, dtype=float, copy=True)
    matrix.sum_duplicates()
    matrix.data[np.isnan(matrix.data)] = 0
    matrix.eliminate_zeros()
    return matrix
