"""Weighs the signs that a table is a matrix."""

from collections import Counter
from enum import Enum, auto

import numpy as np

from ...arrays import Floats
from ...column_names import endpoint_columns, is_generic
from .cells import is_count
from .dialect import MAX_TITLE_ROWS, Preview
from .grid import Grid, comparable, find_grid

_SOME, _HALF, _MOST, _NEARLY_ALL = 0.2, 0.5, 0.8, 0.9
_SEVERAL_COLUMNS = 4
_FEW = 8  # rows or columns, which may make a square by chance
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
    return _by_values(values, is_square, bool(grid.label_columns))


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
    if grid.has_blank_corner and not is_numbered:
        is_plain = np.mean(values == 0) >= _SOME or (width > 2 and height <= _TALL * width)
        return Evidence.STRONG if is_plain or width > _FEW else Evidence.WEAK
    return Evidence.NONE if len(grid.label_columns) > 1 or width < 3 else None


def _by_values(values: Floats, is_square: bool, has_row_labels: bool) -> Evidence:
    (height, width), zeros = values.shape, np.mean(values == 0)
    if (is_square and _is_like_adjacency(values)) or (height > 2 and _are_bits(values)):
        return Evidence.STRONG
    ends = values[:, : 2 - has_row_labels]  # as they would be
    are_whole = bool(np.isfinite(ends).all() and (ends == np.floor(ends)).all())
    are_ids = are_whole and height > _FEW and np.mean(ends != 0) >= _MOST
    if width >= _SEVERAL_COLUMNS and zeros >= _HALF:
        is_tiny = max(height, width) <= _FEW and not has_row_labels
        return Evidence.WEAK if is_tiny or (are_ids and height > width) else Evidence.STRONG
    if is_square and width > _FEW:
        return Evidence.EVEN if are_whole else Evidence.STRONG
    is_suspect = width > _FEW or (has_row_labels and width >= _SEVERAL_COLUMNS and zeros >= _SOME)
    return Evidence.WEAK if is_suspect and not (are_ids and height > width) else Evidence.NONE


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
