"""Split an adjacency list into its vertices and their neighbours."""

import re
from typing import NamedTuple

from ...backends.tables.labels import are_made_up
from ..tables.cells import is_count
from ..tables.dialect import MAX_TITLE_ROWS
from ..tables.rows import WHITESPACE, is_comment, split_loosely

_NUMBER_SEPARATORS = str.maketrans(',;"', "   ")
_LONG_ENOUGH = 4  # for numbers not to count by chance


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
    split = [row._replace(neighbors=words_in("".join(row.neighbors))) for row in rows]
    heads, labels = {row.vertex for row in rows}, [v for row in split for v in row.neighbors]
    return split if 2 * sum(label in heads for label in labels) > len(labels) else rows


def _without_counts(rows: list[NeighborRow]) -> list[NeighborRow]:
    """Drop a first line that counts the vertices, and each row's degree or closing mark."""
    if len(rows) > _LONG_ENOUGH and rows[0][1:] == (str(len(rows) - 1), []):
        rows = rows[1:] if are_made_up([row.vertex for row in rows[1:]]) else rows
    if all(row.neighbors[-1:] == ["-1"] for row in rows):  # the mark that ends a list
        return [row._replace(neighbors=row.neighbors[:-1]) for row in rows]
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


def words_in(line: str) -> list[str]:
    return line.translate(_NUMBER_SEPARATORS).split()


def are_mutual(pairs: set[tuple[str, str]]) -> bool:
    return all(u != v and (v, u) in pairs for u, v in pairs)
