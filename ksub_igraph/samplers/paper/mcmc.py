"""MCMC is a Metropolis walk on the k-subgraphs: Algorithm 1 of Matsuno and Gionis."""

import numpy as np
from numpy.random import Generator

from ...arrays import Ids
from .chains import ChainSampler
from .walks import WalkChains, lazy_proposals, put_rows


class MCMCChains(WalkChains):
    method = "mcmc"

    def _draw(self, count: int, rng: Generator) -> Ids:
        return self._walk(self._space.random_states(self.k, count, rng), self.steps[0], rng)

    def _walk(self, states: Ids, steps: int, rng: Generator) -> Ids:
        if self._space.component_sizes[0] == self.k:  # the only state has no neighbour
            return states
        degrees = self._space.degrees(states)
        for chains, proposals in lazy_proposals(self._space, states, steps, rng):
            proposed = self._space.degrees(proposals)
            accepted = np.flatnonzero(rng.random(len(chains)) * proposed < degrees[chains])
            put_rows(states, chains[accepted], proposals.take(accepted, axis=0))
            degrees[chains[accepted]] = proposed[accepted]
        return states

    def _chain_sizes(self) -> range:
        return range(self.k, self.k + 1)

    def _work_per_sample(self) -> float:
        return 1 + self.steps[0] / 2


class MCMC(ChainSampler):
    """Sample by a lazy Metropolis–Hastings walk on the k-subgraphs themselves.

    Parameters
    ----------
    graph, k, steps, epsilon
        As in `sample`. Only one component may hold k-subgraphs.

    Attributes
    ----------
    steps : tuple of int
        The length of each sample's chain.

    Notes
    -----
    A step costs about the sum of the members' degrees, whatever k is, and it needs no copy of the
    edges. It mixes slowly across bottlenecks.

    Examples
    --------
    >>> sampler = ks.MCMC(ig.Graph.Famous("Zachary"), 16, steps=500)
    >>> sampler.sample(10, rng=1).vertices.shape
    (10, 16)
    """

    method = MCMCChains.method
    _chains = MCMCChains
