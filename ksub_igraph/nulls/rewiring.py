"""Null graphs by edge swaps, which keep the degrees. docs/significance.md explains the chain."""

import math

import numpy as np
from numpy.random import Generator

from ..backends.index import NeighborIndex
from ..batches import kernel_seed, report, split
from ..errors import BadValueError, warn_accuracy
from ..graph.prepared import Arcs, PreparedGraph
from ._swaps import Swapper
from .complement import Complement
from .edge_groups import EdgeGroups
from .null_graph import NullGraph

_ATTEMPTS_PER_EDGE, _MIN_ATTEMPTS = 20, 2000
_SWAPS_PER_EDGE, _MIN_SWAPS_PER_EDGE = (
    5,
    2,
)  # successes: those aimed at, and those without a warning
_MAX_STRETCH = 32  # of the attempts, where most are refused
_PILOT_ATTEMPTS = 2**16
_ATTEMPTS_BETWEEN_CHECKS = 2**20
_WATCHED_EDGES = 1024
_MAX_EDGES = 2**32 - 1  # the kernel's rows are uint32


class Rewiring:
    """Vertex colours stay in place. An edge keeps its colour as it moves, and an arc its source."""

    def __init__(self, graph: PreparedGraph, groups: EdgeGroups) -> None:
        if len(groups.ends) > _MAX_EDGES:
            raise BadValueError(
                f"swaps are limited to {_MAX_EDGES:,} edges, and there are {len(groups.ends):,}",
                advice="take a subgraph",
            )
        self._family, self._vertex_count = graph.family, graph.index.vertex_count
        self._vertex_labels = None if graph.family.plain else graph.vertex_labels
        self._complement = Complement(groups)
        self._groups = self._complement.flip(groups)
        self.attempts = self._plan_attempts()

    def __call__(self, rng: Generator) -> NullGraph:
        swapper = self._swapper()
        _run(swapper, self.attempts, rng)
        swapped = self._groups._replace(ends=swapper.ends())
        graph = self._as_graph(self._complement.flip(swapped))
        return NullGraph(graph, self._share_moved(swapper, swapped))

    def _swapper(self) -> Swapper:
        groups = self._groups
        return Swapper(groups.ends, groups.bounds, groups.sorts, groups.opposite, groups.exchange)

    def _plan_attempts(self) -> int:
        """Fixed beforehand, since stopping after so many successes favours some graphs."""
        edges = len(self._groups.ends)
        usual = max(_ATTEMPTS_PER_EDGE * edges, _MIN_ATTEMPTS)
        acceptance = self._acceptance() if edges else 0
        if not acceptance:
            return usual  # more would be wasted, and the caller will see that nothing has moved
        wanted = math.ceil(_SWAPS_PER_EDGE * edges / acceptance)
        attempts = min(max(wanted, usual), _MAX_STRETCH * usual)
        if attempts * acceptance < _MIN_SWAPS_PER_EDGE * edges:
            warn_accuracy(
                f"only about one swap in {1 / acceptance:,.0f} succeeds on this graph, so the null "
                "graphs stay close to it and may hide a motif",
                "choose a null model that keeps less, or drop the weakest edges",
                argument="null_model",
            )
        return attempts

    def _acceptance(self) -> float:
        """The share of attempts that succeed, over whole rounds of the edges."""
        pilot, edges = self._swapper(), len(self._groups.ends)
        trials = edges * math.ceil(_PILOT_ATTEMPTS / edges)
        return _run(pilot, trials, np.random.default_rng(0)) / trials

    def _share_moved(self, swapper: Swapper, swapped: EdgeGroups) -> float:
        """Of some evenly spread edges, how many are gone, recoloured or reversed."""
        start = self._groups
        if not len(start.ends):
            return 0.0
        watched = np.arange(0, len(start.ends), math.ceil(len(start.ends) / _WATCHED_EDGES))
        rows = swapper.rows_of(start.ends[watched])
        labels, was = swapped.labels[rows], start.labels[watched]
        turned = swapped.ends[rows, 0] != start.ends[watched, 0]
        labels[turned] = labels[turned, ::-1]
        return float(np.mean((rows < 0) | (labels != was).any(axis=1)))

    def _as_graph(self, groups: EdgeGroups) -> PreparedGraph:
        sources, targets = np.ascontiguousarray(groups.ends.T)
        index = NeighborIndex(self._vertex_count, sources, targets)
        arcs = None
        if self._family.directed or self._family.edge_palette:
            forward, back = groups.labels.T
            mutual = np.flatnonzero(back) if self._family.directed else slice(0)
            arcs = Arcs(
                np.concatenate([sources, targets[mutual]]),
                np.concatenate([targets, sources[mutual]]),
                np.concatenate([forward, back[mutual]]),
            )
        return PreparedGraph(index, self._family, self._vertex_labels, arcs)


def _run(swapper: Swapper, attempts: int, rng: Generator) -> int:
    changes = 0
    for part in split(attempts, _ATTEMPTS_BETWEEN_CHECKS):
        changes += swapper.run(part, kernel_seed(rng))
        report()
    return changes
