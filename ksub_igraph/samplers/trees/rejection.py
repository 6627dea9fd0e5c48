"""The tree sampler turns tree draws into exactly uniform samples, by rejection."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.random import Generator

from ...arrays import Counts, Ids
from ...batches import Run, Stream
from ...messages import Message, Setting
from ...motifs.family import spanning_trees
from ...tallies.selection import ClassSelection
from ..base import (
    RARE_ADVICE,
    USUAL_BATCHES,
    Algorithm,
    DrawSource,
    IndexSampler,
    Target,
    fill_from,
    growing_sizes,
)
from .law import BATCH, TreeLaw

_SPARE_DRAWS = 256  # in a first batch, which is then nearly always the last for a small sample
_MIN_BATCH = BATCH // 8  # a round floor, which keeps a batch's fixed cost a small part of it
_ADVICE: str = Message(
    "the tree sampler rejects most draws on tiny, thin or clique-rich graphs: try ",
    Setting("method", "population"),
    ", which is approximate, a smaller k or fewer samples",
)


class TreeRejection(Algorithm):
    """Keep each drawn tree's vertices with probability one over their number of spanning trees."""

    method = "tree"

    def __init__(self, law: TreeLaw) -> None:
        self.k, self._law = law.k, law

    def fill(self, vertices: Counts, run: Run, target: Target | None) -> None:
        n = len(vertices)
        work = partial(draw_uniform, self._law, target.selection if target else None)
        # What is known of a target beforehand counts as one hit in so many draws.
        known_draws, known_hits, advice = 0.0, 0.0, _ADVICE
        if target:
            known_draws = self._law.weight / (target.count * target.selection.fewest_trees)
            known_hits, advice = 1.0, RARE_ADVICE
        total = n * max(known_draws, 1)
        with run.stage(
            work, total=total, advice=advice, shown=(n, "samples"), stream=Stream.DRAWS
        ) as stage:

            def kept() -> Iterator[Ids]:
                draws, expected = known_draws, known_hits
                for rows, count, chances in stage.map(growing_sizes(n + _SPARE_DRAWS, BATCH)):
                    draws, expected = draws + count, expected + chances
                    stage.meter.total = n * draws / expected if expected else math.inf
                    yield rows

            fill_from(vertices, kept())


class TreeSampler(IndexSampler):
    """Draw exactly uniform, independent samples, with no chain to mix.

    It draws a k-vertex tree of the graph uniformly, and keeps its vertex set with probability one
    over that set's number of spanning trees.

    Parameters
    ----------
    graph : graph or backend
        Its neighbour lists are read once, so later changes to it do not matter.
    k : int
        From 2 to 16.

    Notes
    -----
    Set-up takes time linear in k and in the edges, and 24·(⌊k/2⌋ − 1) bytes an edge. A draw costs
    O(k³) at most, whatever the size of the graph. The share of draws kept falls with k, fastest
    on tiny, thin and clique-rich graphs.

    Examples
    --------
    >>> sampler = ks.TreeSampler(ig.Graph.Famous("Zachary"), 6)
    >>> sampler.sample(1000, rng=1).vertices.shape
    (1000, 6)
    """

    method = TreeRejection.method

    def _set_up(self) -> TreeRejection:
        return TreeRejection(TreeLaw(self._index, self.k))


def tree_draws(law: TreeLaw) -> DrawSource:
    def batch_size(count: int) -> int:
        return min(max(math.ceil(count / USUAL_BATCHES), _MIN_BATCH), BATCH)

    return DrawSource(law.draws, batch_size, float, "ask for fewer samples")


def draw_uniform(
    law: TreeLaw, selection: ClassSelection | None, count: int, rng: Generator
) -> tuple[Ids, int, float]:
    """Make `count` draws. Return those kept, `count`, and the expected number kept.

    The expected number is the sum of the draws' chances. It shows the pace long before any is kept.
    """
    kept, expected = [], 0.0
    for rows, bits in law.draws(count, rng):
        if selection is not None:
            matches = selection.matches(rows, bits)
            rows, bits = rows[matches], bits[matches]
        chances = (1 if selection is None else selection.fewest_trees) / spanning_trees(bits)
        kept.append(rows.compress(rng.random(len(rows)) < chances, axis=0))
        expected += float(chances.sum())
    return np.sort(np.concatenate(kept)), count, expected
