"""Counts the directed and coloured classes exactly, at k=3 and 4."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Ids
from ...batches import Run, report
from ...graph.prepared import PreparedGraph
from ...limits import require_memory
from ...messages import Message, Setting
from ...tallies.by_class import RunningTally
from ...tallies.subpatterns import Subpatterns, fits_64_bits, sum_by_class
from ..examples import Counted, Leads, Rows
from ..parts import in_parts, part_count
from ._copy_table import CopyTable
from ._grouping import group_neighbors
from ._typed import CopyCounter
from .pattern_keys import KeyLayout

__all__ = ["count_classes", "group_neighbors"]

Entries = NDArray[np.void]
"""Entries are the contents of a `CopyTable`."""

_PAW_TREES = 3  # no other shape of four vertices has just three spanning trees
_WORK_PER_KEY = 1024  # roughly, to find a key's class and the patterns inside that
_WORK_PER_KEY_AND_PART = 256  # roughly, to enter a key in a part's table and merge it afterwards
_BYTES_PER_KEY = 500  # up to four buckets of 64, and as a class with those that it contains


def count_classes(graph: PreparedGraph, work: float, keys: float, run: Run) -> Counted:
    """Count the copies of each numbered pattern, merge them by class, and make them induced."""
    require_memory(
        _BYTES_PER_KEY * keys,
        f"about {keys:.2g} patterns",
        Message("use fewer colours, or ", Setting("method", "tree")),
    )
    family, layout = graph.family, KeyLayout.of(graph.family)
    entries = _count_keys(graph, layout, work, keys, run)
    forms, orders = family.canonical(layout.patterns(entries["key"]))
    found = RunningTally(family)
    classes, tally = found.number(forms), found.tally()
    copies = sum_by_class(classes, _copies(entries), len(found))
    if family.k == 4:
        copies[family.spanning_trees(tally.forms) == _PAW_TREES] //= 2
    counts = Subpatterns(family, tally, whole_pairs=True).induced(copies)
    occurring = counts.nonzero()[0]
    leads = partial(_leads, entries, classes, orders, occurring)
    work += _WORK_PER_KEY * len(entries)
    return Counted(tally.forms[occurring], counts[occurring], work, leads)


def _count_keys(
    graph: PreparedGraph, layout: KeyLayout, work: float, keys: float, run: Run
) -> Entries:
    """Return the numbered patterns that have a copy, by rising key."""
    ranked = graph.ranked
    links = layout.links(np.asarray(ranked.labels).view(np.uint16).reshape(-1, 2))
    colors = layout.colors(graph)[ranked.order]
    groups = group_neighbors(*ranked.lists[:2], links, colors, layout.color_bits, layout.link_bits)
    count_part = partial(_count_part, (*ranked.lists, links, colors, *groups), layout)
    table, parts = CopyTable(), part_count(work, len(colors), _WORK_PER_KEY_AND_PART * keys)
    for entries in in_parts(count_part, parts, run):
        table.absorb(entries)
    entries = table.contents()
    entries = entries.compress((entries["low"] | entries["high"]) > 0)
    return entries.take(entries["key"].argsort())


def _count_part(graph: tuple[Any, ...], layout: KeyLayout, part: int, parts: int) -> Entries:
    counter = CopyCounter(graph, layout, part, parts, report)
    counter.count_stars()
    if layout.k == 4:
        counter.count_around_edges()
        counter.count_cycles()
    counter.count_cliques()
    return counter.table.contents()


def _copies(entries: Entries) -> NDArray[Any]:
    if entries["high"].any() or not fits_64_bits(entries["low"]):
        return np.asarray((entries["high"].astype(object) << 64) + entries["low"].astype(object))
    return entries["low"].astype(np.int64)


def _leads(
    entries: Entries, classes: Ids, orders: NDArray[np.uint8], occurring: Rows, rows: Rows
) -> Leads:
    """Gather the places of the keys whose `classes` are ``occurring[rows]``.

    `orders` has each key's vertices in the order of its class's form.
    """
    wanted = occurring[rows]
    keys = np.flatnonzero(np.isin(classes, wanted))
    keys = keys[classes[keys].argsort(kind="stable")]
    own = entries.take(keys)
    counts, places = own["place_count"], own["places"]
    roles = np.empty((len(keys), 2), np.int32)
    for vertex in range(2):
        roles[:, vertex] = (orders.take(keys, 0) == vertex) @ np.arange(orders.shape[1])
    # NumPy moves a pair of vertices much faster as one 64-bit word.
    filled = places.view(np.int64)[..., 0][np.arange(places.shape[1]) < counts[:, None]]
    leads = np.column_stack([filled, roles.view(np.int64).repeat(counts)]).view(np.int32)
    starts = np.append(0, counts.cumsum())[classes[keys].searchsorted(wanted)]
    return Leads(np.append(starts, len(leads)), leads)
