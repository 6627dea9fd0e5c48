"""The copies of each undirected pattern of five vertices, by its title."""

from collections import Counter
from functools import partial

import numpy as np

from ...arrays import Ids
from ...batches import Run, report
from ...graph.prepared import PreparedGraph
from ...graph.ranked import Lists
from ..parts import in_parts, part_count, sum_parts
from . import _cycles, _neighborhood_sums
from .four_vertices import count_stars
from .hubs import Hubs, hubs_of


def count_copies(graph: PreparedGraph, work: float, run: Run) -> dict[str, int]:
    index = graph.index
    lists, parts = graph.ranked.lists, part_count(work, index.vertex_count)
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
        "tadpole": sums["tadpoles"] - 4 * diamonds,
        "bull": sums["bulls"] // 2 - 2 * diamonds,
        "banner": tails - 2 * diamonds,
        "cycle": walks - folded + triangles - sums["pinched_walks"],
        "bowtie": sums["bowties"] // 2 - 2 * diamonds,
        "dart": sums["darts"],
        "kite": sums["kites"] // 2 - 12 * cliques,
        "house": roofs - 4 * diamonds,
        "K2,3": sums["bicliques"] // 3,
        "book": sums["books"] // 6,
        "gem": sums["gems"] - 12 * cliques,
        "lollipop": sums["lollipops"] // 3,
        "broken wheel": sums["broken_wheels"],
        "house X": sums["crossed_houses"],
        "wheel": sums["wheels"] // 2,
        "K5-e": sums["near_cliques"] // 3,
        "clique": sums["five_cliques"],
    }


def _visit_neighborhoods(lists: Lists, parts: int, run: Run) -> tuple[Counter[str], Ids]:
    """The sums by name, and the triangles on each slot's edge."""
    offsets, neighbors, _ = lists
    sums, slot_triangles = Counter[str](), np.empty(len(neighbors), np.int32)
    results = in_parts(partial(_visit_part, lists, hubs_of(lists)), parts, run)
    for part, (part_sums, triangles) in enumerate(results):
        sums.update(part_sums)
        _neighborhood_sums.fill_slots(offsets, part, parts, triangles, slot_triangles)
    return sums, slot_triangles


def _visit_part(lists: Lists, hubs: Hubs, part: int, parts: int) -> tuple[Counter[str], Ids]:
    visitor = _neighborhood_sums.NeighborhoodSums(*lists, *hubs, report)
    values, triangles = visitor.visit(part, parts)
    sums = Counter(dict(zip(_neighborhood_sums.SUMS, values, strict=True)))
    _, sums["five_cliques"] = _cycles.cliques(*lists, 5, part, parts, report)
    if part == 0:
        values = _neighborhood_sums.hub_triple_sums(*hubs, report)
        sums.update(dict(zip(_neighborhood_sums.SUMS[-len(values) :], values, strict=True)))
    return sums, triangles


def _sum_cycles(lists: Lists, slot_triangles: Ids, part: int, parts: int) -> list[int]:
    return _cycles.cycle_sums(*lists, slot_triangles, part, parts, report)
