"""MCMC and PSRW share this local walk in the state graph."""

import math
from abc import abstractmethod
from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from ...arrays import Counts, Ids
from ...batches import report
from ...errors import warn_accuracy
from ...messages import IfAccepted, Message
from ..states import StateSpace
from .bounds import walk_bound
from .chains import Chains, lazy_moves
from .convergence import LAST_TRIAL, OTHER_METHODS, steps_to_mix

# A batch runs between these round numbers of chains. A large batch hides Python's cost, and small
# ones share out better among threads.
_BATCH_SIZES = 512, 8192


class WalkChains(Chains):
    """These chains step from a state to a neighbour, and so never leave their component."""

    @abstractmethod
    def _walk(self, states: Ids, steps: int, rng: Generator) -> Ids:
        """Run a lazy chain from each state for `steps` steps, and return where they end."""

    def _prepare(self) -> None:
        self._space.require_one_component(self.method)

    def _auto_steps(self, size: int) -> float:
        if self._space.component_sizes[0] == size:
            return 0
        if steps := steps_to_mix(self._walk, self._space, size, self._epsilon):
            return steps
        warn_accuracy(
            f"{self.method} has not passed its convergence check after {LAST_TRIAL:,} steps, so "
            "its samples may be biased",
            Message(IfAccepted("steps", "pass more steps, or "), OTHER_METHODS),
            argument="steps",
        )
        return LAST_TRIAL

    def _bound(self, size: int) -> float:
        return walk_bound(self._space.backend, self.method, self.k, self._epsilon)

    def _batch_size(self, count: int) -> int:
        return min(max(math.ceil(count / 2), _BATCH_SIZES[0]), _BATCH_SIZES[1])


def lazy_proposals(
    space: StateSpace, states: Ids, steps: int, rng: Generator
) -> Iterator[tuple[Counts, Ids]]:
    """Yield, round by round, the numbers of some chains and a uniform neighbour for each.

    The caller moves the chains by updating `states` between rounds. A chain whose draw fails sits
    out the round and loses no step, so none waits for another.
    """
    moves = lazy_moves(steps, len(states), rng)
    report(len(states))
    while len(unfinished := np.flatnonzero(moves > 0).astype(np.int64, copy=False)):
        chains, proposals = space.try_neighbors(states, unfinished, rng)
        yield chains, proposals
        moves[chains] -= 1
        report(len(chains))


def put_rows(states: Ids, rows: Counts, values: Ids) -> None:
    """Set ``states[rows] = values``. Moving each row as one item makes it four times as fast."""
    whole_row = f"V{states.strides[0]}"
    states.view(whole_row).put(rows, values.view(whole_row))
