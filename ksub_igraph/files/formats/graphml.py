"""GraphML, through igraph."""

import re
from xml.parsers import expat

import igraph as ig

from ...errors import GraphFileError, warn_accuracy
from ..faults import line_error
from ..read_report import ReadReport
from .igraph_readers import name_vertices, rewrite_text_attributes, run_reader

_DECLARATION = re.compile(rb"\s*<\?xml[^>]*>")


def read_graphml(text: bytes) -> tuple[ig.Graph, ReadReport]:
    # The text is UTF-8 by now, whatever it declares. Its line breaks stay, for the messages.
    if declaration := _DECLARATION.match(text):
        text = b"\n" * declaration[0].count(b"\n") + text[declaration.end() :]
    outline = _Outline(text)
    graph = run_reader(ig.Graph.Read_GraphML, text, "GraphML")
    # igraph leaves an ampersand in an XML attribute half decoded.
    rewrite_text_attributes(graph, lambda value: value.replace("&#38;", "&"))
    if graph.ecount() != len(outline.edge_is_directed):
        raise GraphFileError(
            f"igraph reads {graph.ecount():,} of the {len(outline.edge_is_directed):,} edges",
            advice="Export the file again as plain GraphML",
        )
    graph = _with_edge_directions(graph, outline)
    name_vertices(graph, ("name", "label", "Label", "id"))
    return graph, ReadReport("graphml", says_directed=graph.is_directed())


class _Outline:
    """A first pass, which gives faults their line and finds what igraph would skip in silence."""

    def __init__(self, text: bytes) -> None:
        self.edge_is_directed: list[bool] = []
        self.sources: list[str] = []
        self._default = True
        self._graphs = 0
        self._open_graphs = 0
        self._parser = parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.EntityDeclHandler = lambda *_: self._refuse("XML entity declarations")
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            raise line_error(
                error.lineno,
                f"broken XML at column {error.offset + 1}: {expat.ErrorString(error.code)}",
                "Correct it or, if the file is truncated, download or export it again",
            ) from error
        if not self._graphs:
            raise GraphFileError("not GraphML: there is no <graph> element")
        if self._graphs > 1:
            warn_accuracy(f"The file holds {self._graphs} graphs, and only the first is read.")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "graph":
            if self._open_graphs:
                self._refuse("graphs nested in nodes (groups)")
            self._graphs += 1
            self._open_graphs += 1
            self._default = attributes.get("edgedefault") != "undirected"
        elif tag == "hyperedge":
            self._refuse("hyperedges")
        elif tag == "edge" and self._graphs == 1:
            stated = attributes.get("directed")
            self.edge_is_directed.append(stated in ("true", "1") if stated else self._default)
            self.sources.append(attributes.get("source", ""))

    def _end(self, tag: str) -> None:
        if tag == "graph":
            self._open_graphs -= 1

    def _refuse(self, feature: str) -> None:
        raise line_error(
            self._parser.CurrentLineNumber,
            f"{feature} are not supported",
            "Export the graph without them",
        )


def _with_edge_directions(graph: ig.Graph, outline: _Outline) -> ig.Graph:
    """Honour each edge's own "directed". In a mixed graph, an undirected edge is two arcs."""
    flags = outline.edge_is_directed
    if all(flag == graph.is_directed() for flag in flags):
        return graph
    if not any(flags):
        graph.to_undirected(mode="each")
        return graph
    ids = graph.vs["id"] if "id" in graph.vs.attributes() else [None] * graph.vcount()
    arcs, origins = [], []
    for index, (u, v) in enumerate(graph.get_edgelist()):
        if ids[v] == outline.sources[index]:  # an undirected igraph.Graph forgets the order
            u, v = v, u
        both = [(u, v)] if flags[index] or u == v else [(u, v), (v, u)]
        arcs += both
        origins += [index] * len(both)
    mixed = ig.Graph(graph.vcount(), arcs, True)
    for name in graph.attributes():
        mixed[name] = graph[name]
    for name in graph.vs.attributes():
        mixed.vs[name] = graph.vs[name]
    for name in graph.es.attributes():
        values = graph.es[name]
        mixed.es[name] = [values[index] for index in origins]
    return mixed
