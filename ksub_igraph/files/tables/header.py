"""Tell the title and the header of an edge list from its edges."""

import re
from collections import Counter

from ...arguments import Columns
from ...backends.tables import column_names
from ...backends.tables.evidence import PLAIN, Evidence, Reading, likely, passing, possible, weigh
from ...backends.tables.labels import excerpt, means_missing
from ...messages import Message, Setting
from ..faults import line_error
from .cells import is_count, is_number
from .dialect import MAX_TITLE_ROWS, Preview
from .rows import COMMENT_MARKS, WHITESPACE, Row, filled_width, split_loosely

_FEW_ROWS = 4  # in which a value may fail to come again by chance
_WIDEST_LONE_EDGE = 4  # A wider row of words with none below is a header.
_UNIT = re.compile(r"\(.*\)|\[.*\]|-|")
_WORDS = re.compile(r"[^\W\d_]{3}[\w .-]*")


class HeaderFinder:
    """Looks at the top of one table. `columns` are the ends that the user has named, if any."""

    def __init__(self, text: bytes, preview: Preview, columns: Columns | None) -> None:
        self.text, self.preview, self.columns = text, preview, columns
        self.wanted_names = [column for column in columns or () if isinstance(column, str)]
        wide = [row.fields for row in preview.rows if row.fields[1:]]  # not the lone vertices
        self.body = wide[len(wide) // 2 :] or [row.fields for row in preview.rows]
        self.width = Counter(map(len, self.body)).most_common(1)[0][0]
        # Empty columns are margins in a spreadsheet, or alignment by tabs.
        used = sorted({i for fields in self.body for i, cell in enumerate(fields) if cell})
        self.pair = (0, 1) if len(used) < 2 else (used[0], used[1])
        if columns and isinstance(columns[0], int) and isinstance(columns[1], int):
            self.pair = (columns[0], columns[1])

    def split(self) -> tuple[list[Row], list[str] | None, list[Row]]:
        """Return the title, the columns' names, and the preview's rows below them."""
        rows = self.preview.rows
        header: list[str] | None
        if (index := self._find_known_header()) is not None:
            title, header, rows = rows[:index], rows[index].fields, rows[index + 1 :]
        elif header := self._commented_header():
            title = []
        else:
            title, header, rows = self._split_unknown_top()
        # Bracketed ends are no units, since NetworkX writes the vertices of a grid so.
        if (
            header
            and rows
            and not self._ends(rows[0])
            and all(map(_UNIT.fullmatch, rows[0].fields))
        ):
            title, rows = [*title, rows[0]], rows[1:]
        is_lone_header = (
            len(rows) == 1 and self.width > _WIDEST_LONE_EDGE and not (header or self.columns)
        )
        if not rows or (is_lone_header and not any(map(is_number, rows[0].fields))):
            raise line_error(
                self.preview.rows[-1].line,
                "there are no edges below the header",
                "Quote any label that begins with # or %",
            )
        return title, self._aligned(header, rows) if header else None, rows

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
        pair, is_heading = column_names.endpoint_columns(row.fields), column_names.is_generic
        if not (pair or any(map(is_number, row.fields))):
            pair, is_heading = column_names.partner_columns(row.fields), column_names.names_an_id
        names = [row.fields[i] for i in pair] if pair else self._ends(row)
        if not pair and not (names and all(map(is_heading, names))):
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
                finders = column_names.endpoint_columns, column_names.partner_columns
                has_ids = all(map(column_names.names_an_id, names[:2]))
                is_header = any(find(names) for find in finders) or (
                    delimiter == self.preview.delimiter != WHITESPACE
                    and (has_ids or self._is_text_over_numbers(Row(0, 0, line, names)))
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
        if len(rows) > 1 and not self.wanted_names and self._is_unknown_header(rows):
            return above, rows[0].fields, rows[1:]
        return above, None, rows

    def _fits_as_header(self, row: Row, rows: list[Row]) -> bool:
        if sum(map(bool, row.fields)) < 2:
            return False
        return len(row.fields) == self.width or _may_have_row_names(row.fields, rows)

    def _is_above_data(self, index: int) -> bool:
        row = self.preview.rows[index]
        cells = [cell for cell in row.fields if cell]
        if _counts_columns(cells) and self._is_pandas_header(row):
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
            return _are_numbered(self.preview.rows[1:])
        return not any(
            is_number(cell) for other in self.preview.rows[1:] for cell in other.fields[:2]
        )

    def _is_unknown_header(self, rows: list[Row]) -> bool:
        first, names = rows[0], self._ends(rows[0])
        advice = passing("columns", tuple(names), "it is a header")
        if self.width > 2:  # Nothing shows yet that the first two are the ends.
            advice = Message("name the two ends with ", Setting("columns"), " if it is a header")
        as_header = Reading(True, advice, self._header_evidence(first, names, rows[1:]))
        as_edge = Reading(False, "put a header such as 'source target' above it if it is an edge")
        return weigh(as_edge, [as_header], "It was read as an edge", line=first.line)

    def _header_evidence(self, first: Row, names: list[str], below: list[Row]) -> Evidence | None:
        """Words that never come again may be a header that we do not know."""
        has_data = any(is_number(cell) or cell[:1] == "{" for cell in first.fields)
        is_like_pandas = first.fields[:2] == ["0", "1"] and self.preview.delimiter == ","
        if not names or len(first.fields) != self.width or (has_data and not is_like_pandas):
            return None
        if self._recurs(first, names):
            return None
        reason = f"{excerpt(first.text)} may be a header or an edge, as neither label occurs again"
        if has_data:  # Ids that count from 0 go on with 2.
            is_apart = all(len(name) > 1 for row in below for name in self._ends(row))
            return possible(reason) if is_apart and _counts_columns(first.fields) else None
        ends_below = zip(*filter(None, map(self._ends, below)), strict=True)
        columns = [set(map(_shape, own)) for own in ends_below]
        looks_other = any(
            _shape(name) not in own for name, own in zip(names, columns, strict=False)
        )
        # An edge's further cells would come again in a column of few values.
        for at in set(range(self.width)) - set(self.pair):
            values = {row.fields[at] for row in below if row.fields[at:]}
            is_of_kinds = first.fields[at] and _FEW_ROWS < len(below) >= 2 * len(values)
            if is_of_kinds and looks_other and not self._recurs(first, [first.fields[at]]):
                return PLAIN
        stands_out = all(own.isdisjoint(map(_shape, names)) for own in columns)
        is_numbered = len(names[0]) > 2 and column_names.are_numbered(*names)
        are_codes = re.search(r"\d", "".join(names)) or max(map(len, names)) == 1
        if is_numbered and stands_out:
            return PLAIN
        if are_codes and not (stands_out or is_numbered):
            return None
        is_likely = stands_out and not self.columns and all(map(_WORDS.fullmatch, names))
        return likely(reason) if is_likely else possible(reason)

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
        cells = [fields[i] for fields in rows for i in positions if not means_missing(fields[i])]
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
            not means_missing(cell) and self._numeric_columns((position,))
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

    def _aligned(self, header: list[str], rows: list[Row]) -> list[str]:
        """R's write.table gives the rows' names no heading, so its header is one field short."""
        if not _may_have_row_names(header, rows):
            return header
        are_bare_numbers = all(is_number(row.fields[-1]) and row.text[0] != '"' for row in rows)
        if are_bare_numbers and len(header) == 2 and not self.columns:
            evidence = possible("the header is one field short, so the last column may be weights")
            rival = Reading(False, passing("columns", (0, 1), "it is"), evidence)
            usual = Reading(True, passing("columns", (1, 2), "the first numbers the rows"))
            weigh(usual, [rival], "The first was skipped", line=rows[0].line)
        return ["", *header]


def _may_have_row_names(header: list[str], rows: list[Row]) -> bool:
    is_one_short = all(len(row.fields) == len(header) + 1 and row.fields[-1] for row in rows)
    are_quoted = all(row.text[0] == '"' for row in rows) and len(rows) > 1
    are_distinct = len({row.fields[0] for row in rows}) == len(rows)
    return is_one_short and ((are_quoted and are_distinct) or _are_numbered(rows))


def _counts_columns(cells: list[str]) -> bool:
    return cells == list(map(str, range(len(cells))))


def _are_numbered(rows: list[Row]) -> bool:
    numbers = {row.fields[0] for row in rows}
    return len(numbers) == len(rows) > 0 and all(map(is_count, numbers))


def _shape(label: str) -> tuple[bool, ...]:
    return label[0].isupper(), label.isupper(), any(map(str.isdigit, label)), len(label) == 1
