"""Canonical forms, patterns and their tallies."""

from itertools import combinations

from oracles import is_connected

from .randomness import WORD, mix


def spanning_trees(around, row):
    edges = [(u, v) for u, v in combinations(row, 2) if u in around[v]]
    count = 0
    for chosen in combinations(edges, len(row) - 1):
        kept = {vertex: set() for vertex in row}
        for u, v in chosen:
            kept[u].add(v)
            kept[v].add(u)
        count += is_connected(kept, row)
    return count


def canonical(matrix):
    """The least leaf of the whole search tree, with none of the kernel's pruning."""
    vertices = range(len(matrix))
    both = [[(matrix[u][v] << 16 | matrix[v][u]) * (u != v) for v in vertices] for u in vertices]
    weights = [[mix(labels) | 1 if labels else 0 for labels in row] for row in both]
    degrees = [sum(map(bool, row)) for row in both]

    def reordered(order):
        return [[matrix[u][v] for v in order] for u in order]

    def swapped(u, v):
        return reordered([{u: v, v: u}.get(w, w) for w in vertices])

    twins = [frozenset(v for v in vertices if swapped(u, v) == matrix) for u in vertices]

    def leaves(colors, depth):
        before = 0
        while before < len(set(colors)) < len(set(twins)):
            before = len(set(colors))
            sums = [colors[u] + sum(weights[u][v] * colors[v] for v in vertices) for u in vertices]
            colors = [mix(total & WORD) for total in sums]
        tied = [colors[u] for u in vertices if colors.count(colors[u]) > len(twins[u])]
        if not tied:
            order = sorted(vertices, key=lambda u: (-degrees[u], colors[u] >> 8))
            yield sum(colors) & WORD, reordered(order)
        for chosen in {twins[u] for u in vertices if tied and colors[u] == min(tied)}:
            marked = [mix(c + depth + 1 & WORD) if u in chosen else c for u, c in enumerate(colors)]
            yield from leaves(marked, depth + 1)

    return min(leaves([mix(matrix[u][u] + 1 + (degrees[u] << 32)) for u in vertices], 0))[1]


def label_matrix(labels, row):
    return [[labels[u][v] for v in row] for u in row]


def pattern_table(patterns, weights, rows):
    """The entry of each pattern, and then each entry's pattern, total weight and first row."""
    table = {}
    for pattern, weight, row in zip(patterns, weights, rows, strict=True):
        table.setdefault(tuple(pattern), [pattern, 0, row])[1] += weight
    numbers = {pattern: number for number, pattern in enumerate(table)}
    return [numbers[tuple(pattern)] for pattern in patterns], list(map(tuple, table.values()))


def is_connected_pattern(bits):
    vertices = range(len(bits))
    return is_connected([{v for v in vertices if row >> v & 1} for row in bits], vertices)
