"""One population of connected sets of up to 64 vertices."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ...arrays import Counts, Flags, Floats, Ids
from ...backends.index import NeighborIndex
from ...batches import kernel_seed, report
from ...motifs.family import spanning_trees
from ..states import large_components
from ..trees.law import TreeLaw
from ._large_sets import LargeSets
from .hub_rows import HubRows
from .thinning import Lottery, flat_shares, shared_by_score

LARGEST_POPULATION = 2**13  # which bounds the memory of one batch

_STRATA_PER_DOUBLING = 2
_DOUBLINGS_PER_SCALE, _SCALES = 2, 16  # of the components' sizes
_STRATA = 40 * _STRATA_PER_DOUBLING * _SCALES  # enough for any degree sum
_FLAT_PART = 0.25  # of the particles, which goes to the strata nearly equally
_MOVES_PER_MEMBER, _LAST_MOVES_PER_MEMBER = 2, 4  # round numbers that part resampled copies
_TREE_K, _DRAWS_PER_PARTICLE = 8, 6  # at larger sizes, most tree draws repeat a vertex
_PILOT_DRAWS, _PILOT_WORTH = 2**14, 4
_LEAST_WORTH = 0.04  # of a tree draw, in independent samples


class Population(NamedTuple):
    """It has particles of equal weight, and the logarithm of an unbiased count of all the sets."""

    log_total: float
    rows: Ids
    edge_counts: Counts


class _Sets(NamedTuple):
    """These are weighted sets of one size, in rows with room for k members."""

    rows: Ids
    bits: NDArray[np.uint64]
    weights: Floats
    degree_sums: Counts
    edge_counts: Counts

    def take(self, which: Counts) -> "_Sets":
        return _Sets._make(column.take(which, axis=0) for column in self)


class LargeSetLaw:
    """Grows populations. Each level resamples, adds a vertex to each set and moves it.

    What is rare now may dominate later, so sets are in strata by their degree sum and the size of
    their component, and each stratum keeps some particles. At eight vertices, tree draws take over
    the strata that they hit well.
    """

    def __init__(self, index: NeighborIndex, k: int, threads: int = 1) -> None:
        self.index, self.k, self._hub_rows = index, k, HubRows.of(index)
        _, self._eligible = large_components(index.components, k)
        scales = np.log2(np.bincount(index.components).clip(1)) // _DOUBLINGS_PER_SCALE
        self._scales = scales.astype(np.uint8)[index.components]
        strata = _strata(index.degrees, self._scales)
        self._vertices = _lottery((index.degrees * self._eligible).astype(float), strata, 1)
        self._trees = TreeLaw(index, min(k, _TREE_K), threads)
        self._tree_strata = self._well_hit_strata()

    def population(self, size: int, rng: Generator, *, mixed: bool = True) -> Population | None:
        """Grow a population, or return None if it dies out. It reports `size` units of work.

        Unless `mixed`, the copies that the last resampling has made stay as they are.
        """
        kernel = LargeSets(
            self.index.offsets, self.index.neighbors, self._hub_rows, kernel_seed(rng)
        )
        sets, log_unit = self._single_vertices(size, rng), 0.0
        for members in range(2, self.k + 1):
            sets = self._grown(kernel, sets, members, size, rng)
            if members == self._trees.k:
                sets = self._with_tree_draws(sets, _DRAWS_PER_PARTICLE * size, rng)
            if not len(sets.rows):
                return None
            if members >= self._trees.k:  # counts soon outgrow a float
                log_unit += math.log(sets.weights.sum())
                sets = sets._replace(weights=sets.weights / sets.weights.sum())
            report(size / (self.k - 1))
        rows, bits, *_ = sets.take(Lottery.of(size * sets.weights).draw(rng))
        _, edges = kernel.move(rows, bits, self.k, _LAST_MOVES_PER_MEMBER * self.k * mixed)
        return Population(log_unit, rows, edges)

    def _single_vertices(self, size: int, rng: Generator) -> _Sets:
        vertices = self._vertices.draw(rng, size)
        weights = 1 / (size * self._vertices.expected[vertices])
        return self._as_sets(vertices[:, None], np.zeros((len(vertices), 1), np.uint16), weights)

    def _grown(self, kernel: LargeSets, sets: _Sets, k: int, size: int, rng: Generator) -> _Sets:
        """A particle stands for all the edges that leave its set, and follows one of them."""
        weights = sets.weights * (sets.degree_sums - 2 * sets.edge_counts)
        if k > 2:
            lottery = _lottery(weights, self._strata_of(sets), size)
            kept = lottery.draw(rng)
            sets, weights = sets.take(kept), weights[kept] / lottery.expected[kept]
        rows, bits, *_ = sets
        weights = _shared_among_parents(weights, kernel.grow(rows, bits, k - 1))
        return _Sets(rows, bits, weights, *kernel.move(rows, bits, k, _MOVES_PER_MEMBER * k))

    def _strata_of(self, sets: _Sets) -> Counts:
        return _strata(sets.degree_sums, self._scales[sets.rows[:, 0]])

    def _well_hit_strata(self) -> Flags:
        drawn = self._tree_draws(_PILOT_DRAWS, np.random.default_rng(0))
        strata = self._strata_of(drawn)
        sums, squares = (np.bincount(strata, drawn.weights**power, _STRATA) for power in (1, 2))
        is_known = sums**2 > _PILOT_WORTH * squares
        # Where 1/τ varies widely, as among cliques, a draw is worth too little.
        return np.asarray(is_known & (sums * sums.sum() > _LEAST_WORTH * _PILOT_DRAWS * squares))

    def _with_tree_draws(self, sets: _Sets, draws: int, rng: Generator) -> _Sets:
        drawn = self._tree_draws(draws, rng)
        drawn = drawn.take(np.flatnonzero(self._tree_strata[self._strata_of(drawn)]))
        grown = sets.take(np.flatnonzero(~self._tree_strata[self._strata_of(sets)]))
        return _Sets._make(np.concatenate([drawn[at], grown[at]]) for at in range(len(drawn)))

    def _tree_draws(self, draws: int, rng: Generator) -> _Sets:
        rows, bits = map(np.concatenate, zip(*self._trees.draws(draws, rng), strict=True))
        kept = self._eligible[rows[:, 0]]
        weights = self._trees.weight / draws / spanning_trees(bits[kept])
        return self._as_sets(rows[kept], bits[kept], weights)

    def _as_sets(
        self, rows: NDArray[np.integer], bits: NDArray[np.uint16], weights: Floats
    ) -> _Sets:
        room = (0, 0), (0, self.k - rows.shape[1])
        degrees = self.index.offsets[1:][rows] - self.index.offsets[rows]
        wide = np.pad(rows.astype(np.int32), room), np.pad(bits.astype(np.uint64), room)
        return _Sets(*wide, weights, degrees.sum(axis=1), count_edges(bits))


def count_edges(bits: NDArray[np.uint16]) -> Counts:
    return np.asarray(np.unpackbits(bits.view(np.uint8), axis=1).sum(axis=1, dtype=np.int64) // 2)


def _shared_among_parents(weights: Floats, edges_from_parents: Counts) -> Floats:
    """A set is reached along each of those edges, and must count once."""
    return weights / edges_from_parents


def _strata(degree_sums: Counts, scales: NDArray[np.uint8]) -> Counts:
    steps = _STRATA_PER_DOUBLING * np.log2(np.maximum(degree_sums, 1))
    return np.asarray(_SCALES * steps.astype(np.int64) + scales)


def _lottery(weights: Floats, strata: Counts, size: int) -> Lottery:
    totals = np.bincount(strata, weights).astype(float)
    shares = _FLAT_PART * flat_shares(totals) + (1 - _FLAT_PART) * totals / totals.sum()
    return Lottery.of(shared_by_score(weights, strata, size * shares))
