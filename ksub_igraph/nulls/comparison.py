"""Sets a graph's counts against those of its nulls, which arrive one at a time."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Patterns
from ..estimators.estimator import ClassCounts
from ..limits import require_memory
from ..motifs.family import MotifFamily
from ..motifs.tally import RunningTally

_SETTLING_NULLS = 8
_BYTES_PER_LABEL, _BYTES_PER_CLASS = 8, 200  # with the copies that a growing table makes
_ROUNDING = 1e-12  # equal estimates may differ by this much


class Statistics(NamedTuple):
    """One entry for each class."""

    null_mean: Floats
    null_std: Floats
    z: Floats
    p_value: Floats
    q_value: Floats
    profile: Floats


class Comparison:
    """Running statistics of each class over the nulls. A class not yet seen has counted 0."""

    def __init__(self, family: MotifFamily, observed: ClassCounts, planned: int) -> None:
        self.family, self.observed, self.nulls, self._planned = family, observed, 0, planned
        self._classes = RunningTally(family, first=observed.tally.forms)
        self._counts = observed.counts(family)
        # Rows: the graph's count, the nulls' mean, their squared deviations, those that fell short.
        self._sums = np.zeros((4, len(self._counts)))
        self._sums[0] = self._counts

    @property
    def forms(self) -> Patterns:
        return self._classes.tally().forms

    @property
    def counts(self) -> list[float]:
        """The graph's own, as Python integers where they are exact."""
        return [*self._counts.tolist(), *[0] * (len(self._classes) - len(self._counts))]

    def add(self, forms: Patterns, counts: Floats) -> None:
        numbers = self._classes.number(forms)
        if new := len(self._classes) - self._sums.shape[1]:
            self._require_room(new)
            self._sums = np.pad(self._sums, ((0, 0), (0, new)))
        observed, mean, deviations, fell_short = self._sums
        null = np.zeros(len(self._classes))
        null[numbers] = counts
        self.nulls += 1
        step = null - mean  # Welford's update, which keeps a constant's variance at exactly 0
        mean += step / self.nulls
        deviations += step * (null - mean)
        tolerance = _ROUNDING if self.observed.estimator.draws else 0
        fell_short += null < observed * (1 - tolerance)

    def statistics(self) -> Statistics:
        observed, mean, deviations, fell_short = self._sums
        hits = np.zeros(len(self._classes))
        hits[: len(self._counts)] = self.observed.tally.hits
        std = np.sqrt(deviations / (self.nulls - 1))
        noise = self.observed.estimator.errors(hits, self.family.spanning_trees(self.forms))
        with np.errstate(divide="ignore", invalid="ignore"):
            z = (observed - mean) / np.hypot(std, noise)
            finite = np.isfinite(z)
            profile = np.where(finite, z / (np.linalg.norm(z[finite]) or 1), np.nan)
        p_values = (1 + self.nulls - fell_short) / (1 + self.nulls)
        return Statistics(mean, std, z, p_values, _benjamini_hochberg(p_values), profile)

    def _require_room(self, new: int) -> None:
        """Once the common classes are in, a steady flow of new ones is taken to go on."""
        classes = len(self._classes)
        if self.nulls >= _SETTLING_NULLS and new * self.nulls > classes / 4:
            classes += new * (self._planned - self.nulls)
        require_memory(
            classes * (_BYTES_PER_LABEL * self.family.width + _BYTES_PER_CLASS),
            f"the {classes:,} classes that the nulls are projected to hold",
            "use a smaller k, fewer colours, fewer nulls or fewer samples",
        )


def _benjamini_hochberg(p_values: Floats) -> Floats:
    """SciPy has this from 1.11 on, and 1.10 is supported."""
    order = np.argsort(p_values)[::-1]
    q_values = np.empty(len(order))
    ranks = np.arange(len(order), 0, -1)
    q_values[order] = np.minimum.accumulate(p_values[order] * len(order) / ranks)
    return q_values
