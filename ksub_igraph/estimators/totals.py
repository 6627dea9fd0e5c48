"""Estimates the number of all k-subgraphs, without telling their classes apart."""

import math
import sys
from functools import partial

import numpy as np
from numpy.random import Generator

from ..arrays import Floats
from ..batches import Effort, Stage, split
from ..errors import BadValueError
from ..motifs.family import spanning_trees
from ..samplers.population.large_sets import LARGEST_POPULATION, LargeSetLaw
from ..samplers.population.pools import POOLS, Round, ScaledPools
from ..samplers.trees.law import TreeLaw
from ..samplers.trees.rejection import tree_draws
from .estimator import Estimator
from .one_number import Drawing, from_pools
from .stopping import FIRST_ROUND
from .tree_draws import TreeDraws

FIRST_PARTICLES = 2**15  # about a thousand for each pool
_LARGEST_LOG = math.log(sys.float_info.max / 100)  # which leaves room for an upper bound


def total_by_trees(law: TreeLaw, confidence: float) -> Drawing:
    batch_size, sums = tree_draws(law).batch_size, np.zeros(2)

    def draw_more(stage: Stage, effort: Effort) -> Estimator:
        for own in stage.map(split(effort.more, batch_size(effort.more))):
            sums[:] += own
        draws = effort.done + effort.more
        return TreeDraws(law.weight, draws, (1 - confidence) / 2, *sums.tolist())

    return Drawing(partial(_inverse_trees, law), draw_more, FIRST_ROUND)


def total_by_populations(law: LargeSetLaw, confidence: float) -> Drawing:
    pools = ScaledPools(1)

    def grow_more(stage: Stage, effort: Effort) -> Estimator:
        round, particles = Round.of(effort.more, LARGEST_POPULATION), effort.done + effort.more
        log_totals = stage.map(math.ceil(round.size) for _ in round.pools())
        for pool, log_total in zip(round.pools(), log_totals, strict=True):
            pools.add(pool, log_total, round.size)
        if pools.log_unit > _LARGEST_LOG:
            raise BadValueError(
                f"there are about 10^{pools.log_unit / math.log(10):.0f} subgraphs, too many for a "
                "float",
                argument="k",
                advice="use a smaller k",
            )
        totals = pools.sums.T * (POOLS / particles) * math.exp(pools.log_unit)
        doubts = "the populations disagree, so the count may lie above its interval"
        return from_pools(totals, particles, confidence, doubts)

    return Drawing(partial(_log_total, law), grow_more, FIRST_PARTICLES)


def _inverse_trees(law: TreeLaw, count: int, rng: Generator) -> Floats:
    """Return the sums of 1/τ and of its square, where τ is a draw's number of spanning trees."""
    inverses = np.concatenate([1 / spanning_trees(bits) for _, bits in law.draws(count, rng)])
    return np.array([inverses.sum(), (inverses**2).sum()])


def _log_total(law: LargeSetLaw, size: int, rng: Generator) -> float:
    population = law.population(size, rng, mixed=False)
    return population.log_total if population else -math.inf
