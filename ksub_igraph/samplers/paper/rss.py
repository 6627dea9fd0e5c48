"""RSS is recursive subgraph sampling: Algorithms 2 and 3 of Matsuno and Gionis."""

from numpy.random import Generator

from ...arrays import Floats, Ids
from .chains import ChainSampler
from .pilot import Level
from .recursive import RecursiveChains


class RSSChains(RecursiveChains):
    method = "rss"

    def _propose(self, size: int, count: int, rng: Generator) -> tuple[Ids, Floats]:
        states = self._uniform(size, count, rng)
        return states, self._space.degrees(states)

    def _spread(self, level: Level) -> float:
        return level.uniform_spread

    def _unions_per_proposal(self, level: Level) -> float:
        return 1 / level.acceptance


class RSS(ChainSampler):
    """Sample subgraphs recursively, by chains that propose uniform smaller subgraphs.

    Parameters
    ----------
    graph, k, steps, epsilon
        As in `sample`. There is a chain level for each size from 3 to ``k - 1``.

    Attributes
    ----------
    steps : tuple of int
        The steps of each level.

    Notes
    -----
    A sample costs the product, over the levels, of half the steps over the acceptance rate of
    that level's uniform draw. `RSSPlus` avoids those rejections.

    Examples
    --------
    >>> sampler = ks.RSS(ig.Graph.Famous("Zachary"), 5, steps=20)
    >>> sampler.steps, sampler.sample(100, rng=1).vertices.shape
    ((20, 20), (100, 5))
    """

    method = RSSChains.method
    _chains = RSSChains
