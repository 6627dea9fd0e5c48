"""METIS: below the counts, line i lists the neighbours of vertex i, with any weights."""

import igraph as ig
import numpy as np

from ...errors import GraphFileError
from ..cell_matrix import numbered
from ..edges import IntArray, build_graph
from ..faults import excerpt, line_error, vertex_number
from ..read_report import ReadReport
from ..request import Request
from ..size_limits import check_declared_vertices
from ..tables.cells import is_number, typed_column
from ..tables.neighbor_rows import MetisTop, metis_top

_CORRECT_IT = "Correct it or, if the file is truncated, download it again"

Lines = list[tuple[int, list[str]]]


def read_metis(text: bytes, _: Request) -> tuple[ig.Graph, ReadReport]:
    top = metis_top(text)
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
    return graph, ReadReport("metis", says_directed=False)


def _vertex_lines(text: bytes, top: MetisTop) -> Lines:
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


def _require_both_mentions(
    sources: IntArray, targets: IntArray, lines: Lines, top: MetisTop
) -> None:
    is_mutual = np.isin(targets * top.vertices + sources, sources * top.vertices + targets)
    if not is_mutual.all():
        source, target = sources[is_mutual.argmin()], targets[is_mutual.argmin()]
        raise line_error(
            lines[source][0],
            f"vertex {source + 1} lists {target + 1}, which does not list it. In METIS, line i is "
            "vertex i, and a blank line is a vertex without edges",
            _CORRECT_IT,
        )
