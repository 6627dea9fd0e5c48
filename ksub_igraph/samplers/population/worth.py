"""How many independent samples some populations are worth, judged by how well they agree."""

import math

import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Floats
from ...backends.index import NeighborIndex
from .large_sets import Population
from .pools import POOLS

_PROJECTIONS = 4
_TRAITS = [[0], [1], list(range(2, 2 + _PROJECTIONS)), list(range(-_PROJECTIONS, 0))]
_ROUNDING = 1e-9

MOMENTS = 1 + 2 * (2 + 2 * _PROJECTIONS)


def moments_of(population: Population, index: NeighborIndex) -> Floats:
    """1, and the means and mean squares of some traits of the particles.

    They are the edges, the degree sum, and which vertices a set has, plainly and by degree. Sums of
    a few fixed random signs for each vertex stand for those.
    """
    rows = population.rows
    degrees = (index.offsets[rows + 1] - index.offsets[rows])[..., None]
    signs = _signs(rows.astype(np.uint64))
    traits = np.column_stack(
        [
            population.edge_counts,
            degrees.sum(axis=1),
            signs.sum(axis=1),
            (signs * degrees).sum(axis=1),
        ]
    ).astype(float)
    return np.concatenate([[1], traits.mean(axis=0), (traits**2).mean(axis=0)])


def worth_of(moments: Floats) -> float:
    """From each pool's weighted sums of those moments. The trait that they know worst decides."""
    overall = moments.sum(axis=0)
    others = (1 - np.identity(POOLS)) @ moments
    if not others[:, 0].all():
        return 1
    means, squares = np.split(overall[1:] / overall[0], 2)
    spread = squares - means**2
    # The jackknife, unlike the pools' plain variance, sees when one of them outweighs the rest.
    errors = (POOLS - 1) * np.var(others[:, 1 : 1 + len(means)] / others[:, :1], axis=0)
    ratios = [
        errors[own].sum() / spread[own].sum()
        for own in _TRAITS
        if spread[own].sum() > _ROUNDING * squares[own].sum()
    ]
    return max(1 / max(ratios), 1) if any(ratios) else math.inf


def _signs(ids: NDArray[np.uint64]) -> Counts:
    hashes = (ids + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    hashes = (hashes ^ hashes >> np.uint64(32)) * np.uint64(0xBF58476D1CE4E5B9)
    places = np.arange(64 - _PROJECTIONS, 64, dtype=np.uint64)
    return np.asarray(2 * (hashes[..., None] >> places & np.uint64(1)).astype(np.int64) - 1)
