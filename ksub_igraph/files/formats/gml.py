"""GML, through igraph."""

import html
import re

import igraph as ig

from ...errors import warn_accuracy
from ..faults import line_at, line_error
from ..read_report import ReadReport
from ..records import name_vertices
from ..request import Request
from ..size_limits import MAX_DEPTH
from .igraph_readers import rewrite_text_attributes, run_reader

_LOOK_BACK_BYTES = 80
_STRING_OR_COMMENT = re.compile(rb'("[^"]*")|#[^\n]*')
_STRING_OR_BRACKET = re.compile(rb'"[^"]*"|(\[)|(\])')
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w+);")


def read_gml(text: bytes, _: Request) -> tuple[ig.Graph, ReadReport]:
    if b"#" in text:  # igraph takes a comment only at the very start of a line
        text = _STRING_OR_COMMENT.sub(lambda match: match[1] or b"", text)
    _check_brackets(text)
    # igraph decodes only five entities. This way it leaves them all, to be decoded once.
    graph = run_reader(ig.Graph.Read_GML, text.replace(b"&", b"&amp;"), "GML")
    rewrite_text_attributes(graph, lambda value: _ENTITY.sub(lambda m: html.unescape(m[0]), value))
    name_vertices(graph, ("name", "label", "id"))
    return graph, ReadReport("gml", says_directed=graph.is_directed())


def _check_brackets(text: bytes) -> None:
    """igraph recurses into nested lists, and reads only the first graph without saying so."""
    depth = graphs = 0
    for match in _STRING_OR_BRACKET.finditer(text):
        if match[1]:
            if depth == 0 and _word_before(text, match.start()) == b"graph":
                graphs += 1
            depth += 1
        elif match[2]:
            depth -= 1
        if depth > MAX_DEPTH:
            raise line_error(
                line_at(text, match.start()),
                f"lists are nested more than {MAX_DEPTH} deep",
                "Look for a missing ]",
            )
    if graphs > 1:
        warn_accuracy(f"The file holds {graphs} graphs, and only the first is read.")


def _word_before(text: bytes, offset: int) -> bytes:
    words = text[max(offset - _LOOK_BACK_BYTES, 0) : offset].split()
    return words[-1] if words else b""
