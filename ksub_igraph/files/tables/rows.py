"""Splitting a table's lines into fields."""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import size_limits
from ..faults import line_error

WHITESPACE = " "
COMMENT_MARKS = "#%"

_QUOTED = re.compile(r'"([^"]*(?:""[^"]*)*)"(?!")')
_BARE_WORD = re.compile(r"\S*")
_NUMBERS = re.compile(r"[\d\s,;.+-]+")
_REMARK = re.compile(r"\s[#%](?:\s|$)")


class Row(NamedTuple):
    line: int
    offset: int
    text: str
    fields: list[str]
    is_comment: bool = False


def numbered_lines(text: bytes, offset: int = 0, line: int = 1) -> Iterator[tuple[int, int, str]]:
    """Yield each line's number, offset and text, without its line end."""
    stream = io.BytesIO(text)
    stream.seek(offset)
    for number, raw in enumerate(stream, line):
        if len(raw) > size_limits.MAX_ROW_BYTES:
            raise line_error(
                number,
                f"longer than the limit of {size_limits.MAX_ROW_BYTES >> 20} MiB for a row",
                "Put each edge on a line of its own",
            )
        yield number, offset, raw[:-1].decode()
        offset += len(raw)


def is_comment(line: str, label_marks: str = "") -> bool:
    """Whether a non-blank, stripped line is a comment. `label_marks` may also begin a label."""
    if line[0] not in COMMENT_MARKS:
        return line.startswith("```")  # the fence round a table copied from Markdown
    return line[0] not in label_marks or not line[1:2].isalnum()


def read_rows(
    text: bytes, delimiter: str, label_marks: str = "", offset: int = 0, line: int = 1
) -> Iterator[Row]:
    """Yield the rows that are not blank. A comment comes with no fields."""
    lines = numbered_lines(text, offset, line)
    for number, start, content in lines:
        stripped = content.strip()
        if not stripped:
            continue
        if is_comment(stripped, label_marks):
            yield Row(number, start, stripped, [], True)
            continue
        if '"' in content:
            fields = _split_quoted(content, delimiter, number, lines)
        else:
            fields = _split_plain(content, delimiter)
        if any(fields):
            yield Row(number, start, stripped, fields)


def split_loosely(line: str, delimiter: str) -> list[str]:
    """Split one line on its own, for a guess at the layout. An open quote is not an error."""
    if '"' in line:
        try:
            return _split_quoted(line, delimiter, 0, iter(()))
        except ValueError:
            pass
    return _split_plain(line, delimiter)


def _split_plain(line: str, delimiter: str) -> list[str]:
    if remark := ("#" in line or "%" in line) and _REMARK.search(line):
        # Between commas or tabs, "Flat # 4" may be a label.
        before = line[: remark.start()]
        if _NUMBERS.fullmatch(before) or (delimiter == WHITESPACE and len(before.split()) > 1):
            line = before
    if delimiter == WHITESPACE:
        if "{" in line and line.rstrip().endswith("}"):
            fields = line.split(None, 2)
            if fields[-1].startswith("{"):  # NetworkX's attribute dictionary
                return [field.strip() for field in fields]
        return line.split()
    if delimiter == "\t" and "\t" not in line and _NUMBERS.fullmatch(line):
        return line.split()  # a row typed into a table of tabs
    return [field.strip() for field in line.split(delimiter)]


def _split_quoted(
    line: str, delimiter: str, number: int, more: Iterator[tuple[int, int, str]]
) -> list[str]:
    """Split as spreadsheets do. A quoted field may take further lines from `more`."""
    fields: list[str] = []
    position = 0
    while position <= len(line):
        position = _skip_padding(line, position, delimiter)
        if delimiter == WHITESPACE and position == len(line):
            break
        if delimiter == WHITESPACE and len(fields) == 2 and line[position] == "{":
            return [*fields, line[position:].strip()]
        if line.startswith('"', position):
            quoted = _QUOTED.match(line, position)
            if not quoted:
                line, position = _join_until_closed(line[position:], number, more), 0
                quoted = _QUOTED.match(line)
                assert quoted
            end = _skip_padding(line, quoted.end(), delimiter)
            spaced = delimiter == WHITESPACE and end > quoted.end()
            if spaced or end == len(line) or line[end] == delimiter:
                fields.append(quoted[1].replace('""', '"'))
                position = end if spaced else end + 1
                continue
            if "\n" in quoted[1]:
                raise _unclosed_quote(number)
        end = _end_of_bare_field(line, position, delimiter)
        fields.append(line[position:end].strip())
        position = end + 1
    return fields


def _skip_padding(line: str, position: int, delimiter: str) -> int:
    while line[position : position + 1].isspace():
        if line[position] == delimiter != WHITESPACE:
            break
        position += 1
    return position


def _end_of_bare_field(line: str, position: int, delimiter: str) -> int:
    if delimiter == WHITESPACE:
        word = _BARE_WORD.match(line, position)
        assert word
        return word.end()
    end = line.find(delimiter, position)
    return len(line) if end < 0 else end


def _join_until_closed(opening: str, number: int, more: Iterator[tuple[int, int, str]]) -> str:
    parts, length = [opening], len(opening)
    for _, _, line in more:
        parts.append(line)
        if '"' in line.replace('""', ""):
            return "\n".join(parts)
        length += len(line) + 1
        if length > size_limits.MAX_ROW_BYTES:
            break
    raise _unclosed_quote(number)


def _unclosed_quote(number: int) -> ValueError:
    return line_error(
        number, "a quote opens and is not closed", 'Close it; inside quotes, write a quote as ""'
    )
