"""The 30 graphlets of Pržulj (2007), with their orbits numbered as Hočevar and Demšar's ORCA does.

A root is a vertex or an edge. An orbit is a set of a graphlet's roots that its symmetries exchange.
"""

from functools import cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from ..arrays import Counts
from ..display.diagram import Edges
from .sketch import parse_edges

LARGEST_K = 5
ROOT_KINDS = ("vertices", "edges")


class Graphlet(NamedTuple):
    title: str
    edges: Edges

    @property
    def k(self) -> int:
        return 1 + max(map(max, self.edges))

    def roots(self, of: str) -> tuple[tuple[int, ...], ...]:
        if of == "vertices":
            return tuple((vertex,) for vertex in range(self.k))
        return self.edges if self.k > 2 else ()  # a lone edge has no orbit number


# G0 to G29. Vertices and edges come in the order of their orbits, which gives those their numbers.
GRAPHLETS = tuple(
    Graphlet(title, parse_edges(edges.split()))
    for title, edges in [
        ("edge", "01"),
        ("path", "02 12"),
        ("triangle", "01 02 12"),
        ("path", "03 12 23"),
        ("star", "03 13 23"),
        ("cycle", "01 03 12 23"),
        ("paw", "03 12 13 23"),
        ("diamond", "02 03 12 13 23"),
        ("clique", "01 02 03 12 13 23"),
        ("path", "03 12 24 34"),
        ("fork", "03 14 24 34"),
        ("star", "04 14 24 34"),
        ("bull", "04 13 23 24 34"),
        ("tadpole", "01 14 23 24 34"),
        ("cricket", "04 14 23 24 34"),
        ("cycle", "01 04 12 23 34"),
        ("banner", "04 12 13 24 34"),
        ("dart", "04 13 23 14 24 34"),
        ("bowtie", "01 23 04 14 24 34"),
        ("kite", "02 13 14 23 24 34"),
        ("K2,3", "03 04 13 14 23 24"),
        ("house", "01 03 14 23 24 34"),
        ("book", "03 04 13 14 23 24 34"),
        ("lollipop", "04 12 13 23 14 24 34"),
        ("gem", "03 12 04 14 23 24 34"),
        ("broken wheel", "01 02 13 14 23 24 34"),
        ("house X", "03 04 12 13 14 23 24 34"),
        ("wheel", "01 03 12 23 04 14 24 34"),
        ("K5-e", "02 03 04 12 13 14 23 24 34"),
        ("clique", "01 02 03 04 12 13 14 23 24 34"),
    ]
)

_RENUMBERINGS = np.array(list(permutations(range(LARGEST_K))))


class Orbit(NamedTuple):
    graphlet: int
    roots: tuple[tuple[int, ...], ...]


@cache
def orbits_up_to(k: int, of: str) -> tuple[Orbit, ...]:
    """In the order of their numbers."""
    orbits: list[Orbit] = []
    for number, (graphlet, masks) in enumerate(zip(GRAPHLETS, _edge_masks(), strict=True)):
        if graphlet.k > k:
            break
        symmetries = _RENUMBERINGS[masks == masks[0]]
        by_image: dict[int, list[tuple[int, ...]]] = {}
        for root in graphlet.roots(of):
            by_image.setdefault(int(_images(root, symmetries).min()), []).append(root)
        orbits += [Orbit(number, tuple(roots)) for roots in by_image.values()]
    return tuple(orbits)


def counts_in_graphlets(k: int, of: str, induced: bool) -> Counts:
    """For two orbits, the count of the first at a root of the second, in the second's graphlet."""
    orbits = orbits_up_to(k, of)
    numbers = [orbit.graphlet for orbit in orbits]
    hosts = _edge_masks()[numbers]
    roots = np.array([_images(orbit.roots[0], _RENUMBERINGS) for orbit in orbits])
    patterns = hosts[:, :1, None]
    sizes = np.array([GRAPHLETS[number].k for number in numbers])
    among_its_vertices = (1 << sizes * (sizes - 1) // 2)[:, None, None] - 1
    compared = among_its_vertices if induced else patterns
    maps = ((hosts & compared == patterns) & (roots[:, None] == roots[:, :1])).sum(axis=2)
    return np.asarray(maps // maps.diagonal()[:, None], np.int64)


def _images(root: tuple[int, ...], renumberings: Counts) -> Counts:
    """Each as a set of bits."""
    return np.asarray((1 << renumberings[:, root]).sum(axis=1))


@cache
def _edge_masks() -> Counts:
    """Each graphlet's edges as bits, under each renumbering. The first changes nothing.

    The pairs among the first j vertices have the lowest bits, for every j.
    """
    joined = np.zeros((len(GRAPHLETS), LARGEST_K, LARGEST_K), np.int64)
    for matrix, graphlet in zip(joined, GRAPHLETS, strict=True):
        for u, v in graphlet.edges:
            matrix[u, v] = matrix[v, u] = 1
    later, earlier = np.tril_indices(LARGEST_K, -1)
    pairs = joined[:, _RENUMBERINGS[:, later], _RENUMBERINGS[:, earlier]]
    return np.asarray(pairs @ (1 << np.arange(len(later))))
