"""The numbering by degree, and the measures of the formulas' work."""

from itertools import combinations
from math import comb

from .backends import neighbor_lists
from .randomness import Random

PROBES = 16


def by_degree(around):
    return sorted(range(len(around)), key=lambda vertex: len(around[vertex]))


def renumbered(around, order):
    return [{order.index(neighbor) for neighbor in around[vertex]} for vertex in order]


def higher(around, vertex):
    return sorted(neighbor for neighbor in around[vertex] if neighbor > vertex)


def ranked_lists(around):
    offsets, neighbors = neighbor_lists(around)
    return offsets, neighbors, [offsets[u + 1] - len(higher(around, u)) for u in range(len(around))]


def scan_work(around):
    degrees = list(map(len, around))
    return sum(own * min(own, sum(other >= own for other in degrees)) for own in degrees)


def clique_work(around):
    random, cliques, words = Random(0), 0, 0
    for u in range(len(around)):
        members, density = higher(around, u), 1
        if len(members) > 2 * PROBES:
            probes = [[members[random.below(len(members))] for _ in "vw"] for _ in range(PROBES)]
            density = sum(w in around[v] for v, w in probes) / PROBES
        triangles = comb(len(members), 3) * density**1.5
        cliques, words = cliques + triangles, words + triangles * (1 + len(members) / 256)
    return cliques, words


def path_work(around, first_hub):
    wedge_words = [
        min(len(around[middle]), len(around[lower]) // 64 + 1)
        for middle in range(first_hub)
        for lower, _ in combinations(sorted(around[middle]), 2)
        if len(around[lower]) > 2
    ]
    closing = 0
    for u, neighbors in enumerate(around):
        reached = sum(len(higher(around, w)) for v in neighbors if v < u for w in around[v])
        closing += min(reached, sum(map(len, around[:u])) // 2)
    return len(wedge_words), sum(wedge_words), closing
