"""Reading the rows of a table whose layout is known."""

from array import array
from functools import partial
from typing import Any

import numpy as np

from ...backends.tables.column_names import attribute_names
from ...backends.tables.labels import excerpt
from ...errors import GraphFileError, warn_accuracy
from ...messages import Message, Setting
from ..edges import Edges
from ..faults import line_error
from .cells import is_number, typed_column
from .dialect import Preview
from .layout import Layout
from .numeric import read_numeric
from .plausibility import names_a_total, refuse_misread_labels, refuse_stray_row
from .rows import WHITESPACE, Row, filled_width, read_rows, split_loosely

# Padding ragged rows must not make the memory grow faster than the file.
_MAX_CELLS_PER_BYTE = 20


def read_table(
    text: bytes, preview: Preview, layout: Layout, *, columns_given: bool = False
) -> Edges:
    """Read from the layout's first row on. With `columns_given`, any row with both is an edge."""
    start = layout.rows[0]
    if numeric := read_numeric(
        text, start.offset, preview.delimiter, layout.width, layout.endpoints
    ):
        ends, columns = numeric
        return Edges(ends, None, _named(columns, layout))
    return _read_any_table(text, preview, layout, columns_given)


def _read_any_table(text: bytes, preview: Preview, layout: Layout, columns_given: bool) -> Edges:
    (source, target), width, start = layout.endpoints, layout.width, layout.rows[0]
    last_endpoint = max(source, target)
    ids: dict[str, int] = {}
    ends = array("q")
    cells: dict[int, list[str]] = {i: [] for i in range(width) if i not in layout.endpoints}
    comments_like_edges: list[Row] = []
    lone: list[tuple[Row, int, int]] = []  # each row with one end, its side and its vertex
    rows = partial(
        read_rows, text, preview.delimiter, preview.label_marks, start.offset, start.line
    )
    for row in rows():
        fields = row.fields
        if row.is_comment:
            if not comments_like_edges and _is_like_an_edge(row, preview.delimiter, layout):
                comments_like_edges.append(row)
            continue
        if fields == layout.header:  # repeated where files were joined
            continue
        if len(fields) <= last_endpoint or not (fields[source] and fields[target]):
            side, label = _only_end(row, layout)
            lone.append((row, side, ids.setdefault(label, len(ids))))
            continue
        if len(fields) != width:
            if not columns_given and (len(fields) < width or filled_width(fields) > width):
                raise _wrong_width(row, width, preview.delimiter)
            if max(width, len(fields)) * (len(ends) // 2) > _MAX_CELLS_PER_BYTE * len(text):
                raise line_error(row.line, "the rows differ too much in length to be one table")
            for position in range(width, filled_width(fields)):
                cells[position] = [""] * (len(ends) // 2)
            width = max(width, filled_width(fields))
            fields = fields + [""] * (width - len(fields))
        ends.append(ids.setdefault(fields[source], len(ids)))
        ends.append(ids.setdefault(fields[target], len(ids)))
        for position, column in cells.items():
            column.append(fields[position])

    if lone and (not ends or _is_cut_off(lone, text, layout)):
        raise _missing_endpoint(lone[0][0], layout)
    if not ends:
        raise line_error(start.line, "there are no edges below the header")
    pairs = np.array(ends, np.int64).reshape(-1, 2)
    labels = list(ids)
    if not columns_given:
        refuse_stray_row(labels, pairs, rows(), layout)
        if layout.endpoints_are_assumed:
            refuse_misread_labels(labels, pairs, layout)
    if lone and not columns_given and names_a_total(labels[lone[-1][2]]):
        row = lone[-1][0]
        raise line_error(
            row.line, f"{excerpt(row.text)} looks like a row of totals", "Put # before it"
        )
    if lone:
        rows_have = "1 row has" if len(lone) == 1 else f"{len(lone):,} rows have"
        warn_accuracy(
            f"line {lone[0][0].line}: {rows_have} only one end, as {excerpt(lone[0][0].text)} has. "
            "Such a row is read as a vertex",
            Message("If it is none, delete it, or choose the ends with ", Setting("columns"), "."),
        )
    for row in comments_like_edges:
        warn_accuracy(
            f"line {row.line}: {excerpt(row.text)} is skipped as a comment",
            "If it is an edge, put its first label in quotes; "
            f"if not, put a space after the {row.text[0]}.",
        )
    columns = {
        position: typed_column(column, preview.delimiter)
        for position, column in cells.items()
        if any(column) or (layout.header and any(layout.header[position : position + 1]))
    }
    sides = [[vertex for _, own, vertex in lone if own == side] for side in (0, 1)]
    return Edges.from_labels(pairs, labels, _named(columns, layout), sides)


def _only_end(row: Row, layout: Layout) -> tuple[int, str]:
    """Return the side and the label of a row's one end."""
    for side, position in enumerate(layout.endpoints):
        if any(row.fields[position : position + 1]):
            return side, row.fields[position]
    raise _missing_endpoint(row, layout)


def _is_cut_off(lone: list[tuple[Row, int, int]], text: bytes, layout: Layout) -> bool:
    """Say whether the only row with one end is the last, and short, as in a truncated file."""
    row = lone[0][0]
    return len(row.fields) < layout.width and not text[text.index(b"\n", row.offset) :].strip()


def _named(columns: dict[int, list[Any]], layout: Layout) -> dict[str, list[Any]]:
    return dict(zip(attribute_names(layout.header, list(columns)), columns.values(), strict=True))


def _is_like_an_edge(comment: Row, delimiter: str, layout: Layout) -> bool:
    """Whether this may be a row whose first label begins with a comment mark."""
    return (
        comment.text[1:2].isalpha()
        and not is_number(layout.rows[-1].fields[0])
        and len(split_loosely(comment.text, delimiter)) == layout.width
    )


def _missing_endpoint(row: Row, layout: Layout) -> GraphFileError:
    position = next(i for i in layout.endpoints if not any(row.fields[i : i + 1]))
    return line_error(
        row.line,
        f"{excerpt(row.text)} has no endpoint in column {position} (counting from 0)",
        Message("Complete or delete the row, or choose the endpoints with ", Setting("columns")),
    )


def _wrong_width(row: Row, width: int, delimiter: str) -> GraphFileError:
    separator = "a space" if delimiter == WHITESPACE else repr(delimiter)
    remedy = "Complete the row" if len(row.fields) < width else f"Quote a label with {separator}"
    return line_error(
        row.line,
        f"{excerpt(row.text)} has {len(row.fields)} fields where the table has {width}",
        Message(f"{remedy}, or pass ", Setting("columns"), " to accept rows of any length"),
    )
