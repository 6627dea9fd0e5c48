"""One population of connected sets of up to 64 vertices."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ...arrays import Counts, Floats, Ids
from ...backends.index import NeighborIndex
from ...batches import kernel_seed, report
from ..states import large_components
from ._large_sets import LargeSets
from .hub_rows import HubRows
from .thinning import Lottery, flat_shares, shared_by_score

LARGEST_POPULATION = 2**13

_STRATA_PER_DOUBLING = 2
_FLAT_PART = 0.25  # of the particles, which goes to the strata nearly equally
_MOVES_PER_MEMBER, _LAST_MOVES_PER_MEMBER = 2, 6


class Population(NamedTuple):
    """Particles of equal weight, and the logarithm of an unbiased count of all the sets."""

    log_total: float
    rows: Ids
    edge_counts: Counts


class LargeSetLaw:
    """Grows populations. Each level resamples, adds a vertex to each set and moves it."""

    def __init__(self, index: NeighborIndex, k: int) -> None:
        self.index, self.k, self._hub_rows = index, k, HubRows.of(index)
        _, eligible = large_components(index.components, k)
        self._first = _lottery((index.degrees * eligible).astype(float), index.degrees, 1)

    @property
    def work_per_particle(self) -> float:
        """In about nanoseconds."""
        return 300 * self.k + 90 * self.k**2

    def population(self, size: int, rng: Generator, *, mixed: bool = True) -> Population:
        """Unless `mixed`, the copies that the last resampling makes are left as they are."""
        sets = LargeSets(self.index.offsets, self.index.neighbors, self._hub_rows, kernel_seed(rng))
        vertices = self._first.draw(rng, size)
        rows = np.zeros((len(vertices), self.k), np.int32)
        bits = np.zeros(rows.shape, np.uint64)
        rows[:, 0] = vertices
        degrees = self.index.offsets[vertices + 1] - self.index.offsets[vertices]
        weights, log_scale = degrees / (size * self._first.expected[vertices]), 0.0
        for members in range(2, self.k + 1):
            weights = _shared_among_parents(weights, sets.grow(rows, bits, members - 1))
            log_scale += math.log(weights.sum())
            weights /= weights.sum()
            if members == self.k:
                break
            degree_sums, edges = sets.move(rows, bits, members, _MOVES_PER_MEMBER * members)
            weights *= degree_sums - 2 * edges  # a particle stands for each edge that leaves it
            lottery = _lottery(weights, degree_sums, size)
            kept = lottery.draw(rng)
            rows, bits, weights = rows[kept], bits[kept], weights[kept] / lottery.expected[kept]
            report(size * self.work_per_particle / self.k)
        kept = Lottery.of(size * weights).draw(rng)
        rows, bits = rows[kept], bits[kept]
        _, edges = sets.move(rows, bits, self.k, _LAST_MOVES_PER_MEMBER * self.k * mixed)
        report(2 * size * self.work_per_particle / self.k)
        return Population(log_scale, rows, edges)


def _shared_among_parents(weights: Floats, edges_from_parents: Counts) -> Floats:
    """A set is reached along each of those edges, and must count once."""
    return weights / edges_from_parents


def _lottery(weights: Floats, degree_sums: Counts, size: int) -> Lottery:
    """What is rare now may dominate later, so sets of each degree sum get some particles."""
    strata = (_STRATA_PER_DOUBLING * np.log2(np.maximum(degree_sums, 1))).astype(np.int64)
    totals = np.bincount(strata, weights)
    shares = _FLAT_PART * flat_shares(totals) + (1 - _FLAT_PART) * totals / totals.sum()
    return Lottery.of(shared_by_score(weights, strata, size * shares))
