"""Reads a key that is an igraph or a NetworkX graph."""

import sys
from typing import Any

import igraph as ig

from ..backends.attributes import build_igraph
from ..errors import warn_accuracy
from .colors import Palette, plain
from .family import MotifFamily
from .sketch import MotifKeyError, Sketch


def is_graph(key: Any) -> bool:
    return isinstance(key, (ig.Graph, getattr(sys.modules.get("networkx"), "Graph", ig.Graph)))


def vertex_names(graph: Any) -> tuple[Any, ...] | None:
    if not isinstance(graph, ig.Graph):
        return tuple(graph)
    return tuple(graph.vs["name"]) if graph.is_named() else None


def as_igraph(graph: Any) -> ig.Graph:
    if isinstance(graph, ig.Graph):
        return graph
    position = {node: at for at, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    return build_igraph(
        [attributes for _, attributes in graph.nodes(data=True)],
        [(position[source], position[target]) for source, target, _ in edges],
        [attributes for _, _, attributes in edges],
        directed=graph.is_directed(),
    )


def sketch_of_graph(graph: ig.Graph, family: MotifFamily) -> Sketch:
    def colors(sequence: Any, palette: Palette | None, attribute: str | None) -> list[Any] | None:
        names = [name for name in (attribute, "color") if name in sequence.attributes()]
        if palette is None or not names:
            return None
        if None in (values := sequence[names[0]]):
            raise MotifKeyError(f"the key's attribute {names[0]!r} has a missing value")
        return list(map(plain, values))

    vertex_colors = colors(graph.vs, family.vertex_palette, family.vertex_attribute)
    edge_colors = colors(graph.es, family.edge_palette, family.edge_attribute)
    # Parallel edges count once, and those that differ in colour stay, to be refused.
    colored = zip(graph.get_edgelist(), edge_colors or [None] * graph.ecount(), strict=True)
    kept = [(ends, color) for ends, color in dict.fromkeys(colored) if ends[0] != ends[1]]
    if any(graph.is_loop()):
        warn_accuracy(
            "the key has a loop, and classes take no account of loops, so it matches the class "
            "without it",
            "drop the loop or, to tell such vertices apart, give them a colour of their own",
        )
    return Sketch(
        graph.vcount(),
        graph.is_directed(),
        tuple(ends for ends, _ in kept),
        None if vertex_colors is None else tuple(vertex_colors),
        None if edge_colors is None else tuple(color for _, color in kept),
    )
