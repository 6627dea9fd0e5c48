"""RSS and RSS+ share this recursion. They differ only in what their chains propose."""

import math
from abc import abstractmethod

import numpy as np
from numpy.random import Generator

from ...arrays import Floats, Ids
from ...batches import kernel_seed, report
from .. import _draws
from ..base import USUAL_BATCHES
from .bounds import recursive_bound
from .chains import Chains, lazy_moves, uniform_from_unions
from .pilot import Level, survey

_MARGIN = 1.25  # a round allowance, since the pilot may not have met the heaviest state
# A batch draws between these round numbers of wedges. A large batch hides Python's cost, and small
# ones share out better among threads.
_BATCH_WORK = 2**16, 2**20
_MAX_BATCH = 2**15  # a round cap on a batch's samples, and so on its memory


class RecursiveChains(Chains):
    """Draw uniform k-states from degree-proportional (k-1)-states, and so on down to wedges."""

    @abstractmethod
    def _propose(self, size: int, count: int, rng: Generator) -> tuple[Ids, Floats]:
        """Draw independent proposals, each weighted by its degree over its chance."""

    @abstractmethod
    def _spread(self, level: Level) -> float:
        """Return the largest weight of a proposal at this level over the mean weight."""

    @abstractmethod
    def _unions_per_proposal(self, level: Level) -> float: ...

    def _draw(self, count: int, rng: Generator) -> Ids:
        if self.k == 2:
            report(count)
            return self._space.edges(count, rng)
        return self._uniform(self.k, count, rng)

    def _uniform(self, size: int, count: int, rng: Generator) -> Ids:
        acceptance = self._levels[size].acceptance
        return uniform_from_unions(lambda n: self._unions(size, n, rng), count, acceptance, rng)

    def _unions(self, size: int, count: int, rng: Generator) -> tuple[Ids, Floats]:
        """Draw degree-proportional states of `size` - 1, and join each to a uniform neighbour."""
        if size == 3:
            report(count)
            return self._space.wedges(count, rng)
        states = self._space.grow(self._degree_proportional(size - 1, count, rng), rng)
        return states, self._space.parent_pairs(states)

    def _degree_proportional(self, size: int, count: int, rng: Generator) -> Ids:
        """Run `count` lazy Metropolis chains, whose last states are nearly degree-proportional.

        No proposal depends on a chain's state, so they are drawn in full blocks and dealt out to
        the chains in turn. A chain has weight 0 at first, and so starts at its first proposal.
        """
        bounds = np.zeros(count + 1, np.int64)
        np.cumsum(1 + lazy_moves(self._steps_at[size], count, rng), out=bounds[1:])
        states, weights = np.zeros((count, size), np.int32), np.zeros(count)
        for start in range(0, bounds[-1], self._space.block):
            stop = min(start + self._space.block, int(bounds[-1]))
            first, last = bounds.searchsorted(start, "right") - 1, bounds.searchsorted(stop)
            offers = np.diff(bounds[first : last + 1].clip(start, stop))
            proposals = self._propose(size, stop - start, rng)
            _draws.run_chains(
                states[first:last], weights[first:last], offers, *proposals, kernel_seed(rng)
            )
        return states

    def _chain_sizes(self) -> range:
        return range(3, self.k)

    def _prepare(self) -> None:
        self._levels = survey(self._space)

    def _auto_steps(self, size: int) -> float:
        # The distance to the target falls as (1 - 1/(2w))^t, and the levels share epsilon.
        spread = _MARGIN * self._spread(self._levels[size])
        return math.log(self._epsilon / (self.k - 3)) / math.log1p(-1 / (2 * spread))

    def _bound(self, size: int) -> float:
        return recursive_bound(self._space.backend, self.method, size, self._epsilon)

    def _work_per_sample(self) -> float:
        wedges = 1 / self._levels[self.k].acceptance if self.k > 2 else 1
        for size, steps in self._steps_at.items():
            wedges *= (1 + steps / 2) * self._unions_per_proposal(self._levels[size])
        return wedges

    def _batch_size(self, count: int) -> int:
        least, most = (work / self._work_per_sample() for work in _BATCH_WORK)
        return math.ceil(min(max(count / USUAL_BATCHES, least), most, _MAX_BATCH))
