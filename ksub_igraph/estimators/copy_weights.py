"""The most that one draw is expected to add to a count of copies, though none such was made."""

import math
from functools import cache

import numpy as np

from ..arrays import Floats, Patterns
from ..graph.prepared import PreparedGraph
from ..motifs.family import MotifFamily
from ..motifs.symmetries import count_symmetries


def heaviest_for(family: MotifFamily, forms: Patterns, by_trees: bool) -> Floats:
    """Return each pattern's weight in a complete subgraph, or in its own shape if that is more."""
    k, matrices = family.k, family.matrices(forms)
    colors, edges = matrices.diagonal(axis1=1, axis2=2), matrices > 0
    own = count_symmetries(edges, colors)
    in_complete = count_symmetries(np.ones_like(edges), colors) / own
    if not by_trees:
        return in_complete
    in_own_shape = count_symmetries(edges | edges.transpose(0, 2, 1), colors) / own
    return np.maximum(in_complete / _complete_trees(k), in_own_shape / family.spanning_trees(forms))


def heaviest_for_total(graph: PreparedGraph, by_trees: bool) -> float:
    """Return the total weight of the densest and most mutual subgraph that the graph allows."""
    k, index = graph.family.k, graph.index
    pairs, mutual_pairs = _most_edges(k, index.degeneracy(k - 1)), 0
    if graph.family.directed:
        mutual = graph.slot_labels.min(axis=1) > 0
        mutual_pairs = min(_most_edges(k, index.degeneracy(k - 1, mutual)), int(mutual.sum()) // 2)
    trees = _complete_trees(k) if by_trees else 1
    # A connected subgraph is a spanning tree and any other pairs. A mutual pair has three forms.
    undirected = min(_connected_graphs(k, 2) / trees, 2 ** (pairs - by_trees * (k - 1)))
    return float(min(undirected * 3**mutual_pairs, _connected_graphs(k, 4) / trees))


def _most_edges(k: int, degeneracy: int) -> int:
    return degeneracy * k - degeneracy * (degeneracy + 1) // 2


def _complete_trees(k: int) -> int:
    return int(k ** (k - 2))


@cache
def _connected_graphs(k: int, pair_states: int) -> int:
    """Count all graphs on k numbered vertices, less those whose first has a smaller component."""
    split = sum(
        math.comb(k - 1, size - 1)
        * _connected_graphs(size, pair_states)
        * pair_states ** math.comb(k - size, 2)
        for size in range(1, k)
    )
    return int(pair_states ** math.comb(k, 2) - split)
