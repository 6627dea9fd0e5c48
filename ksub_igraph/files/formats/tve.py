"""The t/v/e lines of gSpan and of subgraph matching, for a graph, its vertices and its edges."""

import igraph as ig
import numpy as np

from ...backends.tables.building import build_graph
from ...backends.tables.labels import excerpt
from ..faults import line_error
from ..members import pick_last_member
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import is_count, typed_column
from ..tables.rows import numbered_lines

_SKIPPED = ("#", "%", "x")  # comments, and gSpan's list of the graphs that hold a pattern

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
    edges = [(number, words) for number, words in lines if words[0] == "e"]
    for number, words in edges:
        if stray := [end for end in words[1:3] if end not in place]:
            raise line_error(number, f"there is no vertex {excerpt(stray[0])}", "Add its v line")
    # "t n m" counts the vertices and the edges. Other tools write "t id n".
    sizes = [int(word) for word in top[1:] if is_count(word)]
    fitting = len(place), len(edges), 2 * len(edges), len(edges) / 2
    if len(top) == 3 and sizes[:1] == [len(place)] and sizes[-1] not in fitting:
        cause = f"declares {sizes[-1]:,} edges, but {len(edges):,} follow"
        raise line_error(start, cause, "Download the file again, or correct that line")
    ends = np.array([(place[words[1]], place[words[2]]) for _, words in edges], np.int64)
    graph = build_graph(list(place), ends, {}, bool(request.directed))
    for sequence, rows, at in (graph.vs, vertices, 2), (graph.es, [own for _, own in edges], 3):
        if any(labels := ["".join(words[at : at + 1]) for words in rows]):
            sequence["label"] = typed_column(labels, " ")
    return graph, ReadReport("tve", member=member if len(names) > 1 else None)


def _blocks(text: bytes) -> list[list[Line]]:
    """Split the lines by graph. Each begins with its t line, and gSpan's closing one is dropped."""
    blocks: list[list[Line]] = [[(1, ["t"])]]
    for number, _, line in numbered_lines(text):
        kind, *rest = line.split() or ["#"]
        words = [kind.lower(), *rest]
        if words[0] == "t":
            blocks.append([(number, words)])
        elif len(words) > {"v": 1, "e": 2}.get(words[0], len(words)):
            blocks[-1].append((number, words))
        elif kind[0] not in _SKIPPED:
            cause = f"{excerpt(line)} is not like 't # 0', 'v 0 label' or 'e 0 1 label'"
            raise line_error(number, cause, "Correct it, or put # before it")
    return [block for block in blocks if block[1:] or block[0][1][1:] not in ([], ["#", "-1"])]
