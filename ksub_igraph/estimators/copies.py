"""From induced counts to counts of copies. See docs/internals.md#intervals-for-copies."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..graph.prepared import PreparedGraph
from ..motifs.family import MotifFamily
from ..motifs.motif import Motif
from ..tallies.base import ClassHits
from ..tallies.subpatterns import Subpatterns
from .copy_weights import heaviest_for, heaviest_for_total
from .estimator import ClassCounts, Estimates, Estimator, Exact, Interval
from .tree_draws import TreeDraws, mean_bound
from .uniform_draws import UniformDraws

_WIDE = 2  # the upper bound of the total, over its estimate


@dataclass
class CopyDraws(Estimator):
    """Each draw adds a weight to every pattern that it holds a copy of.

    In place of its hits, a pattern has three moments: the sum of its weights, the sum of their
    squares, and the largest weight that a draw may be expected to have for it.
    """

    draws: int
    scale: tuple[float, float, float]  # from a mean weight to a count, with its bounds
    tail: float  # the chance that a mean weight misses on each side
    by_trees: bool  # whether a weight is divided by the draw's spanning trees
    total_moments: tuple[float, float, float]
    total_warning: str | None = None

    @property
    def total(self) -> Interval:
        columns = self._intervals(np.array([self.total_moments]))
        return Interval(*(column.item() for column in columns))

    @property
    def warning(self) -> str | None:
        count, _, high = self.total
        if self.total_warning or high <= _WIDE * count:
            return self.total_warning
        return (
            f"one dense subgraph holds so many copies that {self.draws:,} draws leave the total "
            "and the shares with very wide intervals; each class's own count is less affected"
        )

    def no_hits(self, motif: Motif | None = None) -> NDArray[Any]:
        heaviest = 1.0
        if motif:
            family = MotifFamily.of(motif)
            [heaviest] = heaviest_for(family, family.forms([motif]), self.by_trees)
        return np.array([[0, 0, heaviest]])

    def counts(self, hits: NDArray[Any], trees: Floats) -> Floats:
        return np.asarray(hits[:, 0] * (self.scale[0] / self.draws))

    def errors(self, hits: NDArray[Any], trees: Floats) -> Floats:
        sums, squares, heaviest = hits.T
        spread = np.sqrt(np.maximum(squares - sums**2 / self.draws, heaviest**2))
        return np.asarray(spread * (self.scale[0] / self.draws))

    def estimates(self, hits: NDArray[Any], trees: Floats) -> Estimates:
        # A share misses if its own mean or the total's does, so each takes half of the risk.
        low, high = self._mean_bounds(hits, self.tail / 2)
        total_low, total_high = self._mean_bounds(np.array([self.total_moments]), self.tail / 2)
        share = hits[:, 0] / (self.total_moments[0] or 1)
        share_high = np.minimum(high / total_low, 1) if total_low[0] else np.ones(len(hits))
        return Estimates(*self._intervals(hits), share, low / total_high, share_high)

    def _intervals(self, moments: Floats) -> tuple[Floats, Floats, Floats]:
        low, high = self._mean_bounds(moments, self.tail)
        count = moments[:, 0] * (self.scale[0] / self.draws)
        return count, low * self.scale[1], high * self.scale[2]

    def _mean_bounds(self, moments: Floats, tail: float) -> tuple[Floats, Floats]:
        sums, squares, heaviest = moments.T
        scaled = sums / heaviest, squares / heaviest**2, self.draws
        low, high = mean_bound(*scaled, 0, tail), mean_bound(*scaled, 1, 1 - tail)
        mean = sums / self.draws
        return np.minimum(low * heaviest, mean), np.maximum(high * heaviest, mean)


def as_copies(found: ClassCounts, graph: PreparedGraph) -> ClassCounts:
    """Give each pattern inside a class that was found a row, with that class's example."""
    inside, induced = Subpatterns(graph.family, found.tally), found.estimator
    if isinstance(induced, TreeDraws):
        scale, tail, by_trees = (induced.weight,) * 3, induced.tail, True
    elif isinstance(induced, UniformDraws):
        scale, tail, by_trees = induced.subgraphs, induced.count_tail, False
    else:
        tally = ClassHits(inside.forms, inside.copies(found.tally.hits), inside.examples)
        return found._replace(tally=tally, estimator=Exact.of(tally))
    moments, total = _moments(graph, found.tally, inside, by_trees)
    scale = float(scale[0]), float(scale[1]), float(scale[2])
    estimator = CopyDraws(induced.draws, scale, tail, by_trees, total, induced.warning)
    return found._replace(
        tally=ClassHits(inside.forms, moments, inside.examples), estimator=estimator
    )


def _moments(
    graph: PreparedGraph, drawn: ClassHits, inside: Subpatterns, by_trees: bool
) -> tuple[Floats, tuple[float, float, float]]:
    """Return the three moments of each pattern's weights, and those of their total."""
    family = graph.family
    per_copy = 1 / family.spanning_trees(drawn.forms) if by_trees else np.ones(len(drawn.forms))
    sums, squares = np.zeros((2, len(inside.forms)))
    heaviest = heaviest_for(family, inside.forms, by_trees)
    all_weights = np.zeros(len(drawn.forms))
    for rows, copies in inside.copies_in_given():
        weights = copies.multiply(per_copy[rows, None]).tocsr()
        sums += drawn.hits[rows] @ weights
        squares += drawn.hits[rows] @ weights.power(2)
        heaviest = np.maximum(heaviest, weights.max(axis=0).toarray().ravel())
        all_weights[rows] = np.ravel(weights.sum(axis=1))
    most = all_weights.max(initial=heaviest_for_total(graph, by_trees))
    total = float(drawn.hits @ all_weights), float(drawn.hits @ all_weights**2), float(most)
    return np.column_stack([sums, squares, heaviest]), total
