"""METIS: below the counts, line i lists the neighbours of vertex i, with any weights."""

import io
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import igraph as ig
import numpy as np

from ...backends.tables.building import IntArray, build_graph
from ...backends.tables.evidence import PLAIN, Evidence
from ...backends.tables.labels import excerpt, numbered
from ...errors import GraphFileError
from ..faults import line_error, vertex_number
from ..read_report import ReadReport
from ..request import Request
from ..size_limits import check_declared_vertices
from ..tables.cells import is_count, is_number, typed_column
from ..tables.dialect import MAX_TITLE_ROWS
from ..tables.rows import filled_width, is_comment
from ..tables.table import Table
from .neighbor_rows import are_mutual, words_in

_METIS_CODES = ("0", "1", "10", "11", "100", "101", "110", "111")
_CORRECT_IT = "Correct it or, if the file is truncated, download it again"

Lines = list[tuple[int, list[str]]]


class _Top(NamedTuple):
    """The first line of numbers, which counts the vertices and edges and says what has weights."""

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
                yield number, words_in(line)

    def neighbors_in(self, row: list[str]) -> list[str]:
        return row[self.leading :: 1 + self.has_edge_weights]


def read_metis(text: bytes, _: Request) -> tuple[ig.Graph, ReadReport]:
    top = _find_top(text)
    if top is None:
        raise GraphFileError("not METIS: no first line gives the numbers of vertices and edges")
    check_declared_vertices(top.vertices, text, top.line)
    lines = _vertex_lines(text, top)
    rows = [row for _, row in lines]
    lists = list(map(top.neighbors_in, rows))
    sources = np.repeat(np.arange(len(rows)), list(map(len, lists)))
    targets = np.array([int(word) - 1 for own in lists for word in own], np.int64)
    _require_both_mentions(sources, targets, lines, top)
    kept = np.flatnonzero(sources <= targets)
    if top.edges not in (len(kept), len(targets) // 2):
        cause = f"declares {top.edges:,} edges, but the lines below list {len(kept):,}"
        raise line_error(top.line, cause, _CORRECT_IT)
    attributes = {}
    if top.has_edge_weights:
        weights = [word for row in rows for word in row[top.leading + 1 :: 2]]
        attributes["weight"] = typed_column([weights[at] for at in kept.tolist()], " ")
    ends = np.column_stack([sources, targets])[kept]
    graph = build_graph(numbered(top.vertices), ends, attributes, False)
    for at in range(top.leading if rows else 0):
        number = at - top.has_sizes + 1
        name = "size" if not number else "weight" if top.vertex_weights == 1 else f"weight{number}"
        graph.vs[name] = typed_column([row[at] for row in rows], " ")
    return graph, ReadReport("metis")


def _vertex_lines(text: bytes, top: _Top) -> Lines:
    """Editors add and drop blank lines at the end, and some add them throughout."""
    lines = list(top.rows(text))
    filled = [line for line in lines if line[1]]
    if len(filled) == top.vertices:
        lines = filled
    while lines and not lines[-1][1]:
        lines.pop()
    if len(lines) > top.vertices or (top.leading and len(lines) < top.vertices):
        cause = f"declares {top.vertices:,} vertices, but {len(lines):,} lines follow"
        raise line_error(top.line, cause, _CORRECT_IT)
    for number, row in lines:
        spare = len(row) - top.leading
        if spare < 0 or spare % (1 + top.has_edge_weights) or not all(map(is_number, row)):
            cause = f"{excerpt(' '.join(row))} is not the numbers that line {top.line} announces"
            raise line_error(number, cause, _CORRECT_IT)
        for word in top.neighbors_in(row):
            vertex_number(word, top.vertices, number, _CORRECT_IT)
    return lines


def _require_both_mentions(sources: IntArray, targets: IntArray, lines: Lines, top: _Top) -> None:
    is_mutual = np.isin(targets * top.vertices + sources, sources * top.vertices + targets)
    if not is_mutual.all():
        source, target = sources[is_mutual.argmin()], targets[is_mutual.argmin()]
        raise line_error(
            lines[source][0],
            f"vertex {source + 1} lists {target + 1}, which does not list it. In METIS, line i is "
            "vertex i, and a blank line is a vertex without edges",
            _CORRECT_IT,
        )


def metis_evidence(table: Table) -> Evidence | None:
    """The first line of METIS counts the lines below, and their entries."""
    text, top = table.text, _find_top(table.text)
    if top is None:
        return None
    below = (row.fields for row in table.preview.rows if row.line > top.line)
    is_ragged = len(set(map(filled_width, below))) > 1
    if is_ragged and table.named == "metis":
        return PLAIN
    if not is_ragged and abs(text.count(b"\n", top.offset) - top.vertices) > MAX_TITLE_ROWS:
        return None
    lists = [top.neighbors_in(row) for _, row in top.rows(text)]
    if sum(map(len, lists)) != 2 * top.edges or not 2 < sum(map(bool, lists)) <= top.vertices:
        return None
    # With rows of one length, only each edge's two mentions tell it from a size line and edges.
    pairs = ((str(u), v) for u, own in enumerate(lists, 1) for v in own)
    return PLAIN if is_ragged or are_mutual(set(pairs)) else None


def _find_top(text: bytes) -> _Top | None:
    stream = io.BytesIO(text)
    lines = ((number, line.decode().strip()) for number, line in enumerate(stream, 1))
    rows = ((number, line) for number, line in lines if line and not is_comment(line))
    for number, line in islice(rows, MAX_TITLE_ROWS):
        words = words_in(line)
        if not (words and all(map(is_count, words))):
            continue
        code = str(int(words[2])) if len(words) > 2 else "0"
        if not 2 <= len(words) <= 4 or code not in _METIS_CODES:
            return None
        has_sizes, has_weights, has_edge_weights = (digit == "1" for digit in code.zfill(3))
        weights = int(words[3]) if len(words) > 3 else int(has_weights)
        vertices, edges = int(words[0]), int(words[1])
        return _Top(number, stream.tell(), vertices, edges, has_sizes, weights, has_edge_weights)
    return None
