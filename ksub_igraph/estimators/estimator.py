"""From hits to counts, shares and confidence intervals. See docs/internals.md#intervals."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..errors import warn_accuracy
from ..motifs.family import MotifFamily
from ..motifs.motif import Motif
from ..tallies.base import ClassHits


class Interval(NamedTuple):
    count: float  # type: ignore[assignment]
    low: float
    high: float


class Estimates(NamedTuple):
    """Each array has one entry for each class."""

    count: NDArray[Any]  # type: ignore[assignment]
    low: NDArray[Any]
    high: NDArray[Any]
    frequency: Floats
    frequency_low: Floats
    frequency_high: Floats


class Estimator(ABC):
    """It knows how one set of draws was made. Its methods take any classes, seen or not.

    Each is a dataclass of plain values, which a stored census holds under their names.
    """

    draws: int

    @property
    @abstractmethod
    def total(self) -> Interval:
        """This is the number of all subgraphs."""

    @property
    def warning(self) -> str | None:
        """This says why the total may be less accurate than it looks."""
        return None

    def warn_if_unreliable(self) -> None:
        if self.warning:
            warn_accuracy(self.warning, "draw more, or use a smaller k", argument="samples")

    def no_hits(self, motif: Motif | None = None) -> NDArray[Any]:
        """Return the hits of a class that was never seen: of this one, or else of a star."""
        return np.zeros(1, np.int64)

    @abstractmethod
    def counts(self, hits: NDArray[Any], trees: Floats) -> NDArray[Any]:
        """Return the counts of classes with these hits and these numbers of spanning trees."""

    @abstractmethod
    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        """Return their standard errors. A class with no hit is as uncertain as one with one."""

    @abstractmethod
    def estimates(self, hits: NDArray[Any], trees: Floats) -> Estimates: ...


@dataclass
class Exact(Estimator):
    """The hits are the counts."""

    subgraphs: int
    draws: int = 0

    @classmethod
    def of(cls, tally: ClassHits) -> "Exact":
        return cls(sum(tally.hits.tolist()))

    @property
    def total(self) -> Interval:
        return Interval(self.subgraphs, self.subgraphs, self.subgraphs)

    def counts(self, hits: NDArray[Any], trees: Floats) -> NDArray[Any]:
        return hits

    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return np.zeros(hits.shape)

    def estimates(self, hits: NDArray[Any], trees: Floats) -> Estimates:
        shares = hits.astype(float) / float(self.subgraphs or 1)
        return Estimates(hits, hits, hits, shares, shares, shares)


class ClassCounts(NamedTuple):
    """It holds what a method has found in one graph."""

    method: str
    steps: tuple[int, ...]
    tally: ClassHits
    estimator: Estimator

    def counts(self, family: MotifFamily) -> NDArray[Any]:
        if isinstance(self.estimator, Exact):
            return self.tally.hits
        return self.estimator.counts(self.tally.hits, family.spanning_trees(self.tally.forms))
