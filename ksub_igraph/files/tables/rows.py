"""Splitting a table's lines into fields."""

import io
import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from .. import size_limits
from ..faults import line_error

WHITESPACE = " "
COMMENT_MARKS = "#%"

_QUOTED = re.compile(r'"([^"]*(?:""[^"]*)*)"(?!")')
_NUMBERS = re.compile(r"[\d\s,;.+-]+")
# NetworkX writes tuples and attribute dictionaries as Python prints them, without quotes.
_TUPLE = r"\((?:[^(),]|\([^()]*\))*,(?=[ )])(?:[^()]|\([^()]*\))*\)(?![^\s,;|])"
_PYTHON_VALUE = re.compile(rf"(?<![^\s,;|]){_TUPLE}|(?<=[\s,;|])\{{(?:['\"].*|\d+:.*)?\}}\s*$")
_PLACEHOLDER = "\0"  # which no text file holds
_REMARK = re.compile(r"\s[#%](?:\s|$)")

Lines = Iterator[tuple[int, int, str]]


class Row(NamedTuple):
    line: int
    offset: int
    text: str
    fields: list[str]
    is_comment: bool = False


def numbered_lines(text: bytes, offset: int = 0, line: int = 1) -> Lines:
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
        if any(fields := _split(content, delimiter, number, lines)):
            yield Row(number, start, stripped, fields)


def split_loosely(line: str, delimiter: str) -> list[str]:
    """Split one line on its own, for a guess at the layout. An open quote is not an error."""
    try:
        return _split(line, delimiter, 0, iter(()))
    except ValueError:
        return _split_plain(line, delimiter)


def filled_width(fields: list[str]) -> int:
    """Count the fields, less the empty ones at the end."""
    width = len(fields)
    while width and not fields[width - 1]:
        width -= 1
    return width


def _split(line: str, delimiter: str, number: int, more: Lines) -> list[str]:
    values = _PYTHON_VALUE.findall(line) if "(" in line or line.rstrip()[-1:] == "}" else []
    if values and values[0] != line.strip(" ,;"):
        kept, masked = iter(values), _PYTHON_VALUE.sub(_PLACEHOLDER, line)
        fields = _split(masked, delimiter, number, more)
        return [re.sub(_PLACEHOLDER, lambda _: next(kept).strip(), field) for field in fields]
    return (
        _split_quoted(line, delimiter, number, more)
        if '"' in line
        else _split_plain(line, delimiter)
    )


def _split_plain(line: str, delimiter: str) -> list[str]:
    if remark := ("#" in line or "%" in line) and _REMARK.search(line):
        # Between commas or tabs, "Flat # 4" may be a label.
        before = line[: remark.start()]
        if _NUMBERS.fullmatch(before) or (delimiter == WHITESPACE and len(before.split()) > 1):
            line = before
    if delimiter == WHITESPACE:
        return line.split()
    if delimiter == "\t" and "\t" not in line and _NUMBERS.fullmatch(line):
        return line.split()  # a row typed into a table of tabs
    return [field.strip() for field in line.split(delimiter)]


def _split_quoted(line: str, delimiter: str, number: int, more: Lines) -> list[str]:
    """Split as spreadsheets do. A quoted field may take further lines from `more`."""
    fields, position = [], 0
    while match := _field_pattern(delimiter).match(line, position):
        quoted, bare, separator = match.groups()
        if bare and bare[0] == '"':
            closed = _QUOTED.match(line, match.start(2))
            if closed and "\n" in closed[1]:
                raise _unclosed_quote(number)
            if not closed:
                line, position = _join_until_closed(line[match.start(2) :], number, more), 0
                continue
        fields.append(bare.strip() if quoted is None else quoted.replace('""', '"'))
        position = match.end()
        if not separator:
            break
    return fields


@cache
def _field_pattern(delimiter: str) -> re.Pattern[str]:
    """Match a quoted field or a bare one, and then the separator if another field follows."""
    if delimiter == WHITESPACE:
        return re.compile(rf"\s*(?:{_QUOTED.pattern}|(\S+))(?:\s*\Z|(\s+))")
    mark = re.escape(delimiter)
    padding = rf"[^\S{mark}]*"
    return re.compile(rf"{padding}(?:{_QUOTED.pattern}{padding}|([^{mark}]*))(?:({mark})|\Z)")


def _join_until_closed(opening: str, number: int, more: Lines) -> str:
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
