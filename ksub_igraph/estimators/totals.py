"""Estimates the number of all k-subgraphs, without telling their classes apart."""

import math
import sys
from functools import partial

import numpy as np
from numpy.random import Generator

from ..arrays import Floats
from ..batches import Run, Stage, split
from ..errors import BadValueError
from ..motifs.family import spanning_trees
from ..samplers.population.large_sets import LARGEST_POPULATION, LargeSetLaw
from ..samplers.population.pools import POOLS, Round, ScaledPools
from ..samplers.trees.law import TreeLaw
from ..samplers.trees.rejection import tree_draws
from .estimator import Estimator
from .pool_intervals import bounds_of, rest_on_few
from .pooled_counts import PooledCounts
from .rounds import DEFAULT_WORK, in_rounds
from .stopping import FIRST_ROUND, StoppingRule
from .tree_draws import TreeDraws

_WORK_PER_DRAW_AND_MEMBER = 60
_FIRST_PARTICLES = 2**15
_LARGEST_LOG = math.log(sys.float_info.max / 100)


def total_by_trees(law: TreeLaw, stop: StoppingRule, run: Run) -> Estimator:
    batch_size, sums = tree_draws(law).batch_size, np.zeros(2)

    def draw_more(stage: Stage, more: int, done: int) -> Estimator:
        for own in stage.map(split(more, batch_size(more))):
            sums[:] += own
        return TreeDraws(law.weight, done + more, (1 - stop.confidence) / 2, *sums.tolist())

    affordable = DEFAULT_WORK / (_WORK_PER_DRAW_AND_MEMBER * law.k)
    job = partial(_inverse_trees, law)
    return in_rounds(job, draw_more, FIRST_ROUND, affordable, 1, stop, run)


def total_by_populations(law: LargeSetLaw, stop: StoppingRule, run: Run) -> Estimator:
    pools = ScaledPools(1)

    def grow_more(stage: Stage, more: int, done: int) -> Estimator:
        round = Round.of(more, LARGEST_POPULATION)
        size = math.ceil(round.size)
        log_totals = stage.map(size for _ in round.pools())
        for pool, log_total in zip(round.pools(), log_totals, strict=True):
            pools.add(pool, log_total, round.size)
        return _from_pools(pools, done + more, stop.confidence)

    work = law.work_per_particle
    job = partial(_log_total, law)
    return in_rounds(job, grow_more, _FIRST_PARTICLES, DEFAULT_WORK / work, work, stop, run)


def _inverse_trees(law: TreeLaw, count: int, rng: Generator) -> Floats:
    """The sums of 1/τ and of its square."""
    inverses = np.concatenate([1 / spanning_trees(bits) for _, bits in law.draws(count, rng)])
    return np.array([inverses.sum(), (inverses**2).sum()])


def _log_total(law: LargeSetLaw, size: int, rng: Generator) -> float:
    population = law.population(size, rng, mixed=False)
    return population.log_total if population else -math.inf


def _from_pools(pools: ScaledPools, particles: int, confidence: float) -> PooledCounts:
    if pools.log_unit > _LARGEST_LOG:
        digits = pools.log_unit / math.log(10)
        raise BadValueError(
            f"there are about 10^{digits:.0f} subgraphs, too many for a float",
            argument="k",
            advice="use a smaller k",
        )
    totals = pools.sums.T * (POOLS / particles) * math.exp(pools.log_unit)
    count, low, high, _ = (column.item() for column in bounds_of(totals, confidence))
    doubts = "the populations disagree, so the count may lie above its interval"
    return PooledCounts(
        particles, (count, low, high), high, True, doubts if rest_on_few(totals)[0] else None
    )
