"""Thins out vertices that have the same neighbours, without losing any class."""

import numpy as np

from ..arrays import Ids
from ..backends.index import spread_ranges
from .prepared import PreparedGraph


def without_spare_twins(graph: PreparedGraph) -> Ids:
    """Return the vertices that are left when only k of each set of twins are kept.

    Twins have the same colour, and the same edges to the same neighbours. They can take one
    another's place in any subgraph, and a k-subgraph has at most k of them. So a pattern occurs
    among the vertices that are left if it occurs at all.
    """
    index, k = graph.index, graph.family.k
    entries, colors = index.neighbors.astype(np.uint64), np.zeros(index.vertex_count, np.uint16)
    if not graph.family.plain:
        arcs = np.ascontiguousarray(graph.slot_labels).view(np.uint32).ravel()
        entries, colors = entries << np.uint64(32) | arcs, graph.vertex_labels
    mixed = (entries ^ entries >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15)
    sums = np.append(np.uint64(0), (mixed * (mixed >> np.uint64(32))).cumsum())
    hashes, degrees = np.diff(sums[index.offsets]), index.degrees
    order = np.lexsort((hashes, degrees, colors))
    # In that order twins stand together. A vertex is spare if it follows k equal ones.
    earlier, later = order[:-1], order[1:]
    same = np.ones(len(later), bool)
    for column in hashes, degrees, colors:
        same &= column[earlier] == column[later]
    # Equal hashes only suggest equal lists, so those are compared too.
    pairs = np.flatnonzero(same)
    _, own = spread_ranges(index.offsets[later[pairs]], degrees[later[pairs]])
    _, others = spread_ranges(index.offsets[earlier[pairs]], degrees[later[pairs]])
    same[pairs.repeat(degrees[later[pairs]])[entries[own] != entries[others]]] = False
    places = np.arange(len(order))
    first_twins = np.maximum.accumulate(np.where(np.append(False, same), 0, places))
    return np.sort(order[places - first_twins < k]).astype(np.int32)
