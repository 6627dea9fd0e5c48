"""State the evidence that a table is a matrix: first from its labels, and then from its cells."""

from collections import Counter

import numpy as np

from ...arrays import Floats
from ...backends.tables.column_names import endpoint_columns, is_generic, names_a_quantity
from ...backends.tables.evidence import PLAIN, Evidence, likely, possible
from ...backends.tables.labels import comparable
from .cells import is_count
from .dialect import MAX_TITLE_ROWS
from .grid import Grid, column_of, find_grid
from .table import Table

# These are round choices. An edge list seldom has more than a few columns, or many zeros.
_SOME, _HALF, _MOST, _NEARLY_ALL = 0.2, 0.5, 0.8, 0.9
_SEVERAL_COLUMNS, _MANY_COLUMNS = 4, 6
_FEW = 8  # rows or columns, which may make a square by chance
_TALL = 3  # rows for each column

_BY_LABELS = possible("its rows are labelled as a matrix's are, so it may be a matrix")
_BY_ZEROS = possible("many of its cells are 0, so it may be a matrix")
_BY_WIDTH = possible("it has many like columns of numbers, so it may be a matrix")


def matrix_evidence(table: Table) -> Evidence | None:
    text, preview = table.text, table.preview
    grid = None if table.named == "adjlist" else find_grid(preview)
    if grid is None or len(grid.rows) < 2:
        return None
    values = grid.values()
    height, width = values.shape
    rows = [grid.row_label(row.fields) for row in grid.rows] if grid.label_columns else []
    if len(set(rows)) < _NEARLY_ALL * len(rows) - (height > _FEW):
        return None
    # pandas and R number the rows of an edge list too, under a blank corner.
    is_numbered = all(map(is_count, rows))
    may_match = not is_numbered or width > _SEVERAL_COLUMNS or _is_like_adjacency(values)
    are_alike = _are_alike(rows, grid.column_labels(), preview.is_whole_file)
    if may_match and (are_alike or grid.matching_labels()):
        return PLAIN
    if any(_names_two_ends(header, grid.has_blank_corner) for header in grid.headers):
        return None
    zeros = np.mean(values == 0)
    if grid.has_blank_corner and not is_numbered:
        if width <= _FEW and height > width and _share_ids(values[:, 0], values[:, 1]):
            return _BY_LABELS
        is_plain = zeros >= _SOME or width > _FEW or (width > 2 and height <= _TALL * width)
        return PLAIN if is_plain else _BY_LABELS
    if len(grid.label_columns) > 1:  # an edge's ends, unless the last names each row
        names = set(column_of(grid.rows, grid.label_columns[-1]))
        return PLAIN if len(names) == height and width > _FEW and zeros >= _HALF else None
    spare_rows = (
        height - width if preview.is_whole_file else text.count(b"\n", grid.rows[0].offset) - width
    )
    is_square = 0 <= spare_rows <= (0 if preview.is_whole_file else MAX_TITLE_ROWS)
    return _by_cells(grid, values, is_square) if width > 2 else None


def _by_cells(grid: Grid, values: Floats, is_square: bool) -> Evidence | None:
    (height, width), zeros = values.shape, np.mean(values == 0)
    if (is_square and _is_like_adjacency(values)) or (height > 2 and _are_bits(values)):
        return PLAIN
    ends, others = np.hsplit(values, [2 - len(grid.label_columns)])  # as they would be
    if width >= _SEVERAL_COLUMNS and zeros >= _HALF:
        is_tiny = max(height, width) <= _FEW and not grid.label_columns
        return _BY_ZEROS if is_tiny or (height > max(width, _FEW) and _are_ids(ends)) else PLAIN
    if is_square and width > _FEW:
        return likely("it is square, so it may be a matrix") if _are_whole(ends) else PLAIN
    if any(names_a_quantity(name) or is_generic(name) for name in grid.column_labels()):
        return None
    if grid.label_columns and grid.headers and not is_count(grid.row_label(grid.rows[0].fields)):
        return _BY_LABELS
    if height > _SEVERAL_COLUMNS and min(np.mean(ends[:, -1] == 0), np.mean(others == 0)) > _SOME:
        return _BY_ZEROS
    return _BY_WIDTH if width >= _MANY_COLUMNS and _are_whole(ends) == _are_whole(others) else None


def _are_whole(values: Floats) -> bool:
    return bool(np.isfinite(values).all() and (values == np.floor(values)).all())


def _are_bits(values: Floats) -> bool:
    return bool(((values == 0) | (values == 1)).all())


def _are_ids(ends: Floats) -> bool:
    """They are hardly ever 0, unless the list begins with the edges of a hub called 0."""
    is_varied = len(np.unique(ends[:, -1])) >= _HALF * len(ends)
    return _are_whole(ends) and bool(is_varied or np.mean(ends != 0) >= _MOST)


def _share_ids(first: Floats, second: Floats) -> bool:
    ends = np.column_stack([first, second])
    are_seldom_zero = np.mean(ends != 0) >= _NEARLY_ALL
    return _are_whole(ends) and bool(are_seldom_zero and np.isin(first, second).any())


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
    """Judge a square, or its top rows. Three weighted edges are a square too."""
    block = values[:, : len(values)][: values.shape[1]]
    if len(block) < 3:
        return False
    if not block.diagonal().any() or _are_bits(values):
        return True
    return len(block) > 3 and bool((block == block.T).all() or np.mean(values == 0) > _HALF)
