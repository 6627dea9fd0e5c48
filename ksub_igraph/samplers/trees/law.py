"""Draw random k-vertex trees in a graph. docs/internals.md#derivation defines T, S, R and Z."""

from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate, pairwise, starmap
from typing import Any

import numpy as np
from numpy.random import Generator

from ...arrays import Bits, Floats, Ids
from ...backends.index import NeighborIndex
from ...batches import Run, kernel_seed, projected, report, split
from ...limits import require_memory
from ...messages import Message, Setting
from .. import _draws
from ..states import large_components, vertex_table
from . import _trees

# These four are round sizes. Larger ones hide more of Python's cost. Smaller ones keep arrays in
# cache, and share out better among threads.
BATCH = 2**17  # the most draws in a batch
_BLOCK = 2**13  # draws in one call of the kernel
_VERTEX_BLOCK = 2**13  # vertices whose recurrences are run together
_SLOT_BLOCK = 2**17  # slots whose alias tables one thread builds at a time
_HEADER = 3  # words of a record before its chances, as in _trees.pyx
_CERTAIN = 2**31  # a chance of 1, which the kernel's 31-bit coin never reaches
_BYTES_PER_ALIAS, _BYTES_PER_WORD, _BYTES_PER_SUM = 12, 4, 8
_NONZERO = 1e-300  # avoids 0/0 at a vertex with no neighbours
_ADVICE = Message(
    "use a smaller k, or ", Setting("method", "mcmc", "rss+"), ", which need no tables"
)


class TreeLaw:
    """Each draw is a given k-subgraph with probability τ/Z, or else fails.

    τ is the subgraph's number of spanning trees, and Z is `weight`. `_tables[j - 2]` draws a
    neighbour w in proportion to T_w[j]. A vertex's row of `_records` holds all else that a draw
    needs of it: its first slot, its degree, and for each number of open places the cumulative
    chances of the branch sizes, in units of 2**-31.
    """

    def __init__(self, index: NeighborIndex, k: int, threads: int = 1) -> None:
        self.index, self.k = index, k
        _, eligible = large_components(index.components, k)
        half = k // 2
        width = _HEADER + (k - 1) * (half - 1)
        bytes_per_slot = _BYTES_PER_ALIAS * (half - 1)
        bytes_per_vertex = _BYTES_PER_WORD * width + _BYTES_PER_SUM * half
        require_memory(
            bytes_per_slot * len(index.neighbors) + bytes_per_vertex * index.vertex_count,
            f"the tree sampler's tables for k={k}",
            _ADVICE,
            "k",
        )
        sums, self._tables = [index.degrees.astype(float)], []  # sums[j - 1] is S[j]
        with projected(half - 1, _ADVICE):
            for size in range(2, half + 1):
                table, total = _neighbor_tables(index, self._forests(sums, size - 1), threads)
                self._tables.append(table)
                sums.append(total)
        self._records = np.full((index.vertex_count, width), _CERTAIN, np.uint32)
        self._records[:, 1], self._records[:, 0] = np.divmod(index.offsets[:-1], 2**32)
        self._records[:, 2] = sums[0]
        with projected(1, _ADVICE):
            rooted = self._forests(sums, k - 1, self._records[:, _HEADER:]) * eligible
        del sums
        self.weight = float(rooted.sum())
        self._roots = vertex_table(rooted)

    def _forests(self, sums: list[Floats], places: int, chances: Any = None) -> Floats:
        """Return, for each vertex, the weight of all ways to hang `places` more vertices from it.

        That is T_v[places + 1] below the root, and R_v[places] when they are all k - 1. The two
        recurrences agree wherever both apply, so one table of `chances` serves both.
        It reports one unit of work.
        """
        result, cuts = np.empty(self.index.vertex_count), self.k // 2 - 1
        # A tree whose centroid is an edge is drawn from both of its ends.
        factors = [j / 2 if 2 * j == self.k else j for j in range(1, len(sums) + 1)]
        for start in range(0, len(result), _VERTEX_BLOCK):
            block = slice(start, start + _VERTEX_BLOCK)
            pulls = [factor * total[block] for factor, total in zip(factors, sums, strict=True)]
            ways: list[Any] = [1.0]
            for r in range(1, places + 1):
                *partial, whole = accumulate(p * ways[r - j] for j, p in enumerate(pulls[:r], 1))
                ways.append(whole / r)
                for cut, below in enumerate(partial if chances is not None else ()):
                    share = below / np.maximum(whole, _NONZERO)
                    chances[block, (r - 1) * cuts + cut] = np.rint(_CERTAIN * share)
            result[block] = ways[-1]
            report(len(result[block]) / len(result))
        return result

    @cached_property
    def _grower(self) -> _trees.Grower:
        lists = self.index.neighbors
        return _trees.Grower(self.k, lists, self._records, self._roots, self._tables)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_grower"}

    def draws(self, count: int, rng: Generator) -> Iterator[tuple[Ids, Bits]]:
        """Make `count` draws, and yield the vertices and adjacency of the successes in blocks."""
        for block in split(count, _BLOCK):
            rows, bits = self._grower.grow(block, kernel_seed(rng))
            self.index.queries.add_edges(rows, bits)
            yield rows, bits
            report(block)


def _neighbor_tables(index: NeighborIndex, weights: Floats, threads: int) -> tuple[Ids, Floats]:
    """Build each vertex's alias table of its neighbours by weight, and sum those weights."""
    tables, sums = np.empty((len(index.neighbors), 3), np.int32), np.empty(index.vertex_count)

    def build(vertices: slice, _: Generator) -> None:
        offsets = index.offsets[vertices.start : vertices.stop + 1]
        _draws.alias_tables(offsets, index.neighbors, weights, tables, sums[vertices])

    starts = index.offsets.searchsorted(np.arange(0, len(index.neighbors), _SLOT_BLOCK)).tolist()
    with Run(0, threads) as run, run.stage(build, total=0, advice="") as stage:
        list(stage.map(starmap(slice, pairwise([*starts, index.vertex_count]))))
    return tables, sums
