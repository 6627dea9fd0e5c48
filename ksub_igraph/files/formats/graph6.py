"""nauty's graph6, sparse6 and digraph6, which have one graph on each line.

NetworkX decodes sparse6. It has no digraph6, whose bits are unpacked as those of graph6 are.
"""

import re

import igraph as ig
import numpy as np

from ...backends.tables.building import IntArray, build_graph
from ...errors import GraphFileError
from ...machine.extras import require_extra
from ..faults import line_error
from ..members import pick_last_member
from ..read_report import ReadReport
from ..request import Request
from ..size_limits import check_declared_vertices

_HEADER = re.compile(rb">>(?:graph|sparse|digraph)6<<")
# A line has the mark of its format, the number of vertices, and then six bits to a character.
_LINE = re.compile(rb"([:&]?)(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)")
_FORMATS = {b"": "graph6", b":": "sparse6", b"&": "digraph6"}
_FIRST_CHARACTER, _BITS = ord("?"), 6
_LINES_JUDGED = 10


def graph6_format(text: bytes) -> str | None:
    """Name the format if the first lines have the lengths that their sizes call for."""
    if header := _HEADER.match(text):
        return header[0].strip(b"<>").decode()
    if not re.match(rb"[:&]?[?-~]+[ \t]*\n", text):
        return None
    parts = [_parts(line) for line in text.split(None, _LINES_JUDGED)[:_LINES_JUDGED]]
    return _FORMATS[parts[0][0]] if parts[0] and all(parts) else None


def read_graph6(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    listed = enumerate(_HEADER.sub(b"", text).split(b"\n"), 1)
    lines = [(number, line.strip()) for number, line in listed if line.strip()]
    names = list(map(str, range(len(lines))))
    member = pick_last_member("the file", names, request.member, lambda _: True)
    number, line = lines[int(member)]
    if not (parts := _parts(line)):
        raise line_error(
            number,
            "this is no graph in graph6, sparse6 or digraph6",
            "If the file is truncated, download it again; if it is incremental, run copyg -s on it",
        )
    mark, size, data = parts
    check_declared_vertices(size, text, number)
    ends = _sparse_edges(line) if mark == b":" else _dense_edges(data, size, mark == b"&")
    graph = build_graph(list(map(str, range(size))), ends, {}, mark == b"&")
    return graph, ReadReport(_FORMATS[mark], member=member if len(lines) > 1 else None)


def _parts(line: bytes) -> tuple[bytes, int, bytes] | None:
    """Return a line's mark, its number of vertices and its data, or None if it is no graph."""
    if not (match := _LINE.fullmatch(line)):
        return None
    mark, size, data = match[1], 0, match[5]
    for character in match[2] or match[3] or match[4]:
        size = size << _BITS | character - _FIRST_CHARACTER
    cells = size * size if mark == b"&" else size * (size - 1) // 2
    return (mark, size, data) if mark == b":" or len(data) == -(-cells // _BITS) else None


def _dense_edges(data: bytes, size: int, directed: bool) -> IntArray:
    """The bits are the matrix row by row or, if it is undirected, its upper half by columns."""
    characters = np.frombuffer(data, np.uint8) - np.uint8(_FIRST_CHARACTER)
    cells = np.flatnonzero(np.unpackbits(characters).reshape(-1, 8)[:, -_BITS:])
    if directed:
        return np.column_stack(np.divmod(cells[cells < size * size], max(size, 1)))
    starts = np.arange(size + 1) * np.arange(-1, size) // 2
    cells = cells[cells < starts[-1]]
    columns = np.searchsorted(starts, cells, side="right") - 1
    return np.column_stack([cells - starts[columns], columns])


def _sparse_edges(line: bytes) -> IntArray:
    networkx = require_extra("networkx", "formats")
    try:
        return np.array(list(networkx.from_sparse6_bytes(line).edges()), np.int64)
    except networkx.NetworkXError as error:
        raise GraphFileError(f"not valid sparse6: {error}", advice="Download it again") from error
