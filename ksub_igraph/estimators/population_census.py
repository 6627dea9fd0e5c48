"""Runs the populations of a census, alone or beside tree draws."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ..batches import Run, Stream
from ..errors import TooSlowError, warn_accuracy
from ..graph.prepared import PreparedGraph
from ..limits import MAX_CLASS_K
from ..messages import Argument, Message, Setting
from ..motifs.class_count import count_possible_classes
from ..motifs.family import MotifFamily
from ..samplers.population.by_class import ClassLaw
from ..samplers.population.pools import Round
from ..samplers.population.surroundings import Surroundings
from ..samplers.trees.law import TreeLaw
from ..tallies.by_class import tally_blocks
from .class_pools import BOTH_METHODS, ClassPools, Findings, some_classes
from .estimator import ClassCounts
from .stopping import (
    DEFAULT_DRAWS,
    LOOSEN,
    MARGIN,
    MAX_GROWTH,
    StoppingRule,
    growth_factors,
    relative_margins,
    shortfall_of_seen,
)

DEFAULT_PARTICLES = 250_000

_LARGEST_POPULATION, _PILOT_SIZE = 2**15, 2**9
_FIRST_ROUND = 2**16
_LEAST_GROWTH = 1.25
_MOST_CLASSES = 2**17  # with more, each of them gets too few particles
# Work is in tree draws.
_DEFAULT_WORK, _WORK_PER_SECOND = 4 * DEFAULT_DRAWS, 10**6
_TREES_PART_OF_WORK = 0.2
_CHEAP_DRAWS = 2 * 10**7
_DEFAULT_RTOL = 0.1
_SECONDS_TO_SPARE = 15  # a shorter limit may be met only by tree draws alone
_ADVICE = Message("pass fewer ", Argument("samples"), ", or ", Setting("method", "tree"))


class Effort(NamedTuple):
    particles: float
    draws: float

    def times(self, factor: float) -> "Effort":
        return Effort(self.particles * factor, self.draws * factor)


def populations_would_help(
    graph: PreparedGraph, trees: TreeLaw, stop: StoppingRule, run: Run
) -> bool:
    """Whether a pilot finds a class that matters, and that tree draws would hit too seldom."""
    family = graph.family
    if stop.samples or family.k > MAX_CLASS_K:
        return False
    if stop.rtol and not stop.min_frequency:
        return True
    if (run.max_seconds or math.inf) < _SECONDS_TO_SPARE:
        return False
    if count_possible_classes(family) > _MOST_CLASSES:
        return False
    forms, counts, _ = ClassLaw(graph, Surroundings(graph), _PILOT_SIZE).pilot
    matter = counts >= (stop.min_frequency if stop.rtol else 0) * counts.sum()
    least_weight = (counts * family.spanning_trees(forms))[matter].min(initial=math.inf)
    draws = (2 / (stop.rtol or _DEFAULT_RTOL)) ** 2 * trees.weight / least_weight
    return bool(draws > (_CHEAP_DRAWS if stop.rtol else DEFAULT_DRAWS))


class PopulationCensus:
    """Tree draws always run too, since only they can bound the classes that no one has seen."""

    def __init__(self, graph: PreparedGraph, trees: TreeLaw, method: str, run: Run) -> None:
        self._graph, self._trees, self._method, self._run = graph, trees, method, run
        self._surroundings = Surroundings(graph)
        self._pools, self._work = ClassPools(graph.family, trees.weight), 0.0

    def count(self, stop: StoppingRule, *, induced: bool) -> ClassCounts:
        self._grow(self._first_effort(stop), 0, stop)
        found = self._pools.counts(self._method, stop.confidence, induced=induced)
        while stop.rtol:
            surely, possibly = self._shortfall(found, stop)
            if possibly <= 1:
                break
            growth = min(max(possibly * MARGIN, _LEAST_GROWTH), MAX_GROWTH)
            more = Effort(self._pools.particles, self._pools.draws).times(growth - 1)
            try:
                self._grow(more, self._work * (surely - 1), stop)
                found = self._pools.counts(self._method, stop.confidence, induced=induced)
            except TooSlowError:
                if stop.min_frequency:
                    raise
                break
        if stop.rtol and not stop.min_frequency:
            _warn_of_any_shortfall(self._graph.family, found, stop.rtol)
        return found

    def _first_effort(self, stop: StoppingRule) -> Effort:
        if self._method != BOTH_METHODS:
            asked = stop.samples or (_FIRST_ROUND if stop.rtol else DEFAULT_PARTICLES)
            return Effort(asked, asked)
        each = ClassLaw(self._graph, self._surroundings, _PILOT_SIZE).scanning / _PILOT_SIZE
        particles = min(_DEFAULT_WORK / each, DEFAULT_PARTICLES)
        if not stop.rtol:
            return Effort(particles, DEFAULT_DRAWS)
        return Effort(1, _TREES_PART_OF_WORK * each).times(min(particles, _FIRST_ROUND))

    def _grow(self, effort: Effort, work_ahead: float, stop: StoppingRule) -> None:
        round = Round.of(effort.particles, _LARGEST_POPULATION)
        draws = math.ceil(effort.draws / round.populations)
        law = ClassLaw(self._graph, self._surroundings, max(round.size, 1))
        work = round.populations * (law.work + draws)
        job = partial(_find_classes, law, self._trees, draws)
        shown = math.ceil(effort.particles), "particles"
        advice = LOOSEN if stop.rtol else _ADVICE
        with self._run.stage(
            job, total=max(work, work_ahead), advice=advice, shown=shown, stream=Stream.DRAWS
        ) as stage:
            stage.meter.unreported = stage.width * law.work / self._graph.family.k
            for pool, findings in zip(round.pools(), stage.map(round.pools()), strict=True):
                self._pools.add(pool, findings, round.size, draws)
        self._work += work

    def _shortfall(self, found: ClassCounts, stop: StoppingRule) -> tuple[float, float]:
        """By what factor the effort must surely grow, and by what it possibly must."""
        if not len(found.tally.forms):
            return 0, math.inf
        seen = found.estimator.estimates(found.tally.hits, np.ones(1))
        if stop.min_frequency:
            return shortfall_of_seen(seen, stop)
        # Every class counts, and those that are out of reach must not hold up the others.
        factors = growth_factors(seen, stop)
        room = _WORK_PER_SECOND * (self._run.max_seconds or math.inf) / self._work / MARGIN
        if room < _LEAST_GROWTH:
            return 0, 0
        at_least = min(_DEFAULT_WORK / self._work, room) if factors.max() > room else 0
        return 0, factors[factors <= room].max(initial=at_least)


def _warn_of_any_shortfall(family: MotifFamily, found: ClassCounts, rtol: float) -> None:
    margins = relative_margins(found.estimator.estimates(found.tally.hits, np.ones(1)))
    short = np.argsort(-margins)[: np.count_nonzero(margins > rtol)]
    if not len(short):
        return
    warn_accuracy(
        Message(
            f"{len(margins) - len(short):,} of the {len(margins):,} classes found are within ",
            Argument("rtol"),
            f". The others are within {margins[short[-1]]:.3g} to {margins[short[0]]:.3g}, and "
            f"would take too long: {some_classes(family, found.tally.forms[short])}",
        ),
        Message("raise ", Argument("max_seconds"), " or loosen ", Argument("rtol")),
        argument="rtol",
    )


def _find_classes(law: ClassLaw, trees: TreeLaw, draws: int, _: int, rng: Generator) -> Findings:
    return Findings(law.census(rng), tally_blocks(law.graph, trees.draws(draws, rng)))
