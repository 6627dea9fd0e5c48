"""Guessing a table's separator and comment marks from its first lines."""

import re
from typing import NamedTuple

from ...backends.tables.column_names import is_source_and_target
from .rows import COMMENT_MARKS, WHITESPACE, Row, is_comment, numbered_lines, read_rows
from .rows import split_loosely as split

MAX_TITLE_ROWS = 30
_PREVIEW_ROWS = 200
_PREVIEW_BYTES = 1 << 20
# The rarer a character is inside labels, the earlier it comes.
_DELIMITERS = ("\t", ";", ",")
_QUOTED_FIELD = re.compile(r'(?<![^\s,;|])(?:"[^"]*")+')
_EXCEL_HINT = re.compile(r'(?i)"?sep=(.)"?')
_SPACED_DESPITE_PUNCTUATION = re.compile(
    r"""[0-9]+\ +[0-9]+\s.*                # two ids, then anything
      | [^\s,;]+\ +[^\s,;]+\ +-?\d+,\d+    # a weight with a decimal comma
    """,
    re.VERBOSE,
)


class Preview(NamedTuple):
    """The top of a table."""

    delimiter: str
    label_marks: str  # comment marks that begin labels in this file, as in hashtags
    comments: list[Row]  # those above the first row
    rows: list[Row]
    is_whole_file: bool


def preview_table(text: bytes) -> Preview:
    lines = _first_lines(text)
    hint = _EXCEL_HINT.fullmatch(lines[0].strip(" ")) if lines else None
    stripped = [line.strip() for line in lines]
    # With nothing but comments, the lines may all begin with hashtags.
    plain = [line for line in stripped if not is_comment(line)]
    unmarked = [line for line in stripped if not is_comment(line, COMMENT_MARKS)]
    delimiter = hint[1] if hint else _guess_delimiter(plain or unmarked)
    label_marks = _label_marks(unmarked, delimiter)

    comments: list[Row] = []
    rows: list[Row] = []
    for row in read_rows(text, delimiter, label_marks):
        if row.is_comment:
            if not rows:
                del comments[_PREVIEW_ROWS:]  # keep the first ones and the last
                comments.append(row)
        elif len(rows) == _PREVIEW_ROWS or (rows and row.offset - rows[0].offset > _PREVIEW_BYTES):
            return Preview(delimiter, label_marks, comments, rows, False)
        elif rows or not _EXCEL_HINT.match(row.text):
            rows.append(row)
    return Preview(delimiter, label_marks, comments, rows, True)


def _first_lines(text: bytes) -> list[str]:
    """The first lines that may be rows. Comments do not use up the preview of plain lines."""
    lines: list[str] = []
    room = {True: _PREVIEW_BYTES, False: _PREVIEW_BYTES}
    for _, _, line in numbered_lines(text):
        stripped = line.strip()
        if not stripped.strip(",;") or is_comment(stripped, COMMENT_MARKS):
            continue
        marked = is_comment(stripped)
        if room[marked] > 0:
            lines.append(line)
            room[marked] -= max(len(line), _PREVIEW_BYTES // _PREVIEW_ROWS)
        elif not marked:
            break
    return lines


def _guess_delimiter(lines: list[str]) -> str:
    # A title stands at the top, so the later lines are the better witnesses.
    body = lines[len(lines) // 2 :]
    if all(map(_SPACED_DESPITE_PUNCTUATION.fullmatch, body)):
        return WHITESPACE
    for delimiter in _DELIMITERS:
        if any(is_source_and_target(split(line, delimiter)) for line in lines[:MAX_TITLE_ROWS]):
            return delimiter
    candidates = [
        delimiter
        for delimiter in _DELIMITERS
        if _separates_most(body, delimiter) or _separates_most(lines, delimiter)
    ]
    # In "a,b,x;y" both marks are on every line, but only commas give labels that recur.
    linking = [delimiter for delimiter in candidates if _columns_share_labels(lines, delimiter)]
    if candidates:
        return (linking or candidates)[0]
    return "|" if _separates_most(body, "|") and not _separates_most(body, " ") else WHITESPACE


def _separates_most(lines: list[str], delimiter: str) -> bool:
    rows = [split(line, delimiter) for line in lines if delimiter in _QUOTED_FIELD.sub("", line)]
    if delimiter == "\t" and all(row[0].endswith((",", ";")) for row in rows):
        return False  # the tabs are padding after the real separator
    return 2 * sum(len(row) > 1 for row in rows) > len(lines)


def _columns_share_labels(lines: list[str], delimiter: str) -> bool:
    rows = [row for line in lines if len(row := split(line, delimiter)) > 1]
    return not {row[0] for row in rows}.isdisjoint(row[1] for row in rows)


def _label_marks(lines: list[str], delimiter: str) -> str:
    """The marks that begin a second field, where no comment can begin, in a table of words."""
    rows = [row for line in lines if len(row := split(line, delimiter)) > 1]
    if rows and rows[-1][0].isdigit() and rows[-1][1].isdigit():
        return ""
    found = {row[1][0] for row in rows if row[1][1:2].isalnum()}
    return "".join(mark for mark in COMMENT_MARKS if mark in found)
