"""Find how many steps a local walk takes to forget where it began.

Groups of chains start at one state each. Their memory is how much likelier two chains are to share
a vertex if they are of one group, and its noise is its standard error.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.random import Generator

from ...arrays import Ids
from ...batches import projected
from ...messages import IfAccepted, Message, Setting
from ..states import StateSpace

Walk: TypeAlias = Callable[[Ids, int, Generator], Ids]

# The steps double between these round limits. A higher last one would delay a slow walk's warning.
_FIRST_TRIAL, LAST_TRIAL = 4, 2**13
OTHER_METHODS = Message("use ", Setting("method", "tree", "rss+"))

# These are round choices. More chains lower the noise, and make the check slower.
_GROUPS, _GROUP_SIZE, _SCOUTS_A_GROUP = 32, 64, 8
_MIXED = 0.05  # the largest memory that passes: a round choice, and a lower one needs more chains
_BLIND = 0.25  # with more noise than this the check says nothing
_BEYOND_DOUBT = 3  # standard errors, the usual margin against chance
_ADVICE = Message(
    "the convergence check is slow here: ",
    IfAccepted("steps", "give the steps, or "),
    OTHER_METHODS,
)


class _Trial(NamedTuple):
    steps: int
    memory: float
    noise: float


def steps_to_mix(walk: Walk, space: StateSpace, size: int, epsilon: float) -> float | None:
    """Double the steps until the chains forget their start, and extrapolate to `epsilon`.

    Return None if they still remember it at the last trial.
    """
    rng = np.random.default_rng(0)
    starts = _scattered_starts(space, size, rng)
    if _is_hopeless(walk, starts):
        return None
    for steps, memory, noise in _trials(walk, starts.repeat(_GROUP_SIZE, axis=0), rng):
        if noise < _BLIND and memory < max(_MIXED, noise):
            # The memory is a chi-square distance, so it falls twice as fast as the loss.
            decay = math.log(max(_MIXED, 2 * noise)) / 2
            return steps * max(math.log(epsilon / 2) / decay, 1)
    return None


def _is_hopeless(walk: Walk, starts: Ids) -> bool:
    """Say whether a few chains, the scouts, plainly remember their start at every trial.

    Few chains are enough to show a strong memory. It takes many to show that there is none.
    """
    trials = _trials(walk, starts.repeat(_SCOUTS_A_GROUP, axis=0), np.random.default_rng(1))
    return all(memory > _MIXED + _BEYOND_DOUBT * noise for _, memory, noise in trials)


def _trials(walk: Walk, states: Ids, rng: Generator) -> Iterator[_Trial]:
    steps = 0
    while steps < LAST_TRIAL:
        more = max(steps, _FIRST_TRIAL)
        with projected(len(states) * more / 2, _ADVICE):  # a lazy chain moves in half its steps
            states, steps = walk(states, more, rng), steps + more
        yield _Trial(steps, *_memory_of_start(states))


def _scattered_starts(space: StateSpace, size: int, rng: Generator) -> Ids:
    """Draw each group's start. Half are typical, and half lie at hubs, where walks get trapped."""
    typical = space.random_states(size, _GROUPS // 2, rng)
    central = space.wedges(_GROUPS // 2, rng, at_hubs=True)[0][:, :size].copy()
    for _ in range(size - 3):
        central = space.grow(central, rng)
    return np.concatenate([typical, central])


def _memory_of_start(states: Ids) -> tuple[float, float]:
    """Return the chains' memory of their start, and its noise.

    The memory is 0 once they have mixed. Counting shared vertices needs far fewer chains than the
    graph has vertices.
    """
    vertex = np.unique(states.ravel(), return_inverse=True)[1]
    group_size = len(states) // _GROUPS
    group = np.arange(states.size) // (group_size * states.shape[1])
    in_group = np.bincount(vertex * _GROUPS + group, minlength=(vertex.max() + 1) * _GROUPS)
    in_group = in_group.reshape(-1, _GROUPS)
    visits = in_group.sum(axis=1)
    by_chance = (visits - 1) * (group_size - 1) / (len(states) - 1)
    excess = (in_group * (in_group - 1)).sum(axis=1) / visits - by_chance
    # A vertex that nearly every state holds cannot tell groups apart.
    absence = 1 - visits / len(states)
    scale = (by_chance * absence).sum()
    if not scale:
        return math.inf, math.inf
    variance = 2 * (by_chance / visits * absence**2).sum()
    return float(excess.sum() / scale), math.sqrt(variance) / float(scale)
