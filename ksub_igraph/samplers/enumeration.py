"""Visits every k-subgraph, and tells beforehand whether that is cheap."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bits, Counts, Ids
from ..backends.index import NeighborIndex
from ..batches import report
from ..messages import Message, Setting
from ._walker import Walker
from .base import Selection
from .tree import draw_uniform
from .tree_law import TreeLaw

ADVICE = Message(
    "there are too many subgraphs to visit: try ", Setting("method", "tree"), ", or a smaller k"
)

_BLOCK = 2**13
_PART_STATES = 2**17
_MAX_PARTS = 64
_QUICK_WORK = 2**17  # a count this short is cheaper than the pilot that would judge it
_WORK_PER_STATE = 16  # in the walker's units; generous, since most sets share their parents
_PILOT_DRAWS = 2**11, 2**16
_PILOT_YIELD = 10


def walk(
    index: NeighborIndex,
    k: int,
    part: int = 0,
    parts: int = 1,
    *,
    merge: bool = False,
    directions: NDArray[np.uint8] | None = None,
) -> Iterator[tuple[Ids, Bits, Counts]]:
    """One share of the k-subgraphs, as blocks of rows, adjacency and each row's weight."""
    walker = Walker(index.offsets, index.neighbors, k, part, parts, merge, directions)
    while not walker.finished:
        rows, bits, weights = walker.take(_BLOCK)
        yield rows, bits, weights
        report(float(weights.sum()))


def count_states(
    index: NeighborIndex, k: int, part: int = 0, parts: int = 1, max_work: float = np.inf
) -> int | None:
    """The size of one share, or None if counting it would take more than `max_work`."""
    walker = Walker(index.offsets, index.neighbors, k, part, parts)
    total = 0
    while not walker.finished:
        if walker.work >= max_work:
            return None
        counted = walker.count(int(min(max_work - walker.work, 2**62)))
        total += counted
        report(counted)
    return total


class Extent:
    """How many k-subgraphs a graph has, learnt as cheaply as possible and never from the clock."""

    def __init__(self, index: NeighborIndex, k: int, threads: int = 1) -> None:
        self.index, self.k, self._threads = index, k, threads
        self._known: int | None = None
        if len(index.neighbors) < _QUICK_WORK:
            self._known = count_states(index, k, max_work=_QUICK_WORK)
        if self._known is None and np.bincount(index.components).max(initial=0) < k:
            self._known = 0

    @property
    def is_empty(self) -> bool:
        return self._known == 0

    @property
    def is_counted(self) -> bool:
        return self._known is not None

    @cached_property
    def law(self) -> TreeLaw:
        return TreeLaw(self.index, self.k, self._threads)

    @cached_property
    def acceptance(self) -> float:
        """Roughly the share of tree draws that a uniform sample keeps."""
        return self.acceptance_of(None)

    def acceptance_of(self, selection: Selection | None) -> float:
        rng = np.random.default_rng(0)
        for draws in _PILOT_DRAWS:
            expected = draw_uniform(self.law, selection, draws, rng)[2]
            if expected >= _PILOT_YIELD:
                break
        return expected / draws

    @property
    def estimate(self) -> float:
        return self.law.weight * self.acceptance if self._known is None else self._known

    def at_most(self, limit: float) -> bool:
        """Whether there are `limit` subgraphs or fewer, and as easy to reach as is usual."""
        if self._known is None and self.estimate <= 2 * limit:
            self._known = count_states(self.index, self.k, max_work=_WORK_PER_STATE * limit)
        return self._known is not None and self._known <= limit

    def shares(self) -> list[tuple[int, int]]:
        """The (part, parts) to split an enumeration into. Each part scans every root's list."""
        worthwhile = self.estimate // max(_PART_STATES, 4 * len(self.index.neighbors))
        parts = int(min(max(worthwhile, 1), _MAX_PARTS))
        return [(part, parts) for part in range(parts)]

    def stage_options(self) -> dict[str, Any]:
        """For a `Run.stage` that walks all the shares."""
        shown = (max(int(self.estimate), 1), "subgraphs")
        return {"total": self.estimate, "advice": ADVICE, "shown": shown}
