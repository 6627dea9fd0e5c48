"""The copies of each undirected pattern of up to four vertices, by its title."""

import math
from functools import partial

import numpy as np

from ...backends.index import NeighborIndex
from ...batches import Run, report
from ...graph.prepared import PreparedGraph
from ...graph.ranked import Lists
from ..parts import part_count, sum_parts
from . import _cycles


def count_copies(graph: PreparedGraph, work: float, run: Run) -> dict[str, int]:
    index, k = graph.index, graph.family.k
    if k == 2:
        return {"edge": len(index.neighbors) // 2}
    count_part = partial(_count_part, k, graph.ranked.lists)
    triangles, cliques, *sums = sum_parts(count_part, part_count(work, index.vertex_count), run)
    if k == 3:
        return {"path": count_stars(index, 2), "triangle": triangles}
    walks, tails, diamonds, cycles = sums
    return {
        "star": count_stars(index, 3),
        "path": walks - 3 * triangles,
        "paw": tails // 2,
        "cycle": cycles,
        "diamond": diamonds,
        "clique": cliques,
    }


def _count_part(k: int, lists: Lists, part: int, parts: int) -> list[int]:
    cliques = _cycles.cliques(*lists, k, part, parts, report)
    return cliques + _cycles.edge_sums(*lists, part, parts, report) if k == 4 else cliques


def count_stars(index: NeighborIndex, leaves: int) -> int:
    by_degree = np.bincount(index.degrees)
    degrees = by_degree.nonzero()[0]
    occurring = zip(degrees.tolist(), by_degree[degrees].tolist(), strict=True)
    return sum(times * math.comb(degree, leaves) for degree, times in occurring)
