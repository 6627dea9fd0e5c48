"""The two ways to pass over the subgraphs of some classes: sift all, or search for each."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.random import Generator

from ..arrays import Counts, Ids, Patterns
from ..batches import Run, Stage, Work
from ..tallies.by_vertex import VertexTally
from ..tallies.selection import ClassSelection
from .enumeration import Enumeration, Part, count_states, selected_blocks
from .search import occurrences
from .search.occurrences import TRY_TREES, Search, count_occurrences


class Listing(Protocol):
    """Some subgraphs in a fixed order, in parts. It can be pickled."""

    def parts(self) -> Sequence[Any]: ...

    def size(self, part: Any) -> int | None: ...

    def blocks(self, part: Any) -> Iterator[Ids]: ...

    def stage(self, run: Run, work: Work, passes: int = 1) -> AbstractContextManager[Stage]:
        """For work that takes the blocks of all parts, and with two passes first their sizes."""


class Sifting(NamedTuple):
    enumeration: Enumeration
    selection: ClassSelection | None

    def parts(self) -> list[Part]:
        return self.enumeration.parts()

    def size(self, part: Part) -> int | None:
        if self.selection:
            return sum(map(len, self.blocks(part)))
        return count_states(self.enumeration.index, self.enumeration.k, part)

    def blocks(self, part: Part) -> Iterator[Ids]:
        return selected_blocks(self.enumeration.index, self.enumeration.k, self.selection, part)

    def stage(self, run: Run, work: Work, passes: int = 1) -> AbstractContextManager[Stage]:
        return self.enumeration.stage(run, work, passes)


SearchPart = tuple[int, occurrences.Part]


class Searches(NamedTuple):
    """One for each of these classes."""

    forms: Patterns
    searches: list[Search]

    @property
    def work(self) -> float:
        return sum(search.work for search in self.searches)

    @property
    def work_to_list(self) -> float:
        return sum(search.work_to_list for search in self.searches)

    @property
    def expected(self) -> float:
        return sum(search.expected for search in self.searches)

    def total(self, run: Run, max_work: float) -> int | None:
        """None if one of them takes over `max_work`."""
        total = 0
        for search in self.searches:
            if (count := count_occurrences(search, run, TRY_TREES, max_work)) is None:
                return None
            total += count
        return total

    def parts(self) -> list[SearchPart]:
        return [
            (at, part)
            for at, search in enumerate(self.searches)
            for part in search.parts(search.work_to_list)
        ]

    def size(self, part: SearchPart) -> int | None:
        return self.searches[part[0]].count_part(part[1])[0]

    def blocks(self, part: SearchPart) -> Iterator[Ids]:
        return (rows for rows, _ in self.searches[part[0]].blocks(part[1]))

    def stage(self, run: Run, work: Work, passes: int = 1) -> AbstractContextManager[Stage]:
        total = self.work_to_list + (passes - 1) * self.work
        return run.stage(work, total=total, advice=TRY_TREES, shown=(100, "%"))


def add_searched_vertices(tally: VertexTally, searches: Searches, run: Run) -> None:
    parts = searches.parts()
    with searches.stage(
        run, partial(_by_vertex, searches, tally.graph.index.vertex_count)
    ) as stage:
        for (at, _), counts in zip(parts, stage.map(parts), strict=True):
            tally.add_rows(searches.forms[at : at + 1], [counts])


def _by_vertex(searches: Searches, vertex_count: int, part: SearchPart, _: Generator) -> Counts:
    counts = np.zeros(vertex_count, np.int64)
    for rows in searches.blocks(part):
        found = np.bincount(rows.ravel())
        counts[: len(found)] += found
    return counts
