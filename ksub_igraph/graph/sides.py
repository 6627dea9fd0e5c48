"""Splits a graph's vertices into two sides, so that every edge crosses, where that can be done."""

from ..arrays import Flags
from ..backends.index import NeighborIndex


def is_bipartite(index: NeighborIndex) -> bool:
    """A graph without edges is not taken to be bipartite."""
    _, in_odd_component = two_colouring(index)
    return bool(len(index.neighbors)) and not in_odd_component.any()


def two_colouring(index: NeighborIndex) -> tuple[Flags, Flags]:
    """Return each vertex's side, and whether its component has an odd cycle and so no sides.

    The first vertex of each component is on side False. Make two copies of each vertex, and let
    each edge cross between the copies. A vertex then reaches its own copy exactly when its
    component has an odd cycle.
    """
    count = index.vertex_count
    doubled = NeighborIndex(2 * count, index.owners, index.neighbors + count)
    own, copy = doubled.components.reshape(2, count)
    return own > copy, own == copy
