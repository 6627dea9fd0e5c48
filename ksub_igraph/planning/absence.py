"""Proves that a pattern does not occur, where that is far cheaper than looking for it.

A search for an absent pattern is the longest of all, since no row ends it early, and a sampler
would wait for ever.
"""

from functools import cached_property

import numpy as np

from ..arrays import Flags, Ids, Patterns
from ..backends.index import NeighborIndex
from ..graph.sides import is_bipartite, two_colouring
from ..graph.twin_vertices import without_spare_twins
from ..limits import MAX_K
from . import costs
from .engines.drawing import CountIfCheap
from .query import Query
from .survey import Survey


class Absence:
    """It drops the vertices that a pattern cannot need, and counts in the rest if that is cheap."""

    def __init__(self, survey: Survey, allowance: float, count_if_cheap: CountIfCheap) -> None:
        self._survey, self._allowance, self._count_if_cheap = survey, allowance, count_if_cheap

    def is_proved(self, pattern: int) -> bool:
        survey, labels = self._survey, self._survey.patterns[pattern]
        if pattern in survey.searches and survey.searches[pattern].expected:
            return False  # a probe has met it
        if not self._fits(costs.SIDES_PER_SLOT) or survey.k > MAX_K:
            return False
        kept = self._needed_twins
        if not is_bipartite(_shape_of(labels)):
            kept = kept[self._in_odd_component[kept]]
        if len(kept) < survey.graph.index.vertex_count:
            graph = survey.graph.among(kept)
        elif survey.query.output == "total":
            return False  # that count is the query itself
        else:
            graph = survey.graph
        query = Query("total", patterns=labels[None], induced=survey.query.induced)
        allowance = self._allowance / len(survey.patterns)
        return self._count_if_cheap(graph, query, allowance) == 0

    def _fits(self, per_slot: float) -> bool:
        return costs.PROOF_CALL + per_slot * self._survey.slots <= self._allowance

    @cached_property
    def _in_odd_component(self) -> Flags:
        return two_colouring(self._survey.graph.index)[1]

    @cached_property
    def _needed_twins(self) -> Ids:
        graph = self._survey.graph
        if self._fits(costs.TWINS_PER_SLOT):
            return without_spare_twins(graph)
        return np.arange(graph.index.vertex_count, dtype=np.int32)


def _shape_of(labels: Patterns) -> NeighborIndex:
    return NeighborIndex(len(labels), *np.nonzero(labels))  # it drops the colours on the diagonal
