"""z, p and q for many counts at once, from running sums over the nulls."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats

ALTERNATIVES = ("greater", "less", "two-sided")
LEVEL = 0.05  # of q, at which rows are marked

_ROUNDING = 1e-12  # equal estimates may differ by this much


class Statistics(NamedTuple):
    """One entry for each test."""

    null_mean: Floats
    null_std: Floats
    z: Floats
    p_value: Floats
    q_value: Floats
    profile: Floats


class _Sums(NamedTuple):
    observed: Floats
    mean: Floats
    deviations: Floats  # squared, from the mean
    below: Floats  # how many nulls had less than was observed
    above: Floats
    sightings: Floats  # how many graphs had any, the observed one included


class RunningStatistics:
    """A test may join late, and has then counted 0 in every graph so far."""

    def __init__(self, observed: Sequence[float], *, exact: bool) -> None:
        self.nulls = 0
        self._tolerance = 0 if exact else _ROUNDING
        self._sums = np.zeros((len(_Sums._fields), len(observed)))
        sums = _Sums(*self._sums)
        sums.observed[:] = observed
        sums.sightings[:] = sums.observed > 0

    def __len__(self) -> int:
        return int(self._sums.shape[1])

    @property
    def seen_once(self) -> int:
        return int(np.count_nonzero(_Sums(*self._sums).sightings == 1))

    def add(self, null: Floats) -> None:
        if len(null) > len(self):
            self._sums = np.pad(self._sums, ((0, 0), (0, len(null) - len(self))))
        observed, mean, deviations, below, above, sightings = self._sums
        self.nulls += 1
        step = null - mean  # Welford's update, which keeps a constant's variance at exactly 0
        mean += step / self.nulls
        deviations += step * (null - mean)
        below += null < observed * (1 - self._tolerance)
        above += null > observed * (1 + self._tolerance)
        sightings += null > 0

    def result(self, alternative: str, errors: Floats, classes: slice) -> Statistics:
        """`errors` are those of the observed counts, and `classes` the tests that are no group."""
        sums = _Sums(*self._sums)
        std = np.sqrt(sums.deviations / (self.nulls - 1))
        # The nulls' spread holds their sampling noise, but not for a class that they never hit.
        spread = np.where(std > 0, std, errors)
        with np.errstate(divide="ignore", invalid="ignore"):
            z = (sums.observed - sums.mean) / spread
        finite = np.where(np.isfinite(z), z, np.nan)
        profile = finite / (np.sqrt(np.nansum(finite[classes] ** 2)) or 1)
        p_values = self._p_values(sums, alternative)
        return Statistics(sums.mean, std, z, p_values, _benjamini_hochberg(p_values), profile)

    def _p_values(self, sums: _Sums, alternative: str) -> Floats:
        graphs = 1 + self.nulls
        greater, less = (graphs - sums.below) / graphs, (graphs - sums.above) / graphs
        if alternative == "two-sided":
            return np.asarray(np.minimum(2 * np.minimum(greater, less), 1))
        return greater if alternative == "greater" else less


def _benjamini_hochberg(p_values: Floats) -> Floats:
    """SciPy has this from 1.11 on, and 1.10 is supported."""
    order = np.argsort(p_values)[::-1]
    q_values = np.empty(len(order))
    ranks = np.arange(len(order), 0, -1)
    q_values[order] = np.minimum.accumulate(p_values[order] * len(order) / ranks)
    return q_values
