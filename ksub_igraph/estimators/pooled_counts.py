"""Counts from the pools of the population method."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..motifs.family import MotifFamily, trees_of
from ..motifs.motif import Motif
from .copy_weights import heaviest_for
from .estimator import Estimates, Estimator, Interval


@dataclass
class PooledCounts(Estimator):
    """In place of its hits, a class has its count and bounds, its share's bounds, and its error."""

    draws: int
    subgraphs: tuple[float, float, float]
    unseen_weight: float  # the upper bound for a class never seen, times its spanning trees
    induced: bool
    doubts: str | None = None

    @property
    def total(self) -> Interval:
        return Interval(*self.subgraphs)

    @property
    def warning(self) -> str | None:
        return self.doubts

    def no_hits(self, motif: Motif | None = None) -> NDArray[Any]:
        high = self.unseen_weight
        if motif and self.induced:
            high /= trees_of(motif)
        elif motif:
            family = MotifFamily.of(motif)
            high *= heaviest_for(family, family.forms([motif]), by_trees=True)[0]
        share = min(high / self.total.low, 1) if self.total.low else 1
        return np.array([[0, 0, high, 0, share, 0]], float)

    def counts(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return np.asarray(hits[:, 0])

    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        """A class never seen is taken as uncertain as the rarest that was."""
        counts, errors = hits[:, 0], hits[:, -1]
        return np.where(counts > 0, errors, errors[counts > 0].min(initial=self.unseen_weight))

    def estimates(self, hits: NDArray[Any], trees: Floats) -> Estimates:
        count, low, high, share_low, share_high, _ = hits.T
        share = np.clip(count / (self.total.count or 1), share_low, share_high)
        return Estimates(count, low, high, share, share_low, share_high)
