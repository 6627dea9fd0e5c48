"""Numbers a graph by rising degree, as the formulas and the search read it.

With that numbering a kernel can cross each edge towards its end of lower degree, so that no hub's
list is read once for each of its neighbours.
"""

from bisect import bisect_left
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..arrays import Counts, Ids
from ..backends.index import NeighborIndex
from ..batches import report
from ..motifs.colors import Codes
from . import _ranking
from .threads import map_on_threads, thread_count

Lists: TypeAlias = tuple[Counts, Ids, Counts]
"""These are the offsets, the ascending neighbours, and where each vertex's higher ones begin."""


class RankedGraph(NamedTuple):
    """A ranked graph has labels and colours only where the classes have directions or colours."""

    order: Ids  # the user's id of each vertex
    offsets: Counts
    neighbors: Ids
    splits: Counts
    labels: NDArray[np.uint32] | None = None  # of each slot: the arc into its vertex, and out
    colors: Codes | None = None

    @property
    def lists(self) -> Lists:
        return self.offsets, self.neighbors, self.splits

    def first_of_degree(self, degree: int) -> int:
        """Return the least vertex that has at least so many neighbours."""
        offsets = self.offsets
        return bisect_left(
            range(len(self.order)), degree, key=lambda v: offsets[v + 1] - offsets[v]
        )


def rank(index: NeighborIndex, threads: int, slot_labels: Codes | None = None) -> RankedGraph:
    """Number a graph by degree. The index keeps the lists, so later calls only move labels."""
    kept = index.derived.get(RankedGraph)
    lists = splits = values = labels = None
    if isinstance(kept, RankedGraph):
        if slot_labels is None:
            return kept
        firsts = np.empty_like(kept.splits)
        firsts[kept.order] = kept.offsets[:-1]
    else:
        order, offsets, firsts = _ranking.by_degree(index.offsets)
        lists, splits = np.empty_like(index.neighbors), np.empty_like(firsts)
        kept = RankedGraph(order, offsets, lists, splits)
    if slot_labels is not None:
        values = np.ascontiguousarray(slot_labels).view(np.uint32).ravel()
        labels = np.empty_like(values)

    def fill(share: tuple[range, Counts]) -> None:
        old = index.offsets, index.neighbors, kept.order
        _ranking.transpose(*old, *share, lists, splits, values, labels, report)

    map_on_threads(fill, _shares(index, kept, firsts, thread_count(len(index.neighbors), threads)))
    index.derived[RankedGraph] = kept
    return kept if labels is None else kept._replace(labels=labels)


def _shares(
    index: NeighborIndex, ranked: RankedGraph, firsts: Counts, threads: int
) -> list[tuple[range, Counts]]:
    """Give each thread a range of new numbers, and the slot in each list at which it begins.

    Two threads fill a stretch of every list from its two ends, and so need not know where they will
    meet. Only the bounds between such pairs take a pass to count.
    """
    if threads == 1:
        return [(range(len(firsts)), firsts)]
    cuts = ranked.offsets.searchsorted(np.arange(threads) * len(index.neighbors) // threads)
    ranges = list(pairwise([*cuts.tolist(), len(firsts)]))
    pairs = [ranked.order[start:stop] for start, stop in pairwise(cuts[::2])]
    bounds = [firsts]
    for counts in map_on_threads(
        partial(_ranking.count_neighbors, index.offsets, index.neighbors), pairs
    ):
        bounds.append(bounds[-1] + counts)
    bounds.append(firsts + index.degrees)
    return [
        (range(start, stop)[:: -1 if at % 2 else 1], bounds[(at + 1) // 2].copy())
        for at, (start, stop) in enumerate(ranges)
    ]
