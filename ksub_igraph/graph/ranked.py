"""The graph numbered by rising degree, as the formulas and the search read it.

With that numbering a kernel can cross each edge towards its end of lower degree, so that no hub's
list is read once for each of its neighbours.
"""

from bisect import bisect_left
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..arrays import Counts, Ids
from ..backends.index import NeighborIndex
from ..motifs.colors import Codes
from . import _ranking

Lists: TypeAlias = tuple[Counts, Ids, Counts]
"""The offsets, the ascending neighbours, and the slot at which each vertex's higher ones begin."""


class RankedGraph(NamedTuple):
    """It has labels and colours only where the classes have directions or colours."""

    order: Ids  # the user's id of each vertex
    offsets: Counts
    neighbors: Ids
    splits: Counts
    labels: NDArray[np.uint32] | None = (
        None  # of each slot: the arc into its list's vertex, and out
    )
    colors: Codes | None = None

    @classmethod
    def of(
        cls,
        index: NeighborIndex,
        vertex_labels: Codes | None = None,
        slot_labels: Codes | None = None,
    ) -> "RankedGraph":
        order = _ranking.by_degree(index.offsets)
        if vertex_labels is None or slot_labels is None:
            return cls(order, *_ranking.renumber(index.offsets, index.neighbors, order))
        old_labels = np.ascontiguousarray(slot_labels).view(np.uint32).ravel()
        labels = np.empty_like(old_labels)
        lists = _ranking.renumber(index.offsets, index.neighbors, order, old_labels, labels)
        return cls(order, *lists, labels, vertex_labels[order])

    @property
    def lists(self) -> Lists:
        return self.offsets, self.neighbors, self.splits

    def first_of_degree(self, degree: int) -> int:
        """Return the least vertex that has at least so many neighbours."""
        offsets = self.offsets
        return bisect_left(
            range(len(self.order)), degree, key=lambda v: offsets[v + 1] - offsets[v]
        )
