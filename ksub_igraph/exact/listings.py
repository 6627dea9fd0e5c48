"""Passes over a list of subgraphs on many threads: to count them, or to feed them to a tally."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, NamedTuple, Protocol

from ..arrays import Patterns
from ..batches import Run, Stage, Work
from ..tallies.base import Block, Tally
from .search.occurrences import Part, Search


class Listing(Protocol):
    """A listing is some subgraphs in a fixed order, cut into parts. It can be pickled."""

    def parts(self) -> Sequence[Any]: ...

    def work(self, passes: int) -> float:
        """Return the work that all blocks report, after all sizes if there are two passes."""

    def shown(self) -> tuple[int, str]:
        """Return the length and the unit of the progress bar."""

    def size(self, part: Any) -> int: ...

    def blocks(self, part: Any, *, weighted: bool = False) -> Iterator[Block]: ...


class Searches(NamedTuple):
    """This `Listing` has the subgraphs of some classes, with one search for each class."""

    forms: Patterns
    searches: list[Search]

    def parts(self) -> list[tuple[int, Part]]:
        return [
            (at, part)
            for at, search in enumerate(self.searches)
            for part in search.parts(search.work_to_list)
        ]

    def work(self, passes: int) -> float:
        return sum(search.work_to_list + (passes - 1) * search.work for search in self.searches)

    def shown(self) -> tuple[int, str]:
        return 100, "%"

    def size(self, part: tuple[int, Part]) -> int:
        return self.searches[part[0]].count_part(part[1])[0] or 0

    def blocks(self, part: tuple[int, Part], *, weighted: bool = False) -> Iterator[Block]:
        form, search = self.forms[part[0]], self.searches[part[0]]
        return (Block(rows, form=form) for rows, _ in search.blocks(part[1]))


def stage_over(
    listing: Listing, work: Work, run: Run, advice: str, passes: int = 1
) -> AbstractContextManager[Stage]:
    return run.stage(work, total=listing.work(passes), advice=advice, shown=listing.shown())


def count_listed(listing: Listing, run: Run, advice: str) -> int:
    with stage_over(listing, partial(_size_of, listing), run, advice) as stage:
        return sum(stage.map(listing.parts()))


def feed_listed(listing: Listing, tally: Tally, run: Run, advice: str) -> None:
    parts = listing.parts()
    work = partial(_summary_of, listing, tally.summarize, tally.takes_weights)
    if len(parts) == 1 and run.is_unwatched:
        tally.add(work(parts[0], None))
        return
    with stage_over(listing, work, run, advice) as stage:
        for summary in stage.map(parts):
            tally.add(summary)


def _size_of(listing: Listing, part: Any, _: None) -> int:
    return listing.size(part)


def _summary_of(
    listing: Listing,
    summarize: Callable[[Iterable[Block]], Any],
    weighted: bool,
    part: Any,
    _: None,
) -> Any:
    return summarize(listing.blocks(part, weighted=weighted))
