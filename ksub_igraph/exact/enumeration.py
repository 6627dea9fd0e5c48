"""Visits every k-subgraph."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from ..backends.index import NeighborIndex
from ..batches import report
from ..graph.prepared import PreparedGraph
from ..tallies.base import Block
from ..tallies.selection import ClassSelection
from ._walker import Walker

Part: TypeAlias = tuple[int, int]
"""The number of one part of an enumeration, and how many interleaved parts there are."""

_BLOCK = 2**13  # rows, which then stay in the processor's cache while they are classified
_PART_SUBGRAPHS = 2**17  # about a millisecond of work, which repays a thread
_PART_SUBGRAPHS_PER_SLOT = 4  # each part scans every root's list
_MAX_PARTS = 64  # enough to even out the threads' loads
_UNLIMITED_STEPS = 2**62


class Enumeration(NamedTuple):
    """This `Listing` has all the k-subgraphs of a graph, or those in the selected classes."""

    graph: PreparedGraph
    expected: float  # about how many there are of all classes
    selection: ClassSelection | None = None

    def parts(self) -> list[Part]:
        slots = len(self.graph.index.neighbors)
        smallest_part = max(_PART_SUBGRAPHS, _PART_SUBGRAPHS_PER_SLOT * slots)
        count = int(min(max(self.expected // smallest_part, 1), _MAX_PARTS))
        return [(part, count) for part in range(count)]

    def work(self, passes: int) -> float:
        return passes * self.expected

    def shown(self) -> tuple[int, str]:
        return max(int(self.expected), 1), "subgraphs"

    def size(self, part: Part) -> int:
        if self.selection:
            return sum(len(block.rows) for block in self.blocks(part))
        return count_subgraphs(self.graph.index, self.graph.family.k, part)[0] or 0

    def blocks(self, part: Part, *, weighted: bool = False) -> Iterator[Block]:
        index, family = self.graph.index, self.graph.family
        merge = weighted and not family.colored and not self.selection
        directions = self.graph.directions() if merge else None
        walker = Walker(index.offsets, index.neighbors, family.k, *part, merge, directions)
        while not walker.finished:
            rows, bits, weights = walker.take(_BLOCK)
            if self.selection:
                kept = self.selection.matches(rows, bits)
                yield Block(rows[kept], bits[kept])
            else:
                yield Block(rows, bits, weights if merge else None)
            report(float(weights.sum()))


def count_subgraphs(
    index: NeighborIndex, k: int, part: Part = (0, 1), max_steps: float = np.inf
) -> tuple[int | None, int]:
    """Return the subgraphs in one part, or None past `max_steps`, and the steps that were taken."""
    walker = Walker(index.offsets, index.neighbors, k, *part)
    total = 0
    while not walker.finished:
        if walker.work >= max_steps:
            return None, walker.work
        counted = walker.count(int(min(max_steps - walker.work + 1, _UNLIMITED_STEPS)))
        total += counted
        report(counted)
    return total, walker.work
