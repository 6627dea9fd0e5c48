"""GraphML. igraph's reader drops or invents values in the files of NetworkX and graph-tool."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import igraph as ig

from ...backends.tables.labels import excerpt
from ...errors import GraphFileError
from ..directions import doubt_directed
from ..members import first_or_chosen
from ..read_report import ReadReport
from ..records import Link, Record, graph_of_records
from ..request import Request
from ..xml_events import ElementError, parse_xml, unsupported

_OWNERS = ("graph", "node", "edge")
_TRUTHS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


def _number(text: str) -> float:
    """graph-tool writes floats in hexadecimal."""
    return float.fromhex(text) if "x" in text.lower() else float(text)


def _integer(text: str) -> float:
    return int(text) if text.lstrip("+-").isdecimal() else _number(text)


_PARSERS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("int", "integer", "long", "short"), _integer),
    **dict.fromkeys(("float", "double", "long_double"), _number),
    "boolean": lambda text: _TRUTHS[text.lower()],
}


@dataclass
class _Key:
    name: str
    owners: tuple[str, ...]
    type: str
    default: Any = None

    def value(self, text: str) -> Any:
        parse = _PARSERS.get(self.type.removeprefix("vector_"))
        if parse is None:
            return text
        try:
            if self.type.startswith("vector_"):
                return tuple(map(parse, text.replace(",", " ").split()))
            return parse(text.strip()) if text.strip() else None
        except (ValueError, KeyError, OverflowError):
            raise ElementError(
                f"{excerpt(text)} is no {self.type}, as {excerpt(self.name)} must be",
                advice="Correct the value or the key's attr.type",
            ) from None

    def fill(self, records: list[Record]) -> None:
        """Without a default, a missing number is NaN, and any other value None."""
        missing = math.nan if self.type in _PARSERS and self.type != "boolean" else None
        is_unused = self.default is None and not any(self.name in record for record in records)
        if is_unused and len(self.owners) > 1:
            return
        for record in records:
            if record.get(self.name) is None:
                record[self.name] = missing if self.default is None else self.default


def read_graphml(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    document = _Document(text, 0)
    if not document.graphs:
        raise GraphFileError("not GraphML: there is no <graph> element")
    if chosen := first_or_chosen(document.graphs, request.member):
        document = _Document(text, chosen)
    if request.directed is None and document.directed and document.arrows == {("none", "none")}:
        doubt_directed("its edges are drawn without arrows")
    document.add_defaults()
    graph = graph_of_records(document.nodes, document.links, document.directed)
    for name, value in document.facts.items():
        graph[name] = value
    return graph, ReadReport("graphml")


class _Document:
    """Collects the graph at one position in the file, as its elements go by."""

    def __init__(self, text: bytes, position: int) -> None:
        self.nodes: dict[str, Record] = {}
        self.links: list[Link] = []
        self.facts: Record = {}
        self.text: list[str] = []
        self.arrows: set[tuple[str | None, str | None]] = set()  # yEd's, at the two ends
        self.graphs, self.directed = 0, True
        self._keys: dict[str, _Key] = {}
        self._key: _Key | None = None  # of the open key or data
        self._open: list[Record] = []  # the graph's record, and then its open node's or edge's
        self._position, self._in_label = position, False
        parse_xml(text, self.start, self.end, self.text.append)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._take_drawn_label()
        self._in_label = tag.endswith((":NodeLabel", ":EdgeLabel"))
        self.text.clear()
        if tag == "data":
            self._key = self._keys.get(attributes.get("key", ""))
        elif tag in _OWNERS:
            self._open.append(self._record_for(tag, attributes))
        elif tag == "key":
            self._add_key(attributes)
        elif tag.endswith(":Arrows"):
            self.arrows.add((attributes.get("source"), attributes.get("target")))
        elif tag == "hyperedge":
            raise unsupported("hyperedges")

    def end(self, tag: str) -> None:
        self._take_drawn_label()
        if tag == "data" and self._key and self._open:
            self._open[-1][self._key.name] = self._key.value("".join(self.text))
        elif tag == "default" and self._key:
            self._key.default = self._key.value("".join(self.text))
        elif tag in _OWNERS:
            self._open.pop()

    def add_defaults(self) -> None:
        """Several keys may share a name, and one that has a default goes first."""
        edges = [link.record for link in self.links]
        records = {"graph": [self.facts], "node": list(self.nodes.values()), "edge": edges}
        for key in sorted(self._keys.values(), key=lambda key: key.default is None):
            for owner in key.owners:
                key.fill(records.get(owner, []))

    def _take_drawn_label(self) -> None:
        """yEd keeps a label only in the drawing, as the text before that element's children."""
        if self._in_label and self._open and (label := "".join(self.text).strip()):
            self._open[-1].setdefault("label", label)
        self._in_label = False

    def _add_key(self, attributes: dict[str, str]) -> None:
        self._key = None
        if "yfiles.type" not in attributes:  # which holds a drawing
            id, owner = attributes.get("id", ""), attributes.get("for", "all")
            owners = _OWNERS if owner == "all" else (owner,)
            name, type = attributes.get("attr.name", id), attributes.get("attr.type", "string")
            self._key = self._keys[id] = _Key(name, owners, type)

    def _record_for(self, tag: str, attributes: dict[str, str]) -> Record:
        if tag == "graph":
            if self._open:
                raise unsupported("graphs nested in nodes (groups)")
            self.graphs += 1
        if self.graphs != self._position + 1:
            return {}
        if tag == "graph":
            self.directed = attributes.get("edgedefault") != "undirected"
            return self.facts
        if tag == "node":
            return self.nodes.setdefault(_required(attributes, "id"), {})
        source, target = _required(attributes, "source"), _required(attributes, "target")
        for end in source, target:
            self.nodes.setdefault(end, {})
        is_arc = _TRUTHS.get(attributes.get("directed", "").lower(), self.directed)
        record = {"id": attributes["id"]} if "id" in attributes else {}
        self.links.append(Link(source, target, is_arc, record))
        return record


def _required(attributes: dict[str, str], name: str) -> str:
    if name not in attributes:
        raise ElementError(f"a node or an edge lacks its {name}", advice="Add it")
    return attributes[name]
