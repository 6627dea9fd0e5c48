"""Find the ends of a pandas table's edges, in two of its columns or in levels of its index."""

import sys
from collections.abc import Sequence
from functools import partial
from typing import Any

from ...arguments import Columns
from ...errors import BadValueError
from ...messages import Message, Setting
from . import column_names
from .columns import Column, Pair
from .ends import COLUMNS_JUDGED, ROWS_JUDGED, Ends, find_ends
from .evidence import PLAIN, Evidence, Reading, possible, weigh

Named = tuple[str, Any]  # a column or a level of the index, after its name


def as_frame(data: Any) -> Any:
    """Return a table as it is, a series of pairs as a table, and None for anything else."""
    pandas = sys.modules.get("pandas")  # whoever holds a table has imported it
    if pandas and isinstance(data, pandas.Series) and data.index.nlevels > 1:
        return data.to_frame("weight" if data.name is None else data.name)
    return data if pandas and isinstance(data, pandas.DataFrame) else None


def split_columns(
    table: Any, columns: Columns | None, directed: bool | None
) -> tuple[list[Named], list[Named]]:
    """Return the source and the target, and then the attributes."""
    own, index = _own_columns(table), table.index
    levels = [
        (f"level_{at}" if name is None else str(name), index.get_level_values(at))
        for at, name in enumerate(index.names)
        if index.nlevels > 1 or name is not None
    ]
    if columns:
        group = levels + own
        ends = _named_ends(columns, [name for name, _ in group], len(levels))
    else:
        group = _holder_of_ends(levels, own)
        if len(group) < 2:
            raise BadValueError(
                "a table of edges needs two columns",
                argument="graph",
                advice='call the two columns of ends "source" and "target"',
            )
        names = [name for name, _ in group]
        ends = find_ends(names, partial(_columns, group), bool(directed), in_memory=True)
    pair = [group[at] for at in ends]
    return pair, [named for named in levels + own if not any(named is end for end in pair)]


def _holder_of_ends(levels: list[Named], own: list[Named]) -> list[Named]:
    """Choose the index, the columns or both. OSMnx has other columns called from and to."""
    for group in levels, own, levels + own:
        if marks_ends([name for name, _ in group]):
            return group
    if len(levels) < 2 or len(own) < 2:
        return levels if len(levels) > 1 else own
    in_index, in_columns = (Pair(*_columns(group[:2])) for group in (levels, own))
    evidence = _evidence_for_columns(in_columns, in_index, levels)
    rival = Reading(own, in_columns.advice, evidence)
    return weigh(
        Reading(levels, in_index.advice), [rival], "The index was read instead", in_memory=True
    )


def _evidence_for_columns(in_columns: Pair, in_index: Pair, levels: list[Named]) -> Evidence | None:
    """Weigh the signs that the first two columns are the ends, although the index has levels."""
    is_unnamed = [name.startswith("level_") for name, _ in levels]
    if in_columns.fault or (in_index.is_supported and not any(is_unnamed)):
        return None
    # concat and groupby().apply leave the old row numbers as the last level.
    last = levels[-1][1]
    counts_rows = is_unnamed[-1] or (last.is_unique and in_columns.is_supported)
    if counts_rows and last.dtype.kind in "iu" and not in_index.is_linked:
        return PLAIN
    if not in_columns.is_supported or any(map(column_names.names_a_quantity, in_columns.names)):
        return None
    is_plain = in_columns.columns[0].is_text or in_columns.is_named
    return PLAIN if is_plain else possible(f"{in_columns} look like the ends of an edge")


def marks_ends(names: Sequence[Any]) -> bool:
    return column_names.endpoint_columns(list(map(str, names))) is not None


def _own_columns(table: Any) -> list[Named]:
    return [(str(name), table.iloc[:, at]) for at, name in enumerate(table.columns)]


def _columns(named: list[Named]) -> list[Column]:
    return [
        Column(
            at,
            name * (not name.isdigit()),
            _hashable(cells.take(range(min(len(cells), ROWS_JUDGED))).tolist()),
        )
        for at, (name, cells) in enumerate(named[:COLUMNS_JUDGED])
    ]


def is_hashable(cell: Any) -> bool:
    try:
        hash(cell)
    except TypeError:
        return False
    return True


def _hashable(cells: list[Any]) -> list[Any]:
    """A list in a cell is no label, so it counts as missing."""
    return [cell if is_hashable(cell) else None for cell in cells]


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
    as_labels = [column_names.find_name(names, str(column)) for column in columns]
    if None not in as_labels and as_labels != [source, target]:
        raise BadValueError(
            Message(
                Setting("columns", columns), " may be positions or the labels of other columns"
            ),
            argument="columns",
            advice=f"give the labels as text, as in columns={tuple(map(str, columns))}",
        )
    return source, target
