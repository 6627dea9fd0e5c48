"""The t/v/e lines of gSpan and of subgraph matching, for a graph, its vertices and its edges."""

import re

import igraph as ig
import numpy as np

from ...backends.tables.building import build_graph
from ...backends.tables.labels import excerpt
from ..directions import doubt_dropped_directions
from ..faults import line_error
from ..members import pick_last_member
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import is_count, typed_column
from ..tables.rows import numbered_lines

# These begin comments, and the support and the graphs that miners write below a pattern.
_SKIPPED = re.compile(r"(?i)[#%x]|support|where|-+$")
_LENGTHS = {"v": 2, "e": 3, "u": 3, "d": 3}  # SUBDUE has u for an edge and d for an arc

Line = tuple[int, list[str]]  # its number and its words


def read_tve(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    blocks = _blocks(text)
    ids = ["".join(top[2:3]) if top[1:2] == ["#"] else "" for (_, top), *_ in blocks]
    names = ids if all(ids) and len(set(ids)) == len(ids) else list(map(str, range(len(ids))))
    member = pick_last_member("the file", names, request.member, lambda _: True)
    (start, top), *lines = blocks[names.index(member)]
    vertices = [words for _, words in lines if words[0] == "v"]
    place = {words[1]: at for at, words in enumerate(vertices)}
    if len(place) < len(vertices):
        raise line_error(start, "two vertices have one id", "Put a line 't # 1' between two graphs")
    edges = [(number, words) for number, words in lines if words[0] != "v"]
    for number, words in edges:
        if stray := [end for end in words[1:3] if end not in place]:
            raise line_error(number, f"there is no vertex {excerpt(stray[0])}", "Add its v line")
    _require_declared_sizes(start, top, vertices, len(edges))
    ends = np.array([(place[words[1]], place[words[2]]) for _, words in edges], np.int64)
    if any(words[0] == "d" for _, words in edges):
        doubt_dropped_directions(ends, request, "the file has d lines, which are arcs")
    graph = build_graph(list(place), ends, {}, bool(request.directed))
    for sequence, rows, at in (graph.vs, vertices, 2), (graph.es, [own for _, own in edges], 3):
        if any(labels := ["".join(words[at : at + 1]) for words in rows]):
            sequence["label"] = typed_column(labels, " ")
    return graph, ReadReport("tve", member=member if len(names) > 1 else None)


def _require_declared_sizes(
    line: int, top: list[str], vertices: list[list[str]], edges: int
) -> None:
    """Check a line "t n m". Other tools write "t id n", and give their vertices no degree."""
    if len(top) != 3 or not all(map(is_count, top[1:])):
        return
    declared = int(top[1]), int(top[2])
    has_degrees = all(len(words) == 4 and is_count(words[3]) for words in vertices)
    may_be_an_id = declared[1] == len(vertices) and not (
        has_degrees and declared[0] >= len(vertices)
    )
    if declared != (len(vertices), edges) and not may_be_an_id:
        cause = "declares {:,} vertices and {:,} edges, but {:,} and {:,} follow"
        advice = "Download the file again, or correct that line"
        raise line_error(line, cause.format(*declared, len(vertices), edges), advice)


def _blocks(text: bytes) -> list[list[Line]]:
    """Split the lines by graph. Each begins with its t line, and gSpan's closing one is dropped."""
    blocks: list[list[Line]] = [[(1, ["t"])]]
    for number, _, line in numbered_lines(text):
        kind, *rest = re.sub(r"^# t (?=\d)", "t # ", line).split() or ["#"]  # the first is GraMi's
        words = [kind.lower(), *rest]
        if words[0] == "t":
            blocks.append([(number, words)])
        elif len(words) >= _LENGTHS.get(words[0], len(words) + 1):
            blocks[-1].append((number, words))
        elif not _SKIPPED.match(kind):
            cause = f"{excerpt(line)} is not like 't # 0', 'v 0 label' or 'e 0 1 label'"
            raise line_error(number, cause, "Correct it")
    return [block for block in blocks if block[1:] or block[0][1][1:] not in ([], ["#", "-1"])]
