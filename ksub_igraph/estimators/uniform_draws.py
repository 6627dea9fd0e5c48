"""Counts from uniform samples, as the paper's methods give them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from .binomial import binomial_error, clopper_pearson
from .estimator import Estimates, Estimator, Interval

_INTERVAL_WIDTH = 4  # in standard errors


@dataclass
class UniformDraws(Estimator):
    """A class is hit in proportion to its count, and the total comes from elsewhere."""

    draws: int
    subgraphs: tuple[float, float, float]  # with its lower and upper bounds
    tail: float  # the chance that a share misses on each side
    count_tail: float
    total_warning: str | None = None

    @classmethod
    def of(cls, draws: int, of_total: Estimator, confidence: float) -> "UniformDraws":
        tail = (1 - confidence) / 2
        # An estimated total and a share may each miss, so each takes half of the risk.
        count_tail = tail / 2 if of_total.draws else tail
        count, low, high = of_total.total
        return cls(draws, (count, low, high), tail, count_tail, of_total.warning)

    @property
    def total(self) -> Interval:
        return Interval(*self.subgraphs)

    @property
    def warning(self) -> str | None:
        return self.total_warning

    def counts(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return np.asarray(hits * (float(self.total.count) / self.draws))

    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        total_error = float(self.total.high - self.total.low) / _INTERVAL_WIDTH
        share_error = self.counts(binomial_error(hits, self.draws), trees)
        return np.asarray(np.hypot(share_error, hits / self.draws * total_error))

    def estimates(self, hits: NDArray[Any], trees: Floats) -> Estimates:
        low, high = clopper_pearson(hits, self.draws, self.count_tail)
        return Estimates(
            self.counts(hits, trees),
            low * float(self.total.low),
            high * float(self.total.high),
            hits / self.draws,
            *clopper_pearson(hits, self.draws, self.tail),
        )
