"""What the planner learns of a graph. Each pilot runs at most once, and has a fixed seed."""

import math
from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Patterns
from ..exact.enumeration import count_subgraphs
from ..exact.search.occurrences import Search
from ..exact.search.opening import Opening, opening_of
from ..exact.search.probing import CLOSE_RIVAL, ever_better_searches
from ..graph.prepared import PreparedGraph
from ..graph.steps import max_degree
from ..motifs.family import spanning_trees
from ..samplers.population.large_sets import count_edges
from ..samplers.trees.law import TreeLaw
from ..samplers.trees.pattern_trees import PatternTrees
from ..samplers.trees.rejection import draw_uniform
from ..tallies.base import Block, ClassHits
from ..tallies.by_class import tally_blocks
from .query import Budget, Query

# The first pilot takes a fraction of a millisecond. The second follows if the first has not
# yielded enough uniform samples to know their rate within about a third.
_PILOT_DRAWS, _PILOT_YIELD = (2**11, 2**16), 10
_PUSH_STEPS = 8  # as `_walker.pyx` counts for each vertex that it adds
_PATTERN_PILOT_DRAWS = 2**17  # a pattern that they miss needs over 10⁹ draws for 1%


class TreePilot(NamedTuple):
    """It holds what some draws of the tree sampler have shown of all the subgraphs."""

    draws: int
    blocks: list[Block]
    weights: Floats  # 1/τ for each row, which makes the draws stand for a uniform sample

    @property
    def acceptance(self) -> float:
        """A uniform sample keeps this share of the draws."""
        return float(self.weights.sum()) / self.draws

    @property
    def is_reliable(self) -> bool:
        return bool(self.weights.sum() >= _PILOT_YIELD)


class Crowding(NamedTuple):
    """It says how many subgraphs share the work of reaching a set of k - 1 vertices."""

    steps: float  # of the walker, for each subgraph
    children: float  # the vertices beside a subgraph, in the harmonic mean


