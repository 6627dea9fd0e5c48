"""From hits to counts, shares and confidence intervals. docs/methods.md explains the intervals."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import betaincinv

from ..arrays import Floats
from ..errors import warn_accuracy

_FEW_DRAWS = 100
_LIGHT_SUM = 10


@dataclass(frozen=True)
class Total:
    """The number of connected k-subgraphs, and its confidence interval."""

    count: float
    low: float
    high: float


class Columns(NamedTuple):
    count: NDArray[Any]  # type: ignore[assignment]
    low: NDArray[Any]
    high: NDArray[Any]
    frequency: Floats
    frequency_low: Floats
    frequency_high: Floats


class Estimator(ABC):
    """Knows how one set of draws was made. Its methods take any classes, seen or not."""

    total: Total
    draws: int
    warning: str | None = None  # why the total may be less accurate than it looks

    def warn_if_unreliable(self) -> None:
        if self.warning:
            warn_accuracy(self.warning, "draw more, or use a smaller k", argument="samples")

    @abstractmethod
    def counts(self, hits: NDArray[Any], trees: Floats) -> NDArray[Any]:
        """The counts of classes with these hits and these numbers of spanning trees."""

    @abstractmethod
    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        """Their standard errors. No hit is taken as uncertain as one."""

    @abstractmethod
    def columns(self, hits: NDArray[Any], trees: Floats) -> Columns: ...


class Exact(Estimator):
    draws = 0

    def __init__(self, hits: NDArray[Any]) -> None:
        count = sum(hits.tolist())
        self.total = Total(count, count, count)

    def counts(self, hits: NDArray[Any], trees: Floats) -> NDArray[Any]:
        return hits

    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return np.zeros(hits.shape)

    def columns(self, hits: NDArray[Any], trees: Floats) -> Columns:
        shares = hits.astype(float) / float(self.total.count or 1)
        return Columns(hits, hits, hits, shares, shares, shares)


class TreeDraws(Estimator):
    """A class is hit in proportion to its count times its spanning trees."""

    def __init__(
        self, weight: float, draws: int, hits: NDArray[Any], trees: Floats, confidence: float
    ) -> None:
        self.draws, self._weight, self._tail = draws, weight, (1 - confidence) / 2
        self._sum, self._squares = float((hits / trees).sum()), float((hits / trees**2).sum())
        low, high = self._mean_bound(0, self._tail), self._mean_bound(1, 1 - self._tail)
        count = weight * self._sum / draws
        self.total = Total(count, min(weight * low, count), max(weight * high, count))
        worth = self._sum**2 / self._squares if self._squares else 0
        # Subgraphs too sparse to have been hit may add about one to the sum, whatever it is.
        worth = min(worth, self._sum * _FEW_DRAWS / _LIGHT_SUM)
        if worth < _FEW_DRAWS:
            self.warning = (
                f"{draws:,} tree draws are worth only about {worth:.0f} for the total, so it and "
                "the shares may lie far from their estimates, towards the ends of their intervals"
            )

    def _mean_bound(self, phantom: int, quantile: float) -> float:
        """A quantile for the mean of 1/τ, after one more draw at an end of its range [0, 1].

        It is that of the beta law with the moments of the draws' Bayesian bootstrap.
        """
        mean = (self._sum + phantom) / (self.draws + 1)
        variance = ((self._squares + phantom) / (self.draws + 1) - mean**2) / (self.draws + 2)
        if variance <= 0:
            return mean
        size = mean * (1 - mean) / variance - 1
        return float(betaincinv(mean * size, (1 - mean) * size, quantile))

    def counts(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return np.asarray(hits * (self._weight / self.draws / trees))

    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return self.counts(_binomial_error(hits, self.draws), trees)

    def columns(self, hits: NDArray[Any], trees: Floats) -> Columns:
        low, high = clopper_pearson(hits, self.draws, self._tail)
        count, scale = self.counts(hits, trees), self._weight / trees
        share = hits / trees / (self._sum or 1)
        # Classes often tie in both hits and trees, and a quantile is costly.
        pairs, which = np.unique(hits + 1j * trees, return_inverse=True)
        share_low = self._share_bound(pairs.real, pairs.imag, upper=False)[which]
        share_high = self._share_bound(pairs.real, pairs.imag, upper=True)[which]
        return Columns(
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
        others = np.maximum(self._sum - hits / trees, 0) + (not upper)
        squares = np.maximum(self._squares - hits / trees**2, others**2 / (self.draws + 1))
        squares = squares + (not upper)
        own = hits + upper
        defined = (own > 0) & (others > 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            beta = betaincinv(own, others**2 / squares, 1 - self._tail if upper else self._tail)
            share = beta / (beta + trees * squares / others * (1 - beta))
        return np.where(defined, share, float(upper))


class UniformDraws(Estimator):
    """A class is hit in proportion to its count, and the total comes from elsewhere."""

    def __init__(self, draws: int, of_total: Estimator, confidence: float) -> None:
        self.draws, self.total, self.warning = draws, of_total.total, of_total.warning
        self._tail = (1 - confidence) / 2
        # An estimated total and a share may each miss, so each takes half of the risk.
        self._count_tail = self._tail / 2 if of_total.draws else self._tail

    def counts(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return np.asarray(hits * (float(self.total.count) / self.draws))

    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        total_error = float(self.total.high - self.total.low) / 4
        share_error = self.counts(_binomial_error(hits, self.draws), trees)
        return np.asarray(np.hypot(share_error, hits / self.draws * total_error))

    def columns(self, hits: NDArray[Any], trees: Floats) -> Columns:
        low, high = clopper_pearson(hits, self.draws, self._count_tail)
        return Columns(
            self.counts(hits, trees),
            low * float(self.total.low),
            high * float(self.total.high),
            hits / self.draws,
            *clopper_pearson(hits, self.draws, self._tail),
        )


def clopper_pearson(hits: NDArray[Any], draws: int, tail: float) -> tuple[Floats, Floats]:
    """The exact binomial interval, which holds however few the hits are."""
    distinct, which = np.unique(hits.astype(float), return_inverse=True)
    low = betaincinv(np.maximum(distinct, 1), draws - distinct + 1, tail)
    high = betaincinv(distinct + 1, np.maximum(draws - distinct, 1), 1 - tail)
    return np.where(distinct > 0, low, 0)[which], np.where(distinct < draws, high, 1)[which]


def _binomial_error(hits: NDArray[Any], draws: int) -> Floats:
    return np.asarray(np.sqrt(np.maximum(hits, 1) * np.maximum(draws - hits, 1) / draws))
