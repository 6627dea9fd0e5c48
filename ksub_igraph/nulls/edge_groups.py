"""Sorts a graph's edges into the groups within which they may swap ends.

What a null model keeps is decided here: a swap keeps each vertex's number of edges in each group.
"""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Counts, Ids
from ..graph.prepared import PreparedGraph
from ..motifs.colors import Codes


class Ends(IntEnum):
    """Which ends of two edges may change places."""

    ARCS = 0  # the targets
    TWO_MODE = 1  # those in one column
    UNDIRECTED = 2  # any two


class EdgeGroups(NamedTuple):
    """The rows of group g are ``bounds[g]:bounds[g + 1]``."""

    ends: Ids
    labels: Codes  # of each row's arc, and of the arc back or 0
    bounds: Counts
    sorts: NDArray[np.uint8]  # each group's `Ends`
    opposite: bool  # whether an arc may come to run against another
    exchange: bool  # whether groups may trade places, as those of two edge colours can


def group_edges(
    graph: PreparedGraph,
    *,
    parts: NDArray[Any] | None = None,
    by_edge_color: bool = False,
    keep_mutual: bool = False,
) -> EdgeGroups:
    """Edges go together if their ends lie in the same `parts`, such as sides or colours.

    The order is the index's own, so that every backend gets the same null graphs.
    """
    index, family = graph.index, graph.family
    ends = np.column_stack([index.owners, index.neighbors])
    labels = np.ones(ends.shape, np.uint16) if family.plain else graph.slot_labels.copy()
    opposite = family.directed and not keep_mutual
    if opposite:
        labels[:, 1] = 0
    part = np.zeros(ends.shape, np.uint16) if parts is None else parts[ends]
    two_way, within_a_part = labels[:, 1] > 0, part[:, 0] == part[:, 1]
    ascending = np.where(within_a_part, ends[:, 0] < ends[:, 1], part[:, 0] < part[:, 1])
    slots = np.flatnonzero((labels[:, 0] > 0) & (ascending | ~two_way))

    sorts = np.where(two_way, np.where(within_a_part, Ends.UNDIRECTED, Ends.TWO_MODE), Ends.ARCS)
    traits = np.column_stack([sorts, part, labels[:, 0] * by_edge_color])[slots]
    order = np.lexsort(traits.T)
    slots = slots[order]
    starts = np.flatnonzero(np.diff(traits[order], axis=0, prepend=-1).any(axis=1))
    bounds = np.append(starts, len(slots)).astype(np.int64)
    group_sorts = sorts[slots[starts]].astype(np.uint8)
    return EdgeGroups(ends[slots], labels[slots], bounds, group_sorts, opposite, by_edge_color)
