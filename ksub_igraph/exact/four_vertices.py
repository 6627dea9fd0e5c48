"""The copies of each undirected pattern of up to four vertices, by its title."""

from functools import partial

from ..backends.index import NeighborIndex
from ..batches import Run, report
from . import _cycles
from .ranked import Lists, RankedGraph, count_stars, part_count, sum_parts


def count_copies(index: NeighborIndex, k: int, work: float, run: Run) -> dict[str, int]:
    if k == 2:
        return {"edge": len(index.neighbors) // 2}
    count_part = partial(_count_part, k, RankedGraph.of(index).lists)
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
