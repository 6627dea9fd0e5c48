"""Decide what a pandas table is: a matrix, or edges with their ends in two columns or levels."""

import sys
from collections.abc import Hashable
from typing import Any

from ...arguments import Columns
from ...errors import BadValueError
from ...messages import Message, Setting
from . import column_names
from .ends import COLUMNS_JUDGED, ROWS_JUDGED, Column, Ends, find_ends, marked_ends
from .evidence import Reading, likely, passing, weigh

_SEVERAL_COLUMNS, _MANY_COLUMNS = 4, 9  # more than edges usually have, with and without zeros
_SOME_ZEROS = 0.3

Named = tuple[str, Any]  # a column or a level of the index, after its name


def as_frame(data: Any) -> Any:
    """Return a table as it is, a series of pairs as a table, and None for anything else."""
    pandas = sys.modules.get("pandas")  # whoever holds a table has imported it
    if pandas and isinstance(data, pandas.Series) and data.index.nlevels > 1:
        return data.to_frame("weight" if data.name is None else data.name)
    return data if pandas and isinstance(data, pandas.DataFrame) else None


def as_square(table: Any) -> Any:
    """Return the table with its columns in the order of its index, or None if the two differ."""
    rows, names = list(map(str, table.index[: table.shape[1] + 1])), list(map(str, table.columns))
    if not rows or sorted(rows) != sorted(names) or len(set(rows)) < len(rows):
        return None
    column_of = {name: at for at, name in enumerate(names)}
    return table.iloc[:, [column_of[row] for row in rows]]


def as_matrix(table: Any, two_mode: bool | None) -> Any:
    """Return the table's cells, with the rows' labels in the index, or None if it lists edges.

    Nothing in such a table says whether it has two modes, so the user must.
    """
    names = list(map(str, table.columns))
    if len(names) < 2 or table.index.nlevels > 1 or column_names.endpoint_columns(names):
        return None
    has_label_column = table.dtypes.iloc[0].kind not in "biuf"
    cells = table.set_index(table.columns[0]) if has_label_column else table
    if any(dtype.kind not in "biuf" for dtype in cells.dtypes) or not cells.index.is_unique:
        return None
    width, is_labelled = cells.shape[1], table.index.dtype.kind == "O"
    if two_mode and not column_names.head_two_ends(*names[:2]):
        has_attributes = any(map(column_names.names_a_quantity, names[2:]))
        return cells if (width > 2 - is_labelled and not has_attributes) or is_labelled else None
    is_sparse = (cells.iloc[:, :2].fillna(0) == 0).to_numpy(bool).mean() > _SOME_ZEROS
    is_wide = width >= (_SEVERAL_COLUMNS if is_sparse else _MANY_COLUMNS)
    was_index = has_label_column and names[0].startswith("Unnamed")
    if width < 3 or two_mode or not (was_index or is_wide or is_labelled):
        return None
    if two_mode is None:
        matrix = Message(
            passing("two_mode", True, "its rows and columns are two kinds of vertex"),
            ", or ",
            Setting("two_mode", False),
            " to join them by label",
        )
        evidence = likely("the table looks like a matrix, but its index and its columns differ")
        edges = Reading(None, Message("name the ends of its edges with ", Setting("columns")))
        weigh(edges, [Reading(None, matrix, evidence)], "", in_memory=True)
    return cells


def split_columns(
    table: Any, columns: Columns | None, directed: bool | None
) -> tuple[list[Named], list[Named]]:
    """Return the source and the target, and then the attributes."""
    own = [(str(name), table.iloc[:, at]) for at, name in enumerate(table.columns)]
    levels = [
        ("" if name is None else str(name), table.index.get_level_values(at))
        for at, name in enumerate(table.index.names)
        if table.index.nlevels > 1 or name is not None
    ]
    both = levels + own
    if columns:
        ends = _named_ends(columns, [name for name, _ in both], len(levels))
    elif marked := _marked(levels, own, bool(directed)):
        ends = marked
    elif len(levels) > 1:
        ends = _judged(levels)
    else:
        both = own
        ends = _judged(own)
    others = [named for at, named in enumerate(both) if at not in ends and named[0]]
    return [both[at] for at in ends], others


def _marked(levels: list[Named], own: list[Named], directed: bool) -> Ends | None:
    """The index goes first, since OSMnx has other columns called from and to."""
    for start, group in ((0, levels), (len(levels), own), (0, levels + own)):
        if ends := marked_ends([name for name, _ in group], directed, in_memory=True):
            return ends[0] + start, ends[1] + start
    return None


def _judged(named: list[Named]) -> Ends:
    if len(named) < 2:
        raise BadValueError(
            "a table of edges needs two columns",
            argument="graph",
            advice='call the two columns of ends "source" and "target"',
        )
    columns = [
        Column(at, name * (not name.isdigit()), _hashable(cells.take(_top(cells)).tolist()))
        for at, (name, cells) in enumerate(named[:COLUMNS_JUDGED])
    ]
    return find_ends(columns, in_memory=True)


def _top(cells: Any) -> range:
    return range(min(len(cells), ROWS_JUDGED))


def _hashable(cells: list[Any]) -> list[Any]:
    """A list in a cell is no label, so it counts as missing."""
    return [cell if isinstance(cell, Hashable) else None for cell in cells]


def _named_ends(columns: Columns, names: list[str], levels: int) -> Ends:
    """A name may be that of a level. A position counts the columns alone, as pandas does."""
    source, target = (
        column + levels if isinstance(column, int) else column_names.find_name(names, column)
        for column in columns
    )
    if source is None or target is None or source == target or max(source, target) >= len(names):
        raise BadValueError(
            Message(Setting("columns", columns), " does not name two columns of the table"),
            argument="columns",
            advice=f"choose among {', '.join(map(repr, names[:COLUMNS_JUDGED]))}",
        )
    return source, target
