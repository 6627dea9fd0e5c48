"""Null models: random graphs that keep something of the user's."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator

from ..arguments import as_choice, wrong_type
from ..backends.index import NeighborIndex
from ..backends.registry import as_backend
from ..batches import kernel_seed, report, split
from ._swaps import Swapper
from .kind import Kind
from .labelled import Arcs, KindOptions, LabelledGraph, label_graph

NullModel: TypeAlias = Callable[[Generator], LabelledGraph]

NULL_MODELS = ("degrees", "mutual")

_ATTEMPTS_PER_EDGE, _MIN_ATTEMPTS = 20, 2000
_ATTEMPTS_BETWEEN_CHECKS = 2**19


def as_null_model(
    model: Any, graph: Any, labelled: LabelledGraph, options: KindOptions
) -> NullModel:
    if callable(model):
        return UserModel(model, graph, labelled.kind, options)
    return Rewiring(labelled, as_choice("null_model", model, NULL_MODELS) == "mutual")


class Rewiring:
    """Edge swaps from the index's own edge order, so that every backend gets the same graphs.

    Vertex colours stay in place. An edge keeps its colour as it moves, and an arc also its source.
    """

    def __init__(self, graph: LabelledGraph, keep_mutual: bool) -> None:
        index, self._kind = graph.index, graph.kind
        self._vertex_count = index.vertex_count
        self._vertex_labels = None if graph.kind.plain else graph.vertex_labels
        ends = np.column_stack([index.owners, index.neighbors])
        labels = np.ones(ends.shape, np.uint16) if graph.kind.plain else graph.slot_labels
        self._opposite = graph.kind.directed and not keep_mutual
        outward = labels[:, 0] > 0
        two_way = outward & (labels[:, 1] > 0) & (not self._opposite)
        edges = np.flatnonzero(two_way & (ends[:, 0] < ends[:, 1]))
        slots = np.concatenate([edges, np.flatnonzero(outward & ~two_way)])
        self._ends, self._labels, self._two_way = ends[slots], labels[slots], len(edges)

    def __call__(self, rng: Generator) -> LabelledGraph:
        ends = self._ends.copy()
        swapper = Swapper(ends, self._two_way, self._opposite)
        attempts = max(_ATTEMPTS_PER_EDGE * len(ends), _MIN_ATTEMPTS)
        for part in split(attempts, _ATTEMPTS_BETWEEN_CHECKS):
            swapper.run(part, kernel_seed(rng))
            report()
        sources, targets = ends.T
        back = slice(self._two_way)
        arcs = Arcs(
            np.concatenate([sources, targets[back]]),
            np.concatenate([targets, sources[back]]),
            np.concatenate([self._labels[:, 0], self._labels[back, 1]]),
        )
        index = NeighborIndex(self._vertex_count, sources, targets)
        return LabelledGraph(index, self._kind, self._vertex_labels, arcs)


class UserModel:
    """The user's function from a graph and a generator to a null graph."""

    def __init__(
        self,
        function: Callable[[Any, Generator], Any],
        graph: Any,
        kind: Kind,
        options: KindOptions,
    ) -> None:
        self._function, self._graph, self._kind = function, graph, kind
        self._options = options._replace(directed=kind.directed)

    def __call__(self, rng: Generator) -> LabelledGraph:
        # A copy, since igraph's and graph-tool's rewiring works in place.
        given = self._graph.copy() if hasattr(self._graph, "copy") else self._graph
        null = self._function(given, rng)
        if null is None:
            raise wrong_type("null_model", "returned None", "it must return the null graph")
        return label_graph(as_backend(null), self._kind.k, self._options, like=self._kind)
