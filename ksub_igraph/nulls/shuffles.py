"""Null graphs that keep the structure, and deal the colours out again."""

import numpy as np
from numpy.random import Generator

from ..backends.attributes import hidden_vertices
from ..backends.protocol import GraphBackend
from ..errors import BadValueError
from ..graph.prepared import PreparedGraph
from ..messages import Argument, Message
from ..motifs.colors import Palette
from .null_graph import NullGraph


class EdgeShuffle:
    """Each arc of a mutual pair takes a colour of its own."""

    def __init__(self, graph: PreparedGraph, _: GraphBackend) -> None:
        self._can_move = _has_several(graph.family.edge_palette, "edge")
        self._graph, index = graph, graph.index
        is_edge = graph.slot_labels[:, 0] > 0
        if not graph.family.directed:
            is_edge &= index.owners < index.neighbors
        self._slots = np.flatnonzero(is_edge)
        self._twins = index.slots(index.neighbors[is_edge], index.owners[is_edge])

    def __call__(self, rng: Generator) -> NullGraph:
        labels = self._graph.slot_labels.copy()
        dealt = rng.permutation(labels[self._slots, 0])
        labels[self._slots, 0] = labels[self._twins, 1] = dealt
        if not self._graph.family.directed:
            labels[self._slots, 1] = labels[self._twins, 0] = dealt
        graph = self._graph.relabelled(self._graph.vertex_labels, labels)
        return NullGraph(graph, float(self._can_move))


class VertexShuffle:
    """Isolated vertices take part, but not those that a filter hides."""

    def __init__(self, graph: PreparedGraph, backend: GraphBackend) -> None:
        self._can_move = _has_several(graph.family.vertex_palette, "vertex")
        self._graph = graph
        self._vertices = np.delete(np.arange(graph.index.vertex_count), hidden_vertices(backend))

    def __call__(self, rng: Generator) -> NullGraph:
        labels = self._graph.vertex_labels.copy()
        labels[self._vertices] = rng.permutation(labels[self._vertices])
        graph = self._graph.relabelled(labels, self._graph.slot_labels)
        return NullGraph(graph, float(self._can_move))


def _has_several(palette: Palette | None, owner: str) -> bool:
    if palette is None:
        raise BadValueError(
            f"there are no {owner} colours to shuffle",
            argument="null_model",
            advice=Message("pass ", Argument(f"{owner}_color"), ", or choose another null model"),
        )
    return len(palette) > 1
