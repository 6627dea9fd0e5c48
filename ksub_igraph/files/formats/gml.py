"""GML, through igraph, once its ids are the small numbers that igraph needs."""

import html
import re
from collections.abc import Iterator

import igraph as ig

from ...errors import GraphFileError
from ..faults import line_at, line_error
from ..members import first_or_chosen
from ..read_report import ReadReport
from ..records import Link, graph_of_records, name_vertices
from ..request import Request
from ..size_limits import MAX_DEPTH
from .igraph_readers import rewrite_text_attributes, run_reader

_LOOK_BACK_BYTES = 80
_STRING_OR_COMMENT = re.compile(rb'("[^"]*")|#[^\n]*')
_STRING_OR_BRACKET = re.compile(rb'"[^"]*"|(\[)|(\])')
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w+);")
# Gephi writes words without quotes after their key, on a line of their own.
_NUMBER_AND_MORE_KEYS = rb"(?:[-+.\deE]+|(?i:[+-]?inf|nan))(?:[ \t]+\w+[ \t]+\S.*)?[ \t]*$"
_KEYED_VALUE = re.compile(
    rb'(?m)^[ \t]*(\w+)[ \t]+(?!%b)([^\s"\[][^\n"\[\]]*)$' % _NUMBER_AND_MORE_KEYS
    + rb'|\b(id|source|target|directed)\s+("[^"]*"|[^\s"\[\]]+)|"[^"]*"|(\w+)\s*\[|(\])'
)


def read_gml(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    if b"#" in text:  # igraph takes a comment only at the very start of a line
        text = _STRING_OR_COMMENT.sub(lambda match: match[1] or b"", text)
    starts = list(_starts_of_graphs(text))
    if chosen := first_or_chosen(len(starts), request.member):
        text = b"\n" * text.count(b"\n", 0, starts[chosen]) + b"graph " + text[starts[chosen] :]
    try:
        graph = _by_igraph(text)
    except GraphFileError:  # which comes again below, unless the ids were the cause
        graph = None
    # Only Gephi gives an edge its own direction. In an undirected graph it is a user's attribute.
    is_mixed = graph is not None and "directed" in graph.es.attributes()
    if graph is None or (is_mixed and (graph.is_directed() or b"Gephi" in text[:_LOOK_BACK_BYTES])):
        return _with_any_ids(text), ReadReport("gml")
    name_vertices(graph, ("name", "label", "id"))
    return graph, ReadReport("gml")


def _by_igraph(text: bytes) -> ig.Graph:
    # igraph decodes only five entities. This way it leaves them all, to be decoded once.
    graph = run_reader(ig.Graph.Read_GML, text.replace(b"&", b"&amp;"), "GML")
    rewrite_text_attributes(graph, lambda value: _ENTITY.sub(lambda m: html.unescape(m[0]), value))
    return graph


def _with_any_ids(text: bytes) -> ig.Graph:
    """Read a graph that has bare words, long numbers as ids, or a direction on each edge."""
    rewriter = _Rewriter()
    arcs = _by_igraph(_KEYED_VALUE.sub(rewriter.replace, text))
    ids = {number: html.unescape(id.decode()) for id, number in rewriter.numbers.items()}
    nodes = {}
    for vertex in arcs.vs:
        number = vertex.attributes().get("id")
        id = ids.get(number, str(vertex.index))
        nodes[vertex.index] = vertex.attributes() | {"id": id}
    links = []
    for edge in arcs.es:
        record = edge.attributes()
        is_arc = {0: False, 1: True}.get(record.pop("directed", None), rewriter.is_directed)
        links.append(Link(edge.source, edge.target, is_arc, record))
    graph = graph_of_records(nodes, links, rewriter.is_directed)
    return (
        graph.as_directed("mutual") if rewriter.is_directed and not graph.is_directed() else graph
    )


class _Rewriter:
    """Numbers the ids as the text goes by, and makes each edge an arc to keep its ends' order."""

    def __init__(self) -> None:
        self.numbers: dict[bytes, int] = {}
        self.is_directed = False
        self._open: list[bytes] = []

    def replace(self, match: re.Match[bytes]) -> bytes:
        key, value = match[1] or match[3], (match[2] or match[4] or b"").strip().strip(b'"')
        if match[5]:
            self._open.append(match[5])
            return match[0] + b" directed 1" * (self._open == [b"graph"])
        del self._open[len(self._open) - bool(match[6]) :]
        place = b" ".join([*self._open, key or b""])
        if place == b"graph directed":
            self.is_directed = value == b"1"
            return b""
        if place in (b"graph node id", b"graph edge source", b"graph edge target"):
            return b"%b %d" % (key, self.numbers.setdefault(value, len(self.numbers)))
        return b'%b "%b"' % (key, value) if match[1] or place == b"graph edge id" else match[0]


def _starts_of_graphs(text: bytes) -> Iterator[int]:
    """Yield where each graph opens. This also bounds the depth, since igraph recurses."""
    depth = 0
    for match in _STRING_OR_BRACKET.finditer(text):
        if match[1]:
            if depth == 0 and _word_before(text, match.start()) == b"graph":
                yield match.start()
            depth += 1
        elif match[2]:
            depth -= 1
        if depth > MAX_DEPTH:
            raise line_error(
                line_at(text, match.start()),
                f"lists are nested more than {MAX_DEPTH} deep",
                "Look for a missing ]",
            )


def _word_before(text: bytes, offset: int) -> bytes:
    words = text[max(offset - _LOOK_BACK_BYTES, 0) : offset].split()
    return words[-1] if words else b""
