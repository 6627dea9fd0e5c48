"""The exact law of each of the paper's samplers after any number of steps, from its pseudocode."""

from functools import cache

import numpy as np
from oracles import SMALL_GRAPHS, all_states, state_edges
from scipy import sparse


class Level:
    """The state graph of one size, within the components that hold a k-subgraph."""

    def __init__(self, graph, size, k):
        components = graph.connected_components()
        self.states = [
            state
            for state in all_states(graph, size)
            if components.size(components.membership[state[0]]) >= k
        ]
        self.edges = np.array(state_edges(self.states), int).reshape(-1, 2)
        self.degrees = np.bincount(self.edges.ravel(), minlength=len(self.states))
        self.uniform = np.full(len(self.states), 1 / len(self.states))


class Laws:
    def __init__(self, graph, k):
        self.k = k
        self.levels = {size: Level(graph, size, k) for size in range(2, k + 1)}
        self.states = self.levels[k].states
        self.union_of = {}
        for size in range(3, k + 1):
            position = {state: at for at, state in enumerate(self.levels[size].states)}
            smaller = self.levels[size - 1]
            self.union_of[size] = np.array(
                [
                    position[tuple(sorted({*smaller.states[a], *smaller.states[b]}))]
                    for a, b in smaller.edges.tolist()
                ]
            )

    def of(self, method, steps):
        if method == "mcmc":
            return self.walk(self.k, steps[0], metropolis=True)
        if self.k == 2:
            return self.levels[2].uniform
        if method == "psrw":
            return self.after_rejection(self.k, self.walk(self.k - 1, steps[0], metropolis=False))
        law = normalised(self.levels[2].degrees)
        for size, count in zip(range(3, self.k), steps, strict=True):
            degrees = self.levels[size].degrees
            if method == "rss":
                law = independence_chain(self.after_rejection(size, law), degrees, count)
            else:
                law = independence_chain(self.unions(size, law), degrees / self.pairs(size), count)
        return self.after_rejection(self.k, law)

    def unions(self, size, law):
        """A state of one vertex fewer from `law`, joined to a uniform neighbour."""
        smaller = self.levels[size - 1]
        return np.bincount(self.union_of[size], (law / smaller.degrees)[smaller.edges].sum(axis=1))

    def pairs(self, size):
        return np.bincount(self.union_of[size])

    def after_rejection(self, size, law):
        return normalised(self.unions(size, law) / self.pairs(size))

    def walk(self, size, steps, metropolis):
        law = self.levels[2].uniform
        for larger in range(3, size + 1):
            law = self.unions(larger, law)
        level = self.levels[size]
        source, target = np.concatenate([level.edges, level.edges[:, ::-1]]).T
        divisor = np.maximum(level.degrees[source], level.degrees[target] * metropolis)
        moves = sparse.csr_matrix((0.5 / divisor, (target, source)), (len(law), len(law)))
        stays = 1 - np.bincount(source, 0.5 / divisor, len(law))
        for _ in range(steps):
            law = moves @ law + stays * law
        return law


def independence_chain(proposal, weights, steps):
    values, group = np.unique(weights, return_inverse=True)
    accept = np.minimum(1, values[None, :] / values[:, None])  # from a row's weight to a column's
    leave = (accept @ np.bincount(group, proposal))[group]
    law = proposal
    for _ in range(steps):
        arrive = (np.bincount(group, law) @ accept)[group] * proposal
        law = law + (arrive - leave * law) / 2
    return law


def normalised(weights):
    return weights / weights.sum()


def loss(law):
    return np.abs(law - 1 / len(law)).sum() / 2


@cache
def laws_of(name, k):
    return Laws(SMALL_GRAPHS[name], k)
