"""Counts from the tree sampler's raw draws."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from ..arrays import Floats
from .binomial import binomial_error, clopper_pearson, upper_beta_quantile
from .estimator import Estimates, Estimator, Interval

_FEW_DRAWS = 100
_LIGHT_SUM = 10


@dataclass
class TreeDraws(Estimator):
    """A class is hit in proportion to its count times its spanning trees, τ."""

    weight: float  # Z, the weight of all that a draw can be
    draws: int
    tail: float  # the chance of missing on each side
    inverse_sum: float  # of 1/τ over the draws
    inverse_squares: float

    @classmethod
    def of(
        cls, weight: float, draws: int, hits: NDArray[Any], trees: Floats, confidence: float
    ) -> "TreeDraws":
        inverse_sum, inverse_squares = (hits / trees).sum(), (hits / trees**2).sum()
        return cls(weight, draws, (1 - confidence) / 2, float(inverse_sum), float(inverse_squares))

    @property
    def total(self) -> Interval:
        count = self.weight * self.inverse_sum / self.draws
        moments = np.array(self.inverse_sum), np.array(self.inverse_squares), self.draws
        low = self.weight * float(mean_bound(*moments, 0, self.tail))
        high = self.weight * float(mean_bound(*moments, 1, 1 - self.tail))
        return Interval(count, min(low, count), max(high, count))

    @property
    def warning(self) -> str | None:
        worth = self.inverse_sum**2 / self.inverse_squares if self.inverse_squares else 0
        # Subgraphs too sparse to have been hit may add about one to the sum, whatever it is.
        worth = min(worth, self.inverse_sum * _FEW_DRAWS / _LIGHT_SUM)
        if worth >= _FEW_DRAWS:
            return None
        return (
            f"{self.draws:,} tree draws are worth only about {worth:.0f} for the total, so it and "
            "the shares may lie far from their estimates, towards the ends of their intervals"
        )

    def counts(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return np.asarray(hits * (self.weight / self.draws / trees))

    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return self.counts(binomial_error(hits, self.draws), trees)

    def estimates(self, hits: NDArray[Any], trees: Floats) -> Estimates:
        low, high = clopper_pearson(hits, self.draws, self.tail)
        count, scale = self.counts(hits, trees), self.weight / trees
        share = hits / trees / (self.inverse_sum or 1)
        # Classes often tie in both hits and trees, and a quantile is costly.
        pairs, which = np.unique(hits + 1j * trees, return_inverse=True)
        share_low = self._share_bound(pairs.real, pairs.imag, upper=False)[which]
        share_high = self._share_bound(pairs.real, pairs.imag, upper=True)[which]
        return Estimates(
            count,
            np.minimum(low * scale, count),
            np.maximum(high * scale, count),
            share,
            np.minimum(share_low, share),
            np.maximum(share_high, share),
        )

    def _share_bound(self, hits: Floats, trees: Floats, *, upper: bool) -> Floats:
        """A class's sum and the others' are gamma variables, and their ratio follows from a beta.

        The upper bound grants the class one more hit. The lower grants the others one more tree.
        """
        others = np.maximum(self.inverse_sum - hits / trees, 0) + (not upper)
        squares = np.maximum(self.inverse_squares - hits / trees**2, others**2 / (self.draws + 1))
        squares = squares + (not upper)
        own = hits + upper
        defined = (own > 0) & (others > 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            quantile = upper_beta_quantile if upper else scipy.special.betaincinv
            beta = quantile(own, others**2 / squares, self.tail)
            share = beta / (beta + trees * squares / others * (1 - beta))
        return np.where(defined, share, float(upper))


def mean_bound(sums: Floats, squares: Floats, draws: int, phantom: int, quantile: float) -> Floats:
    """A quantile for the mean of values in [0, 1], after one more draw at an end of that range.

    It is that of the beta law with the moments of the draws' Bayesian bootstrap.
    """
    mean = (sums + phantom) / (draws + 1)
    variance = ((squares + phantom) / (draws + 1) - mean**2) / (draws + 2)
    with np.errstate(divide="ignore", invalid="ignore"):
        size = mean * (1 - mean) / variance - 1
        bound = scipy.special.betaincinv(mean * size, (1 - mean) * size, quantile)
    return np.where(variance > 0, bound, mean)
