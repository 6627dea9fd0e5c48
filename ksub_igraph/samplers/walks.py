"""What MCMC and PSRW share: a local walk, and a check on when it has mixed."""

import math
from abc import abstractmethod
from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from ..arrays import Counts, Ids
from ..batches import report
from ..errors import warn_accuracy
from ..messages import IfAccepted, Message, Setting
from .bounds import walk_bound
from .chains import Chains, lazy_moves
from .states import StateSpace

_GROUPS, _GROUP_SIZE = 32, 64
_FIRST_TRIAL, _LAST_TRIAL = 4, 2**13
_MIXED = 0.05  # the largest memory of the start that passes the check
_BLIND = 0.25  # with more noise than this the check says nothing
_BATCH_SIZES = 512, 8192


class WalkChains(Chains):
    """Walks from a state to its neighbours, and so never leaves its component."""

    @abstractmethod
    def _walk(self, states: Ids, steps: int, rng: Generator) -> Ids:
        """Where a lazy chain from each state stands after `steps`."""

    def _prepare(self) -> None:
        self._space.require_one_component(self.method)

    def _auto_steps(self, size: int) -> float:
        """Double the steps until chains forget where they began, and extrapolate to epsilon."""
        if self._space.component_sizes[0] == size:
            return 0
        rng = np.random.default_rng(0)
        states = np.repeat(_scattered_starts(self._space, size, rng), _GROUP_SIZE, axis=0)
        steps = 0
        while steps < _LAST_TRIAL:
            more = max(steps, _FIRST_TRIAL)
            states, steps = self._walk(states, more, rng), steps + more
            memory, noise = _memory_of_start(states)
            if noise < _BLIND and memory < max(_MIXED, noise):
                # The memory is a chi-square distance, so it falls twice as fast as the loss.
                decay = math.log(max(_MIXED, 2 * noise)) / 2
                return steps * max(math.log(self._epsilon / 2) / decay, 1)
        warn_accuracy(
            f"{self.method} has not passed its convergence check after {steps:,} steps, so its "
            "samples may be biased",
            Message(
                IfAccepted("steps", "pass more steps, or "),
                "use ",
                Setting("method", "tree", "rss+"),
            ),
            argument="steps",
        )
        return steps

    def _bound(self, size: int) -> float:
        return walk_bound(self._space.backend, self.method, self.k, self._epsilon)

    def _batch_size(self, count: int) -> int:
        return min(max(math.ceil(count / 2), _BATCH_SIZES[0]), _BATCH_SIZES[1])


def lazy_proposals(
    space: StateSpace, states: Ids, steps: int, rng: Generator
) -> Iterator[tuple[Counts, Ids]]:
    """Rounds of chains, each with a uniform neighbour of where it stands in `states` by then.

    A chain whose draw fails sits out the round and loses no step, so none waits for another.
    """
    moves = lazy_moves(steps, len(states), rng)
    report(len(states))
    while len(unfinished := np.flatnonzero(moves > 0).astype(np.int64, copy=False)):
        chains, proposals = space.try_neighbors(states, unfinished, rng)
        yield chains, proposals
        moves[chains] -= 1
        report(len(chains))


def put_rows(states: Ids, rows: Counts, values: Ids) -> None:
    """``states[rows] = values``, four times as fast for moving each row as one item."""
    whole_row = f"V{states.strides[0]}"
    states.view(whole_row).put(rows, values.view(whole_row))


def _scattered_starts(space: StateSpace, size: int, rng: Generator) -> Ids:
    """A state for each group: half typical ones, and half at hubs, where walks get trapped."""
    typical = space.random_states(size, _GROUPS // 2, rng)
    central = space.wedges(_GROUPS // 2, rng, at_hubs=True)[0][:, :size].copy()
    for _ in range(size - 3):
        central = space.grow(central, rng)
    return np.concatenate([typical, central])


def _memory_of_start(states: Ids) -> tuple[float, float]:
    """How much likelier two chains are to share a vertex if they shared a start, and its noise.

    It is 0 for chains that have mixed. Counting coincidences needs far fewer chains than the
    graph has vertices.
    """
    vertex = np.unique(states.ravel(), return_inverse=True)[1]
    group = np.arange(states.size) // (_GROUP_SIZE * states.shape[1])
    in_group = np.bincount(vertex * _GROUPS + group, minlength=(vertex.max() + 1) * _GROUPS)
    in_group = in_group.reshape(-1, _GROUPS)
    visits = in_group.sum(axis=1)
    by_chance = (visits - 1) * (_GROUP_SIZE - 1) / (len(states) - 1)
    excess = (in_group * (in_group - 1)).sum(axis=1) / visits - by_chance
    # A vertex that nearly every state holds cannot tell groups apart.
    absence = 1 - visits / len(states)
    scale = (by_chance * absence).sum()
    if not scale:
        return math.inf, math.inf
    variance = 2 * (by_chance / visits * absence**2).sum()
    return float(excess.sum() / scale), math.sqrt(variance) / float(scale)
