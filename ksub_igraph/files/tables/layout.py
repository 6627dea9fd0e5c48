"""Where a table's edges begin, and which columns hold their endpoints."""

import re
from collections import Counter
from dataclasses import dataclass

from ...backends.tables import column_names
from ...errors import GraphFileError, warn_accuracy
from ...messages import Message, Setting
from ..faults import excerpt, line_error
from ..request import Columns
from .cells import is_count, is_missing, is_number
from .dialect import MAX_TITLE_ROWS, Preview
from .rows import COMMENT_MARKS, WHITESPACE, Row, split_loosely

_UNIT = re.compile(r"\(.*\)|\[.*\]|-|")
_WORDS = re.compile(r"[^\W\d_]{3}[\w .-]*")


@dataclass(frozen=True)
class Layout:
    title: list[Row]
    header: list[str] | None
    rows: list[Row]  # the preview's data rows; the first may yet prove to be a size line
    width: int
    endpoints: tuple[int, int]
    endpoints_are_assumed: bool


def find_layout(text: bytes, preview: Preview, columns: Columns | None) -> Layout:
    return _LayoutFinder(text, preview, columns).find()


def filled_width(fields: list[str]) -> int:
    """The number of fields, less the empty ones at the end."""
    width = len(fields)
    while width and not fields[width - 1]:
        width -= 1
    return width


