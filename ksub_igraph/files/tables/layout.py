"""Find where an edge list's rows begin, and which columns hold their ends."""

from dataclasses import dataclass
from functools import cache, partial
from itertools import islice

from ...backends.tables.column_names import endpoint_columns, find_name
from ...backends.tables.columns import Column
from ...backends.tables.ends import COLUMNS_JUDGED, ROWS_JUDGED, find_ends
from ...backends.tables.labels import excerpt
from ...errors import GraphFileError
from ...messages import Message, Setting
from ..faults import line_error
from ..request import Request
from .cells import typed_column
from .dialect import Preview
from .header import HeaderFinder
from .rows import WHITESPACE, Row, filled_width, read_rows


@dataclass(frozen=True)
class Layout:
    title: list[Row]
    header: list[str] | None
    rows: list[Row]  # the preview's data rows; the first may yet prove to be a size line
    width: int
    endpoints: tuple[int, int]
    endpoints_are_assumed: bool = False
    skips_times: bool = False

    def has_both_ends(self, row: Row) -> bool:
        return all(any(row.fields[at : at + 1]) for at in self.endpoints)


def find_layout(text: bytes, preview: Preview, request: Request, is_declared: bool) -> Layout:
    """Find the layout. `is_declared` says that the format puts the ends first, as KONECT's does."""
    finder = HeaderFinder(text, preview, request.columns)
    title, header, rows = finder.split()
    width = min(
        len(header) if header else finder.width, max(filled_width(row.fields) for row in rows)
    )
    width = max(width, filled_width(header or []), 2)
    if request.columns:
        source, target = (_position(own, header, preview.rows[0]) for own in request.columns)
        if source == target:
            raise GraphFileError(
                Message(Setting("columns", request.columns), " names the same column twice"),
                argument="columns",
            )
        return Layout(title, header, rows, width, (source, target))
    if (
        preview.delimiter == WHITESPACE
        and width > 3
        and rows[-1].fields[-1][:1] == "{"
        and not header
    ):
        cause = f"{excerpt(rows[-1].text)} has more than two ends before its attributes"
        raise line_error(rows[-1].line, cause, "Save it with tabs if its labels hold spaces")
    columns = cache(partial(_top_of_columns, text, preview, header, rows, width))
    is_marked = endpoint_columns(header or []) is not None
    if not is_marked and (is_declared or len(columns()) < 2):
        return Layout(title, header, rows, width, finder.pair, not is_declared)
    ends = find_ends(header or [], columns, bool(request.directed), line=rows[0].line)
    skips_times = not is_marked and ends[0] != columns()[0].position
    return Layout(title, header, rows, width, ends, not (is_marked or skips_times), skips_times)


def _top_of_columns(
    text: bytes, preview: Preview, header: list[str] | None, rows: list[Row], width: int
) -> list[Column]:
    """Return the columns that have a name or, without a header, a value."""
    if width > 2 and not preview.is_whole_file:
        below = read_rows(
            text, preview.delimiter, preview.label_marks, rows[0].offset, rows[0].line
        )
        rows = list(islice(below, ROWS_JUDGED))
    whole = [row.fields[:width] for row in rows if len(row.fields) >= width]
    table = zip(*whole or [[""] * width], strict=True)
    names = [*(header or ()), *[""] * width]
    has_names = sum(map(bool, names)) > 1
    return [
        Column(at, names[at], typed_column(list(cells), preview.delimiter))
        for at, cells in islice(enumerate(table), COLUMNS_JUDGED)
        if (names[at] if has_names else any(cells))
    ]


def _position(column: int | str, header: list[str] | None, first: Row) -> int:
    position = column if isinstance(column, int) else find_name(header or [], column)
    if position is None:
        found = ", ".join(map(excerpt, (header or first.fields)[:COLUMNS_JUDGED]))
        raise line_error(
            first.line,
            f"no header holds the column {column!r}; the table begins with {found}",
            "Give two of its column names, or two positions counted from 0",
        )
    return position
