"""Weighs the signs that a table is a matrix."""

from collections import Counter
from enum import Enum, auto

import numpy as np

from ...arrays import Floats
from ...backends.tables.column_names import endpoint_columns, is_generic, names_a_quantity
from .cells import is_count
from .dialect import MAX_TITLE_ROWS, Preview
from .grid import Grid, column_of, comparable, find_grid

_SOME, _HALF, _MOST, _NEARLY_ALL = 0.2, 0.5, 0.8, 0.9
_SEVERAL_COLUMNS, _MANY_COLUMNS = 4, 6
_FEW = 8  # rows or columns, which may make a square by chance
_FEW_GRADES = 5
_TALL = 3  # rows for each column


class Evidence(Enum):
    NONE = auto()
    WEAK = auto()
    EVEN = auto()
    STRONG = auto()


def matrix_evidence(text: bytes, preview: Preview) -> Evidence:
    grid = find_grid(preview)
    if grid is None or len(grid.rows) < 2:
        return Evidence.NONE
    values = grid.values()
    if (by_labels := _by_labels(grid, values, preview.is_whole_file)) is not None:
        return by_labels
    height, width = values.shape
    if preview.is_whole_file:
        is_square = height == width
    else:
        is_square = 0 <= text.count(b"\n", grid.rows[0].offset) - width <= MAX_TITLE_ROWS
    return _by_values(grid, values, is_square)


def _by_labels(grid: Grid, values: Floats, is_whole_file: bool) -> Evidence | None:
    """None where they say nothing."""
    height, width = values.shape
    rows = [grid.row_label(row.fields) for row in grid.rows] if grid.label_columns else []
    if len(set(rows)) < _NEARLY_ALL * len(rows) - (height > _FEW):
        return Evidence.NONE
    # pandas and R number the rows of an edge list too, under a blank corner.
    is_numbered = all(map(is_count, rows))
    may_match = not is_numbered or width > _SEVERAL_COLUMNS or _is_like_adjacency(values)
    if may_match and _are_alike(rows, grid.column_labels(), is_whole_file):
        return Evidence.STRONG
    if any(_names_two_ends(header, grid.has_blank_corner) for header in grid.headers):
        return Evidence.NONE
    zeros = np.mean(values == 0)
    if grid.has_blank_corner and not is_numbered:
        if width <= _FEW and height > width and _share_ids(values[:, 0], values[:, 1]):
            return Evidence.WEAK
        is_plain = zeros >= _SOME or width > _FEW or (width > 2 and height <= _TALL * width)
        return Evidence.STRONG if is_plain else Evidence.WEAK
    if len(grid.label_columns) > 1:  # an edge's ends, unless the last names each row
        names = set(column_of(grid.rows, grid.label_columns[-1]))
        is_plain = len(names) == height and width > _FEW and zeros >= _HALF
        return Evidence.STRONG if is_plain else Evidence.NONE
    return Evidence.NONE if width < 3 else None


def _by_values(grid: Grid, values: Floats, is_square: bool) -> Evidence:
    (height, width), zeros = values.shape, np.mean(values == 0)
    if (is_square and _is_like_adjacency(values)) or (height > 2 and _are_bits(values)):
        return Evidence.STRONG
    ends, others = np.hsplit(values, [2 - len(grid.label_columns)])  # as they would be
    if width >= _SEVERAL_COLUMNS and zeros >= _HALF:
        is_tiny = max(height, width) <= _FEW and not grid.label_columns
        has_ids = height > max(width, _FEW) and _are_ids(ends)
        return Evidence.WEAK if is_tiny or has_ids else Evidence.STRONG
    if is_square and width > _FEW:
        return Evidence.EVEN if _are_whole(ends) else Evidence.STRONG
    if grid.label_columns and grid.headers and not is_count(grid.row_label(grid.rows[0].fields)):
        is_suspect = not any(map(_describes_edges, grid.column_labels()))
    else:
        is_suspect = width >= _MANY_COLUMNS and _are_on_one_scale(ends, others)
    return Evidence.WEAK if is_suspect else Evidence.NONE


def _are_whole(values: Floats) -> bool:
    return bool(np.isfinite(values).all() and (values == np.floor(values)).all())


def _are_ids(ends: Floats) -> bool:
    """They are hardly ever 0, unless the list begins with the edges of a hub called 0."""
    is_varied = len(np.unique(ends[:, -1])) >= _HALF * len(ends)
    return _are_whole(ends) and bool(is_varied or np.mean(ends != 0) >= _MOST)


def _share_ids(first: Floats, second: Floats) -> bool:
    ends = np.column_stack([first, second])
    are_seldom_zero = np.mean(ends != 0) >= _NEARLY_ALL
    return _are_whole(ends) and bool(are_seldom_zero and np.isin(first, second).any())


def _are_on_one_scale(ends: Floats, others: Floats) -> bool:
    """As a matrix's columns are, and ids beside attributes are not."""
    if len(ends) <= _FEW or _are_whole(ends) != _are_whole(others):
        return False
    highest, usual = np.abs(ends).max(), np.median(np.abs(others).max(axis=0))
    return bool(usual / _TALL <= highest <= usual * _TALL and usual > _FEW_GRADES)


def _describes_edges(name: str) -> bool:
    return names_a_quantity(name) or is_generic(name)


def _are_alike(rows: list[str], columns: list[str], is_whole_file: bool) -> bool:
    own, others = map(set, comparable(rows, columns))
    expected = max(len(own), len(others)) if is_whole_file else len(own)
    return len(own & others) >= max(_NEARLY_ALL * expected, 2)


def _names_two_ends(header: list[str], has_blank_corner: bool) -> bool:
    """Columns called V1 to V9, or Species 1 to Species 9, are no pair."""
    names = list(filter(None, header))
    series = Counter(name.rstrip("0123456789") for name in names)
    if pair := endpoint_columns(names):
        return series[names[pair[0]].rstrip("0123456789")] <= 2
    return all(map(is_generic, names[:2])) and max(series.values()) <= 2 and not has_blank_corner


def _is_like_adjacency(values: Floats) -> bool:
    """Of a square, or its top rows. Three weighted edges are a square too."""
    block = values[:, : len(values)][: values.shape[1]]
    if len(block) < 3:
        return False
    if not block.diagonal().any() or _are_bits(values):
        return True
    return len(block) > 3 and bool((block == block.T).all() or np.mean(values == 0) > _HALF)


def _are_bits(values: Floats) -> bool:
    return bool(((values == 0) | (values == 1)).all())
