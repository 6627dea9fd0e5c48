"""The paper's pseudocode, written plainly on a NetworkX graph, as a baseline.

It keeps the current state's weight between steps and tests connectivity on sets, since
`nx.is_connected` on subgraph views would make it several times slower.
"""

import math
import random
from itertools import accumulate


class Transcription:
    def __init__(self, graph, seed):
        self.random = random.Random(seed)
        self.around = {vertex: set(graph[vertex]) for vertex in graph}
        self.edges = [frozenset(edge) for edge in graph.edges]
        degrees = (graph.degree(u) + graph.degree(v) - 2 for u, v in graph.edges)
        self.cumulative_degrees = list(accumulate(degrees))

    def is_connected(self, vertices):
        first, *rest = vertices
        reached, unreached = [first], set(rest)
        for vertex in reached:
            reached += self.around[vertex] & unreached
            unreached -= self.around[vertex]
        return not unreached

    def neighbors(self, state):
        outside = set().union(*(self.around[vertex] for vertex in state)) - state
        swapped = (state - {old} | {new} for old in state for new in outside)
        return [candidate for candidate in swapped if self.is_connected(candidate)]

    def union(self, state):
        """A state joined to a uniform neighbour, and the pairs of states that give that union."""
        joined = state | self.random.choice(self.neighbors(state))
        return joined, math.comb(sum(self.is_connected(joined - {v}) for v in joined), 2)

    def uniform(self, degree_proportional):
        while True:
            state, pairs = self.union(degree_proportional())
            if self.random.random() < 1 / pairs:
                return state

    def rss_plus(self, k, steps):
        return self.uniform(lambda: self.degree_proportional(k - 1, steps))

    def degree_proportional(self, size, steps):
        if size == 2:
            return self.random.choices(self.edges, cum_weights=self.cumulative_degrees)[0]

        def propose():
            state, pairs = self.union(self.degree_proportional(size - 1, steps))
            return state, len(self.neighbors(state)) / pairs

        state, weight = propose()
        for _ in range(steps[size - 3]):
            if self.random.random() < 0.5:
                proposal, proposed = propose()
                if self.random.random() < proposed / weight:
                    state, weight = proposal, proposed
        return state

    def start(self, size):
        state = self.random.choice(self.edges)
        while len(state) < size:
            state, _ = self.union(state)
        return state

    def mcmc(self, k, steps):
        state = self.start(k)
        neighbors = self.neighbors(state)
        for _ in range(steps[0]):
            if self.random.random() < 0.5:
                proposal = self.random.choice(neighbors)
                proposed = self.neighbors(proposal)
                if self.random.random() < len(neighbors) / len(proposed):
                    state, neighbors = proposal, proposed
        return state

    def psrw(self, k, steps):
        def walk():
            state = self.start(k - 1)
            for _ in range(steps[0]):
                if self.random.random() < 0.5:
                    state = self.random.choice(self.neighbors(state))
            return state

        return self.uniform(walk)
