"""The most that one draw is expected to add to a count of copies, though none such was made."""

import math
from collections import Counter
from functools import cache

import igraph as ig

from ..motifs.family import trees_of
from ..motifs.labelled import LabelledGraph
from ..motifs.motif import Motif


def heaviest_for(motif: Motif, by_trees: bool) -> float:
    """Of the densest subgraph that holds the pattern, or of the sparsest, if that weighs more."""
    colors = [*map(motif.vertex_colors.index, motif.vertex_colors)] if motif.vertex_colors else None
    pattern = ig.Graph(motif.edges, directed=motif.directed)
    symmetries = pattern.count_automorphisms(color=colors)
    in_complete = math.prod(map(math.factorial, Counter(colors or [0] * motif.k).values()))
    if not by_trees:
        return float(in_complete / symmetries)
    in_own_shape = pattern.as_undirected().count_automorphisms(color=colors)
    weights = in_complete / _complete_trees(motif.k), in_own_shape / trees_of(motif)
    return float(max(weights) / symmetries)


def heaviest_for_total(graph: LabelledGraph, by_trees: bool) -> float:
    """Of a complete subgraph, unless the graph is too sparse to have one, or one that is mutual."""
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
    """All graphs on k numbered vertices, less those whose first vertex has a smaller component."""
    split = sum(
        math.comb(k - 1, size - 1)
        * _connected_graphs(size, pair_states)
        * pair_states ** math.comb(k - size, 2)
        for size in range(1, k)
    )
    return int(pair_states ** math.comb(k, 2) - split)
