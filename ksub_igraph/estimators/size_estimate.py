"""How many k-subgraphs a graph has: what the choice of a method rests on."""

from functools import cached_property

import numpy as np

from ..backends.index import NeighborIndex
from ..batches import Run
from ..exact.enumeration import Enumeration, count_in_parts, count_states
from ..samplers.states import largest_component
from ..samplers.trees.law import TreeLaw
from ..samplers.trees.rejection import draw_uniform
from ..tallies.selection import ClassSelection

_QUICK_WORK = 2**17  # a count this short is cheaper than the pilot that would judge it
_WORK_PER_STATE = 16  # in the walker's units; generous, since most sets share their parents
_PILOT_DRAWS = 2**11, 2**16
_PILOT_YIELD = 10


class SizeEstimate:
    """It is learnt as cheaply as possible, by a count or a pilot, and never from the clock."""

    def __init__(self, index: NeighborIndex, k: int, threads: int = 1) -> None:
        self.index, self.k, self._threads = index, k, threads

    @cached_property
    def _known(self) -> int | None:
        known = None
        if len(self.index.neighbors) < _QUICK_WORK:
            known = count_states(self.index, self.k, max_work=_QUICK_WORK)
        if known is None and largest_component(self.index.components) < self.k:
            return 0
        return known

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
        return pilot_acceptance(self.law, None)

    @property
    def subgraphs(self) -> float:
        return self.law.weight * self.acceptance if self._known is None else self._known

    def at_most(self, limit: float) -> bool:
        """Whether there are `limit` subgraphs or fewer, and as easy to reach as is usual."""
        if self._known is None and self.subgraphs <= 2 * limit:
            self._known = count_states(self.index, self.k, max_work=_WORK_PER_STATE * limit)
        return self._known is not None and self._known <= limit

    def count(self, run: Run) -> int:
        """Exactly."""
        return count_in_parts(self.enumeration(), run) if self._known is None else self._known

    def enumeration(self) -> Enumeration:
        return Enumeration(self.index, self.k, self.subgraphs)


def pilot_acceptance(law: TreeLaw, selection: ClassSelection | None) -> float:
    """Roughly the share of tree draws that a uniform sample keeps."""
    rng = np.random.default_rng(0)
    for draws in _PILOT_DRAWS:
        _, _, expected = draw_uniform(law, selection, draws, rng)
        if expected >= _PILOT_YIELD:
            break
    return expected / draws
