"""Counts a graph's classes by formulas, and finds an example of each."""

from functools import partial

from ...batches import Run
from ...graph.prepared import PreparedGraph
from ...motifs.family import MotifFamily
from ...motifs.graphlets import LARGEST_K
from ...tallies.base import ClassHits
from ...tallies.by_class import RunningTally
from ..narrowing import complete_examples
from . import typed, undirected
from .pattern_keys import KeyLayout


def has_formulas(family: MotifFamily) -> bool:
    if family.plain:
        return family.k <= LARGEST_K
    return family.k in (3, 4) and KeyLayout.of(family).fits


def count_by_formulas(
    graph: PreparedGraph, work: float, keys: float, run: Run, *, examples: bool
) -> ClassHits:
    """Count each class that occurs.

    `work` is the projected time in nanoseconds, which sizes the threads' parts. `keys` is about how
    many numbered patterns the directions and colours make.
    """
    count = partial(_count, work / max(len(graph.index.neighbors), 1), keys, run)
    found = count(graph, examples)
    if not examples or found.examples.min(initial=0) >= 0:
        return found
    with run.unseen():
        return found._replace(examples=complete_examples(graph, found, count))


def _count(
    work_per_slot: float, keys: float, run: Run, graph: PreparedGraph, examples: bool = True
) -> ClassHits:
    work = work_per_slot * len(graph.index.neighbors)
    if not len(graph.index.neighbors):
        return RunningTally(graph.family).tally()
    if graph.family.plain:
        return undirected.count_classes(graph, work, run, examples=examples)
    return typed.count_classes(graph, work, keys, run, examples=examples)
