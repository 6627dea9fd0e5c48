"""Counts the cliques of one size, of up to 64 vertices, without listing them."""

import math
from contextlib import closing
from functools import partial

import numpy as np

from ...arrays import Patterns
from ...backends.index import NeighborIndex
from ...batches import Run, report
from ...graph.prepared import PreparedGraph
from ...graph.ranked import Lists
from ...graph.steps import scan_work
from ...motifs.family import MotifFamily
from ..parts import in_parts, part_count
from . import _pivoting

_UNLIMITED_WORK = 2**62
_SPARE_PARTS = 8  # of the work allowed, by which the first parts may run ahead of their share


def count_cliques(
    graph: PreparedGraph, run: Run, advice: str, max_work: float = math.inf
) -> int | None:
    """Count them, or return None as soon as the pace shows that it takes over `max_work`."""
    index, k = graph.index, graph.family.k
    if k == 2:
        return len(index.neighbors) // 2
    lists = graph.ranked.lists
    higher = (lists[0][1:] - lists[2]).astype(float)
    # The work cannot be known beforehand, and this only sizes the parts.
    guess = scan_work(index.offsets) + (higher[higher >= k - 1] ** 3).sum()
    parts = part_count(guess, index.vertex_count)
    lead = max_work / min(parts, _SPARE_PARTS)
    count_part = partial(_count_part, lists, k, int(min(lead, _UNLIMITED_WORK)))
    total = spent = 0
    with closing(in_parts(count_part, parts, run, advice=advice)) as results:
        for done, (count, work) in enumerate(results, 1):
            spent += work
            if count is None or spent > lead + max_work * done / parts:
                return None
            total += count
    return total


def is_clique(labels: Patterns) -> bool:
    """Say whether a pattern is a clique whose vertices are all alike, and whose arcs are too."""
    return bool((labels == np.where(np.eye(len(labels)), labels[0, 0], labels[0, 1])).all())


def clique_edges(graph: PreparedGraph, labels: Patterns) -> PreparedGraph:
    """Return the plain graph whose cliques are the occurrences of such a pattern."""
    color, label, index = labels[0, 0], labels[0, 1], graph.index
    if graph.family.plain:
        return graph
    owners, has_color = index.owners, graph.vertex_labels == color
    kept = (graph.slot_labels == label).all(axis=1) & has_color[owners] & has_color[index.neighbors]
    index = NeighborIndex(index.vertex_count, owners[kept], index.neighbors[kept])
    return PreparedGraph(index, MotifFamily(len(labels)), threads=graph.threads)


def _count_part(
    lists: Lists, k: int, max_work: int, part: int, parts: int
) -> tuple[int | None, int]:
    return _pivoting.count_cliques(*lists, k, part, parts, max_work, report)
