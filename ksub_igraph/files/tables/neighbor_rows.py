"""Splits the tables whose rows differ in length: adjacency lists, and METIS."""

import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from .cells import is_count
from .dialect import MAX_TITLE_ROWS
from .grid import are_made_up
from .rows import WHITESPACE, is_comment, split_loosely

_NUMBER_SEPARATORS = str.maketrans(',;"', "   ")
_LONG_ENOUGH = 4  # for numbers not to count by chance
_METIS_CODES = ("0", "1", "10", "11", "100", "101", "110", "111")


class NeighborRow(NamedTuple):
    line: int
    vertex: str
    neighbors: list[str]


def neighbor_rows(text: bytes) -> tuple[list[NeighborRow], list[NeighborRow]]:
    """Any title, and each vertex with its neighbours. A colon may follow the vertex."""
    stripped = ((number, line.strip()) for number, line in enumerate(text.decode().split("\n"), 1))
    lines = [(number, line) for number, line in stripped if line and not is_comment(line)]
    has_colons = all(re.match(r"[^:]+:(\s|$)", line) for _, line in lines[len(lines) // 2 :])
    below_any_title = lines if has_colons else lines[min(len(lines) // 4, MAX_TITLE_ROWS) :]
    unquoted = re.sub('"[^"]*"', "", "\n".join(line for _, line in below_any_title))
    delimiter = next((mark for mark in "\t;," if mark in unquoted), WHITESPACE)
    rows = []
    for number, line in lines:
        line = line.replace(":", delimiter, 1) if has_colons else line
        if fields := list(filter(None, split_loosely(line, delimiter))):
            rows.append(NeighborRow(number, fields[0], fields[1:]))
    rows = _without_counts(_split_further(rows))
    title = _title_length(rows)
    return rows[:title], rows[title:]


def _split_further(rows: list[NeighborRow]) -> list[NeighborRow]:
    """A tab may follow the vertex, and commas part its neighbours."""
    if any(len(row.neighbors) > 1 for row in rows):
        return rows
    split = [row._replace(neighbors=_numbers_in("".join(row.neighbors))) for row in rows]
    heads, labels = {row.vertex for row in rows}, [v for row in split for v in row.neighbors]
    return split if 2 * sum(label in heads for label in labels) > len(labels) else rows


def _without_counts(rows: list[NeighborRow]) -> list[NeighborRow]:
    """Of the vertices, on a first line, and of each one's neighbours, before them."""
    if len(rows) > _LONG_ENOUGH and rows[0][1:] == (str(len(rows) - 1), []):
        rows = rows[1:] if are_made_up([row.vertex for row in rows[1:]]) else rows
    have_degrees = all(row.neighbors[:1] == [str(len(row.neighbors) - 1)] for row in rows)
    if len(rows) > _LONG_ENOUGH and have_degrees:
        return [row._replace(neighbors=row.neighbors[1:]) for row in rows]
    return rows


def _title_length(rows: list[NeighborRow]) -> int:
    """Where every neighbour has a row, a title has words that have none, or stands over numbers."""
    heads = {row.vertex for row in rows}
    are_numbered = all(
        is_count(row.vertex) for row in rows[MAX_TITLE_ROWS:] or rows[len(rows) // 2 :]
    )
    strays = [at for at, row in enumerate(rows) if not heads.issuperset(row.neighbors)]
    if are_numbered:
        strays = [at for at, row in enumerate(rows) if not is_count(row.vertex)]
    length = strays[-1] + 1 if strays else 0
    if length > min(MAX_TITLE_ROWS, len(rows) // 2):
        return 0
    above = {label for row in rows[:length] for label in (row.vertex, *row.neighbors)}
    below = (label for row in rows[length:] for label in (row.vertex, *row.neighbors))
    return length if above.isdisjoint(below) or are_numbered else 0


class MetisTop(NamedTuple):
    line: int
    offset: int  # of the next line
    vertices: int
    edges: int
    has_sizes: bool
    vertex_weights: int
    has_edge_weights: bool

    @property
    def leading(self) -> int:
        """How many numbers stand before a row's neighbours."""
        return self.has_sizes + self.vertex_weights

    def rows(self, text: bytes) -> Iterator[tuple[int, list[str]]]:
        """With their lines' numbers. A blank one is a vertex without edges."""
        for number, line in enumerate(text[self.offset : -1].decode().split("\n"), self.line + 1):
            if not line.lstrip().startswith(("%", "#")):
                yield number, _numbers_in(line)

    def neighbors_in(self, row: list[str]) -> list[str]:
        return row[self.leading :: 1 + self.has_edge_weights]


def metis_top(text: bytes) -> MetisTop | None:
    """The first line of numbers, if it can count vertices and edges and say what has weights."""
    stream = io.BytesIO(text)
    lines = ((number, line.decode().strip()) for number, line in enumerate(stream, 1))
    rows = ((number, line) for number, line in lines if line and not is_comment(line))
    for number, line in islice(rows, MAX_TITLE_ROWS):
        words = _numbers_in(line)
        if not (words and all(map(is_count, words))):
            continue
        code = str(int(words[2])) if len(words) > 2 else "0"
        if not 2 <= len(words) <= 4 or code not in _METIS_CODES:
            return None
        has_sizes, has_weights, has_edge_weights = (digit == "1" for digit in code.zfill(3))
        weights = int(words[3]) if len(words) > 3 else int(has_weights)
        vertices, edges = int(words[0]), int(words[1])
        return MetisTop(
            number, stream.tell(), vertices, edges, has_sizes, weights, has_edge_weights
        )
    return None


def _numbers_in(line: str) -> list[str]:
    return line.translate(_NUMBER_SEPARATORS).split()
