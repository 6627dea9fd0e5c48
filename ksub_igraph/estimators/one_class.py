"""Estimates the occurrences of one pattern."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from ..arrays import Patterns
from ..batches import Run, Stage, split
from ..motifs.labelled import LabelledGraph
from ..motifs.tally import RunningTally
from ..samplers.base import USUAL_BATCHES
from ..samplers.pattern_trees import PatternTrees
from ..samplers.population.by_class import ClassLaw
from ..samplers.population.pools import POOLS, Round
from ..samplers.population.surroundings import Surroundings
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
    graph: LabelledGraph, form: Patterns, induced: bool, stop: StoppingRule, run: Run
) -> Estimator:
    """An induced class steers them. Copies lie in many classes, so then all get particles."""
    size = math.ceil(Round.of(stop.samples or _FIRST_PARTICLES, _LARGEST_POPULATION).size)
    law = ClassLaw(graph, Surroundings(graph), size, form[None] if induced else None)
    pools = ClassPools(graph.family, 0)

    def grow_more(stage: Stage, more: int, done: int) -> Estimator:
        round = Round(POOLS * math.ceil(more / (POOLS * size)), size)
        for pool, findings in zip(round.pools(), stage.map(round.pools()), strict=True):
            pools.add(pool, findings, size, 0)
        estimates = pools.pools_of(form, induced=induced)
        count, low, high, _ = (column.item() for column in bounds_of(estimates, stop.confidence))
        doubts = "a few particles carry the count, which may lie above its interval"
        total, is_thin = (count, low, high), rest_on_few(estimates)[0]
        return PooledCounts(done + more, total, high, induced, doubts if is_thin else None)

    work_each = law.work / size
    affordable = DEFAULT_WORK / (_WORK_PER_TREE_DRAW * work_each)
    job = partial(_find_classes, law)
    return in_rounds(job, grow_more, _FIRST_PARTICLES, affordable, work_each, stop, run)


def _find_classes(law: ClassLaw, _: int, rng: Generator) -> Findings:
    return Findings(law.census(rng), RunningTally(law.graph.family).tally())
