"""DIMACS, for colourings, cliques, paths and flows. igraph reads only the flows."""

import igraph as ig
import numpy as np

from ...backends.tables.building import build_graph
from ...backends.tables.labels import excerpt, numbered
from ...errors import GraphFileError
from ..faults import line_error, vertex_number
from ..read_report import ReadReport
from ..request import Request
from ..size_limits import check_declared_vertices
from ..tables.cells import is_count, typed_column
from ..tables.rows import numbered_lines

_SKIPPED = ("c", "n", "v", "d", "x", "s", "l", "b", "%", "#")  # comments, vertices and solutions
_VALUE_NAMES = {1: ["weight"], 3: ["lower", "capacity", "weight"]}


def read_dimacs(text: bytes, _: Request) -> tuple[ig.Graph, ReadReport]:
    size = declared = problem_line = 0
    ends: list[int] = []
    values: list[list[str]] = []
    has_arcs = False
    for number, _offset, line in numbered_lines(text):
        kind, *words = line.lower().split() or ["c"]
        if kind[0] in _SKIPPED:
            continue
        if kind == "p" and not problem_line and len(words) > 2 and all(map(is_count, words[1:3])):
            size, declared, problem_line = int(words[1]), int(words[2]), number
            check_declared_vertices(size, text, number)
            continue
        words = [kind, *words] if is_count(kind) else words  # as in the PACE challenges
        if not problem_line or len(words) < 2 or not (kind in ("e", "a") or is_count(kind)):
            expected = "an edge like 'e 1 2'" if problem_line else "a line like 'p edge 5 4'"
            raise line_error(number, f"{excerpt(line)} is not {expected}", "Put c before a comment")
        ends += (vertex_number(word, size, number) - 1 for word in words[:2])
        values.append(words[2:])
        has_arcs |= kind == "a"
    if not problem_line:
        raise GraphFileError("not DIMACS: there is no line like 'p edge 5 4'")
    # Some files count each edge twice, and some list it twice.
    if declared not in (len(values), 2 * len(values), len(values) / 2):
        raise line_error(
            problem_line,
            f"declares {declared:,} edges, but {len(values):,} follow",
            "Download the file again, or correct that line",
        )
    names = _VALUE_NAMES.get(max(map(len, values), default=0), [])
    attributes = {
        name: typed_column([own[at] if at < len(own) else "" for own in values], " ")
        for at, name in enumerate(names)
    }
    graph = build_graph(numbered(size), np.array(ends, np.int64), attributes, has_arcs)
    return graph, ReadReport("dimacs")
