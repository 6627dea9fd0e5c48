"""The two sides of a bipartite graph: as it declares them, or as its edges imply."""

from collections.abc import Iterator

import numpy as np

from ..arrays import Flags
from ..backends.index import NeighborIndex
from ..backends.names import mention_vertex
from ..backends.protocol import GraphBackend
from ..errors import BadValueError, warn_accuracy
from ..graph.prepared import PreparedGraph
from ..graph.sides import two_colouring
from ..messages import Message, Phrase, Setting

_SIDE_ATTRIBUTES = ("type", "bipartite")  # igraph's and NetworkX's; conversions keep either


def declared_sides(backend: GraphBackend, index: NeighborIndex) -> Flags | None:
    """Read the sides from an attribute with two values, if every edge joins one to the other."""
    joined = np.flatnonzero(index.degrees).tolist()
    for attribute in _SIDE_ATTRIBUTES:
        try:
            values = list(backend.vertex_values(attribute))  # type: ignore[attr-defined]
            distinct = {values[vertex] for vertex in joined}
        except Exception:  # nobody asked for this attribute, so no failure to read it is an error
            continue
        if len(distinct) != 2 or None in distinct:
            continue
        sides = np.zeros(index.vertex_count, bool)
        sides[joined] = [values[vertex] != values[joined[0]] for vertex in joined]
        if _every_edge_crosses(index, sides):
            return sides
    return None


def find_sides(graph: PreparedGraph, backend: GraphBackend) -> Flags:
    index = graph.index
    sides, in_odd_component = two_colouring(index)
    if in_odd_component.any():
        vertex = mention_vertex(backend, int(in_odd_component.argmax()))
        raise BadValueError(
            f"the graph is not bipartite: the component of {vertex} has a cycle of odd length",
            argument="null_model",
            advice=Message("pass ", Setting("null_model", "degrees")),
        )
    declared = declared_sides(backend, index)
    if declared is not None:
        return declared
    for hint in _hints(graph):
        if _every_edge_crosses(index, hint):
            return hint
    _warn_if_guessed(graph, sides)
    return sides


def _hints(graph: PreparedGraph) -> Iterator[Flags]:
    """Arcs that all run one way, or two vertex colours, show the sides of every component."""
    if graph.family.directed:
        sends = np.zeros(graph.index.vertex_count, bool)
        sends[graph.index.owners[graph.slot_labels[:, 0] > 0]] = True
        yield sends
    if len(graph.family.vertex_palette or ()) == 2:
        yield graph.vertex_labels == 2


def _every_edge_crosses(index: NeighborIndex, sides: Flags) -> bool:
    return bool((sides[index.owners] != sides[index.neighbors]).all())


def _warn_if_guessed(graph: PreparedGraph, sides: Flags) -> None:
    """Any component could be turned over, which changes nothing only for a plain lone edge."""
    index, smallest = graph.index, 3 if graph.family.plain else 2
    turnable = np.count_nonzero(np.bincount(index.components) >= smallest)
    is_numbered_by_side = (np.diff(sides[index.degrees > 0].astype(np.int8)) >= 0).all()
    if turnable > 1 and not is_numbered_by_side:
        warn_accuracy(
            f"the graph does not say which side each vertex is on, so the first vertices of its "
            f"{turnable:,} components are taken to share one",
            Message(Phrase.DECLARE_SIDES),
            argument="null_model",
        )
