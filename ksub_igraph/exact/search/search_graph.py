"""A graph as the search takes it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids
from ...motifs.colors import Codes
from ...motifs.labelled import LabelledGraph
from .. import _ranking


class SearchGraph(NamedTuple):
    """Numbered by rising degree. Without directions and colours it has no labels."""

    order: Ids  # the original id of each vertex
    offsets: Counts
    neighbors: Ids
    labels: NDArray[np.uint32] | None  # of each slot: the arc into its list's vertex, and out
    colors: Codes | None
    first_of_degree: list[int]  # the least vertex with so many neighbours or more

    @classmethod
    def of(cls, graph: LabelledGraph) -> "SearchGraph":
        index, order = graph.index, _ranking.by_degree(graph.index.offsets)
        old_labels = labels = colors = None
        if not graph.family.plain:
            old_labels = np.ascontiguousarray(graph.slot_labels).view(np.uint32).ravel()
            labels, colors = np.empty_like(old_labels), graph.vertex_labels[order]
        offsets, neighbors, _ = _ranking.renumber(
            index.offsets, index.neighbors, order, old_labels, labels
        )
        first_of_degree = np.diff(offsets).searchsorted(np.arange(graph.family.k))
        return cls(order, offsets, neighbors, labels, colors, first_of_degree.tolist())
