"""Systematic resampling, with quotas that keep the rare strata alive."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ...arrays import Counts, Floats

_FLATTENING = 0.1  # as a power of the weights: a class 10¹⁰ times as rare gets a tenth as many
_LEAST_LEFT = 0.01


def flat_shares(weights: Floats) -> Floats:
    """Shares that add up to 1, and that hardly shrink as a stratum gets rarer."""
    flat = weights**_FLATTENING
    return np.asarray(flat / (flat.sum() or 1))


def shared_by_score(scores: Floats, strata: NDArray[np.integer], quotas: Floats) -> Floats:
    """Each item's part of its stratum's quota."""
    totals = np.bincount(strata, scores, len(quotas))
    return np.asarray(scores * (quotas / np.where(totals > 0, totals, 1))[strata])


def chances_by_stratum(scores: Floats, strata: NDArray[np.integer], quotas: Floats) -> Floats:
    """Those parts, where none is above 1, and what an item cannot use goes to the others."""
    chances = shared_by_score(scores, strata, quotas)
    while chances.max() > 1:
        certain = chances >= 1
        left = np.maximum(quotas - np.bincount(strata, certain, len(quotas)), _LEAST_LEFT * quotas)
        chances = np.where(certain, 1, shared_by_score(scores * ~certain, strata, left))
    return chances


class Lottery(NamedTuple):
    """Draws each item its expected number of times, rounded up or down."""

    expected: Floats
    cumulative: Floats

    @classmethod
    def of(cls, expected: Floats) -> "Lottery":
        return cls(expected, np.cumsum(expected))

    def draw(self, rng: Generator, times: int = 1) -> Counts:
        """Ascending, with repeats. `times` multiplies what is expected."""
        total = self.cumulative[-1]
        points = (rng.random() + np.arange(int(total * times) + 1)) / times
        return np.asarray(self.cumulative.searchsorted(points[points < total], "right"))
