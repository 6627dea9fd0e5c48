"""Small graphs that reach the kernels' corners, and the arrays that the kernels take."""

from itertools import combinations

import igraph as ig
import numpy as np
import pytest
import twins
from generators import random_graph
from oracles import neighbor_sets


def _hub_first(size, density):
    return ig.Graph.Star(size + 1) | random_graph(size + 1, density, size)


# The exact kernels hold under any numbering. In these, a hub that comes first has so many higher
# neighbours that a row of bits ends at the end of a word, or goes on into the next.
GRAPHS = {
    "no vertices": ig.Graph(),
    "no edges": ig.Graph(4),
    "one edge": ig.Graph(3, [(0, 2)]),
    "star": ig.Graph.Star(7, center=3),
    "clique": ig.Graph.Full(7),
    "bipartite": ig.Graph.Full_Bipartite(3, 5) + 1,
    **{f"random {seed}": random_graph(8 + seed, 0.9 - seed / 10, seed) for seed in range(7)},
    "hub of 64": _hub_first(64, 0.03),
    "hub of 66": _hub_first(66, 0.03) | ig.Graph(list(combinations([2, 9, 63, 64, 65, 66], 2))),
}

each_graph = pytest.mark.parametrize(
    "around", list(map(neighbor_sets, GRAPHS.values())), ids=list(GRAPHS)
)


def lists_of(around):
    offsets, neighbors, splits = twins.ranking.ranked_lists(around)
    return np.array(offsets, np.int64), np.array(neighbors, np.int32), np.array(splits, np.int64)


def first_hubs(around):
    """For no hubs, for a few, and for as many as there can be."""
    return sorted({max(len(around) - hubs, 0) for hubs in (0, 4, 64)})


def never_stop():
    """In place of the check by which a long kernel is stopped."""
