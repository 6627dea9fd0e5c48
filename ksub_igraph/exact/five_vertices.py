"""The copies of each undirected pattern of five vertices. docs/methods.md derives them."""

from collections import Counter
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..arrays import Ids
from ..backends.index import NeighborIndex
from ..batches import Run, report
from . import _cycles, _neighborhoods, _ranking
from .ranked import Lists, RankedGraph, count_stars, in_parts, part_count, scan_work, sum_parts

SHAPES = {
    "star": "01 02 03 04",
    "fork": "01 02 03 34",
    "path": "01 12 23 34",
    "cricket": "01 02 12 03 04",
    "lollipop": "01 02 12 03 34",
    "bull": "01 02 12 03 14",
    "banner": "01 12 23 03 04",
    "cycle": "01 12 23 34 04",
    "bowtie": "01 02 12 03 04 34",
    "dart": "01 02 12 03 13 04",
    "kite": "01 02 12 03 13 24",
    "house": "01 12 23 03 04 14",
    "biclique": "02 03 04 12 13 14",
    "book": "01 02 03 04 12 13 14",
    "gem": "01 02 03 04 12 23 34",
    "tailed clique": "01 02 12 03 13 23 04",
    "braced biclique": "02 03 04 12 13 14 23",
    "hatted clique": "01 02 12 03 13 23 04 14",
    "wheel": "01 02 03 04 12 23 34 14",
    "near clique": "01 02 12 03 13 23 04 14 24",
    "clique": "01 02 12 03 13 23 04 14 24 34",
}

_MAX_HUBS = 64  # a vertex's hubs are the bits of one word
_HUB_DEGREE = 256  # below it, listing a vertex's wedges costs less than its bit does
_WORK_PER_WEDGE = 8


def work_on(index: NeighborIndex) -> float:
    lists = RankedGraph.of(index).lists
    wedges, words, closing = _ranking.path_work(*lists, _first_hub(lists))
    _, clique_words = _ranking.clique_work(*lists)
    return scan_work(index) + _WORK_PER_WEDGE * wedges + words + closing + clique_words


def count_copies(index: NeighborIndex, work: float, run: Run) -> dict[str, int]:
    lists, parts = RankedGraph.of(index).lists, part_count(work, index.vertex_count)
    sums, slot_triangles = _visit_neighborhoods(lists, parts, run)
    cycle_sums = partial(_sum_cycles, lists, slot_triangles)
    squares, tails, roofs, walks, folded = sum_parts(cycle_sums, parts, run, shown=False)

    # A sum meets its pattern once for each vertex or edge that can play the part it starts from.
    # It also meets the smaller patterns that arise where two of the five vertices coincide.
    triangles, paws = sums["triangles"] // 3, sums["paws"]
    diamonds, cliques = sums["diamonds"] // 2, sums["cliques"] // 6
    return {
        "star": count_stars(index, 4),
        "fork": sums["forks"] - 2 * paws,
        "path": sums["paths"] - 4 * squares - 2 * paws - 3 * triangles,
        "cricket": sums["crickets"],
        "lollipop": sums["lollipops"] - 4 * diamonds,
        "bull": sums["bulls"] // 2 - 2 * diamonds,
        "banner": tails - 2 * diamonds,
        "cycle": walks - folded + triangles - sums["pinched_walks"],
        "bowtie": sums["bowties"] // 2 - 2 * diamonds,
        "dart": sums["darts"],
        "kite": sums["kites"] // 2 - 12 * cliques,
        "house": roofs - 4 * diamonds,
        "biclique": sums["bicliques"] // 3,
        "book": sums["books"] // 6,
        "gem": sums["gems"] - 12 * cliques,
        "tailed clique": sums["tailed_cliques"] // 3,
        "braced biclique": sums["braced_bicliques"],
        "hatted clique": sums["hatted_cliques"],
        "wheel": sums["wheels"] // 2,
        "near clique": sums["near_cliques"] // 3,
        "clique": sums["five_cliques"],
    }


def _first_hub(lists: Lists) -> int:
    offsets, _, splits = lists
    highest_degrees = np.diff(offsets[-_MAX_HUBS - 1 :])
    return len(splits) - int((highest_degrees >= _HUB_DEGREE).sum())


def _visit_neighborhoods(lists: Lists, parts: int, run: Run) -> tuple[Counter[str], Ids]:
    """The sums by name, and the triangles on each slot's edge."""
    offsets, neighbors, _ = lists
    first_hub = _first_hub(lists)
    masks = _neighborhoods.hub_masks(offsets, neighbors, first_hub)
    sums, slot_triangles = Counter[str](), np.empty(len(neighbors), np.int32)
    results = in_parts(partial(_visit_part, lists, masks, first_hub), parts, run)
    for part, (part_sums, triangles) in enumerate(results):
        sums.update(part_sums)
        _neighborhoods.fill_slots(offsets, part, parts, triangles, slot_triangles)
    return sums, slot_triangles


def _visit_part(
    lists: Lists, masks: NDArray[np.uint64], first_hub: int, part: int, parts: int
) -> tuple[Counter[str], Ids]:
    visitor = _neighborhoods.Neighborhoods(*lists, masks, first_hub, report)
    values, triangles = visitor.visit(part, parts)
    sums = Counter(dict(zip(_neighborhoods.SUMS, values, strict=True)))
    _, sums["five_cliques"] = _cycles.cliques(*lists, 5, part, parts, report)
    if part == 0:
        values = _neighborhoods.hub_triple_sums(masks, first_hub, report)
        sums.update(dict(zip(_neighborhoods.SUMS[-len(values) :], values, strict=True)))
    return sums, triangles


def _sum_cycles(lists: Lists, slot_triangles: Ids, part: int, parts: int) -> list[int]:
    return _cycles.cycle_sums(*lists, slot_triangles, part, parts, report)
