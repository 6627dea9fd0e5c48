"""Gephi's GEXF, without its drawings and times.

NetworkX's reader refuses many real files, and some that its own writer makes.
"""

from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder

import igraph as ig

from ...backends.tables.labels import excerpt
from ...errors import GraphFileError
from ..read_report import ReadReport
from ..records import Link, Record, graph_of_records
from ..request import Request
from ..xml_events import parse_xml

_WHOLE_TYPES = ("integer", "long", "short", "byte", "biginteger")
_NUMBER_TYPES = (*_WHOLE_TYPES, "float", "double", "bigdecimal")
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}
_ARE_ARCS = {"directed": True, "undirected": False, "mutual": False}


def read_gexf(text: bytes, _: Request) -> tuple[ig.Graph, ReadReport]:
    builder = TreeBuilder()
    parse_xml(text, builder.start, builder.end, builder.data)
    root = builder.close()
    graph = root.find("graph")
    if root.tag != "gexf" or graph is None:
        raise GraphFileError("not GEXF: there is no <graph> in a <gexf> element")
    directed = _ARE_ARCS.get(graph.get("defaultedgetype", "").lower(), False)
    of_nodes, of_edges = _Attributes(graph, "node"), _Attributes(graph, "edge")
    nodes = {_required(node, "id"): of_nodes.record(node) for node in graph.iter("node")}
    links = []
    for edge in graph.iter("edge"):
        source, target = _required(edge, "source"), _required(edge, "target")
        for end in source, target:
            nodes.setdefault(end, dict(of_nodes.defaults))
        record, kind = of_edges.record(edge), edge.get("type", "")
        if kind and kind.lower() not in _ARE_ARCS:  # NetworkX puts a user's "type" here
            record["type"] = kind
        if "weight" in edge.attrib:
            record["weight"] = _parsed(edge.attrib["weight"], "double", "weight")
        links.append(Link(source, target, _ARE_ARCS.get(kind.lower(), directed), record))
    if any("weight" in link.record for link in links):
        for link in links:
            link.record.setdefault("weight", 1.0)  # the format's default, which Gephi leaves out
    return graph_of_records(nodes, links, directed), ReadReport("gexf")


class _Attributes:
    """The attributes that a file declares for its nodes, or for its edges."""

    def __init__(self, graph: Element, owner: str) -> None:
        self._declared: dict[str, tuple[str, str]] = {}  # each id's title and type
        self.defaults: Record = {}
        for group in graph.iter("attributes"):
            is_ours = (group.get("class") == "edge") == (owner == "edge")
            for attribute in group.iter("attribute") if is_ours else ():
                id = attribute.get("id", "")
                title, type = self._declared[id] = (
                    attribute.get("title", id),
                    attribute.get("type", ""),
                )
                if default := attribute.findtext("default"):
                    self.defaults[title] = _parsed(default, type, title)

    def record(self, element: Element) -> Record:
        """Collect a node's or an edge's values. One that was never declared is text."""
        record = dict(self.defaults)
        for value in element.iterfind("attvalues/attvalue"):
            id = value.get("for", value.get("id", ""))
            title, type = self._declared.get(id, (id, "string"))
            if text := value.get("value"):
                record[title] = _parsed(text, type, title)
        return record | {
            key: element.attrib[key] for key in ("label", "kind") if key in element.attrib
        }


def _parsed(text: str, type: str, title: str) -> Any:
    """NetworkX declares the type of a column's first value, so a whole type may hold fractions."""
    if type in _WHOLE_TYPES:
        with suppress(ValueError):
            return int(text)
    try:
        if type == "boolean":
            return _TRUTHS[text.strip().lower()]
        return float(text) if type in _NUMBER_TYPES else text
    except (ValueError, KeyError):
        if title != "weight":
            return text
    raise GraphFileError(
        f"not valid GEXF: the weight {excerpt(text)} is no number", advice="Correct it"
    )


def _required(element: Element, name: str) -> str:
    if name not in element.attrib:
        raise GraphFileError(f"not valid GEXF: a <{element.tag}> has no {name}", advice="Add it")
    return element.attrib[name]
