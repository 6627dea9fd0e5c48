"""One population of subgraphs of up to eight vertices, thinned so that every class stays alive."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ...arrays import Floats, Ids, Patterns
from ...batches import SMALLER_ADVICE, projected, report, reporting
from ...graph.prepared import PreparedGraph
from ...tallies.base import ClassHits
from ...tallies.by_class import RunningTally, distinct_sets
from ..states import large_components
from ._offspring import Offspring
from .levels import Level, Transitions, parents_of
from .surroundings import Surroundings
from .thinning import Lottery, chances_by_stratum, flat_shares

_PILOT_SEED = 0
_FIXED_WORK, _ENTRIES_PER_DRAW = 4000, 80  # rough times of a population's Python and of its scans
_VERTEX_SCORE_POWER = 1.5  # of the degree: its edges, times the root of their reach


class Particles(NamedTuple):
    """Each row is in the order of its class's canonical form."""

    rows: Ids
    classes: Ids
    weights: Floats


class _Brood(NamedTuple):
    """A brood is all the children of some particles, summed by transition."""

    transitions: Transitions
    scores: Floats
    tally: ClassHits  # of each class's summed weight


class ClassLaw:
    """Grows populations of up to `size` particles a level, at the rates that a pilot has set.

    With `wanted` forms, only the classes that can grow into those get particles.
    """

    def __init__(
        self,
        graph: PreparedGraph,
        surroundings: Surroundings,
        size: float,
        wanted: Patterns | None = None,
    ) -> None:
        self.graph, self.size, self._surroundings = graph, size, surroundings
        self._wanted = None if wanted is None else _ancestors(graph, wanted)
        self._levels = [self._first_level()]
        offspring = surroundings.offspring()
        with projected(graph.family.k - 1, SMALLER_ADVICE, in_steps_of=1):
            self.pilot = self._run_pilot(offspring)
        self.scanning = offspring.work / _ENTRIES_PER_DRAW  # in tree draws, as is all work here
        self.work = _FIXED_WORK + self.scanning

    def census(self, rng: Generator) -> ClassHits:
        """Return an unbiased count of each class that is found."""
        tally = self._last_brood(self._surroundings.offspring(), rng, by_reach=True)[1].tally
        return tally.take(np.flatnonzero(tally.hits))

    def particles(self, rng: Generator) -> Particles:
        """Return the particles of the last level, with weights as equal as they can be."""
        offspring = self._surroundings.offspring()
        return self._thinned(offspring, *self._last_brood(offspring, rng, by_reach=False), rng)

    def _run_pilot(self, offspring: Offspring) -> ClassHits:
        """Grow one population, and keep what it learns of each level."""
        rng, family = np.random.default_rng(_PILOT_SEED), self.graph.family
        particles = self._first_particles(rng)
        for k in reporting(range(2, family.k + 1)):
            self._levels.append(Level.unknown(replace(family, k=k)))
            brood = self._brood(offspring, particles)
            known = brood.transitions.take(brood.transitions.keys.argsort())
            level = self._levels[-1]._replace(forms=brood.tally.forms, transitions=known)
            if k < family.k:
                particles = self._thinned(offspring, particles, brood, rng)
                level = level._replace(rates=self._rates(brood, particles))
            self._levels[-1] = level
        return brood.tally

    def _rates(self, brood: _Brood, kept: Particles) -> Floats:
        """A class that chance has left without a particle counts its quota instead."""
        particles = np.bincount(kept.classes, minlength=len(brood.tally.hits))
        rates = np.maximum(particles, np.minimum(self._quotas(brood), 1)) / brood.tally.hits
        least = rates[rates > 0].min(initial=1)
        return np.asarray(np.where(rates > 0, rates, least))  # an unwanted class has 0

    def _last_brood(
        self, offspring: Offspring, rng: Generator, *, by_reach: bool
    ) -> tuple[Particles, _Brood]:
        particles = self._first_particles(rng)
        for _ in range(2, self.graph.family.k):
            particles = self._thinned(offspring, particles, self._brood(offspring, particles), rng)
            report(self.work / (self.graph.family.k - 1))
        brood = self._brood(offspring, particles, by_reach=by_reach)
        report(self.work / (self.graph.family.k - 1))
        return particles, brood

    def _first_level(self) -> Level:
        """The first particles are vertices, whose classes are their colours."""
        index, family = self.graph.index, replace(self.graph.family, k=1)
        _, eligible = large_components(index.components, self.graph.family.k)
        colors = np.zeros(len(eligible), np.uint16) if family.plain else self.graph.vertex_labels
        counts = np.bincount(colors, eligible)
        forms = np.arange(len(counts), dtype=np.uint16)[:, None]
        quotas = self.size * flat_shares(counts * self._are_wanted(family.k, forms))
        scores = eligible * index.degrees**_VERTEX_SCORE_POWER
        chances = chances_by_stratum(scores, colors, quotas)
        self._vertex_lottery, self._colors = Lottery.of(chances), colors
        rates = np.bincount(colors, chances) / np.maximum(counts, 1)
        return Level.unknown(family)._replace(forms=forms, rates=np.where(rates > 0, rates, 1))

    def _first_particles(self, rng: Generator) -> Particles:
        vertices = self._vertex_lottery.draw(rng).astype(np.int32)
        weights = 1 / self._vertex_lottery.expected[vertices]
        return Particles(vertices[:, None], self._colors[vertices].astype(np.int32), weights)

    def _brood(self, offspring: Offspring, parents: Particles, *, by_reach: bool = True) -> _Brood:
        members = parents.rows.shape[1]
        below, level = self._levels[members - 1], self._levels[members]
        sums, classes = offspring.add_up(*parents, by_reach), level.classes()
        rows = np.column_stack([parents.rows[sums["parent"]], sums["example"]])
        transitions, new = level.recall(sums["key"].copy())
        if len(new):
            patterns = self.graph.patterns(rows[new], self.graph.index.adjacency(rows[new]))
            forms, transitions.orders[new] = level.family.canonical(patterns)
            transitions.classes[new] = classes.number(forms)
            _, firsts, which = np.unique(
                transitions.classes[new], return_index=True, return_inverse=True
            )
            own_rates = below.rates_of(parents.classes[sums["parent"][new]])
            all_rates = below.parents_rates(level.family, forms[firsts])[which]
            transitions.shares[new] = own_rates / all_rates
        credited = sums["weight"] * transitions.shares
        weights = np.bincount(transitions.classes, credited, len(classes))
        examples = np.zeros((len(classes), level.family.k), np.int32)
        examples[transitions.classes] = rows
        tally = ClassHits(classes.tally().forms, weights, examples)
        return _Brood(transitions, sums["score"] * transitions.shares, tally)

    def _thinned(
        self, offspring: Offspring, parents: Particles, brood: _Brood, rng: Generator
    ) -> Particles:
        _, classes, orders, shares = brood.transitions
        quotas = self._quotas(brood)
        rates = shares * quotas[classes] / np.bincount(classes, brood.scores)[classes]
        picked = offspring.pick(*parents, rates, classes, rng.random(len(quotas)))
        transitions = picked["transition"]
        rows = np.column_stack([parents.rows[picked["parent"]], picked["vertex"]])
        weights = parents.weights[picked["parent"]] * shares[transitions] / picked["chance"]
        rows = np.take_along_axis(rows, orders[transitions], axis=1)
        return _merged(Particles(rows, classes[transitions], weights))

    def _quotas(self, brood: _Brood) -> Floats:
        forms, weights, examples = brood.tally
        weights = weights * self._are_wanted(examples.shape[1], forms)
        if examples.shape[1] == self.graph.family.k:
            return np.asarray(self.size * weights / (weights.sum() or 1))
        return self.size * flat_shares(weights)

    def _are_wanted(self, k: int, forms: Patterns) -> Floats:
        if self._wanted is None:
            return np.ones(len(forms))
        wanted = RunningTally(replace(self.graph.family, k=k), first=self._wanted[k])
        return (len(wanted) > wanted.number(forms)).astype(float)


def _ancestors(graph: PreparedGraph, wanted: Patterns) -> dict[int, Patterns]:
    forms = {graph.family.k: wanted}
    for k in range(graph.family.k, 1, -1):
        forms[k - 1] = np.unique(parents_of(replace(graph.family, k=k), forms[k])[1], axis=0)
    return forms


def _merged(particles: Particles) -> Particles:
    """A set that several parents have given becomes one particle, to be scanned once."""
    rows, classes, weights = particles
    firsts, which = distinct_sets(rows)
    sums = np.bincount(which, weights, len(firsts)).astype(float)  # of nothing, it is integers
    return Particles(rows[firsts], classes[firsts], sums)
