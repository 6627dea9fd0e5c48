"""Where a table's numbers would lie if it were a matrix, and which cells would label them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise, product, zip_longest

import numpy as np

from ...arrays import Floats
from ...backends.tables.column_names import is_generic, names_a_record
from ...backends.tables.labels import are_made_up, comparable, means_missing
from .cells import cell_value, is_count
from .dialect import MAX_TITLE_ROWS, Preview
from .rows import WHITESPACE, Row, filled_width

_MOST_TEXT_COLUMNS, _MOST_HEADERS = 5, 3
_LONG_ENOUGH_TO_COUNT, _WIDER_THAN_EDGES = 4, 9
_NEARLY_ALL = 0.9
_BITS = {"", "0", "1", "0.0", "1.0"}


@dataclass(frozen=True)
class Grid:
    title: list[Row]
    headers: list[list[str]]  # as wide as the rows
    rows: list[Row]  # of the preview
    label_columns: list[int]
    first: int  # column of the values
    stop: int  # the column after them
    width: int  # with any remarks

    @property
    def has_blank_corner(self) -> bool:
        return bool(self.headers and self.label_columns) and not all(
            header[column] for header in self.headers for column in self.label_columns
        )

    @cached_property
    def is_ragged(self) -> bool:
        """The last row does not count, since the file may be cut short."""
        return any(len(row.fields) < self.stop for row in self.rows[:-1])

    def row_label(self, fields: list[str]) -> str:
        return _joined(fields[at] for at in self.label_columns if at < len(fields))

    def column_labels(self) -> list[str]:
        """Beside rows of names, one that only counts the columns, or has no names, is left out."""
        headers = [header[self.first : self.stop] for header in self.headers]
        named = [own for own in headers if not (are_made_up(own) or all(map(means_missing, own)))]
        return list(map(_joined, zip(*(named or headers), strict=True)))

    def matching_labels(self) -> tuple[int, list[str]] | None:
        """Where labels have several parts, find one that both sides have, as ids beside names.

        Return its column for the rows, and its cells for the columns.
        """
        if len(self.label_columns) < 2 and len(self.headers) < 2:
            return None
        for at, header in product(self.label_columns[::-1], self.headers[::-1]):
            cells, columns = column_of(self.rows, at), header[self.first : self.stop]
            rows, others = map(set, comparable(cells, columns))
            are_distinct = len(rows) == len(cells) and len(others) == len(columns)
            is_shared = len(rows & others) >= max(_NEARLY_ALL * len(rows), 2)
            if are_distinct and is_shared and not are_made_up(columns):
                return at, columns
        return None

    def repeats_a_header(self, row: Row) -> bool:
        """Say whether this is the header again, as large printed tables have it at the bottom."""
        cells = row.fields[self.first : self.stop]
        is_alike = any(cells == header[self.first : self.stop] for header in self.headers)
        return is_alike and (_is_text(cells) or not self.row_label(row.fields))

    def values(self) -> Floats:
        table = np.zeros((len(self.rows), self.stop - self.first))
        for values, row in zip(table, self.rows, strict=True):
            cells = row.fields[self.first : self.stop]
            values[: len(cells)] = [cell_value(cell) or 0 for cell in cells]
        return table


def find_grid(preview: Preview) -> Grid | None:
    """None unless two or more columns of numbers stand together, with any text at their sides."""
    # A header may come again at the bottom.
    rows = list(preview.rows)
    while (
        rows[1:] and _is_text(rows[-1].fields) and rows[-1].text in (row.text for row in rows[:-1])
    ):
        rows.pop()
    # A title stands at the top, and a note of one cell may stand at the bottom.
    witnesses = [row.fields for row in rows[len(rows) // 2 :] if filled_width(row.fields) > 1]
    span = _value_columns(witnesses)
    if span is None:
        return None
    is_ragged = len(set(map(len, witnesses))) > 1
    is_padded = span.start and preview.delimiter != WHITESPACE
    if is_ragged and not (is_padded or _is_triangle(witnesses)):
        return None
    top = 0
    for at, row in enumerate(rows[: min(len(rows) // 2, MAX_TITLE_ROWS)], 1):
        is_short = len(row.fields) < span.stop and not is_ragged
        top = at if is_short or _is_text(row.fields[span.start : span.stop]) else top
    while top + 1 < len(rows) and not (any(rows[top].fields[span.start :]) or _heads(rows, top)):
        top += 1
    grid = _with_labels(rows, top, span, max(map(len, witnesses)))
    return grid if grid.stop - grid.first > 1 else None


def _value_columns(rows: list[list[str]]) -> range | None:
    columns = list(zip_longest(*rows, fillvalue=""))
    is_text = list(map(_is_text, columns))
    if rows and all(columns[0]) and any(cell.lower() == "x" for cell in columns[0]):
        is_text[0] = True  # a name, and no mark
    groups = groupby(range(len(columns)), is_text.__getitem__)
    longest = max((list(run) for text, run in groups if not text), key=len, default=[])
    if not longest or sum(is_text) > _MOST_TEXT_COLUMNS:
        return None
    span = range(longest[0], longest[-1] + 1)
    # Numbers before a column of names are labels too, but after the values they would be lost.
    later = zip(columns[span.stop :], is_text[span.stop :], strict=True)
    return None if any(any(column) and not text for column, text in later) else span


def _is_text(cells: Iterable[str]) -> bool:
    """One slip does not make it so, and is then refused as a slip."""
    filled = Counter(filter(None, cells))
    texts = sum(count for cell, count in filled.items() if cell_value(cell) is None)
    return 2 * texts >= max(filled.total(), 1)


def _with_labels(rows: list[Row], top: int, span: range, width: int) -> Grid:
    """From row `top` on, these columns hold numbers, of which some may yet be labels."""
    margin = min(len(row.fields) - filled_width(row.fields[::-1]) for row in rows[top:])
    first = max(span.start, margin)
    if (
        len(rows) > top + 2
        and len(rows[top].fields) > first
        and _numbers_the_columns(rows[top:], first, margin)
    ):
        top += 1
    body = rows[top:]
    stop = min(span.stop, max(filled_width(row.fields) for row in rows[max(top - 1, 0) :]))
    headers: list[list[str]] = []
    while top and len(headers) < _MOST_HEADERS:
        if (header := _as_header(rows[top - 1].fields, first, stop, width)) is None:
            break
        headers, top = [header, *headers], top - 1
    label_columns = list(range(margin, first))
    if _holds_labels(body, range(first, stop), headers, has_other_labels=bool(label_columns)):
        label_columns, first = [*label_columns, first], first + 1
    elif not label_columns and stop < width and headers and not any(headers[-1][stop:]):
        label_columns = [stop]
    naming = [at for at in label_columns if not are_made_up(column_of(body, at))]
    if len(naming) > 1 and not any(column_of(body, naming[0])[1:]):
        del naming[0]  # a caption for all the rows
    return Grid(rows[:top], headers, body, naming or label_columns[:1], first, stop, width)


def _heads(rows: list[Row], top: int) -> bool:
    """Whether a header stands above, so that a row without values is a vertex without edges."""
    return top > 0 and filled_width(rows[top - 1].fields) > 2


def _is_triangle(rows: list[list[str]]) -> bool:
    return len(rows) > 2 and all(len(below) == len(above) + 1 for above, below in pairwise(rows))


def _numbers_the_columns(rows: list[Row], first: int, margin: int) -> bool:
    """Whether the first row is a header, although it holds only numbers."""
    top, *below = (row.fields for row in rows)
    corner = [fields[margin] for fields in below]
    if not top[margin] and all(top[max(first, margin + 1) :]) and all(corner):
        return len(set(corner)) == len(corner)
    start = first + (cell_value(top[first]) is None)
    cells = {cell for fields in below for cell in fields[start + (first == margin) :]}
    if len(below) == len(top) >= _LONG_ENOUGH_TO_COUNT and top == [*map(str, range(len(top)))]:
        return True  # as pandas writes a square without its index
    if top[start:] == corner and start > first:
        return True
    if _rises(top[start:]) and not any(_rises(fields[start:]) for fields in below):
        return start > margin or len(top) >= _WIDER_THAN_EDGES or cells <= _BITS
    return _are_ids(top[start:]) and cells <= _BITS and len(below) == len(top)


def _as_header(fields: list[str], first: int, stop: int, width: int) -> list[str] | None:
    """R leaves out the cell in the corner."""
    if len(fields) == width - 1 and all(fields):
        return ["", *fields]
    is_full = stop <= filled_width(fields) <= width and all(fields[first + 1 : stop])
    return fields + [""] * (width - len(fields)) if is_full else None


def _holds_labels(
    rows: list[Row], span: range, headers: list[list[str]], has_other_labels: bool
) -> bool:
    """Whether the first column of numbers names or counts the rows."""
    cells = column_of(rows, span.start)
    if not (span and all(cells) and len(set(cells)) == len(cells)):
        return False
    if has_other_labels:
        return bool(headers) and len(cells) >= _LONG_ENOUGH_TO_COUNT and are_made_up(cells)
    if not headers:
        return _rises(cells) and len(rows) == len(span) - 1 >= _WIDER_THAN_EDGES
    corner, *names = headers[-1][span.start : span.stop]
    labels, names = comparable(cells, names)
    is_named_so = not corner or names_a_record(corner) or is_generic(corner)
    return is_named_so or set(labels) <= set(names) or _rises(cells)


def column_of(rows: list[Row], at: int) -> list[str]:
    return [row.fields[at] for row in rows if len(row.fields) > at]


def _are_ids(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells) >= _LONG_ENOUGH_TO_COUNT and all(map(is_count, cells))


def _rises(cells: list[str]) -> bool:
    return _are_ids(cells) and all(a < b for a, b in pairwise(map(int, cells)))


def _joined(cells: Iterable[str]) -> str:
    return " ".join(filter(None, cells))
