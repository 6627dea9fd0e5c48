"""Decide whether a pandas table is a matrix, and find its cells."""

from collections.abc import Hashable
from typing import Any

from ...messages import Message, Setting
from . import column_names
from .columns import Column, Pair
from .ends import ROWS_JUDGED
from .evidence import PLAIN, Evidence, Reading, likely, passing, possible, weigh
from .frames import marks_ends

# These are round choices. A list of edges has few columns, and its ends are seldom 0.
_SEVERAL_COLUMNS, _MANY_COLUMNS = 4, 9
_FEW_ZEROS, _SOME_ZEROS = 0.15, 0.3

_AS_EDGES = Message("name the ends of its edges with ", Setting("columns"))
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
    evidence = _matrix_evidence(table, cells, two_mode is not None, all(are_numbers))
    advice = Message(
        passing("two_mode", True, "its rows and columns are two kinds of vertex"),
        ", or ",
        Setting("two_mode", False),
        " to join them by label",
    )
    if two_mode is not None:
        advice = Message("pass its to_numpy() if it is a matrix")
    assumed = "It was read as a list of edges"
    if not weigh(
        Reading(False, _AS_EDGES), [Reading(True, advice, evidence)], assumed, in_memory=True
    ):
        return None
    while cells.columns.nlevels > 1 and cells.columns.get_level_values(0).nunique() == 1:
        cells = cells.droplevel(0, axis=1)  # the name of a pivot table's values
    return cells


def _matrix_evidence(table: Any, cells: Any, is_asked: bool, is_whole: bool) -> Evidence | None:
    """`is_asked` says that two_mode was passed, and `is_whole` that no text is left out."""
    names, width = list(map(str, cells.columns)), cells.shape[1]
    are_zero = cells.iloc[:ROWS_JUDGED].to_numpy(float, na_value=0) == 0
    is_pivot = any(table.columns.names) and all(table.index.names)
    has_labels = table.index.dtype.kind == "O" and table.index.nlevels == 1
    was_index = str(table.columns[0]).startswith("Unnamed") and cells.index.dtype.kind == "O"
    is_sparse = are_zero[:, :2].mean() > _SOME_ZEROS
    has_zeros = (
        min(are_zero[:, 1].mean(), are_zero[:, 2:].mean()) > _FEW_ZEROS if width > 2 else False
    )
    is_wide = width >= (_SEVERAL_COLUMNS if is_sparse else _MANY_COLUMNS)
    has_own_labels = cells.index.dtype.kind == "O" and cells.index.nlevels == 1
    if is_asked:
        is_unnamed = all(map(str.isdigit, names)) or column_names.start_a_series(names)
        is_paired = (
            Pair(*(Column(0, str(name), []) for name in table.columns[:2])).is_named
            and not is_unnamed
        )
        if is_paired and not (is_pivot or is_wide):
            return None
        if is_pivot or has_labels or is_wide or has_zeros:
            return PLAIN
        if width < 3 or table.index.nlevels > 1:
            return None
        if is_unnamed or has_own_labels:
            return PLAIN
        is_edges = all(map(column_names.names_an_id, names[:2])) or any(
            map(column_names.names_a_quantity, names[2:])
        )
        return None if is_edges else likely("the table may be a matrix or a list of edges")
    if table.index.nlevels > 1 and not is_pivot:
        return None
    if is_pivot or (is_whole and width > 2 and (was_index or is_wide or has_labels)):
        return likely(_LIKE_A_MATRIX)
    return possible(_LIKE_A_MATRIX) if has_zeros and is_whole else None


def _with_label_column(table: Any) -> Any:
    """Move a first column into the index if it names each row, as after `read_csv`."""
    first = table.iloc[:, 0]
    is_text = first.infer_objects().dtype.kind not in "biuf"
    if not (is_text or str(table.columns[0]).startswith("Unnamed")):
        return table
    is_label = all(isinstance(cell, Hashable) for cell in first.iloc[:1]) and first.is_unique
    return table.iloc[:, 1:].set_axis(first.tolist()) if is_label else table


def _without_margins(cells: Any) -> Any:
    """Drop the sums that `crosstab` and `pivot_table` add."""
    has_margins = str(cells.index[-1]) == str(cells.columns[-1]) == "All" and cells.columns.name
    return cells.iloc[:-1, :-1] if has_margins else cells
