"""Counts the copies of each undirected pattern of five vertices."""

from functools import partial

import numpy as np

from ...arrays import Ids
from ...batches import Run, report
from ...graph.prepared import PreparedGraph
from ...graph.ranked import Lists
from ..parts import in_parts, part_count
from . import _cycles, _neighborhood_sums
from .four_vertices import count_stars
from .hubs import Hubs, hubs_of
from .sums import PartSums, Sums

LEADING_SUMS = {
    "fork": "forks",
    "path": "paths",
    "cricket": "crickets",
    "tadpole": "tadpoles",
    "bull": "bulls",
    "banner": "square_tails",
    "cycle": "closed_walks",
    "bowtie": "bowties",
    "dart": "darts",
    "kite": "kites",
    "house": "roofs",
    "K2,3": "bicliques",
    "book": "books",
    "gem": "gems",
    "lollipop": "lollipops",
    "broken wheel": "broken_wheels",
    "house X": "crossed_houses",
    "wheel": "wheels",
    "K5-e": "near_cliques",
    "clique": "five_cliques",
}
"""Each pattern is met by this sum, so the vertices that add to it lead to an example."""

_CLIQUE_SUMS = "three_cliques", "five_cliques"
_CYCLE_SUMS = "squares", "square_tails", "roofs", "closed_walks", "folded_walks"


def take_sums(graph: PreparedGraph, work: float, run: Run) -> Sums:
    """Visit the neighbourhoods, and then the cycles, which need the triangles on each edge."""
    lists, sums = graph.ranked.lists, Sums(part_count(work, graph.index.vertex_count))
    sums.slot_triangles = triangles = np.empty(len(graph.index.neighbors), np.int32)
    visits = in_parts(partial(_visit_part, lists, hubs_of(lists)), sums.parts, run)
    for part, (visited, cliques, own_triangles) in enumerate(visits):
        sums.add(_neighborhood_sums.SUMS, part, visited)
        sums.add(_CLIQUE_SUMS, part, cliques)
        _neighborhood_sums.fill_slots(lists[0], part, sums.parts, own_triangles, triangles)
    cycles = in_parts(partial(_sum_cycles, lists, triangles), sums.parts, run, shown=False)
    for part, result in enumerate(cycles):
        sums.add(_CYCLE_SUMS, part, result)
    return sums


def copies_from(graph: PreparedGraph, sums: Sums) -> dict[str, int]:
    """Return the copies of each pattern, by its title."""
    # A sum meets its pattern once for each vertex or edge that can play the part it starts from.
    # It also meets the smaller patterns that arise where two of the five vertices coincide.
    triangles, paws = sums["triangles"] // 3, sums["paws"]
    diamonds, cliques = sums["diamonds"] // 2, sums["cliques"] // 6
    return {
        "star": count_stars(graph.index, 4),
        "fork": sums["forks"] - 2 * paws,
        "path": sums["paths"] - 4 * sums["squares"] - 2 * paws - 3 * triangles,
        "cricket": sums["crickets"],
        "tadpole": sums["tadpoles"] - 4 * diamonds,
        "bull": sums["bulls"] // 2 - 2 * diamonds,
        "banner": sums["square_tails"] - 2 * diamonds,
        "cycle": sums["closed_walks"] - sums["folded_walks"] + triangles - sums["pinched_walks"],
        "bowtie": sums["bowties"] // 2 - 2 * diamonds,
        "dart": sums["darts"],
        "kite": sums["kites"] // 2 - 12 * cliques,
        "house": sums["roofs"] - 4 * diamonds,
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


def _visit_part(lists: Lists, hubs: Hubs, part: int, parts: int) -> tuple[PartSums, PartSums, Ids]:
    visitor = _neighborhood_sums.NeighborhoodSums(*lists, *hubs, report)
    (values, marks), triangles = visitor.visit(part, parts)
    if part == 0:
        for at, value in enumerate(_neighborhood_sums.hub_triple_sums(*hubs, report), -3):
            values[at] += value
    return (values, marks), _cycles.cliques(*lists, 5, part, parts, report), triangles


def _sum_cycles(lists: Lists, slot_triangles: Ids, part: int, parts: int) -> PartSums:
    return _cycles.cycle_sums(*lists, slot_triangles, part, parts, report)
