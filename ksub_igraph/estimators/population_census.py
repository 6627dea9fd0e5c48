"""Runs the populations of a census, alone or beside tree draws."""

import math
from functools import partial
from itertools import starmap

import numpy as np
from numpy.random import Generator

from ..batches import Effort, Run, Shortfall, Stream, draw_until_precise
from ..errors import TooSlowError, warn_accuracy
from ..graph.prepared import PreparedGraph
from ..messages import Argument, Message, Setting
from ..motifs.family import MotifFamily
from ..samplers.population.by_class import ClassLaw
from ..samplers.population.pools import Round
from ..samplers.population.surroundings import Surroundings
from ..samplers.trees.law import TreeLaw
from ..tallies.base import Block
from ..tallies.by_class import tally_blocks
from .class_pools import BOTH_METHODS, ClassPools, Findings, some_classes
from .estimator import ClassCounts
from .stopping import (
    DEFAULT_DRAWS,
    LOOSEN,
    StoppingRule,
    growth_factors,
    relative_margins,
    shortfall_of_seen,
)

DEFAULT_PARTICLES = 250_000  # which gives the intervals of the coverage table at k=7
PILOT_SIZE = 2**9  # particles, which meet most classes in some milliseconds

# Work is counted in tree draws here, as `ClassLaw` counts it.
DEFAULT_WORK = 4 * DEFAULT_DRAWS  # of the populations that run beside the default draws
_TREES_PART_OF_WORK = 0.2  # the same proportion, where `rtol` sets the effort
_LARGEST_POPULATION = 2**15  # which bounds the memory of one batch
_FIRST_ROUND = 2**16  # some thousands of particles for each pool
_LEAST_ROOM = 1.3  # for growth in the effort; with less, another round gains nothing
_ADVICE = Message("pass fewer ", Argument("samples"), ", or ", Setting("method", "tree"))


class PopulationCensus:
    """Tree draws always run too, since only they can bound the classes that no one has seen."""

    def __init__(
        self, graph: PreparedGraph, trees: TreeLaw, method: str, stop: StoppingRule, run: Run
    ) -> None:
        self._graph, self._trees, self._method = graph, trees, method
        self._stop, self._run, self._surroundings = stop, run, Surroundings(graph)
        self._pools, self._work = ClassPools(graph.family, trees.weight), 0.0

    def count(self, max_work: float, *, induced: bool) -> ClassCounts:
        """Where every class must reach `rtol`, give up those that would need over `max_work`."""
        stop, found = self._stop, list[ClassCounts]()
        particles, draws_per_particle = self._first_round()

        def grow(effort: Effort) -> Shortfall:
            try:
                self._grow(effort, draws_per_particle)
                found[:] = [self._pools.counts(self._method, stop.confidence, induced=induced)]
            except TooSlowError:
                if stop.min_frequency or not found:
                    raise
                return Shortfall()
            return self._shortfall(found[0], max_work) if stop.rtol else Shortfall()

        draw_until_precise(grow, particles)
        if stop.rtol and not stop.min_frequency:
            _warn_of_any_shortfall(self._graph.family, found[0], stop.rtol)
        return found[0]

    def _first_round(self) -> tuple[int, float]:
        """Return its particles, and the tree draws that go with each."""
        stop = self._stop
        if self._method != BOTH_METHODS:
            return stop.samples or (_FIRST_ROUND if stop.rtol else DEFAULT_PARTICLES), 1
        work_each = ClassLaw(self._graph, self._surroundings, PILOT_SIZE).scanning / PILOT_SIZE
        particles = math.ceil(min(DEFAULT_WORK / work_each, DEFAULT_PARTICLES))
        if stop.rtol:
            return min(particles, _FIRST_ROUND), _TREES_PART_OF_WORK * work_each
        return particles, DEFAULT_DRAWS / particles

    def _grow(self, effort: Effort, draws_per_particle: float) -> None:
        populations = Round.of(effort.more, _LARGEST_POPULATION)
        all_draws = max(round(effort.more * draws_per_particle), 1)
        draws = math.ceil(all_draws / populations.populations)
        law = ClassLaw(self._graph, self._surroundings, max(populations.size, 1))
        work = populations.populations * (law.work + draws)
        with self._run.stage(
            partial(_find_classes, law, self._trees, draws),
            total=work * (effort.surely - effort.done) / effort.more,
            advice=LOOSEN if self._stop.rtol else _ADVICE,
            shown=(effort.more, "particles"),
            stream=Stream.DRAWS,
        ) as stage:
            stage.meter.likely_total = work * (effort.likely - effort.done) / effort.more
            stage.meter.unreported = stage.width * law.work / self._graph.family.k
            pools = populations.pools()
            for pool, findings in zip(pools, stage.map(populations.pools()), strict=True):
                self._pools.add(pool, findings, populations.size, draws)
        self._work += work

    def _shortfall(self, found: ClassCounts, max_work: float) -> Shortfall:
        if not len(found.tally.forms):
            return Shortfall(0, math.inf)
        seen = found.estimator.estimates(found.tally.hits, np.ones(1))
        if self._stop.min_frequency:
            return shortfall_of_seen(seen, self._stop)
        # Every class counts, and those that are out of reach must not hold up the others.
        factors, room = growth_factors(seen, self._stop), max_work / self._work
        if room < _LEAST_ROOM:
            return Shortfall()
        at_least = min(DEFAULT_WORK / self._work, room) if factors.max() > room else 0
        return Shortfall(0, factors[factors <= room].max(initial=at_least))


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
    grown = law.census(rng)
    return Findings(grown, tally_blocks(law.graph, starmap(Block, trees.draws(draws, rng))))
