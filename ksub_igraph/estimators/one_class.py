"""Estimates the occurrences of one pattern."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from ..arrays import Floats, Patterns
from ..batches import Run, Stage, kernel_seed, report, split
from ..exact.search.occurrences import Search
from ..exact.search.probing import probed_count, work_per_probe
from ..graph.prepared import PreparedGraph
from ..samplers.base import USUAL_BATCHES
from ..samplers.population.by_class import ClassLaw
from ..samplers.population.pools import POOLS, Round
from ..samplers.population.surroundings import Surroundings
from ..samplers.trees.pattern_trees import PatternTrees
from ..tallies.by_class import RunningTally
from .class_pools import ClassPools, Findings
from .estimator import Estimator
from .pool_intervals import bounds_of, rest_on_few
from .pooled_counts import PooledCounts
from .rounds import DEFAULT_WORK, in_rounds
from .stopping import FIRST_ROUND, StoppingRule
from .tree_draws import TreeDraws

_WORK_PER_DRAW_AND_ROLE = 300  # in about nanoseconds
_WORK_PER_TREE_DRAW = 500  # the populations' unit
_BATCH = 2**13, 2**18
_PILOT_DRAWS, _PILOT_HITS = 2**18, 4
_FEW_HITS = 10
_FIRST_PARTICLES, _LARGEST_POPULATION = 2**16, 2**15
_FIRST_PROBES, _PROBES_BATCH_WORK = 2**18, 2**25
_NANOSECONDS_PER_PROBES_WORK = 2  # they jump about in memory


@dataclass
class _Hits(TreeDraws):
    """Each draw counts as 0 or 1, so the total's interval is the exact binomial one."""

    @property
    def warning(self) -> str | None:
        if self.inverse_sum >= _FEW_HITS:
            return None
        return (
            f"only {self.inverse_sum:.0f} of the {self.draws:,} draws hit the pattern, so its "
            "interval says more than its count"
        )


def trees_hit_often(trees: PatternTrees) -> bool:
    return trees.count_hits(_PILOT_DRAWS, np.random.default_rng(0)) >= _PILOT_HITS


def class_by_trees(trees: PatternTrees, stop: StoppingRule, run: Run) -> Estimator:
    hits = 0

    def draw_more(stage: Stage, more: int, done: int) -> Estimator:
        nonlocal hits
        batch_size = int(np.clip(math.ceil(more / USUAL_BATCHES), *_BATCH))
        hits += sum(stage.map(split(more, batch_size)))
        return _Hits(trees.weight, done + more, (1 - stop.confidence) / 2, hits, hits)

    affordable = DEFAULT_WORK / (_WORK_PER_DRAW_AND_ROLE * trees.k)
    return in_rounds(trees.count_hits, draw_more, FIRST_ROUND, affordable, 1, stop, run)


def class_by_populations(
    graph: PreparedGraph, form: Patterns, induced: bool, stop: StoppingRule, run: Run
) -> Estimator:
    """An induced class steers them. Copies lie in many classes, so then all get particles."""
    size = math.ceil(Round.of(stop.samples or _FIRST_PARTICLES, _LARGEST_POPULATION).size)
    law = ClassLaw(graph, Surroundings(graph), size, form[None] if induced else None)
    pools = ClassPools(graph.family, 0)

    def grow_more(stage: Stage, more: int, done: int) -> Estimator:
        round = Round(POOLS * math.ceil(more / (POOLS * size)), size)
        for pool, findings in zip(round.pools(), stage.map(round.pools()), strict=True):
            pools.add(pool, findings, size, 0)
        return _from_pools(pools.pools_of(form, induced=induced), done + more, "particles", stop)

    work_each = law.work / size
    affordable = DEFAULT_WORK / (_WORK_PER_TREE_DRAW * work_each)
    job = partial(_find_classes, law)
    return in_rounds(job, grow_more, _FIRST_PARTICLES, affordable, work_each, stop, run)


def class_by_probes(search: Search, stop: StoppingRule, run: Run) -> Estimator:
    work_each, sums, made = work_per_probe(search), np.zeros((1, POOLS)), 0
    largest_batch = math.ceil(_PROBES_BATCH_WORK / work_each)

    def probe_more(stage: Stage, more: int, done: int) -> Estimator:
        nonlocal made
        round = Round.of(more, largest_batch)
        size = math.ceil(round.size)
        for pool, count in zip(round.pools(), stage.map(size for _ in round.pools()), strict=True):
            sums[0, pool] += size * count
        made += size * round.populations
        return _from_pools(sums * (POOLS / made), made, "probes", stop)

    affordable = DEFAULT_WORK / (_NANOSECONDS_PER_PROBES_WORK * work_each)
    job = partial(_probe, search)
    return in_rounds(job, probe_more, _FIRST_PROBES, affordable, 1, stop, run)


def _from_pools(estimates: Floats, draws: int, unit: str, stop: StoppingRule) -> Estimator:
    count, low, high, _ = (column.item() for column in bounds_of(estimates, stop.confidence))
    doubts = f"a few {unit} carry the count, which may lie above its interval"
    is_thin = rest_on_few(estimates)[0]
    return PooledCounts(draws, (count, low, high), high, True, doubts if is_thin else None)


def _find_classes(law: ClassLaw, _: int, rng: Generator) -> Findings:
    return Findings(law.census(rng), RunningTally(law.graph.family).tally())


def _probe(search: Search, probes: int, rng: Generator) -> float:
    count = probed_count(search, probes, kernel_seed(rng))
    report(probes)
    return count
