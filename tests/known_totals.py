"""Graphs whose numbers of connected k-subgraphs are known, at sizes beyond enumeration."""

from math import comb

import igraph as ig
from oracles import preferential_graph

POLYOMINOES = {  # the fixed ones, from OEIS A001168
    16: 104_592_937,
    20: 22_964_779_660,
    24: 5_239_988_770_268,
    28: 1_228_088_671_826_973,
}


def torus(side):
    return ig.Graph.Lattice([side, side])


def subtrees(tree, k):
    """By the sizes of the subtrees that have each vertex as their top."""
    order, _, parents = tree.bfs(0)
    ways = [[0, 1] + [0] * (k - 1) for _ in order]
    for vertex in order[:0:-1]:
        own, above = [1, *ways[vertex][1:]], ways[parents[vertex]]
        ways[parents[vertex]] = [
            sum(above[size - part] * own[part] for part in range(size + 1)) for size in range(k + 1)
        ]
    return sum(own[k] for own in ways)


def of_tree(tree, k):
    return tree, k, subtrees(tree, k)


def broom_on_a_bush():
    """A star at the far end of a path from a binary tree, which it overtakes at about k=12."""
    bush = ig.Graph.Tree(4095, 2) + ig.Graph.Ring(30, circular=False) + ig.Graph.Star(41)
    bush.add_edges([(4094, 4095), (4124, 4125)])
    return bush


def sides(first, second, k):
    return comb(first + second, k) - comb(first, k) - comb(second, k)


# Each gives a graph, k and the count.
KNOWN = {
    "karate 8": lambda: (ig.Graph.Famous("Zachary"), 8, 880_772),
    "karate 12": lambda: (ig.Graph.Famous("Zachary"), 12, 52_496_491),
    **{f"torus {k}": lambda k=k: (torus(30), k, 900 * POLYOMINOES[k]) for k in POLYOMINOES},
    "clique": lambda: (ig.Graph.Full(70), 64, comb(70, 64)),
    "star": lambda: (ig.Graph.Star(1001), 64, comb(1000, 63)),
    "bipartite": lambda: (ig.Graph.Full_Bipartite(5, 60), 20, sides(5, 60, 20)),
    "tree": lambda: of_tree(preferential_graph(300, 1, 1), 40),
    "star beside a lattice": lambda: (
        torus(300) + ig.Graph.Star(61),
        16,
        90_000 * POLYOMINOES[16] + comb(60, 15),
    ),
    "clique beside a path": lambda: (
        ig.Graph.Ring(50_000) + ig.Graph.Full(25),
        22,
        50_000 + comb(25, 22),
    ),
    "small tree beside a long path": lambda: (
        ig.Graph.Ring(10**6) + ig.Graph.Tree(40, 2),
        20,
        10**6 + subtrees(ig.Graph.Tree(40, 2), 20),
    ),
    "path beside a clique too small": lambda: (ig.Graph.Ring(40) + ig.Graph.Full(29), 30, 40),
    "broom on a bush": lambda: of_tree(broom_on_a_bush(), 16),
    "bush that outlasts its broom": lambda: of_tree(broom_on_a_bush(), 45),
}
