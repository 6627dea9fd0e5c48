"""The law of a random k-vertex tree in a graph. docs/methods.md derives it."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import Generator

from ..arrays import Bits, Floats, Ids
from ..backends.index import NeighborIndex
from ..batches import kernel_seed, report, split
from ..limits import require_memory
from . import _draws, _trees
from .states import large_components, vertex_table

BATCH = 2**17  # draws
_BLOCK = 2**13
_VERTEX_BLOCK = 2**15


class TreeLaw:
    """Each draw is a given k-subgraph with probability τ/Z, or else fails.

    τ is the subgraph's number of spanning trees, and Z is `weight`.
    """

    def __init__(self, index: NeighborIndex, k: int) -> None:
        self.index, self.k = index, k
        _, eligible = large_components(index.components, k)
        half = k // 2
        require_memory(
            12 * (half - 1) * len(index.neighbors) + 8 * (half + 3) * index.vertex_count,
            f"the tree sampler's tables for k={k}",
            'use a smaller k, or method="mcmc" or "rss+", which need no tables',
        )
        self._records = np.empty((index.vertex_count, half + 1))
        self._records[:, 0], self._records[:, 1] = index.offsets[:-1], index.degrees
        self._tables = []
        for size in range(2, half + 1):
            table, self._records[:, size] = _draws.alias_tables(
                index.offsets, index.neighbors, self._forests(size - 1)
            )
            self._tables.append(table)
        rooted = self._forests(k - 1) * eligible
        self.weight = float(rooted.sum())
        self._roots = vertex_table(rooted)

    def _forests(self, places: int) -> Floats:
        """The weight of all ways to hang `places` more vertices from each vertex.

        That is T_v[places + 1] below the root, and R_v[places] when they are all k - 1.
        """
        result = np.empty(self.index.vertex_count)
        sizes = np.arange(1, min(places, self.k // 2) + 1)
        # A tree whose centroid is an edge is drawn from both of its ends.
        factors = np.where(2 * sizes == self.k, sizes / 2, sizes)
        for start in range(0, len(result), _VERTEX_BLOCK):
            records = self._records[start : start + _VERTEX_BLOCK]
            pulls = [factor * records[:, j] for j, factor in enumerate(factors, 1)]
            ways: list[Any] = [1.0]
            for r in range(1, places + 1):
                ways.append(sum(pull * ways[r - j] for j, pull in enumerate(pulls[:r], 1)) / r)
            result[start : start + _VERTEX_BLOCK] = ways[-1]
            report()
        return result

    @cached_property
    def _grower(self) -> _trees.Grower:
        lists = self.index.neighbors
        return _trees.Grower(self.k, lists, self._records, self._roots, self._tables)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_grower"}

    def draws(self, count: int, rng: Generator) -> Iterator[tuple[Ids, Bits]]:
        """The rows and the adjacency of the successes among `count` draws, a block at a time."""
        for block in split(count, _BLOCK):
            rows, bits = self._grower.grow(block, kernel_seed(rng))
            self.index.queries.add_edges(rows, bits)
            yield rows, bits
            report(block)


spanning_trees = _trees.spanning_trees
