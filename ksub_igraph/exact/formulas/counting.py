"""Counts a graph's classes by formulas, and finds an example of each."""

from functools import partial

import numpy as np

from ...batches import Run
from ...graph.prepared import PreparedGraph
from ...motifs.family import MotifFamily
from ...motifs.graphlets import LARGEST_K
from ...tallies.base import ClassHits
from ...tallies.by_class import RunningTally
from ..examples import Counted, find_examples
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

    `work` is the projected time in nanoseconds, which sizes the threads' parts and bounds the
    search for examples. `keys` is about how many numbered patterns the directions and colours make.
    """
    slots = len(graph.index.neighbors)
    if not slots:
        return RunningTally(graph.family).tally()
    count = partial(_count, work / slots, keys, run)
    counted = count(graph)
    rows = np.arange(len(counted.forms))
    if not examples:
        return ClassHits(
            counted.forms, counted.hits, np.zeros((len(rows), graph.family.k), np.int32)
        )
    return ClassHits(counted.forms, counted.hits, find_examples(graph, counted, rows, count, run))


def _count(work_per_slot: float, keys: float, run: Run, graph: PreparedGraph) -> Counted:
    work = work_per_slot * len(graph.index.neighbors)
    if graph.family.plain:
        return undirected.count_classes(graph, work, run)
    return typed.count_classes(graph, work, keys, run)
