"""Counts or lists all that a search finds, in parts that threads can share."""

import math
from collections.abc import Generator, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ...arrays import Ids
from ...batches import Run, Stage, report
from ...graph.ranked import RankedGraph
from ...messages import Message, Setting
from ._matcher import Matcher
from .plans import Plan

TRY_TREES = Message("there is too much to search: try ", Setting("method", "tree"))

_MOST_PARTS = 512  # they are uneven, since the hubs all come last
_LEAST_PART_WORK = 2**21  # a few milliseconds, which repay a thread
_PART_WORK_PER_VERTEX = 8  # each part clears an array of the vertices
_COUNTED_BETWEEN_CHECKS, _LISTED_BETWEEN_CHECKS = 2**23, 2**21  # of work
_IDS_AT_ONCE, _IDS_PER_BATCH = 2**18, 2**22  # 1 MB stays in the cache; 16 MB may wait in line
_PERCENT = 100, "%"


class Part(NamedTuple):
    """A part is a range of edge slots, with the place in it at which to go on."""

    start: int
    stop: int
    cursor: tuple[int, ...] = ()


class Search(NamedTuple):
    """It finds one pattern in one graph. The order of its rows does not depend on its parts."""

    graph: RankedGraph
    plan: Plan
    work: float  # to count, in about nanoseconds
    expected: float  # occurrences; this and the work are estimates
    is_endless: bool = False  # judged once, since it bears on the order of a listing

    @property
    def k(self) -> int:
        return len(self.plan.roles)

    @property
    def work_to_list(self) -> float:
        return self.work + self.k * self.expected

    def work_for_rows(self, wanted: float) -> float:
        return self.work_to_list * (wanted / self.expected if wanted < self.expected else 1)

    def parts(self, work: float) -> list[Part]:
        graph = self.graph
        start = int(graph.offsets[graph.first_of_degree(self.plan.first_degree)])
        stop = len(graph.neighbors)
        least = max(_LEAST_PART_WORK, _PART_WORK_PER_VERTEX * len(graph.order))
        size = math.ceil((stop - start) / min(max(work // least, 1), _MOST_PARTS))
        return [Part(at, min(at + size, stop)) for at in range(start, stop, size or 1)]

    def count_part(
        self, part: Part, max_work: float = math.inf, enough: float = math.inf
    ) -> tuple[int | None, int]:
        """Return a part's count, as `count_occurrences` would, and the work done."""
        matcher, total = Matcher(self.graph, self.plan, *part), 0
        while not matcher.finished and total <= enough:
            before = matcher.work
            if before > max_work:
                return None, before
            total += matcher.count(_COUNTED_BETWEEN_CHECKS)
            report(matcher.work - before)
        return total, matcher.work

    def blocks(self, part: Part, wanted: float = math.inf) -> Iterator[tuple[Ids, Part | None]]:
        """Yield a part's first `wanted` rows or a few more, with what is left after each block."""
        matcher = Matcher(self.graph, self.plan, *part)
        capacity = int(min(wanted, _IDS_AT_ONCE // self.k))
        while wanted > 0 and not matcher.finished:
            before = matcher.work
            rows = matcher.take(capacity, _LISTED_BETWEEN_CHECKS)
            wanted -= len(rows)
            report(matcher.work - before)
            rest = None if matcher.finished else part._replace(cursor=matcher.cursor)
            yield rows if len(rows) == capacity else rows.copy(), rest


def count_occurrences(
    search: Search,
    run: Run,
    advice: str,
    max_work: float = math.inf,
    enough: float = math.inf,
) -> int | None:
    """Count them, or return None past `max_work`. Once past `enough`, return what there is."""
    parts = search.parts(search.work)
    if len(parts) == 1 and run.is_unwatched:
        return search.count_part(parts[0], max_work, enough)[0]
    job, total, spent = partial(_count_part, search, max_work, enough), 0, 0
    with run.stage(job, total=search.work, advice=advice, shown=_PERCENT) as stage:
        for count, work in stage.map(parts):
            spent += work
            if count is None or spent > max_work:
                return None
            total += count
            if total > enough:
                break
    return total


def list_occurrences(
    search: Search, run: Run, advice: str, wanted: float, later_work: float = 0
) -> Generator[Ids, None, None]:
    """Yield the first `wanted` rows in their one order. Only a few blocks are held at a time.

    `later_work` is what the caller will do next, for the time limit to take into account.
    """
    total = search.work_for_rows(wanted) + later_work
    job = partial(_take_batch, search, min(wanted, _IDS_PER_BATCH // search.k))
    with run.stage(job, total=total, advice=advice, shown=_PERCENT) as stage:
        for rows in filter(len, _in_order(search, stage, wanted)):
            yield rows[: int(min(wanted, len(rows)))]
            wanted -= len(rows)
            if wanted <= 0:
                return


def _in_order(search: Search, stage: Stage, wanted: float) -> Iterator[Ids]:
    parts = search.parts(search.work_to_list)
    if parts and wanted < search.expected / len(parts):  # sooner than a thread would start
        yield from (rows for rows, _ in search.blocks(parts.pop(0), wanted))
    for blocks, rest in stage.map(parts):
        yield from blocks
        if rest:  # its rows come so fast that another thread would only wait for the reader
            yield from (rows for rows, _ in search.blocks(rest, wanted))


def _count_part(
    search: Search, max_work: float, enough: float, part: Part, _: np.random.Generator
) -> tuple[int | None, int]:
    return search.count_part(part, max_work, enough)


def _take_batch(
    search: Search, wanted: float, part: Part, _: np.random.Generator
) -> tuple[list[Ids], Part | None]:
    taken = list(search.blocks(part, wanted))
    return [rows for rows, _ in taken], taken[-1][1]
