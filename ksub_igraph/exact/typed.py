"""Exact counts of the directed and coloured classes at k=3 and 4, each with an example."""

import math
from collections.abc import Iterable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Ids
from ..batches import Run, report
from ..motifs.family import MotifFamily
from ..motifs.labelled import LabelledGraph
from ..motifs.subpatterns import Subpatterns, fits_64_bits, sum_by_class
from ..motifs.tally import RunningTally, Tally
from . import _ranking
from ._typed import CopyCounter, CopyTable, group_neighbors
from .pattern_keys import KeyLayout
from .ranked import RankedGraph, in_parts, part_count, scan_work

Entries = NDArray[np.void]
"""The contents of a `CopyTable`."""

_KERNELS = {
    3: ("count_stars", "count_cliques"),
    4: ("count_stars", "count_around_edges", "count_cycles", "count_cliques"),
}
# By a shape's spanning trees: a star or a path, a paw, a cycle, a diamond. A clique is its own
# example.
_KERNELS_BY_TREES = {
    1: ("count_stars", "count_around_edges"),
    3: ("count_around_edges",),
    4: ("count_cycles",),
    8: ("count_around_edges",),
}
_PAW_TREES = 3
_GRANT_GROWTH = 16
_WORK_PER_SCAN = {3: 1, 4: 4}
_WORK_PER_PRODUCT = 4
_WORK_PER_KEY_AND_PART, _WORK_PER_KEY = 256, 2048


class TypedCost(NamedTuple):
    work: float
    keys: float  # the most patterns that can be met, each in any of its numberings


def has_formulas(family: MotifFamily) -> bool:
    return family.k in _KERNELS and KeyLayout.of(family).fits


def cost_of(graph: LabelledGraph) -> TypedCost:
    family, k = graph.family, graph.family.k
    colors = len(family.vertex_palette or [None])
    links = (1 + len(family.edge_palette or [None])) ** (1 + family.directed)
    vertices = np.bincount(graph.index.degrees)
    degrees = np.arange(len(vertices), dtype=float)
    groups = np.minimum(degrees, colors * (links - 1))
    if k == 3:
        products = vertices @ (groups * (groups + 1) / 2)
    else:
        cliques, _ = _ranking.clique_work(*RankedGraph.of(graph.index).lists)
        products = cliques + vertices @ (groups**2 * (groups + 3 * degrees) / 6)
    scans = scan_work(graph.index)
    keys = min(colors**k * links ** math.comb(k, 2), products + scans)
    work = _WORK_PER_SCAN[k] * scans + _WORK_PER_PRODUCT * products + _WORK_PER_KEY * keys
    return TypedCost(float(work), float(keys))


def count_classes(graph: LabelledGraph, cost: TypedCost, run: Run, *, examples: bool) -> Tally:
    family, counter = graph.family, _Counter(graph, cost, run)
    entries = counter.count(_KERNELS[family.k], grant=int(examples))
    found = RunningTally(family)
    classes = found.classify(counter.layout.patterns(entries["key"]), _examples(entries, family.k))
    tally = found.tally()
    trees = family.spanning_trees(tally.forms)
    copies = sum_by_class(classes, _copies(entries), len(found))
    if family.k == 4:
        copies[trees == _PAW_TREES] //= 2
    counts = Subpatterns(family, tally, whole_pairs=True).induced(copies)
    rows = np.full(tally.examples.shape, -1, np.int32)

    grant, searched, searched_classes = 1, entries, classes
    while examples:
        settled = searched["example"][:, 0] >= 0
        rows[searched_classes[settled]] = _examples(searched[settled], family.k)
        lacking = (counts != 0) & (rows[:, 0] < 0)
        if not lacking.any():
            break
        grant *= _GRANT_GROWTH
        useful = {name for shape in set(trees[lacking]) for name in _KERNELS_BY_TREES[shape]}
        kernels = [name for name in _KERNELS[family.k] if name in useful]
        searched = counter.count(kernels, grant, wanted=entries[lacking[classes]])
        searched_classes = classes[entries["key"].searchsorted(searched["key"])]
    return Tally(tally.forms, counts, counter.order[rows]).take(counts.nonzero()[0])


class _Counter:
    """The graph as the kernels take it, ready to be counted more than once."""

    def __init__(self, graph: LabelledGraph, cost: TypedCost, run: Run) -> None:
        index, layout = graph.index, KeyLayout.of(graph.family)
        self.layout, self.order, self._run = layout, _ranking.by_degree(index.offsets), run
        links = np.empty(len(index.neighbors), np.uint32)
        offsets, neighbors, splits = _ranking.renumber(
            index.offsets, index.neighbors, self.order, layout.links_back(graph), links
        )
        colors = layout.colors(graph)[self.order]
        groups = group_neighbors(
            offsets, neighbors, links, colors, layout.color_bits, layout.link_bits
        )
        self._arrays = offsets, neighbors, splits, links, colors, *groups
        self._parts = part_count(
            cost.work - _WORK_PER_KEY * cost.keys,
            index.vertex_count,
            overhead=_WORK_PER_KEY_AND_PART * cost.keys,
        )

    def count(self, kernels: Iterable[str], grant: int, wanted: Entries | None = None) -> Entries:
        """The patterns that have a copy, by rising key."""
        count_part = partial(_count_part, self._arrays, self.layout, kernels, grant, wanted)
        table = CopyTable()
        for entries in in_parts(count_part, self._parts, self._run, shown=wanted is None):
            table.absorb(entries)
        entries = table.contents()
        entries = entries[(entries["low"] | entries["high"]) > 0]
        return np.asarray(entries[entries["key"].argsort()])


def _count_part(
    arrays: tuple[NDArray[Any], ...],
    layout: KeyLayout,
    kernels: Iterable[str],
    grant: int,
    wanted: Entries | None,
    part: int,
    parts: int,
) -> Entries:
    counter = CopyCounter(arrays, layout, part, parts, grant, wanted, report)
    for kernel in kernels:
        getattr(counter, kernel)()
    return counter.table.contents()


def _examples(entries: Entries, k: int) -> Ids:
    return np.ascontiguousarray(entries["example"][:, :k])


def _copies(entries: Entries) -> NDArray[Any]:
    if entries["high"].any() or not fits_64_bits(entries["low"]):
        return np.asarray((entries["high"].astype(object) << 64) + entries["low"].astype(object))
    return entries["low"].astype(np.int64)
