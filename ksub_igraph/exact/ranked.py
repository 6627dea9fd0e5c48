"""The graph numbered by degree, and how the formulas' work on it is shared out."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.random import Generator

from ..arrays import Counts, Ids
from ..backends.index import NeighborIndex
from ..batches import Run, report
from ..messages import Message, Setting
from . import _ranking

Lists: TypeAlias = tuple[Counts, Ids, Counts]
"""The offsets, the ascending neighbours, and the slot at which each vertex's higher ones begin."""

_PART_WORK = 2**21, 2**27  # the least worth a thread, and the most before the pace is known
_USUAL_PARTS = 32
_PART_WORK_PER_VERTEX = 8  # each part clears an array of the vertices
_ADVICE = Message(
    "the graph is too dense to count exactly in that time: try ", Setting("method", "tree")
)


class RankedGraph(NamedTuple):
    order: Ids  # the original id of each vertex
    lists: Lists

    @classmethod
    def of(cls, index: NeighborIndex) -> "RankedGraph":
        order = _ranking.by_degree(index.offsets)
        return cls(order, _ranking.renumber(index.offsets, index.neighbors, order))


def scan_work(index: NeighborIndex) -> float:
    """A bound on the list entries scanned: a list is read once for each higher neighbour.

    All the formulas' work is in this unit, of about a nanosecond.
    """
    return _ranking.scan_work(index.offsets)


def count_stars(index: NeighborIndex, leaves: int) -> int:
    by_degree = np.bincount(index.degrees)
    degrees = by_degree.nonzero()[0]
    occurring = zip(degrees.tolist(), by_degree[degrees].tolist(), strict=True)
    return sum(times * math.comb(degree, leaves) for degree, times in occurring)


def part_count(work: float, vertex_count: int, overhead: float = 0) -> int:
    """`overhead` is any work that each part repeats."""
    least = max(_PART_WORK[0], _PART_WORK_PER_VERTEX * vertex_count, overhead)
    part_work = min(max(work / _USUAL_PARTS, least), _PART_WORK[1])
    return max(min(math.ceil(work / part_work), vertex_count), 1)


def in_parts(
    count_part: Callable[[int, int], Any], parts: int, run: Run, *, shown: bool = True
) -> Iterator[Any]:
    """The results of ``count_part(part, parts)``, which takes every `parts`-th vertex."""
    if parts == 1 and run.skip_stage():
        yield count_part(0, 1)
        return
    work, bar = partial(_run_part, count_part, parts), (parts, "parts") if shown else None
    with run.stage(work, total=parts, advice=_ADVICE, shown=bar) as stage:
        stage.meter.unreported = stage.width
        yield from stage.map(range(parts))


def sum_parts(
    count_part: Callable[[int, int], list[int]], parts: int, run: Run, *, shown: bool = True
) -> list[int]:
    results = in_parts(count_part, parts, run, shown=shown)
    return [sum(terms) for terms in zip(*results, strict=True)]


def _run_part(count_part: Callable[[int, int], Any], parts: int, part: int, _: Generator) -> Any:
    result = count_part(part, parts)
    report(1)
    return result
