"""These draws hit every occurrence of one pattern with the same chance."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import scipy
from numpy.random import Generator

from ...arrays import Flags, Floats, Ids, Patterns
from ...batches import report, split
from ...graph.prepared import PreparedGraph
from ...limits import require_memory
from ...motifs.symmetries import stabilizer_orbits

_TREES_TRIED = 3  # a round choice: more may find a tree that hits oftener, but each reads the graph
_DRAWS_AT_ONCE = 2**15  # a round size, which hides Python's cost and keeps the arrays small
_BYTES_PER_SLOT_AND_ROLE = 16  # 8 for a running share, and as much again for working arrays


class PatternTrees:
    """A draw maps one spanning tree of the pattern into the graph, uniformly among all such maps.

    A draw is a hit if its vertices differ and have the pattern's other edges and non-edges.
    """

    def __init__(self, graph: PreparedGraph, labels: Patterns, induced: bool) -> None:
        self._graph, self._labels, self._induced, self.k = graph, labels, induced, len(labels)
        require_memory(
            _BYTES_PER_SLOT_AND_ROLE * self.k * len(graph.index.neighbors),
            "the sampler's tables",
            "take a subgraph, or a smaller pattern",
        )
        self._joined = ((labels | labels.T) > 0) & ~np.eye(self.k, dtype=bool)
        self._parents = min(self._spanning_trees(), key=lambda tree: self._weigh(tree).sum())
        self._shares: dict[int, Floats] = {}
        self._root_sums = np.cumsum(self._weigh(self._parents, self._shares))
        orbits = stabilizer_orbits(labels)
        # How many occurrences there would be if every draw were a hit.
        self.weight = float(self._root_sums[-1]) / math.prod(o.bit_count() + 1 for o in orbits)

    def count_hits(self, draws: int, rng: Generator) -> int:
        return sum(len(self.hits(size, rng)) for size in split(draws, _DRAWS_AT_ONCE))

    def hits(self, draws: int, rng: Generator) -> Ids:
        """Make the draws, and return a row for each hit, with a column for each role."""
        root, *others = self._parents
        # In order, the draws read the tables from one end to the other.
        fractions = np.sort(rng.random(draws))
        placed = {root: _search(self._root_sums, 0, self._root_sums[-1], fractions)}
        for role in others:
            new = self._neighbors_for(role, placed[self._parents[role]], rng)
            fit = np.ones(len(new), bool)
            for earlier in placed.keys() - {self._parents[role]}:
                fit[fit] = self._fit(earlier, role, placed[earlier][fit], new[fit])
            placed = {own: vertices[fit] for own, vertices in (placed | {role: new}).items()}
        report(draws)
        return np.column_stack([placed[role] for role in range(self.k)])

    def _spanning_trees(self) -> Iterator[dict[int, int]]:
        """Yield some spanning trees, each as a dict from role to parent, with parents first.

        They are depth-first trees, since long thin trees have the fewest maps into a graph.
        """
        shape = scipy.sparse.csr_matrix(self._joined)
        for root in np.argsort(self._joined.sum(axis=1), kind="stable")[:_TREES_TRIED]:
            order, parents = scipy.sparse.csgraph.depth_first_order(shape, root)
            yield {role: int(parents[role]) for role in order.tolist()}

    def _weigh(self, parents: dict[int, int], shares: dict[int, Floats] | None = None) -> Floats:
        """Count, for each vertex, the maps of the tree that put its root there.

        If `shares` is given, it gets each role's cumulative chances of the slots, to draw from.
        """
        index, (root, *others) = self._graph.index, parents
        owners, ways = index.owners, {role: self._may_take(role).astype(float) for role in parents}
        for role in reversed(others):
            by_slot = ways.pop(role)[index.neighbors] * self._has_labels(parents[role], role)
            by_vertex = np.bincount(owners, by_slot, index.vertex_count)
            ways[parents[role]] *= by_vertex
            if shares is not None:
                # Each list adds up to 1, or one after a hub's would be lost in the rounding.
                shares[role] = np.append(0, by_slot / np.maximum(by_vertex, 1)[owners]).cumsum()
            report()
        return ways[root]

    def _neighbors_for(self, role: int, parents: Ids, rng: Generator) -> Ids:
        index, sums = self._graph.index, self._shares[role]
        start, stop = sums[index.offsets[parents]], sums[index.offsets[parents + 1]]
        return index.neighbors[_search(sums[1:], start, stop, rng.random(len(parents)))]

    def _may_take(self, role: int) -> Flags:
        graph = self._graph
        has_color = graph.family.plain or graph.vertex_labels == self._labels[role, role]
        return np.asarray((graph.index.degrees >= self._joined[role].sum()) & has_color)

    def _fit(self, first: int, second: int, sources: Ids, targets: Ids) -> Flags:
        if not (self._joined[first, second] or self._induced):
            return np.asarray(sources != targets)
        slots = self._graph.index.slots(sources, targets)
        if self._joined[first, second]:
            return np.asarray((slots >= 0) & self._has_labels(first, second, slots))
        return np.asarray((slots < 0) & (sources != targets))

    def _has_labels(self, first: int, second: int, slots: Any = slice(None)) -> Flags | bool:
        if self._graph.family.plain:
            return True
        wanted = self._labels[[first, second], [second, first]]
        agree = (self._graph.slot_labels[slots] == wanted) | ((wanted == 0) & (not self._induced))
        return np.asarray(agree[:, 0] & agree[:, 1])


def _search(sums: Floats, start: Any, stop: Any, fractions: Floats) -> Ids:
    """Find where the running sums pass these fractions of the way from `start` to `stop`."""
    targets = np.minimum(start + fractions * (stop - start), np.nextafter(stop, 0))
    return np.asarray(sums.searchsorted(targets, "right"), np.int32)