class _LayoutFinder:
    def __init__(self, text: bytes, preview: Preview, columns: Columns | None) -> None:
        self.text, self.preview, self.columns = text, preview, columns
        self.wanted_names = [column for column in columns or () if isinstance(column, str)]
        self.body = [row.fields for row in preview.rows[len(preview.rows) // 2 :]]
        self.width = Counter(map(len, self.body)).most_common(1)[0][0]
        # Empty columns are margins in a spreadsheet, or alignment by tabs.
        used = {i for fields in self.body for i, cell in enumerate(fields) if cell}
        self.default_pair = (0, 1) if len(used) < 2 else (min(used), sorted(used)[1])
        self.pair = self.default_pair
        if columns and isinstance(columns[0], int) and isinstance(columns[1], int):
            self.pair = (columns[0], columns[1])

    def find(self) -> Layout:
        rows = self.preview.rows
        header: list[str] | None
        if (index := self._find_known_header()) is not None:
            title, header, rows = rows[:index], rows[index].fields, rows[index + 1 :]
        elif header := self._commented_header():
            title = []
        else:
            title, header, rows = self._split_unknown_top()
        if header and rows and self._is_row_of_units(rows[0]):
            title, rows = [*title, rows[0]], rows[1:]
        if not rows:
            raise line_error(
                self.preview.rows[-1].line,
                "there are no edges below the header",
                "Quote any label that begins with # or %",
            )
        if header:
            header = self._aligned(header, rows)
            width = max(filled_width(header), self._data_width(rows, len(header)))
        else:
            width = self._data_width(rows, self.width)
        endpoints, assumed = self._endpoints(header, rows)
        return Layout(title, header, rows, max(width, 2), endpoints, assumed)

    def _is_row_of_units(self, row: Row) -> bool:
        """Such as ",,(kg)". Bracketed endpoints are labels: NetworkX writes grid vertices so."""
        return not self._ends(row) and all(map(_UNIT.fullmatch, row.fields))

    def _data_width(self, rows: list[Row], at_most: int) -> int:
        return min(at_most, max(filled_width(row.fields) for row in rows))

    def _find_known_header(self) -> int | None:
        """The first row that holds known column names, unless the edges begin above it."""
        for index, row in enumerate(self.preview.rows[:MAX_TITLE_ROWS]):
            if self._is_known_header(row):
                return index
            if len(row.fields) == self.width and self._is_plainly_an_edge(row):
                return None
        return None

    def _is_known_header(self, row: Row) -> bool:
        if self.wanted_names:
            return self._has_wanted_names(row.fields)
        if self.preview.delimiter == WHITESPACE and not 0 <= self.width - len(row.fields) <= 1:
            return False  # a sentence such as "Links from pages to pages"
        if column_names.is_source_and_target(row.fields):
            return True
        pair = column_names.endpoint_columns(row.fields)
        names = [row.fields[i] for i in pair] if pair else self._ends(row)
        if not pair and not (names and all(map(column_names.is_generic, names))):
            return False
        # "node1 node2" is an edge in a file that goes on to name node1, or node3.
        stems = {name.rstrip("0123456789") for name in names if name[-1].isdigit()}
        siblings = any(
            cell[-1:].isdigit() and cell.rstrip("0123456789") in stems and cell not in names
            for fields in self.body
            for cell in fields
        )
        return self._is_text_over_numbers(row) or not (siblings or self._recurs(row, names))

    def _has_wanted_names(self, fields: list[str]) -> bool:
        return all(column_names.find_name(fields, name) is not None for name in self.wanted_names)

    def _commented_header(self) -> list[str] | None:
        if not self.preview.comments:
            return None
        line = self.preview.comments[-1].text.lstrip(COMMENT_MARKS).strip()
        for delimiter in (self.preview.delimiter, ",", WHITESPACE):
            names = split_loosely(line, delimiter)
            if not filled_width(self.body[-1]) <= len(names) <= self.width:
                continue
            if self.wanted_names:
                is_header = self._has_wanted_names(names)
            else:
                is_header = column_names.endpoint_columns(names) is not None or (
                    delimiter == self.preview.delimiter != WHITESPACE
                    and self._is_text_over_numbers(Row(0, 0, line, names))
                    and not re.search(r"\d|:", line)
                )
            if is_header and not self._is_text_over_numbers(self.preview.rows[0]):
                return names
        return None

    def _split_unknown_top(self) -> tuple[list[Row], list[str] | None, list[Row]]:
        """Tell title and header from edges by their form, since their words are unknown."""
        rows = self.preview.rows
        start = 0
        while start < min(len(rows) - 1, MAX_TITLE_ROWS) and self._is_above_data(start):
            start += 1
        above, rows = rows[:start], rows[start:]
        if above and self._fits_as_header(above[-1], rows):
            return above[:-1], above[-1].fields, rows
        if len(rows) > 1 and not self.wanted_names:
            self._question_first_edge(rows)
        return above, None, rows

    def _fits_as_header(self, row: Row, rows: list[Row]) -> bool:
        if sum(map(bool, row.fields)) < 2:
            return False
        return len(row.fields) == self.width or self._lacks_row_name_column(row.fields, rows)

    def _is_above_data(self, index: int) -> bool:
        row = self.preview.rows[index]
        cells = [cell for cell in row.fields if cell]
        if cells == ["0", "1", "2", "3"][: len(cells)] and self._is_pandas_header(row):
            return True
        if all(map(is_number, cells)):
            return False
        if self._is_text_over_numbers(row):
            return True
        if len(row.fields) == self.width and self._ends(row):
            return self._has_text_over_numbers(row) and not self._recurs(row, self._ends(row))
        # A row of another width is a title, unless it names a vertex: then it is a faulty row.
        if self._numeric_columns(self.pair):
            return not all(map(is_number, self._ends(row) or cells[:1]))
        is_far_too_long = len(cells) > self.width + 1 and not self.columns
        return is_far_too_long or not self._recurs(row, cells[:4])

    def _is_pandas_header(self, row: Row) -> bool:
        """Whether "0,1" is the names that pandas gives to unnamed columns."""
        if len(row.fields) != self.width or self.preview.delimiter == WHITESPACE:
            return False
        if not row.fields[0]:
            return self._counts_rows(self.preview.rows[1:])
        return not any(
            is_number(cell) for other in self.preview.rows[1:] for cell in other.fields[:2]
        )

    def _question_first_edge(self, rows: list[Row]) -> None:
        """Two words that never come again may be a header that we do not know."""
        first, names = rows[0], self._ends(rows[0])
        if not names or not all(map(_WORDS.fullmatch, names)) or self._recurs(first, names):
            return
        if len(first.fields) != self.width or any(map(is_number, first.fields)):
            return
        shapes = {_shape(name) for row in rows[1:] for name in self._ends(row)}
        stands_out = shapes.isdisjoint(map(_shape, names))
        if not stands_out and any(map(str.isdigit, "".join(names))):
            return
        advice = Message(
            "If it is a header, pass ",
            Setting("columns", tuple(names)),
            "; if it is an edge, put a header such as 'source target' above it",
        )
        if stands_out and self.columns is None:
            raise line_error(
                first.line, f"{excerpt(first.text)} may be a header or an edge", advice
            )
        warn_accuracy(
            f"line {first.line}: {excerpt(first.text)} is read as an edge, "
            "but neither label occurs again",
            Message(advice, "."),
        )

    def _ends(self, row: Row) -> list[str]:
        """The two cells that would be the row's endpoints, or nothing if it lacks one."""
        cells = [row.fields[i] for i in self.pair if i < len(row.fields) and row.fields[i]]
        return cells if len(cells) == 2 else []

    def _is_plainly_an_edge(self, row: Row) -> bool:
        ends = self._ends(row)
        words = [cell for cell in ends if not is_number(cell)]
        return bool(ends) and (not words or self._recurs(row, words))

    def _numeric_columns(self, positions: tuple[int, ...]) -> bool:
        rows = [fields for fields in self.body if max(positions) < len(fields)]
        cells = [fields[i] for fields in rows for i in positions if not is_missing(fields[i])]
        return bool(cells) and all(map(is_number, cells))

    def _is_text_over_numbers(self, row: Row) -> bool:
        """Whether the row has words, met nowhere else, where the edges have two numbers."""
        ends = self._ends(row)
        return (
            bool(ends)
            and not any(map(is_number, ends))
            and self._numeric_columns(self.pair)
            and not self._recurs(row, ends)
        )

    def _has_text_over_numbers(self, row: Row) -> bool:
        return not any(map(is_number, row.fields)) and any(
            not is_missing(cell) and self._numeric_columns((position,))
            for position, cell in enumerate(row.fields)
        )

    def _recurs(self, row: Row, names: list[str]) -> bool:
        """Whether one of the names is a whole field of a later line that is no copy of the row."""
        edge = re.escape(self.preview.delimiter.encode())
        if self.preview.delimiter == WHITESPACE:
            edge += rb"\t"
        before, after = re.compile(rb'[%b\n] *"?$' % edge), rb'(?="? *[%b\n])' % edge
        start = self.text.index(b"\n", row.offset)
        for name in names:
            written = re.escape(name.replace('"', '""').encode())
            checked_until = start
            for match in re.compile(written + after).finditer(self.text, start):
                at = match.start()
                if at < checked_until or not before.search(self.text, max(at - 40, start), at):
                    continue
                checked_until = self.text.index(b"\n", at)
                line = self.text[self.text.rindex(b"\n", 0, at) : checked_until].decode().strip()
                if not line.startswith(("# ", "% ")) and (line != row.text or at == start):
                    return True
        return False

    def _counts_rows(self, rows: list[Row]) -> bool:
        numbers = [int(row.fields[0]) if is_count(row.fields[0]) else -1 for row in rows]
        return bool(numbers) and numbers[0] >= 0 and numbers == sorted(set(numbers))

    def _lacks_row_name_column(self, header: list[str], rows: list[Row]) -> bool:
        """R's write.table numbers the rows and gives that column no name."""
        return (
            all(len(row.fields) == len(header) + 1 and row.fields[-1] for row in rows)
            and self._counts_rows(rows)
            and all(row.text.startswith('"') for row in rows)
        )

    def _aligned(self, header: list[str], rows: list[Row]) -> list[str]:
        return ["", *header] if self._lacks_row_name_column(header, rows) else header

    def _endpoints(self, header: list[str] | None, rows: list[Row]) -> tuple[tuple[int, int], bool]:
        if self.columns:
            source, target = (self._position(column, header) for column in self.columns)
            if source == target:
                raise GraphFileError(
                    Message(Setting("columns", self.columns), " names the same column twice"),
                    argument="columns",
                )
            return (source, target), False
        if not header:
            return self.default_pair, True
        if pair := column_names.endpoint_columns(header):
            return pair, False
        named = [position for position, name in enumerate(header) if name]
        if len(named) < 2:
            return self.default_pair, True
        first, second = header[named[0]], header[named[1]]
        ends = [at for at in named if not column_names.describes_an_edge(header[at])]
        if column_names.names_a_time(first) and ends[:2] == named[1:3] and len(ends) > 1:
            return (ends[0], ends[1]), True
        numbered = column_names.fold(first) in ("id", "index", "edge", "edgeid", "row", "no")
        numbered = numbered and len(named) > 2 and self._counts_rows(rows)
        if numbered or ends[:2] != named[:2]:
            others = ends[numbered:][:2]
            raise line_error(
                rows[0].line,
                f"the first two columns, {excerpt(first)} and {excerpt(second)}, do not look "
                "like an edge's endpoints",
                Message(
                    "Name the two that are, as with ",
                    Setting("columns", tuple(others if len(others) == 2 else named[:2])),
                ),
            )
        return (named[0], named[1]), True

    def _position(self, column: int | str, header: list[str] | None) -> int:
        if isinstance(column, int):
            return column
        position = column_names.find_name(header or [], column)
        if position is None:
            row = self.preview.rows[0]
            found = ", ".join(map(excerpt, (header or row.fields)[:20]))
            raise line_error(
                row.line,
                f"no header holds the columns {self.columns!r}; the table begins with {found}",
                "Give two of its column names, or two positions counted from 0",
            )
        return position


def _shape(label: str) -> tuple[bool, ...]:
    return label[0].isupper(), label.isupper(), any(map(str.isdigit, label))
