"""The graph as the kernel that finds a particle's children reads it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids
from ...backends.index import spread_ranges
from ...batches import report
from ...graph.prepared import PreparedGraph
from ...limits import require_edge_count, require_memory
from ...messages import Message, Setting
from ._groups import Grouping
from ._offspring import Offspring
from .hub_rows import HubRows

_BYTES_PER_TRANSITION = 1000  # with its pattern's copies, on a few threads
TOO_MANY_CLASSES = Message(
    "use a smaller k, fewer colours or fewer samples, or ", Setting("method", "tree")
)


class HubRuns(NamedTuple):
    """These are the hubs' lists end to end, each in runs of one type."""

    first_runs: Counts  # of each hub
    starts: Counts  # of each run
    types: NDArray[np.uint64]
    neighbors: Ids
    summed_gains: Counts  # of the neighbours' degrees, each up to its hub's


class Surroundings:
    def __init__(self, graph: PreparedGraph) -> None:
        require_edge_count(len(graph.index.neighbors) // 2)
        self._index, self._slot_types = graph.index, _slot_types(graph)
        self._degrees = graph.index.degrees.astype(np.int32)
        self._hub_rows = HubRows.of(graph.index)
        self._hub_runs = self._runs_of(self._hub_rows.hubs)

    def offspring(self) -> Offspring:
        """Make a new kernel for each population, since it has scratch arrays."""
        lists = self._index.offsets, self._index.neighbors, self._degrees, self._slot_types
        return Offspring(Grouping(*lists, self._hub_rows, self._hub_runs), _check)

    def _runs_of(self, hubs: Ids) -> HubRuns:
        degrees = self._degrees[hubs].astype(np.int64)
        bounds, slots = spread_ranges(self._index.offsets[hubs], degrees)
        owners, types = np.repeat(np.arange(len(hubs)), degrees), np.zeros(len(slots), np.uint64)
        if self._slot_types is not None:
            slots = slots[np.lexsort((self._slot_types[slots], owners))]
            types = self._slot_types[slots]
        changes = np.flatnonzero(types[1:] != types[:-1]) + 1
        starts, neighbors = np.union1d(bounds, changes), self._index.neighbors[slots]
        gains = np.minimum(self._degrees[neighbors], degrees[owners])
        summed_gains = np.concatenate([[0], np.cumsum(gains)])
        return HubRuns(
            starts.searchsorted(bounds), starts, types[starts[:-1]], neighbors, summed_gains
        )


def _slot_types(graph: PreparedGraph) -> NDArray[np.uint64] | None:
    """Pack the labels of each slot's two arcs and of its far end into 48 bits."""
    if graph.family.plain:
        return None
    colors = graph.vertex_labels[graph.index.neighbors].astype(np.uint64)
    arcs = np.ascontiguousarray(graph.slot_labels).view(np.uint32).ravel()
    return np.asarray(colors << np.uint64(32) | arcs)


def _check(transitions: int = 0) -> None:
    report()
    size = _BYTES_PER_TRANSITION * transitions
    require_memory(size, "the classes of one population", TOO_MANY_CLASSES, "k")
