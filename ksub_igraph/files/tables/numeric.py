"""The fast path, for tables of nothing but plain numbers.

A pattern checks every line before NumPy sees it, so NumPy's leniency ("007" as 7, "1.5" as 1)
never decides anything. Whatever the pattern does not match is left to the general reader.
"""

import io
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...backends.tables.building import IntArray, as_numbers
from ..edges import PLAIN_ID
from .rows import WHITESPACE

# The pattern engine keeps state for each line that it has matched, so pieces are small.
_CHUNK_BYTES = 1 << 15
_MAX_COLUMNS = 64
_DECIMAL = r"-?(?:[1-9][0-9]{0,14}|0)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]{1,2})?"
_COMMENT_OR_BLANK = re.compile(rb"(?m)^[ \t]*(?:[#%].*)?\n")


def read_numeric(
    text: bytes, offset: int, delimiter: str, width: int, endpoints: tuple[int, int]
) -> tuple[IntArray, dict[int, list[Any]]] | None:
    """The endpoint ids and the other columns by position, or None if the table is not plain."""
    if not max(endpoints) < width <= _MAX_COLUMNS:
        return None
    cells = [PLAIN_ID if position in endpoints else _DECIMAL for position in range(width)]
    if delimiter == WHITESPACE:
        row = r"[ \t]*" + r"[ \t]+".join(cells) + r"[ \t]*"
    else:
        row = " *" + f" *{re.escape(delimiter)} *".join(cells) + " *"
    plain_rows = re.compile(f"(?:{row}\n)*".encode())
    dtype = np.dtype([(str(i), np.int64 if i in endpoints else np.float64) for i in range(width)])

    parts = []
    for chunk in _chunks(text, offset):
        if not _matches_whole(plain_rows, chunk):
            chunk = _COMMENT_OR_BLANK.sub(b"", chunk)
            if not _matches_whole(plain_rows, chunk):
                return None
        if chunk:
            separator = None if delimiter == WHITESPACE else delimiter
            parts.append(
                np.loadtxt(io.StringIO(chunk.decode()), dtype, delimiter=separator, ndmin=1)
            )
    if not parts:
        return None
    table = np.concatenate(parts)
    del parts
    ends = np.column_stack([table[str(position)] for position in endpoints])
    return ends, {i: as_numbers(table[str(i)]) for i in range(width) if i not in endpoints}


def _matches_whole(pattern: re.Pattern[bytes], chunk: bytes) -> bool:
    # Unlike fullmatch, this never backtracks through the good lines above a bad one.
    match = pattern.match(chunk)
    return match is not None and match.end() == len(chunk)


def _chunks(text: bytes, offset: int) -> Iterator[bytes]:
    while offset < len(text):
        end = text.find(b"\n", offset + _CHUNK_BYTES) + 1 or len(text)
        yield text[offset:end]
        offset = end
