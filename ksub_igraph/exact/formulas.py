"""Which formulas count a graph's classes without visiting each subgraph, and at what cost."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..backends.index import NeighborIndex
from ..motifs.labelled import LabelledGraph
from ..motifs.tally import Tally
from . import typed, undirected
from .ranked import scan_work
from .typed_cost import TypedCost

_CACHED_SLOTS, _MOST_SLOWDOWN = 2 * 10**6, 6  # beyond the caches, each step waits for memory


class Formulas(NamedTuple):
    work: float  # in about nanoseconds, judged from the graph alone
    patterns: float  # about how many they keep apart, which colours multiply
    tally: Callable[..., Tally]  # of a `Run`, and whether to find ``examples``


def formulas_for(graph: LabelledGraph) -> Formulas | None:
    family, index = graph.family, graph.index
    if not len(index.neighbors):
        return None
    slowdown = _slowdown(index)
    if family.plain and family.k <= undirected.LARGEST_K:
        work = undirected.work_on(index, family.k)
        return Formulas(
            slowdown * work, 0, partial(undirected.count_classes, index, family.k, work)
        )
    if not family.plain and typed.has_formulas(family):
        cost = TypedCost.of(graph)
        return Formulas(slowdown * cost.work, cost.keys, partial(typed.count_classes, graph, cost))
    return None


def least_work(index: NeighborIndex) -> float:
    """Of any formulas. It takes no pass over the edges, as their own estimates do."""
    return _slowdown(index) * scan_work(index)


def _slowdown(index: NeighborIndex) -> float:
    return min(max(len(index.neighbors) / _CACHED_SLOTS, 1), _MOST_SLOWDOWN)
