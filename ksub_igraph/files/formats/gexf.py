"""Gephi's GEXF, through NetworkX, once it is pruned to what every version of that reads."""

import io
from xml.etree.ElementTree import Element, TreeBuilder, tostring

import igraph as ig

from ...errors import GraphFileError
from ...machine.extras import require_extra
from ..read_report import ReadReport
from ..records import Link, Record, graph_of_records
from ..request import Request
from ..xml_events import parse_xml

_NAMESPACE = "http://www.gexf.net/1.2draft"
# Drawings and times are left out.
_KEPT = {
    "gexf": (),
    "graph": ("defaultedgetype",),
    "attributes": ("class",),
    "attribute": ("id", "title", "type"),
    "default": (),
    "nodes": (),
    "node": ("id", "label"),
    "edges": (),
    "edge": ("source", "target", "type", "label", "weight"),
    "attvalues": (),
    "attvalue": ("for", "id", "value"),
}
_TYPES = {"integer", "long", "float", "double", "boolean"}


def read_gexf(text: bytes, _: Request) -> tuple[ig.Graph, ReadReport]:
    networkx = require_extra("networkx", "formats")
    builder = TreeBuilder()
    parse_xml(text, builder.start, builder.end, builder.data)
    root = builder.close()
    element = root.find("graph")
    if root.tag != "gexf" or element is None:
        raise GraphFileError("not GEXF: there is no <graph> in a <gexf> element")
    _prune(root)
    default = element.get("defaultedgetype", "undirected")
    are_arcs = _number_edges(element, default)
    titles = _number_attributes(element)
    root.set("xmlns", _NAMESPACE)
    try:
        read = networkx.read_gexf(io.BytesIO(tostring(root)))
    except (networkx.NetworkXError, ValueError, KeyError, TypeError) as error:
        raise GraphFileError(
            f"not valid GEXF: {str(error)[:200]!r}", advice="Correct the file, or export it again"
        ) from error
    nodes = {
        id: _filled(own, read.graph.get("node_default"), titles)
        for id, own in read.nodes(data=True)
    }
    numbered = {int(own.pop("id")): (u, v, own) for u, v, own in read.edges(data=True)}
    links = [
        Link(u, v, are_arcs[number], _filled(own, read.graph.get("edge_default"), titles))
        for number, (u, v, own) in sorted(numbered.items())
    ]
    graph = graph_of_records(nodes, links, default == "directed")
    return graph, ReadReport("gexf", says_directed=graph.is_directed())


def _prune(element: Element) -> None:
    element.attrib = {
        key: element.attrib[key] for key in _KEPT[element.tag] if key in element.attrib
    }
    element[:] = [child for child in element if child.tag in _KEPT and child.get("value") != ""]
    if element.tag == "attribute":
        element.set("type", element.get("type", "") if element.get("type") in _TYPES else "string")
    elif element.tag == "attributes":
        element.set("class", "edge" if element.get("class") == "edge" else "node")
    elif element.tag == "attvalue":
        element.attrib.setdefault("for", element.get("id", ""))
    for child in element:
        _prune(child)


def _number_edges(graph: Element, default: str) -> list[bool]:
    """Whether each is an arc. NetworkX refuses a mixture, so it is told that all are."""
    graph.set("defaultedgetype", "directed")
    are_arcs = []
    for number, edge in enumerate(graph.iter("edge")):
        edge.set("id", str(number))
        are_arcs.append(edge.attrib.pop("type", default) == "directed")
    return are_arcs


def _number_attributes(graph: Element) -> dict[str, str]:
    """The titles, which give way to numbers, since NetworkX takes some words for its own."""
    titles, truths = {}, set()
    for number, attribute in enumerate(graph.iter("attribute")):
        titles[str(number)] = attribute.get("title", attribute.get("id", ""))
        attribute.set("title", str(number))
        if attribute.get("type") == "boolean":
            truths.add(attribute.get("id"))
    for value in graph.iter("attvalue"):
        if value.get("for") in truths and value.get("value") in ("TRUE", "FALSE"):
            value.set("value", value.get("value", "").lower())
    return titles


def _filled(record: Record, defaults: Record | None, titles: dict[str, str]) -> Record:
    given = {key: value for key, value in record.items() if value is not None}
    return {titles.get(key, key): value for key, value in ((defaults or {}) | given).items()}
