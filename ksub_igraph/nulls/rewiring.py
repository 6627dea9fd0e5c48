"""Null graphs by edge swaps, which keep the degrees."""

import numpy as np
from numpy.random import Generator

from ..backends.index import NeighborIndex
from ..batches import kernel_seed, report, split
from ..motifs.labelled import Arcs, LabelledGraph
from ._swaps import Swapper

_ATTEMPTS_PER_EDGE, _MIN_ATTEMPTS = 20, 2000
_ATTEMPTS_BETWEEN_CHECKS = 2**19


class Rewiring:
    """Edge swaps from the index's own edge order, so that every backend gets the same graphs.

    Vertex colours stay in place. An edge keeps its colour as it moves, and an arc also its source.
    """

    def __init__(self, graph: LabelledGraph, keep_mutual: bool) -> None:
        index, self._family = graph.index, graph.family
        self._vertex_count = index.vertex_count
        self._vertex_labels = None if graph.family.plain else graph.vertex_labels
        ends = np.column_stack([index.owners, index.neighbors])
        labels = np.ones(ends.shape, np.uint16) if graph.family.plain else graph.slot_labels
        self._opposite = graph.family.directed and not keep_mutual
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
        return LabelledGraph(index, self._family, self._vertex_labels, arcs)
