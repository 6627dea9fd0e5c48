"""Checks a request for a pattern's occurrences, and gives their rows as they are found."""

import math
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import closing
from functools import cached_property, partial

from ..arguments import as_count, as_flag
from ..arrays import Counts, Ids
from ..backends.protocol import GraphBackend
from ..batches import Run
from ..errors import BadValueError
from ..exact.search.head_start import list_with_head_start
from ..exact.search.occurrences import Search, count_occurrences
from ..exact.search.probing import sized
from ..graph.prepared import LabelOptions, prepare
from ..limits import fits_memory, memory_allowed
from ..machine.resources import memory_limit
from ..messages import Argument, Message
from ..motifs.keys import Key, k_for, resolve_roles
from ..motifs.lacking_colors import warn_of_lack
from ..samplers.vertex_rows import numbered_columns
from ..tallies.rows import join_rows
from .engines.visiting import Nothing
from .planner import plan
from .query import Query

_BYTES_PER_ID = 12  # in the result, and as it is found
_SAFE_MARGIN = 16  # rows that would fit so many times are not counted first
_FEW_ROWS = 2**16  # they are listed sooner than the search could be sized
_NO_LIMIT = 2**62
_ADVICE = Message("pass a small ", Argument("limit"), ", or use count or sample")


class Finder:
    def __init__(
        self,
        backend: GraphBackend,
        k: int | None,
        motif: Key,
        induced: bool,
        limit: int | None,
        options: LabelOptions,
        run: Run,
    ) -> None:
        k, self.induced = k_for(motif, k), as_flag("induced", induced)
        self._limit = _NO_LIMIT if limit is None else min(as_count("limit", limit), _NO_LIMIT)
        graph = prepare(backend, k, options, run.threads)
        self.motif, sketch, names = resolve_roles(motif, graph.family, "motif")
        warn_of_lack([self.motif], graph.family, "motif")
        self.columns = names or tuple(numbered_columns(k))
        self.found, self.complete = 0, True  # as far as `blocks` has gone
        self._advice = _ADVICE if self._limit > _FEW_ROWS else "try a subgraph, or sample"
        patterns = graph.family.matrices_of(sketch)
        query = Query("matches", patterns=patterns, induced=self.induced, wanted=self._limit + 1)
        self._survey, offer = plan(graph, query, run)
        self._may_occur = not isinstance(offer.engine, Nothing)

    def blocks(self, run: Run) -> Iterator[Ids]:
        """One row past the limit is looked for, to settle `complete`."""
        if not self._may_occur:
            return
        with closing(self._first_rows(self._limit + 1, run)) as blocks:
            for rows in blocks:
                kept = rows[: self._limit - self.found]
                self.found, self.complete = self.found + len(kept), len(kept) == len(rows)
                yield kept
                if not self.complete:
                    return

    def all_rows(self, run: Run) -> Counts:
        """Return every row. Rows that may outgrow the memory are estimated and counted first."""
        row_bytes = _BYTES_PER_ID * self.motif.k
        may_overflow = self._may_occur and not fits_memory(row_bytes * self._limit)
        room = memory_allowed() / row_bytes if may_overflow else math.inf
        blocks, is_counted = deque[Ids](), False
        if may_overflow:
            self._require_room(self._sized_search[1], room)
        for rows in self.blocks(run):
            blocks.append(rows)
            if may_overflow and not is_counted:
                search = self._sized_search[0]
                if is_counted := _SAFE_MARGIN * max(search.expected, self.found) > room:
                    with run.unseen():
                        found = count_occurrences(search, run, self._advice, enough=room)
                    self._require_room(found or 0, room)
        return join_rows(blocks, self.motif.k, run, self._advice)

    def _first_rows(self, wanted: int, run: Run) -> Generator[Ids, None, None]:
        listed = partial(list_with_head_start, run=run, advice=self._advice, wanted=wanted)
        if opening := self._survey.opening:
            later_work = self._sized_search[0].work_for_rows(wanted) if wanted > _FEW_ROWS else 0
            with run.unseen():
                yield from listed(opening.search, later_work=later_work)
        with closing(listed(self._sized_search[0])) as blocks:
            yield from map(opening.others, blocks) if opening else blocks

    @cached_property
    def _sized_search(self) -> tuple[Search, float]:
        """The search comes with a number that its count all but surely reaches."""
        search = self._survey.search(0)
        is_brief = self._limit <= min(_FEW_ROWS, search.expected)
        return (search, 0) if is_brief else sized(search)

    def _require_room(self, count: float, room: float) -> None:
        if count > room:
            raise BadValueError(
                f"there are over {count:.2g} rows, and half of {memory_limit().name} holds "
                f"{room:.2g}",
                argument="limit",
                advice="pass a limit below that, or use count for their number or sample for some "
                "at random",
            )