class Survey:
    """A survey serves one query about one graph. The chosen engine reuses its pilots' set-up."""

    def __init__(self, graph: PreparedGraph, query: Query, budget: Budget) -> None:
        self.graph, self.query, self.budget = graph, query, budget
        self.family, self.k, self.slots = graph.family, graph.family.k, len(graph.index.neighbors)
        self.max_degree = max_degree(graph.index.offsets)
        self.counted: tuple[int, int] | None = None  # all subgraphs, and the steps to count them
        self.searches: dict[int, Search] = {}  # by pattern, as far as they have been planned
        self._rounds: dict[int, Iterator[Search]] = {}
        self._steps_tried, self._yields = 0.0, dict[int, float]()

    def __reduce__(self) -> tuple[Any, ...]:
        return Survey, (self.graph, self.query, self.budget)

    @cached_property
    def patterns(self) -> Patterns:
        """These are the query's patterns. There are none if it is about every class."""
        patterns = self.query.patterns
        return np.empty((0, self.k, self.k), np.uint16) if patterns is None else patterns

    @cached_property
    def forms(self) -> Patterns:
        return self.family.canonical(self.family.patterns(self.patterns))[0]

    def count_within(self, max_steps: float) -> bool:
        """Try to count all subgraphs in so many steps, and say whether they are now `counted`."""
        if self.counted is None and max_steps > self._steps_tried:
            self._steps_tried = max_steps
            total, steps = count_subgraphs(self.graph.index, self.k, max_steps=max_steps)
            self.counted = None if total is None else (total, steps)
        return self.counted is not None

    @property
    def most_subgraphs(self) -> float:
        """No graph of this size and largest degree has more than a regular tree would have."""
        degree, k = max(self.max_degree, 2), self.k
        trees_at_a_vertex = degree * math.comb((degree - 1) * k, k - 1) / ((degree - 2) * k + 2)
        return self.graph.index.vertex_count * trees_at_a_vertex / k

    @property
    def subgraphs(self) -> float:
        """There are about so many subgraphs of all classes."""
        return self.counted[0] if self.counted else self.law.weight * self.pilot.acceptance

    @cached_property
    def law(self) -> TreeLaw:
        return TreeLaw(self.graph.index, self.k, self.graph.threads)

    @cached_property
    def pilot(self) -> TreePilot:
        rng = np.random.default_rng(0)
        for draws in _PILOT_DRAWS:
            drawn = list(self.law.draws(draws, rng))
            trees = np.concatenate([spanning_trees(bits) for _, bits in drawn])
            pilot = TreePilot(draws, [Block(*block) for block in drawn], 1 / trees)
            if pilot.is_reliable:
                break
        return pilot

    @cached_property
    def pilot_classes(self) -> ClassHits:
        return tally_blocks(self.graph, self.pilot.blocks)

    @property
    def novelty(self) -> float:
        """About this share of a long run of subgraphs will have a pattern that is new.

        Good and Turing's estimate is the share that the pilot saw only once. That falls as a run
        goes on, and its square is nearer to what long runs show.
        """
        hits = self.pilot_classes.hits
        return float(np.count_nonzero(hits == 1) / max(hits.sum(), 1)) ** 2

    @cached_property
    def crowding(self) -> Crowding | None:
        """This is measured on the pilot's subgraphs, and is None if it has drawn none."""
        offsets, (_, blocks, weights), k = self.graph.index.offsets, self.pilot, self.k
        if not len(weights):
            return None
        rows = np.concatenate([block.rows for block in blocks])
        inner = 2 * count_edges(np.concatenate([np.asarray(block.bits) for block in blocks]))
        degrees = offsets[rows + 1] - offsets[rows]
        # In a dense part of the graph, several of the edges that leave a set lead to one vertex.
        children = 1 + (degrees.sum(axis=1) - inner) / np.maximum(inner / k - 1, 1)
        # The walker reads each added vertex's list, seldom the hub's. A child has up to k parents.
        steps = k * (_PUSH_STEPS + (degrees.sum(axis=1) - degrees.max(axis=1)) / (k - 1)) / children
        mean = partial(np.average, weights=weights)
        return Crowding(float(mean(steps)), 1 / float(mean(1 / children)))

    @property
    def all_sets(self) -> float:
        """So many sets of k vertices lie within one component, whether connected or not."""
        sizes, times = np.unique(np.bincount(self.graph.index.components), return_counts=True)
        return math.fsum(
            n * math.comb(size, self.k)
            for size, n in zip(sizes.tolist(), times.tolist(), strict=True)
        )

    def selected_acceptance(self, max_draws: float = math.inf) -> float | None:
        """Return the share of tree draws that a sample keeps, or None if that takes more draws."""
        for draws in _PILOT_DRAWS:
            if draws not in self._yields:
                if draws > max(max_draws, _PILOT_DRAWS[0]):
                    return None
                rng = np.random.default_rng(0)
                self._yields[draws] = draw_uniform(self.law, self.query.selection, draws, rng)[2]
            if self._yields[draws] >= _PILOT_YIELD:
                break
        return self._yields[draws] / draws

    @cached_property
    def pattern_trees(self) -> PatternTrees:
        return PatternTrees(self.graph, self.patterns[0], self.query.induced)

    @cached_property
    def hit_rate(self) -> float:
        """This share of the `pattern_trees` are occurrences."""
        hits = self.pattern_trees.count_hits(_PATTERN_PILOT_DRAWS, np.random.default_rng(0))
        return hits / _PATTERN_PILOT_DRAWS

    @cached_property
    def opening(self) -> Opening | None:
        return opening_of(self.graph, self.patterns[0], self.query.induced)

    def search(self, pattern: int, rival_steps: float | None = None) -> Search:
        """Plan a pattern's search. Given a rival, probe only until it is plain which is faster."""
        if pattern not in self.searches:
            labels, for_rows = self.patterns[pattern], self.query.output != "total"
            self._rounds[pattern] = ever_better_searches(
                self.graph.ranked, labels, self.query.induced, for_rows=for_rows
            )
            self.searches[pattern] = next(self._rounds[pattern])
        while rival_steps is None or (
            rival_steps / CLOSE_RIVAL < self.searches[pattern].work < rival_steps * CLOSE_RIVAL
        ):
            if (better := next(self._rounds[pattern], None)) is None:
                break
            self.searches[pattern] = better
        return self.searches[pattern]
