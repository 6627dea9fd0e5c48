"""Where a table's numbers would lie if it were a matrix, and which cells would label them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from ...arrays import Floats
from ...column_names import fold
from .cells import is_count, is_missing, is_number
from .dialect import MAX_TITLE_ROWS, Preview
from .layout import filled_width
from .rows import WHITESPACE, Row

_MARKS = {"x": 1.0, "true": 1.0, "false": 0.0, ".": 0.0}
_MOST_LABEL_COLUMNS, _MOST_HEADERS = 4, 3
_LONG_ENOUGH_TO_COUNT = 4
_MADE_UP_LABEL = re.compile(r"(?i)(?:v|x|var|col|column)?\.?([0-9]{1,9})")


@dataclass(frozen=True)
class Grid:
    title: list[Row]
    headers: list[list[str]]  # as wide as the rows
    rows: list[Row]  # of the preview
    label_columns: list[int]
    first: int  # column of the values
    width: int

    @property
    def has_blank_corner(self) -> bool:
        return bool(self.headers and self.label_columns) and not all(
            header[column] for header in self.headers for column in self.label_columns
        )

    @cached_property
    def is_ragged(self) -> bool:
        """The last row does not count, since the file may be cut short."""
        return any(len(row.fields) < self.width for row in self.rows[:-1])

    def row_label(self, fields: list[str]) -> str:
        return _joined(fields[at] for at in self.label_columns if at < len(fields))

    def column_labels(self) -> list[str]:
        """Beside rows of names, one that only counts the columns is left out."""
        headers = [header[self.first : self.width] for header in self.headers]
        named = [header for header in headers if not are_made_up(header)] or headers
        return list(map(_joined, zip(*named, strict=True)))

    def values(self) -> Floats:
        table = np.zeros((len(self.rows), self.width - self.first))
        for values, row in zip(table, self.rows, strict=True):
            cells = row.fields[self.first : self.width]
            values[: len(cells)] = [cell_value(cell) or 0 for cell in cells]
        return table


@lru_cache(2**12)
def cell_value(cell: str) -> float | None:
    """None for text. A blank or missing cell is 0."""
    if is_number(cell):
        return float(cell.replace(",", "."))
    return 0.0 if is_missing(cell) else _MARKS.get(cell.lower())


def are_made_up(labels: Sequence[str]) -> bool:
    """Whether they only count from 0 or 1, as R's V1, V2 and pandas's 0, 1 do."""
    numbers = [int(match[1]) for match in map(_MADE_UP_LABEL.fullmatch, labels) if match]
    return len(numbers) == len(labels) and numbers in (
        list(range(start, start + len(labels))) for start in (0, 1)
    )


def comparable(labels: Sequence[str], others: Sequence[str]) -> tuple[list[str], list[str]]:
    """R writes the row "Ann Lee" as the column Ann.Lee, and the row 7 as X7."""
    if set(labels) <= set(others) or set(others) <= set(labels):
        return list(labels), list(others)
    first, second = (
        [re.sub(r"^x(?=[0-9])", "", fold(label)) or label for label in own]
        for own in (labels, others)
    )
    return first, second


def find_grid(preview: Preview) -> Grid | None:
    """None unless the table ends in two or more columns of numbers."""
    rows = preview.rows
    # A title stands at the top, and a note of one cell may stand at the bottom.
    witnesses = [row.fields for row in rows[len(rows) // 2 :] if filled_width(row.fields) > 1]
    first = max(map(_first_value, witnesses), default=0)
    if not witnesses or first - min(map(_blank_columns, witnesses)) > _MOST_LABEL_COLUMNS:
        return None
    width = max(map(len, witnesses))
    is_ragged = len(set(map(len, witnesses))) > 1
    if is_ragged and not (_is_triangle(witnesses) or (first and preview.delimiter != WHITESPACE)):
        return None

    top = 0
    for at, row in enumerate(rows[: min(len(rows) // 2, MAX_TITLE_ROWS)], 1):
        if _first_value(row.fields) > first or (len(row.fields) < width and not is_ragged):
            top = at
    while top < len(rows) - 1 and filled_width(rows[top].fields) <= first and not _heads(rows, top):
        top += 1
    grid = _with_labels(rows, top, first, width)
    return grid if grid.width - grid.first > 1 else None


def _with_labels(rows: list[Row], top: int, first: int, width: int) -> Grid:
    """From row `top` and column `first` on there are only numbers, of which some may be labels."""
    margin = min(_blank_columns(row.fields) for row in rows[top:])
    first = max(first, margin)
    if len(rows) > top + 2 and _numbers_the_columns(rows[top:], first, margin):
        top += 1
    body = rows[top:]
    width = min(width, max(filled_width(row.fields) for row in rows[max(top - 1, 0) :]))
    headers: list[list[str]] = []
    while top and len(headers) < _MOST_HEADERS:
        if (header := _as_header(rows[top - 1].fields, first, width)) is None:
            break
        headers, top = [header, *headers], top - 1
    label_columns = list(range(margin, first))
    if _holds_labels(body, first, headers, has_other_labels=bool(label_columns)):
        label_columns, first = label_columns or [first], first + 1
    return Grid(rows[:top], headers, body, label_columns, first, width)


def _blank_columns(fields: list[str]) -> int:
    """At the start, as a sheet's margin."""
    return len(fields) - filled_width(fields[::-1])


