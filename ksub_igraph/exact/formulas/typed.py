"""Exact counts of the directed and coloured classes at k=3 and 4."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Flags, Floats, Ids
from ...batches import Run, report
from ...graph.prepared import PreparedGraph
from ...limits import require_memory
from ...messages import Message, Setting
from ...tallies.base import ClassHits
from ...tallies.by_class import RunningTally
from ...tallies.subpatterns import Subpatterns, fits_64_bits, sum_by_class
from ..parts import in_parts, part_count
from ._typed import CopyCounter, CopyTable, group_neighbors
from .pattern_keys import KeyLayout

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
_GRANT_GROWTH, _MOST_GRANT = 16, 4096
_WORK_PER_TRY, _LEAST_TRIES = 16, 2**14
_WORK_PER_KEY_AND_PART = 256
_BYTES_PER_KEY = 400  # in the tables, and as a class with those that it contains


def count_classes(
    graph: PreparedGraph, work: float, keys: float, run: Run, *, examples: bool
) -> ClassHits:
    require_memory(
        _BYTES_PER_KEY * keys,
        f"about {keys:.2g} patterns",
        Message("use fewer colours, or ", Setting("method", "tree")),
    )
    family, counter = graph.family, _Counter(graph, work, keys, run)
    entries = counter.count(_KERNELS[family.k], grant=int(examples))
    found = RunningTally(family)
    patterns = counter.layout.patterns(entries["key"])
    classes = found.add_patterns(patterns, None, np.zeros((len(entries), family.k), np.int32))
    tally = found.tally()
    trees = family.spanning_trees(tally.forms)
    copies = sum_by_class(classes, _copies(entries), len(found))
    if family.k == 4:
        copies[trees == _PAW_TREES] //= 2
    counts = Subpatterns(family, tally, whole_pairs=True).induced(copies)
    if examples:
        tally = tally._replace(examples=_examples(counter, entries, classes, counts != 0, trees))
    return tally._replace(hits=counts).take(counts.nonzero()[0])


def _examples(
    counter: "_Counter", entries: Entries, classes: Ids, occurs: Flags, trees: Floats
) -> Ids:
    """Those met while counting, and then while counting again with more patience, if that helps."""
    k, grant, searched = counter.layout.k, 1, entries
    examples = np.full((len(occurs), k), -1, np.int32)
    while True:
        settled = searched[searched["example"][:, 0] >= 0]
        rows = classes[entries["key"].searchsorted(settled["key"])]
        examples[rows] = counter.order[settled["example"][:, :k]]
        lacking = occurs & (examples[:, 0] < 0)
        if not lacking.any() or (grant > 1 and not settled.size) or grant >= _MOST_GRANT:
            return examples
        grant *= _GRANT_GROWTH
        useful = {name for shape in set(trees[lacking]) for name in _KERNELS_BY_TREES[shape]}
        kernels = [name for name in _KERNELS[k] if name in useful]
        searched = counter.count(kernels, grant, wanted=entries[lacking[classes]])


class _Counter:
    """The graph as the kernels take it, ready to be counted more than once."""

    def __init__(self, graph: PreparedGraph, work: float, keys: float, run: Run) -> None:
        ranked, layout = graph.ranked, KeyLayout.of(graph.family)
        self.layout, self.order, self._run = layout, ranked.order, run
        offsets, neighbors, splits = ranked.lists
        links = layout.links(np.asarray(ranked.labels).view(np.uint16).reshape(-1, 2))
        colors = layout.colors(graph)[self.order]
        self._arrays: tuple[NDArray[Any], ...] = offsets, neighbors, splits, links, colors
        if layout.k == 4:
            self._arrays += group_neighbors(
                offsets, neighbors, links, colors, layout.color_bits, layout.link_bits
            )
        self._parts = part_count(work, len(self.order), _WORK_PER_KEY_AND_PART * keys)
        self._allowance = max(int(work / _WORK_PER_TRY / self._parts), _LEAST_TRIES)

    def count(self, kernels: Iterable[str], grant: int, wanted: Entries | None = None) -> Entries:
        """The patterns that have a copy, by rising key."""
        count_part = partial(
            _count_part, self._arrays, self.layout, kernels, grant, self._allowance, wanted
        )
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
    allowance: int,
    wanted: Entries | None,
    part: int,
    parts: int,
) -> Entries:
    counter = CopyCounter(arrays, layout, part, parts, grant, allowance, wanted, report)
    for kernel in kernels:
        getattr(counter, kernel)()
    return counter.table.contents()


def _copies(entries: Entries) -> NDArray[Any]:
    if entries["high"].any() or not fits_64_bits(entries["low"]):
        return np.asarray((entries["high"].astype(object) << 64) + entries["low"].astype(object))
    return entries["low"].astype(np.int64)
