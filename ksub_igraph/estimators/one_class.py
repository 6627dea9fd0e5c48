"""Estimates the occurrences of one pattern."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from ..arrays import Patterns
from ..batches import Effort, Stage, kernel_seed, report, split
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
from .one_number import Drawing, from_pools
from .stopping import FIRST_ROUND, StoppingRule
from .tree_draws import TreeDraws

_BATCH = 2**13, 2**18  # draws: enough to hide NumPy's calls, and few enough to share among threads
_FEW_HITS = 10  # with fewer, the interval is about as wide as the count
_FIRST_PARTICLES, _FIRST_PROBES = 2**16, 2**18  # some thousands for each pool
_LARGEST_POPULATION = 2**15  # which bounds the memory of one batch
_PROBES_BATCH_STEPS = 2**25  # some hundredths of a second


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


def class_by_trees(trees: PatternTrees, confidence: float) -> Drawing:
    hits = 0

    def draw_more(stage: Stage, effort: Effort) -> Estimator:
        nonlocal hits
        batch_size = int(np.clip(math.ceil(effort.more / USUAL_BATCHES), *_BATCH))
        hits += sum(stage.map(split(effort.more, batch_size)))
        return _Hits(trees.weight, effort.done + effort.more, (1 - confidence) / 2, hits, hits)

    return Drawing(trees.count_hits, draw_more, FIRST_ROUND)


def class_by_populations(
    graph: PreparedGraph, form: Patterns, induced: bool, stop: StoppingRule
) -> Drawing:
    """An induced class steers the particles. Copies lie in many classes, so then all get some."""
    size = math.ceil(Round.of(stop.samples or _FIRST_PARTICLES, _LARGEST_POPULATION).size)
    law = ClassLaw(graph, Surroundings(graph), size, form[None] if induced else None)
    pools = ClassPools(graph.family, 0)

    def grow_more(stage: Stage, effort: Effort) -> Estimator:
        round = Round(POOLS * math.ceil(effort.more / (POOLS * size)), size)
        for pool, findings in zip(round.pools(), stage.map(round.pools()), strict=True):
            pools.add(pool, findings, size, 0)
        doubts = "a few particles carry the count, which may lie above its interval"
        estimates = pools.pools_of(form, induced=induced)
        return from_pools(estimates, effort.done + effort.more, stop.confidence, doubts)

    return Drawing(partial(_find_classes, law), grow_more, _FIRST_PARTICLES, law.work / size)


def class_by_probes(search: Search, confidence: float) -> Drawing:
    """It always warns, since the pools cannot show a heavy branch that every probe has missed."""
    steps_each, sums, made = work_per_probe(search), np.zeros((1, POOLS)), 0
    doubts = (
        "this count comes from random probes of the search, which can miss the few places that "
        "hold most occurrences, so it may lie well above its interval"
    )

    def probe_more(stage: Stage, effort: Effort) -> Estimator:
        nonlocal made
        round = Round.of(effort.more, math.ceil(_PROBES_BATCH_STEPS / steps_each))
        size = math.ceil(round.size)
        for pool, count in zip(round.pools(), stage.map(size for _ in round.pools()), strict=True):
            sums[0, pool] += size * count
        made += size * round.populations
        return from_pools(sums * (POOLS / made), made, confidence, doubts, always=True)

    return Drawing(partial(_probe, search, steps_each), probe_more, _FIRST_PROBES, steps_each)


def _find_classes(law: ClassLaw, _: int, rng: Generator) -> Findings:
    return Findings(law.census(rng), RunningTally(law.graph.family).tally())


def _probe(search: Search, steps_each: float, probes: int, rng: Generator) -> float:
    count = probed_count(search, probes, kernel_seed(rng))
    report(steps_each * probes)
    return count
