"""Adds up what populations and tree draws find of each class, and turns it into counts."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Patterns
from ..limits import require_memory
from ..motifs.family import MotifFamily
from ..motifs.motif import caption_of
from ..samplers.population.pools import POOLS
from ..samplers.population.surroundings import TOO_MANY_CLASSES
from ..tallies.base import ClassHits
from ..tallies.by_class import RunningTally
from ..tallies.subpatterns import Subpatterns
from .binomial import clopper_pearson
from .estimator import ClassCounts
from .pool_intervals import bounds_of, rest_on_few, share_bounds
from .pooled_counts import PooledCounts

BOTH_METHODS = "tree+population"

_BYTES_PER_CLASS = 8 * 8 * POOLS  # with the copies that growing and estimating make
_HITS_TO_TRUST = 30  # from which a binomial count is nearly normal
_CLASSES_NAMED = 5  # which keeps a warning to a few lines


class Findings(NamedTuple):
    """It holds what one batch has found."""

    population: ClassHits
    tree_draws: ClassHits


class ClassPools:
    def __init__(self, family: MotifFamily, tree_weight: float) -> None:
        self._family, self._tree_weight = family, tree_weight
        self._classes = RunningTally(family)
        self._weights, self._hits = np.zeros((2, 0, POOLS))
        self.particles, self.draws = 0.0, 0

    def add(self, pool: int, findings: Findings, particles: float, draws: int) -> None:
        numbers = [
            self._classes.add(own._replace(hits=np.zeros(len(own.hits), np.int64)))
            for own in findings
        ]
        if len(self._classes) > len(self._weights):
            self._make_room(len(self._classes))
        self._weights[numbers[0], pool] += particles * findings.population.hits
        self._hits[numbers[1], pool] += findings.tree_draws.hits
        self.particles, self.draws = self.particles + particles, self.draws + draws

    def _make_room(self, classes: int) -> None:
        require_memory(_BYTES_PER_CLASS * classes, f"{classes:,} classes", TOO_MANY_CLASSES, "k")
        padding = (0, classes * 3 // 2 - len(self._weights)), (0, 0)
        self._weights, self._hits = np.pad(self._weights, padding), np.pad(self._hits, padding)

    def pools_of(self, form: Patterns, *, induced: bool) -> Floats:
        """Return each pool's estimate for one class, from the populations alone."""
        pools = self._weights[: len(self._classes)] * (POOLS / self.particles)
        tally = self._classes.tally()._replace(hits=pools)
        forms, pools, _ = tally if induced else _as_copies(self._family, tally)
        return np.asarray(pools[(forms == form).all(axis=1)].sum(axis=0, keepdims=True))

    def counts(self, method: str, confidence: float, *, induced: bool) -> ClassCounts:
        tally, hits = self._classes.tally(), self._hits[: len(self._classes)]
        pools = self._weights[: len(hits)] * (POOLS / self.particles)
        if method == BOTH_METHODS:
            per_hit = (
                POOLS * self._tree_weight / self.draws / self._family.spanning_trees(tally.forms)
            )
            pools = _the_better(pools, hits, per_hit[:, None])
        seen = pools.any(axis=1)
        # The bound must also hold for the classes that only tree draws have met.
        most_hits = hits[~seen].sum(axis=1).max(initial=0, keepdims=True)
        _, [unseen_share] = clopper_pearson(most_hits, self.draws, (1 - confidence) / 2)
        tally = tally._replace(hits=pools).take(np.flatnonzero(seen))
        forms, pools, examples = tally if induced else _as_copies(self._family, tally)
        total = bounds_of(pools.sum(axis=0, keepdims=True), confidence)
        unseen_weight = float(self._tree_weight * unseen_share)
        estimator = PooledCounts(
            draws=self.draws if method == BOTH_METHODS else round(self.particles),
            subgraphs=(total.mean.item(), total.low.item(), total.high.item() or unseen_weight),
            unseen_weight=unseen_weight,
            induced=induced,
            doubts=_doubts(self._family, forms, pools, int(most_hits[0])),
        )
        count, low, high, error = bounds_of(pools, confidence)
        columns = np.column_stack([count, low, high, *share_bounds(pools, confidence), error])
        return ClassCounts(method, (), ClassHits(forms, columns, examples), estimator)


def _the_better(pools: Floats, hits: Floats, per_hit: Floats) -> Floats:
    """Each half of the pools chooses for the other half, so that choosing adds no bias."""
    chosen = pools.copy()
    for own, other in [(np.s_[:, 0::2], np.s_[:, 1::2]), (np.s_[:, 1::2], np.s_[:, 0::2])]:
        by_trees = per_hit * hits[other].mean(axis=1, keepdims=True)
        variance = ((pools[other] - by_trees) ** 2).mean(axis=1, keepdims=True)
        is_trusted = hits[other].sum(axis=1, keepdims=True) >= _HITS_TO_TRUST
        trees_win = is_trusted & (per_hit * by_trees < variance)
        chosen[own] = np.where(trees_win, per_hit * hits[own], pools[own])
    return chosen


def _as_copies(family: MotifFamily, induced: ClassHits) -> ClassHits:
    inside = Subpatterns(family, induced)
    pools = np.zeros((len(inside.forms), POOLS))
    for rows, copies in inside.copies_in_given():
        pools += copies.T @ induced.hits[rows]
    return ClassHits(inside.forms, pools, inside.examples)


def _doubts(family: MotifFamily, forms: Patterns, pools: Floats, missed_hits: int) -> str | None:
    if not len(forms):
        return "every population has died out, so the counts of 0 say little"
    if missed_hits >= _HITS_TO_TRUST:
        return f"the populations have missed a class that {missed_hits:,} tree draws hit"
    thin = np.flatnonzero(rest_on_few(pools))
    if not len(thin):
        return None
    thin = thin[np.argsort(-pools[thin].sum(axis=1))]
    return (
        f"a few particles carry {len(thin):,} of the {len(forms):,} classes found, whose counts "
        f"may lie above their intervals: {some_classes(family, forms[thin])}"
    )


def some_classes(family: MotifFamily, forms: Patterns) -> str:
    named = ", ".join(caption_of(family.motif(form)) for form in forms[:_CLASSES_NAMED])
    more = len(forms) - _CLASSES_NAMED
    return f"{named} and {more:,} more" if more > 0 else named
