"""Misreadings that show only when the whole table has been read.

Each check refuses or doubts a guess. None runs once the caller has named the columns.
"""

import re
from collections.abc import Iterable

import numpy as np

from ...backends.tables.column_names import is_source_and_target
from ...errors import warn_accuracy
from ...messages import Message, Setting
from ..edges import Edges, IntArray
from ..faults import excerpt, line_error
from .cells import is_number
from .layout import Layout
from .rows import Row

_TOTAL = re.compile(r"(?i)(grand )?(totals?|sum):?")
_FRACTION = re.compile(r"-?[0-9]*\.[0-9]*[1-9][0-9]*")
_WORD = re.compile(r"[^\W\d_]{3}")
_TOO_FEW_TO_JUDGE, _ROWS_JUDGED = 20, 1000
_FEW_VERTICES, _MANY_COLUMNS = 3, 8
_PUNCTUATION = "()[]{}:;,' "


def refuse_stray_row(
    labels: list[str], ends: IntArray, rows: Iterable[Row], layout: Layout
) -> None:
    """Refuse a title, header, footer or total that has the form of an edge."""
    once = np.bincount(ends.ravel()) == 1
    words = {index for index, label in enumerate(labels) if not is_number(label)}
    among_numbers = len(words) <= 2 < len(labels) - len(words) and once[list(words)].all()
    stray: dict[int, str] = {}
    for position in np.flatnonzero(once[ends].all(axis=1)).tolist():
        pair = ends[position].tolist()
        if is_source_and_target([labels[index] for index in pair]):
            stray[position] = "a header below other rows"
        elif among_numbers and words == set(pair):
            stray[position] = "a remark among numbered edges"
    if among_numbers and ends[0, 0] in words and _WORD.match(labels[ends[0, 0]]):
        stray[0] = "a title above numbered edges"
    if once[ends[-1, 0]] and _TOTAL.fullmatch(labels[ends[-1, 0]]):
        stray[len(ends) - 1] = "a row of totals"
    if stray:
        edges = (row for row in rows if not row.is_comment and row.fields != layout.header)
        position, row = next(item for item in enumerate(edges) if item[0] in stray)
        raise line_error(
            row.line,
            f"{excerpt(row.text)} looks like {stray[position]}",
            Message(
                "Put # before each line that is no edge, or pass ",
                Setting("columns", layout.endpoints),
                " if they all are",
            ),
        )


def warn_if_implausible(edges: Edges) -> None:
    rows, problem = len(edges.ends), None
    if rows < _TOO_FEW_TO_JUDGE:
        return
    numbers = [own for own in edges.attributes.values() if not isinstance(own[0], str)]
    top = edges.ends[:_ROWS_JUDGED]
    if (
        len(np.unique(top)) <= _FEW_VERTICES
        and (count := len(np.unique(edges.ends))) <= _FEW_VERTICES
    ):
        problem = f"its {rows:,} rows make only {count} vertices"
    elif 2 * np.count_nonzero(edges.ends[:, 0] == edges.ends[:, 1]) > rows:
        problem = "most of its rows are loops"
    elif len(numbers) >= _MANY_COLUMNS and 2 * sum(own.count(0) for own in numbers) > rows * len(
        numbers
    ):
        problem = f"its {len(numbers)} further columns of numbers are mostly 0, as a matrix's are"
    if problem:
        warn_accuracy(
            f"The table is read as a list of edges, but {problem}",
            Message(
                "Choose the endpoints with ",
                Setting("columns"),
                ", or another kind of table with ",
                Setting("format"),
                ".",
            ),
        )


def refuse_wrong_columns(
    labels: list[str], ends: IntArray, cells: dict[int, list[str]], layout: Layout
) -> None:
    """Refuse two columns with no label in common, where another reading explains why."""
    left, right = ({labels[i] for i in np.unique(ends[:, side]).tolist()} for side in (0, 1))
    if left.isdisjoint(right) and (other := _other_reading(left, right, cells, layout)):
        cause, remedy = other
        raise line_error(
            layout.rows[0].line,
            f"columns {layout.endpoints} share no label, {cause}",
            Message(
                remedy,
                ". If they are the endpoints all the same, pass ",
                Setting("columns", layout.endpoints),
            ),
        )


def _other_reading(
    left: set[str], right: set[str], cells: dict[int, list[str]], layout: Layout
) -> tuple[str, str] | None:
    """What points to another reading, and how to get that one."""
    for position, column in cells.items():
        words = {cell for cell in set(column) if not is_number(cell)}
        for endpoint, side in zip(layout.endpoints, (left, right), strict=True):
            if not words.isdisjoint(side):
                columns, sif = Setting("columns", (endpoint, position)), Setting("format", "sif")
                remedy = Message("Pass ", columns, ", or ", sif, " for a SIF file")
                return f"but columns {endpoint} and {position} do", remedy
    for side in (left, right):
        if cells and all(map(is_number, side)) and any(map(_FRACTION.fullmatch, side)):
            remedy = Message("Choose the endpoints with ", Setting("columns"))
            return "and one holds fractions, as weights do", remedy
    bare_left, bare_right = (
        {label.strip(_PUNCTUATION) for label in side} for side in (left, right)
    )
    if not bare_left.isdisjoint(bare_right):
        return "but would without the punctuation round the labels", "Remove it"
    pairs = [label.split() for label in left]
    if not layout.header and all(len(pair) == 2 for pair in pairs) and all(map(is_number, right)):
        firsts, seconds = ({pair[side] for pair in pairs} for side in (0, 1))
        if 2 * len(firsts & seconds) >= min(len(firsts), len(seconds)):
            return "and the first seems to hold both endpoints", "Use one separator throughout"
    return None
