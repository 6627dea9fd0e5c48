"""Moves a table's endpoints past its times, and questions its record numbers."""

from dataclasses import replace
from itertools import islice

from ...backends.tables.leading_columns import suspect_leading_columns
from ...errors import warn_accuracy
from ...messages import Message, Setting
from ..faults import line_error
from .cells import typed_column
from .dialect import Preview
from .layout import Layout
from .rows import read_rows

_ROWS_JUDGED = 5000
_COLUMNS_JUDGED = 4


def past_leading_columns(text: bytes, preview: Preview, layout: Layout) -> Layout:
    first, second = layout.endpoints
    if not layout.endpoints_are_assumed or second != first + 1 or layout.width < first + 3:
        return layout
    start, stop = layout.rows[0], min(layout.width, first + _COLUMNS_JUDGED)
    rows = read_rows(text, preview.delimiter, preview.label_marks, start.offset, start.line)
    cells = [
        row.fields[first:stop] for row in islice(rows, _ROWS_JUDGED) if len(row.fields) >= stop
    ]
    columns = [typed_column(list(column), preview.delimiter) for column in zip(*cells, strict=True)]
    suspicion = suspect_leading_columns(columns, layout.header and layout.header[first:])
    if suspicion is None:
        return layout
    ends = first + suspicion.skipped, second + suspicion.skipped
    if suspicion.strength == "certain":
        return replace(layout, endpoints=ends, endpoints_are_assumed=False)
    problem = f"column {first} {suspicion.cause}, so it may be no endpoint"
    advice = Message(
        "Pass ",
        Setting("columns", ends),
        " if it is none, or ",
        Setting("columns", layout.endpoints),
        " if it is one",
    )
    if suspicion.strength == "likely":
        raise line_error(start.line, problem, advice)
    warn_accuracy(f"line {start.line}: {problem}", Message(advice, "."))
    return layout
