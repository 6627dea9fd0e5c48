"""A pilot measures the acceptance rate and the weights at each level of RSS and RSS+."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ...arrays import Floats, Ids
from ...batches import SMALLER_ADVICE, projected, reporting
from ..states import StateSpace

# These are round numbers of states. More would find heavier weights, and lengthen every set-up.
_POPULATION = 4096
_HUB_POPULATION = 512


class Level(NamedTuple):
    """This holds the estimates for one size of state. A spread is the top weight over the mean."""

    acceptance: float  # the share of unions that `uniform_from_unions` keeps
    uniform_spread: float  # of RSS's Metropolis weights
    union_spread: float  # of RSS+'s


def survey(space: StateSpace) -> dict[int, Level]:
    """Measure the levels of sizes 3 to k, with a fixed seed and in time linear in k.

    Resampling a population by weight stands in for the chains. A second population starts at the
    hubs, whose heavy states the first can miss. It is used only to find the largest weight.
    """
    levels: dict[int, Level] = {}
    if space.k < 3:
        return levels
    rng = np.random.default_rng(0)
    populations = [
        space.wedges(_POPULATION, rng)[0],
        space.wedges(_HUB_POPULATION, rng, at_hubs=True)[0],
    ]
    with projected(space.k - 3, SMALLER_ADVICE, in_steps_of=1):
        for size in reporting(range(3, space.k)):
            levels[size], weights = _measure(space, populations)
            populations = [
                space.grow(_resample(states, weight, rng), rng)
                for states, weight in zip(populations, weights, strict=True)
            ]
    levels[space.k] = Level(float(np.mean(1 / space.parent_pairs(populations[0]))), 1, 1)
    return levels


def _measure(space: StateSpace, populations: list[Ids]) -> tuple[Level, list[Floats]]:
    """Return the level that these populations show, and the RSS+ weights of their states."""
    pairs = [space.parent_pairs(states) for states in populations]
    degrees = [space.degrees(states) for states in populations]
    weights = [degree / pair for degree, pair in zip(degrees, pairs, strict=True)]
    acceptance, mean_weight = np.mean(1 / pairs[0]), weights[0].mean()
    level = Level(
        float(acceptance),
        float(max(map(np.max, degrees)) * acceptance / mean_weight),
        float(max(map(np.max, weights)) / mean_weight),
    )
    return level, weights


def _resample(states: Ids, weights: Floats, rng: Generator) -> Ids:
    return states[rng.choice(len(states), len(states), p=weights / weights.sum())]
