"""The graph of a file that describes each vertex and edge by a record of attributes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import igraph as ig

from ..backends.attributes import build_igraph

Record = dict[str, Any]


class Link(NamedTuple):
    source: Any
    target: Any
    is_arc: bool
    record: Record


def graph_of_records(nodes: dict[Any, Record], links: list[Link], directed: bool) -> ig.Graph:
    """`directed` holds where there is no link. Among arcs, an undirected link is two arcs."""
    directed = any(link.is_arc for link in links) if links else directed
    position = {id: at for at, id in enumerate(nodes)}
    edges, records = [], []
    for source, target, is_arc, record in links:
        ends = position[source], position[target]
        both_ways = [ends, ends[::-1]] if directed and not is_arc and source != target else [ends]
        edges += both_ways
        records += [record] * len(both_ways)
    vertices = [{"id": id} | record for id, record in nodes.items()]
    graph = build_igraph(vertices, edges, records, directed=directed)
    name_vertices(graph, ("name", "label", "Label", "id"))
    return graph


def name_vertices(graph: ig.Graph, attributes: Sequence[str]) -> None:
    """Name the vertices by the first attribute that tells them all apart.

    The last attribute is the file's id, which does. A "name" that does not is kept as
    "original_name".
    """
    present = [name for name in attributes if name in graph.vs.attributes()]
    names = [str(index) for index in range(graph.vcount())]
    for attribute in present:
        labels = [as_label(value) for value in graph.vs[attribute]]
        if all(labels) and len(set(labels)) == len(labels):
            names = labels
            break
        if attribute == "name":
            graph.vs["original_name"] = graph.vs["name"]
    graph.vs["name"] = names


def as_label(value: object) -> str:
    """igraph gives every number as a float, and a missing one as NaN."""
    if value is None or value != value:
        return ""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)
