"""LEDA's graphs, as graphlet tools use them. No library that we use reads them."""

import re
from collections.abc import Iterator
from itertools import islice

import igraph as ig
import numpy as np

from ...backends.tables.building import build_graph
from ...backends.tables.labels import excerpt, numbered
from ...errors import GraphFileError
from ..faults import line_error, vertex_number
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import is_count, typed_column
from ..tables.rows import numbered_lines

_VERTEX = re.compile(r"\|\{(.*)\}\|")
_EDGE = re.compile(r"(\S+)\s+(\S+)(?:\s+\d+)?(?:\s+\|\{(.*)\}\|)?")
_HEADER_LINES = 3  # the format's name, and the types of the vertices' and the edges' labels
_DIRECTIONS = {"-1": True, "-2": False}

Lines = Iterator[tuple[int, str]]


def read_leda(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    stripped = ((number, line.strip()) for number, _, line in numbered_lines(text))
    kept = [(number, line) for number, line in stripped if line and line[0] != "#"]
    if len(kept) <= _HEADER_LINES or kept[0][1].upper() != "LEDA.GRAPH":
        raise GraphFileError("not LEDA: it does not begin with LEDA.GRAPH and two types")
    says_directed = _DIRECTIONS.get(kept[_HEADER_LINES][1])  # older files do not say
    lines = iter(kept[_HEADER_LINES + (says_directed is not None) :])
    labels = [match[1] for _, match in _section(lines, _VERTEX, "vertices", "|{label}|")]
    edges = _section(lines, _EDGE, "edges", "1 2 0 |{label}|")
    if extra := next(lines, None):
        raise line_error(extra[0], "more edges follow than were declared", "Correct their number")
    ends = [
        vertex_number(edge[end], len(labels), line) - 1 for line, edge in edges for end in (1, 2)
    ]
    values = typed_column([edge[3] or "" for _, edge in edges], " ")
    is_text = any(isinstance(value, str) for value in values)
    attributes = {"label" if is_text else "weight": values} if any(values) else {}
    are_names = all(labels) and len(set(labels)) == len(labels)
    directed = bool(request.directed) if says_directed is None else says_directed
    graph = build_graph(
        labels if are_names else numbered(len(labels)), np.array(ends), attributes, directed
    )
    if any(labels) and not are_names:
        graph.vs["label"] = labels
    return graph, ReadReport("leda")


def _section(
    lines: Lines, pattern: re.Pattern[str], things: str, example: str
) -> list[tuple[int, re.Match[str]]]:
    """A count, and so many lines."""
    start, count = next(lines, (0, ""))
    if not start:
        raise GraphFileError(f"the file ends before its {things}", advice="Download it again")
    if not is_count(count):
        raise line_error(start, f"{excerpt(count)} is not the number of {things}", "Correct it")
    found = []
    for number, line in islice(lines, min(int(count), 2**31)):
        if not (match := pattern.fullmatch(line)):
            raise line_error(number, f"{excerpt(line)} is not like {example!r}", "Correct it")
        found.append((number, match))
    if len(found) < int(count):
        cause = f"declares {int(count):,} {things}, but {len(found):,} follow"
        raise line_error(start, cause, "Download the file again, or correct that line")
    return found
