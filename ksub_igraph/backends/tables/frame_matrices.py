"""Decide whether a pandas table is a matrix, and find its cells."""

from typing import Any

from ...messages import Message, Setting
from . import column_names
from .ends import ROWS_JUDGED
from .evidence import PLAIN, Evidence, Reading, likely, passing, possible, weigh
from .frames import is_hashable, marks_ends

# These are round choices. A list of edges has few columns, and its ends are seldom 0.
_SEVERAL_COLUMNS, _MANY_COLUMNS = 4, 9
_FEW_ZEROS, _SOME_ZEROS = 0.15, 0.3

_AS_EDGES = Message("name the ends of its edges with ", Setting("columns"))
_AS_MATRIX = Message(
    passing("two_mode", True, "its rows and columns are two kinds of vertex"),
    ", or ",
    Setting("two_mode", False),
    " to join them by label",
)
_LIKE_A_MATRIX = "the table looks like a matrix, but its index and its columns differ"


def as_square(table: Any) -> Any:
    """Return an adjacency matrix with its columns in the order of its rows, or else None."""
    for own in (table, _with_label_column(table)) if 0 < len(table) <= table.shape[1] else ():
        rows, names = list(map(str, own.index)), list(map(str, own.columns))
        if sorted(rows) == sorted(names) and len(set(rows)) == len(rows):
            column_of = {name: at for at, name in enumerate(names)}
            return _without_margins(own.iloc[:, [column_of[row] for row in rows]])
    return None


def as_matrix(table: Any, two_mode: bool | None) -> Any:
    """Return the table's cells, with the rows' labels in the index, or None if it lists edges.

    Nothing in such a table says whether it has two modes, so the user must.
    """
    names = list(map(str, table.columns))
    is_marked = column_names.endpoint_columns(names) and not column_names.start_a_series(names)
    if len(names) < 2 or not len(table) or is_marked or marks_ends(table.index.names):
        return None
    labelled = _with_label_column(table).infer_objects()
    are_numbers = [dtype.kind in "biuf" for dtype in labelled.dtypes]
    if len(are_numbers) < 2 or not all(are_numbers[:2]):
        return None
    cells = _without_margins(labelled.loc[:, are_numbers])
    signs = _Signs(table, cells)
    if two_mode is None:
        as_cells = Reading(True, _AS_MATRIX, signs.unasked(has_text=not all(are_numbers)))
    else:
        as_cells = Reading(True, "pass its to_numpy() if it is a matrix", signs.asked())
    assumed = "It was read as a list of edges"
    if not weigh(Reading(False, _AS_EDGES), [as_cells], assumed, in_memory=True):
        return None
    while cells.columns.nlevels > 1 and cells.columns.get_level_values(0).nunique() == 1:
        cells = cells.droplevel(0, axis=1)  # the name of a pivot table's values
    return cells


class _Signs:
    """What speaks for a matrix. `cells` are the table's columns of numbers."""

    def __init__(self, table: Any, cells: Any) -> None:
        self._headings = list(map(str, table.columns))
        self._names = list(map(str, cells.columns))
        self._width = cells.shape[1]
        self._has_levels = table.index.nlevels > 1
        self._is_pivot = any(table.columns.names) and all(table.index.names)
        self._has_text_index = table.index.dtype.kind == "O" and not self._has_levels
        self._has_row_labels = cells.index.dtype.kind == "O" and cells.index.nlevels == 1
        are_zero = cells.iloc[:ROWS_JUDGED].to_numpy(float, na_value=0) == 0
        # A pivot of two columns may be edges, but those have no counts of 0 in their second.
        self._is_pivot &= self._width > 2 or bool(are_zero[:, 1].mean() > _FEW_ZEROS)
        is_sparse = are_zero[:, :2].mean() > _SOME_ZEROS
        self._is_wide = self._width >= (_SEVERAL_COLUMNS if is_sparse else _MANY_COLUMNS)
        # The first column does not count, since a list may begin with the edges of a hub called 0.
        parts = are_zero[:, 1:2], are_zero[:, 2:]
        self._has_zeros = all(part.size and part.mean() > _FEW_ZEROS for part in parts)

    def unasked(self, has_text: bool) -> Evidence | None:
        """Weigh them where the user has said nothing. Then a matrix is never read."""
        if self._is_pivot:
            return likely(_LIKE_A_MATRIX)
        if self._has_levels or has_text or self._width < 3:
            return None
        was_index = self._headings[0].startswith("Unnamed") and self._has_row_labels
        if was_index or self._is_wide or self._has_text_index:
            return likely(_LIKE_A_MATRIX)
        return possible(_LIKE_A_MATRIX) if self._has_zeros else None

    def asked(self) -> Evidence | None:
        """Weigh them where the user has passed two_mode, which fits a list of edges too."""
        names = self._names
        are_counted = all(map(str.isdigit, names)) or column_names.start_a_series(names)
        if self._is_pivot or self._is_wide:
            return PLAIN
        if column_names.name_a_pair(*self._headings[:2]) and not are_counted:
            return None
        if self._has_text_index or self._has_zeros:
            return PLAIN
        if self._width < 3 or self._has_levels:
            return None
        if are_counted or self._has_row_labels:
            return PLAIN
        has_ids = all(map(column_names.names_an_id, names[:2]))
        if has_ids or any(map(column_names.names_a_quantity, names[2:])):
            return None
        return likely("the table may be a matrix or a list of edges")


def _with_label_column(table: Any) -> Any:
    """Move a first column into the index if it names each row, as after `read_csv`."""
    first = table.iloc[:, 0]
    is_text = first.infer_objects().dtype.kind not in "biuf"
    if not (is_text or str(table.columns[0]).startswith("Unnamed")):
        return table
    is_label = all(map(is_hashable, first.iloc[:ROWS_JUDGED])) and first.is_unique
    return table.iloc[:, 1:].set_axis(first.tolist()) if is_label else table


def _without_margins(cells: Any) -> Any:
    """Drop the sums that `crosstab` and `pivot_table` add."""
    has_margins = str(cells.index[-1]) == str(cells.columns[-1]) == "All" and cells.columns.name
    return cells.iloc[:-1, :-1] if has_margins else cells
