"""A few hundred vertices of a large graph, whose occurrences are listed before all others.

They give a common pattern's first rows before the whole graph is labelled and renumbered.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Ids, Patterns
from ...graph.prepared import PreparedGraph
from .occurrences import Search
from .probing import ever_better_searches, rows_are_cheap

_SMALL_GRAPH = 2**16  # slots, which are all renumbered within a millisecond
_FIRST_SLOTS = 2**9  # their ends hold some occurrences of any common pattern
_LITTLE_WORK = 2**22  # steps, which no listing of a large graph will miss


class Opening(NamedTuple):
    search: Search  # it gives the whole graph's ids
    is_inside: Flags

    def others(self, rows: Ids) -> Ids:
        """Return those rows that it has not given."""
        given = np.flatnonzero(self.is_inside[rows[:, 0]])
        for column in rows.T[1:]:
            given = given[self.is_inside[column[given]]]
        return np.delete(rows, given, axis=0) if len(given) else rows


def opening_of(graph: PreparedGraph, labels: Patterns, induced: bool) -> Opening | None:
    """Plan a search among the ends of the first edges, unless that would gain nothing."""
    index = graph.index
    if len(index.neighbors) <= _SMALL_GRAPH:
        return None
    owners = index.offsets.searchsorted(np.arange(_FIRST_SLOTS), "right") - 1
    is_inside = np.zeros(index.vertex_count, bool)
    is_inside[owners] = is_inside[index.neighbors[:_FIRST_SLOTS]] = True
    vertices = np.flatnonzero(is_inside).astype(np.int32)
    ranked = graph.among(vertices).ranked
    ranked = ranked._replace(order=vertices[ranked.order])
    *_, search = ever_better_searches(ranked, labels, induced, for_rows=True)
    is_worth_it = search.work < _LITTLE_WORK or rows_are_cheap(search)
    return Opening(search, is_inside) if is_worth_it else None
