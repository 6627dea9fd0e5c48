"""PSRW is the pairwise subgraph random walk of Wang et al., as Matsuno and Gionis analyse it."""

from numpy.random import Generator

from ...arrays import Floats, Ids
from .chains import ChainSampler, uniform_from_unions
from .pilot import survey
from .walks import WalkChains, lazy_proposals, put_rows


class PSRWChains(WalkChains):
    method = "psrw"

    def _draw(self, count: int, rng: Generator) -> Ids:
        if self.k == 2:
            return self._space.edges(count, rng)
        return uniform_from_unions(lambda n: self._unions(n, rng), count, self._acceptance, rng)

    def _unions(self, count: int, rng: Generator) -> tuple[Ids, Floats]:
        starts = self._space.random_states(self.k - 1, count, rng)
        states = self._space.grow(self._walk(starts, self.steps[0], rng), rng)
        return states, self._space.parent_pairs(states)

    def _walk(self, states: Ids, steps: int, rng: Generator) -> Ids:
        for chains, neighbors in lazy_proposals(self._space, states, steps, rng):
            put_rows(states, chains, neighbors)
        return states

    def _chain_sizes(self) -> range:
        return range(max(self.k - 1, 2), self.k)

    def _prepare(self) -> None:
        super()._prepare()
        self._acceptance = survey(self._space)[self.k].acceptance if self.k > 2 else 1

    def _work_per_sample(self) -> float:
        return (1 + sum(self.steps) / 2) / self._acceptance

    def _batch_size(self, count: int) -> int:
        return max(int(super()._batch_size(int(count / self._acceptance)) * self._acceptance), 1)


class PSRW(ChainSampler):
    """Sample by a lazy random walk on the (k-1)-subgraphs, and join its end to a neighbour.

    Parameters
    ----------
    graph, k, steps, epsilon
        As in `sample`. Only one component may hold k-subgraphs.

    Attributes
    ----------
    steps : tuple of int
        The length of each walk. Empty for ``k=2``, where a uniform edge needs none.

    Notes
    -----
    A step needs no state degree, so it is cheaper than one of `MCMC`. But a sample takes up to
    C(k, 2) walks, since each union may be rejected.

    Examples
    --------
    >>> ks.PSRW(ig.Graph.Famous("Zachary"), 4, steps=200).sample(100, rng=1).vertices.shape
    (100, 4)
    """

    method = PSRWChains.method
    _chains = PSRWChains
