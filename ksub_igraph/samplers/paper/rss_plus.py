"""RSS+ is RSS with rejection only at the top level: Algorithms 2 and 4 of Matsuno and Gionis."""

from numpy.random import Generator

from ...arrays import Floats, Ids
from .chains import ChainSampler
from .pilot import Level
from .recursive import RecursiveChains


class RSSPlusChains(RecursiveChains):
    method = "rss+"

    def _propose(self, size: int, count: int, rng: Generator) -> tuple[Ids, Floats]:
        states, parent_pairs = self._unions(size, count, rng)
        return states, self._space.degrees(states) / parent_pairs

    def _spread(self, level: Level) -> float:
        return level.union_spread

    def _unions_per_proposal(self, level: Level) -> float:
        return 1


class RSSPlus(ChainSampler):
    """Sample subgraphs recursively, with the rejection step folded into the chains' weights.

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
    A sample costs the product of half the steps over the levels, so it grows exponentially with
    k. Set-up is linear in the number of vertices.

    Examples
    --------
    >>> sampler = ks.RSSPlus(ig.Graph.Famous("Zachary"), 4, steps="bound", epsilon=0.05)
    >>> sampler.steps, sampler.sample(100, rng=1).vertices.shape
    ((2010,), (100, 4))
    """

    method = RSSPlusChains.method
    _chains = RSSPlusChains
