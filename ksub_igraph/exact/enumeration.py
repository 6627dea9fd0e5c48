"""Visits every k-subgraph."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ..arrays import Bits, Counts, Ids
from ..backends.index import NeighborIndex
from ..batches import Run, Stage, Work, report
from ..graph.prepared import PreparedGraph
from ..messages import Message, Setting
from ..tallies.by_class import ClassHits, RunningTally, tally_blocks
from ..tallies.by_vertex import VertexTally, count_vertex_hits
from ..tallies.selection import ClassSelection
from ._walker import Walker

Part: TypeAlias = tuple[int, int]
"""Which of how many interleaved parts of an enumeration."""

_WHOLE: Part = (0, 1)
_BLOCK = 2**13
_PART_STATES = 2**17
_PART_STATES_PER_SLOT = 4  # each part scans every root's list
_MAX_PARTS = 64
_UNLIMITED_WORK = 2**62
_ADVICE = Message(
    "there are too many subgraphs to visit: try ", Setting("method", "tree"), ", or a smaller k"
)


class Enumeration(NamedTuple):
    """All the k-subgraphs of a graph, and about how many they are."""

    index: NeighborIndex  # type: ignore[assignment]
    k: int
    expected: float

    def parts(self) -> list[Part]:
        smallest_part = max(_PART_STATES, _PART_STATES_PER_SLOT * len(self.index.neighbors))
        count = int(min(max(self.expected // smallest_part, 1), _MAX_PARTS))
        return [(part, count) for part in range(count)]

    def stage(self, run: Run, work: Work, passes: int = 1) -> AbstractContextManager[Stage]:
        """For work that walks all the parts."""
        shown = max(int(self.expected), 1), "subgraphs"
        return run.stage(work, total=passes * self.expected, advice=_ADVICE, shown=shown)


def walk(
    index: NeighborIndex,
    k: int,
    part: Part = _WHOLE,
    *,
    merge: bool = False,
    directions: NDArray[np.uint8] | None = None,
) -> Iterator[tuple[Ids, Bits, Counts]]:
    """One part of the k-subgraphs, as blocks of rows, adjacency and each row's weight."""
    walker = Walker(index.offsets, index.neighbors, k, *part, merge, directions)
    while not walker.finished:
        rows, bits, weights = walker.take(_BLOCK)
        yield rows, bits, weights
        report(float(weights.sum()))


def selected_blocks(
    index: NeighborIndex, k: int, selection: ClassSelection | None, part: Part = _WHOLE
) -> Iterator[Ids]:
    for rows, bits, _ in walk(index, k, part):
        yield rows if selection is None else rows[selection.matches(rows, bits)]


def count_states(
    index: NeighborIndex, k: int, part: Part = _WHOLE, max_work: float = np.inf
) -> int | None:
    """The size of one part, or None if counting it would take more than `max_work`."""
    walker = Walker(index.offsets, index.neighbors, k, *part)
    total = 0
    while not walker.finished:
        if walker.work >= max_work:
            return None
        counted = walker.count(int(min(max_work - walker.work, _UNLIMITED_WORK)))
        total += counted
        report(counted)
    return total


def count_in_parts(enumeration: Enumeration, run: Run) -> int:
    with enumeration.stage(run, partial(_count_part, enumeration)) as stage:
        return sum(stage.map(enumeration.parts()))


def count_by_enumeration(graph: PreparedGraph, enumeration: Enumeration, run: Run) -> ClassHits:
    classes = RunningTally(graph.family)
    with enumeration.stage(run, partial(_tally_part, graph)) as stage:
        for tally in stage.map(enumeration.parts()):
            classes.add(tally)
    return classes.tally()


def add_enumerated_vertices(tally: VertexTally, enumeration: Enumeration, run: Run) -> None:
    blocks = partial(_walk_part, enumeration)
    work = partial(count_vertex_hits, tally.graph, tally.wanted, blocks)
    with enumeration.stage(run, work) as stage:
        for hits in stage.map(enumeration.parts()):
            tally.add(hits)


def _count_part(enumeration: Enumeration, part: Part, _: Generator) -> int | None:
    return count_states(enumeration.index, enumeration.k, part)


def _tally_part(graph: PreparedGraph, part: Part, _: Generator) -> ClassHits:
    k, merge = graph.family.k, not graph.family.colored
    return tally_blocks(
        graph, walk(graph.index, k, part, merge=merge, directions=graph.directions())
    )


def _walk_part(
    enumeration: Enumeration, part: Part, _: Generator
) -> Iterator[tuple[Ids, Bits, Counts]]:
    return walk(enumeration.index, enumeration.k, part)
