"""Counts the copies of each undirected pattern of up to four vertices."""

import math
from functools import partial

import numpy as np

from ...backends.index import NeighborIndex
from ...batches import Run, report
from ...graph.prepared import PreparedGraph
from ...graph.ranked import Lists
from ..parts import in_parts, part_count
from . import _cycles
from .sums import PartSums, Sums

LEADING_SUMS = {
    "triangle": "cliques",
    "path": "walks",
    "paw": "tails",
    "cycle": "cycles",
    "diamond": "diamonds",
    "clique": "cliques",
}
"""Each pattern is met by this sum, so the vertices that add to it lead to an example."""

_NAMES = ("triangles", "cliques"), ("walks", "tails", "diamonds", "cycles")


def count_copies(graph: PreparedGraph, work: float, run: Run) -> dict[str, int]:
    """Return the copies of each pattern, by its title."""
    return copies_from(graph, take_sums(graph, work, run))


def take_sums(graph: PreparedGraph, work: float, run: Run) -> Sums:
    sums, k = Sums(part_count(work, graph.index.vertex_count)), graph.family.k
    if k > 2:
        results = in_parts(partial(_sum_part, k, graph.ranked.lists), sums.parts, run)
        for part, of_kernels in enumerate(results):
            for names, result in zip(_NAMES, of_kernels, strict=False):
                sums.add(names, part, result)
    return sums


def copies_from(graph: PreparedGraph, sums: Sums) -> dict[str, int]:
    index, k = graph.index, graph.family.k
    if k == 2:
        return {"edge": len(index.neighbors) // 2}
    if k == 3:
        return {"path": count_stars(index, 2), "triangle": sums["triangles"]}
    return {
        "star": count_stars(index, 3),
        "path": sums["walks"] - 3 * sums["triangles"],
        "paw": sums["tails"] // 2,
        "cycle": sums["cycles"],
        "diamond": sums["diamonds"],
        "clique": sums["cliques"],
    }


def _sum_part(k: int, lists: Lists, part: int, parts: int) -> list[PartSums]:
    cliques = _cycles.cliques(*lists, k, part, parts, report)
    return [cliques, _cycles.edge_sums(*lists, part, parts, report)] if k == 4 else [cliques]


def count_stars(index: NeighborIndex, leaves: int) -> int:
    """Return Σ C(d(v), leaves) over the vertices, in Python's integers."""
    by_degree = np.bincount(index.degrees)
    degrees = by_degree.nonzero()[0]
    occurring = zip(degrees.tolist(), by_degree[degrees].tolist(), strict=True)
    return sum(times * math.comb(degree, leaves) for degree, times in occurring)
