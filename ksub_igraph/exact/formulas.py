"""Which formulas count a graph's classes without visiting each subgraph, and at what cost."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..backends.index import NeighborIndex
from ..batches import Run
from ..motifs.graphlets import LARGEST_K
from ..motifs.labelled import LabelledGraph
from ..motifs.tally import RunningTally, Tally
from . import typed, undirected
from .narrowing import complete_examples
from .ranked import scan_work
from .typed_cost import TypedCost

_CACHED_SLOTS, _MOST_SLOWDOWN = 2 * 10**6, 6  # beyond the caches, each step waits for memory


class Formulas(NamedTuple):
    graph: LabelledGraph
    work: float  # in about nanoseconds, judged from the graph alone
    patterns: float  # about how many they keep apart, which colours multiply
    count_classes: Callable[..., Tally]  # its search for examples may give up, and leave -1

    def tally(self, run: Run, *, examples: bool) -> Tally:
        tally = self.count_classes(run, examples=examples)
        if not examples or tally.examples.min(initial=0) >= 0:
            return tally
        with run.unseen():
            completed = complete_examples(self.graph, tally, partial(_count_again, run))
        return tally._replace(examples=completed)


def formulas_for(graph: LabelledGraph) -> Formulas | None:
    family, index = graph.family, graph.index
    if not len(index.neighbors):
        return None
    if family.plain and family.k <= LARGEST_K:
        work = undirected.work_on(index, family.k)
        count = partial(undirected.count_classes, index, family.k, work)
        return Formulas(graph, _slowdown(index) * work, 0, count)
    if not family.plain and typed.has_formulas(family):
        cost = TypedCost.of(graph)
        count = partial(typed.count_classes, graph, cost)
        return Formulas(graph, _slowdown(index) * cost.work, cost.keys, count)
    return None


def _count_again(run: Run, graph: LabelledGraph) -> Tally:
    formulas = formulas_for(graph)
    if formulas is None:
        return RunningTally(graph.family).tally()
    return formulas.count_classes(run, examples=True)


def least_work(index: NeighborIndex) -> float:
    """Of any formulas. It takes no pass over the edges, as their own estimates do."""
    return _slowdown(index) * scan_work(index.offsets)


def _slowdown(index: NeighborIndex) -> float:
    return min(max(len(index.neighbors) / _CACHED_SLOTS, 1), _MOST_SLOWDOWN)
