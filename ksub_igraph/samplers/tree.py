"""The exact sampler, which goes beyond the paper."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from ..arrays import Counts, Ids
from ..backends.indexed import index_of
from ..backends.protocol import GraphBackend
from ..batches import Run
from ..messages import Message, Setting
from .base import RARE_ADVICE, Draws, Sampler, Selection, fill_from, growing_sizes
from .tree_law import BATCH, TreeLaw, spanning_trees

_ADVICE: str = Message(
    "the tree sampler rejects most draws on tiny, thin or clique-rich graphs: try ",
    Setting("method", "mcmc"),
    ", which is approximate, a smaller k or fewer samples",
)


class TreeSampler(Sampler):
    """Exactly uniform, independent samples, with no chain to mix.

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

    method = "tree"

    def __init__(self, graph: Any, k: int) -> None:
        super().__init__(graph, k)
        self._law = TreeLaw(index_of(self._source), self.k)

    @classmethod
    def _from_law(cls, backend: GraphBackend, law: TreeLaw) -> "TreeSampler":
        sampler = cls.__new__(cls)
        Sampler.__init__(sampler, backend, law.k)
        sampler._law = law
        return sampler

    def _fill(self, vertices: Counts, run: Run, selection: Selection | None) -> None:
        n = len(vertices)
        work = partial(draw_uniform, self._law, selection)
        # What is known of a selection beforehand counts as one hit in so many draws.
        known_draws, known_hits, advice = 0.0, 0.0, _ADVICE
        if selection is not None:
            known_draws = self._law.weight / (selection.count * selection.fewest_trees)
            known_hits, advice = 1.0, RARE_ADVICE
        total = n * max(known_draws, 1)
        with run.stage(work, total=total, advice=advice, shown=(n, "samples")) as stage:

            def kept() -> Iterator[Ids]:
                draws, expected = known_draws, known_hits
                for rows, count, chances in stage.map(growing_sizes(n + 256, BATCH)):
                    draws, expected = draws + count, expected + chances
                    stage.meter.total = n * draws / expected if expected else math.inf
                    yield rows

            fill_from(vertices, kept())


def tree_draws(law: TreeLaw) -> Draws:
    def batch_size(count: int) -> int:
        return min(max(math.ceil(count / 16), BATCH // 8), BATCH)

    return Draws(law.draws, batch_size, float, "ask for fewer samples")


def draw_uniform(
    law: TreeLaw, selection: Selection | None, count: int, rng: Generator
) -> tuple[Ids, int, float]:
    """The samples from `count` draws, that count, and the sum of the chances to keep each.

    The sum measures the pace long before any draw is kept.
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