def _heads(rows: list[Row], top: int) -> bool:
    """Whether a header stands above, so that a row without values is a vertex without edges."""
    return top > 0 and filled_width(rows[top - 1].fields) > 2


def _first_value(fields: list[str]) -> int:
    """The column after the last text. In the first column, an x is a name."""
    texts = (at for at in reversed(range(len(fields))) if cell_value(fields[at]) is None)
    return next(texts, -1) + 1 or int(fields[0].lower() == "x" and "" not in fields)


def _is_triangle(rows: list[list[str]]) -> bool:
    return len(rows) > 2 and all(len(below) == len(above) + 1 for above, below in pairwise(rows))


def _numbers_the_columns(rows: list[Row], first: int, margin: int) -> bool:
    """Whether the first row is a header, although it holds only numbers."""
    top, *below = (row.fields for row in rows)
    corner = [fields[margin] for fields in below]
    if not top[margin] and all(top[max(first, margin + 1) :]) and all(corner):
        return len(set(corner)) == len(corner)
    return first > margin and _rises(top[first:]) and not any(_rises(own[first:]) for own in below)


def _as_header(fields: list[str], first: int, width: int) -> list[str] | None:
    """R leaves out the cell in the corner."""
    if len(fields) == width - 1 and all(fields):
        return ["", *fields]
    is_full = filled_width(fields) == width and all(fields[first + 1 : width])
    return fields[:width] if is_full else None


def _holds_labels(
    rows: list[Row], column: int, headers: list[list[str]], has_other_labels: bool
) -> bool:
    """Whether the first column of numbers names or counts the rows."""
    cells = [row.fields[column] for row in rows if len(row.fields) > column]
    if not (headers and all(cells) and len(set(cells)) == len(cells)):
        return False
    if has_other_labels:
        return len(cells) >= _LONG_ENOUGH_TO_COUNT and are_made_up(cells)
    labels, names = comparable(cells, headers[-1][column + 1 :])
    return not headers[-1][column] or set(labels) <= set(names) or _rises(cells)


def _rises(cells: list[str]) -> bool:
    if len(cells) < _LONG_ENOUGH_TO_COUNT or not all(map(is_count, cells)):
        return False
    return all(a < b for a, b in pairwise(map(int, cells)))


def _joined(cells: Iterable[str]) -> str:
    return " ".join(filter(None, cells))
