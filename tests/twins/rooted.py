"""The sums at each vertex and on each edge. Edges are numbered as `cliques` lists them."""

from collections import Counter
from itertools import combinations, permutations
from math import comb

from .backends import slots
from .formulas import cliques, edges_among, shared_triples, sides, squares, triangles_on
from .randomness import WORD


def edge_numbers(around):
    """By an edge's ends, in either order."""
    edges = enumerate(cliques(around, 2))
    return {ends: number for number, edge in edges for ends in permutations(edge)}


def number_edges(around):
    edges, numbers = cliques(around, 2), edge_numbers(around)
    firsts = [sum(lower < u for lower, _ in edges) for u in range(len(around) + 1)]
    ends = [[edge[side] for edge in edges] for side in (0, 1)]
    return [numbers[slot] for slot in slots(around)], firsts, ends


def triangle_edges(around):
    numbers = edge_numbers(around)
    return [[numbers[side] for side in combinations(corners, 2)] for corners in cliques(around, 3)]


def by_arc(around, rows):
    """Values in two rows, as a dictionary by each arc's tail and head."""
    return {(u, v): rows[u > v][number] for (u, v), number in edge_numbers(around).items()}


def sums_around(around, arcs, vertices):
    return [sum(arcs[u, v] * vertices[v] for v in around[u]) & WORD for u in range(len(around))]


def sums_opposite(around, values):
    numbers = edge_numbers(around)
    return [sum(values[numbers[rim]] for rim in edges_among(around, own)) & WORD for own in around]


def sums_beside(around, near, far):
    return {
        (a, b): sum(near[a, x] * far[b, x] for x in around[a] & around[b]) & WORD
        for a, b in slots(around)
    }


def combined_rows(matrix, shift, table):
    def entry(row, column):
        return (sum(a * b for a, b in zip(row, column, strict=True)) & WORD) >> shift

    return [[entry(row, column) for column in zip(*table, strict=True)] for row in matrix]


def cliques_on_edges(around, size):
    times = Counter(edge for clique in cliques(around, size) for edge in combinations(clique, 2))
    return [times[edge] for edge in cliques(around, 2)]


def squares_at_vertices(around):
    times = Counter(vertex for cycle in squares(around) for vertex in cycle)
    return [times[vertex] for vertex in range(len(around))]


def squares_on_edges(around):
    times = Counter(tuple(sorted(side)) for cycle in squares(around) for side in sides(cycle))
    return [times[edge] for edge in cliques(around, 2)]


def cycle_sums_on(around, u, v):
    """The walks of four edges, and the 4-cycles' degrees, far triangles and side triangles."""
    far_sides = [(a, b) for a in around[u] - {v} for b in around[a] & around[v] - {u}]
    return [
        sum(len(around[a] & around[b]) for a in around[u] for b in around[v]),
        sum(len(around[a]) + len(around[b]) for a, b in far_sides),
        sum(triangles_on(around, a, b) for a, b in far_sides),
        sum(triangles_on(around, u, a) + triangles_on(around, v, b) for a, b in far_sides),
    ]


def places_in(around, triple, vertex):
    """How often it has each place in the graph among three shared neighbours."""
    own = around[vertex].intersection(triple)
    return {
        "any": 1,
        "apart": len(edges_among(around, set(triple) - {vertex})),
        "on_edge": len(own),
        "middle": comb(len(own), 2),
        "end": sum(len(around[middle].intersection(triple)) - 1 for middle in own),
    }


def pair_sums_at_vertices(around, rough_unit):
    """By whether the pair is joined, the vertex and the column."""
    sums, triples_of = Counter(), Counter()
    for (u, v), triple in shared_triples(around):
        joined, edges = v in around[u], len(edges_among(around, triple))
        triples_of[u, v] += 1
        for shared in triple:
            for column, times in places_in(around, triple, shared).items():
                if joined or column != "end":  # no orbit needs it, so the kernel leaves it out
                    sums[joined, shared, column] += 2 * times
        for end in u, v:
            sums[joined, end, "pair_any"] += 3
            sums[joined, end, "pair_apart"] += edges
            sums[joined, end, "pair_middle"] += comb(edges, 2)
    for (u, v), count in triples_of.items():
        for end in u, v:
            sums[v in around[u], end, "pair_any_roughly"] += int(3 * count / rough_unit)
    return +sums


def pair_sums_on_edges(around):
    """By whether the pair is joined, the edge's number and the column."""
    sums, numbers = Counter(), edge_numbers(around)
    for (u, v), triple in shared_triples(around):
        joined = v in around[u]
        for shared in triple:
            for column, times in places_in(around, triple, shared).items():
                sums[joined, numbers[u, shared], column] += times
                sums[joined, numbers[v, shared], column] += times
        for edge in edges_among(around, triple):
            sums[joined, numbers[edge], "inner_edge"] += 2
    for clique in cliques(around, 4):
        for end, other_end, shared, _ in permutations(clique):
            sums[True, numbers[end, shared], "tails"] += len(around[other_end])
    return +sums
