"""The copies of directed and coloured patterns."""

from collections import Counter
from itertools import combinations, permutations

from oracles import is_connected

from .motifs import label_matrix

PAW = (1, 2, 2, 3)


def least_form(matrix):
    orders = permutations(range(len(matrix)))
    return min(tuple(matrix[u][v] for u in order for v in order) for order in orders)


def copies(labels, k):
    """By the shape's degrees and the least form. A copy keeps both arcs of a pair, or neither."""
    found, places = Counter(), range(k)
    for members in combinations(range(len(labels)), k):
        whole = label_matrix(labels, members)
        pairs = [(u, v) for u, v in combinations(places, 2) if whole[u][v] or whole[v][u]]
        for size in range(k - 1, len(pairs) + 1):
            for kept in combinations(pairs, size):
                around = [{v for v in places if {(u, v), (v, u)} & set(kept)} for u in places]
                if is_connected(around, places):
                    copy = [[whole[u][v] * (v in {u, *around[u]}) for v in places] for u in places]
                    shape = tuple(sorted(map(len, around)))
                    found[shape, least_form(copy)] += 2 if shape == PAW else 1
    return found


def induced_forms(labels, k):
    return {least_form(label_matrix(labels, row)) for row in combinations(range(len(labels)), k)}


def link(labels, u, v, layout):
    return labels[u][v] | (labels[v][u] << layout.label_bits if layout.directed else 0)


def neighbor_groups(labels, u, layout):
    """The vertex's neighbours, by their colour and their link from it."""
    groups = {}
    for v in range(len(labels)):
        if v != u and (own := link(labels, u, v, layout)):
            groups.setdefault(labels[v][v] | own << layout.color_bits, set()).add(v)
    return groups
