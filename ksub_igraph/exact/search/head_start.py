"""Lists a search, beginning with rows from random descents where it is too large to finish.

In order, such a search may spend hours in one barren branch, although nearly any other has rows.
"""

from collections.abc import Generator, Iterator
from contextlib import closing

import numpy as np

from ...arrays import Flags, Ids
from ...batches import Run, report
from ._matcher import Matcher
from .occurrences import Search, list_occurrences

_MOST_ROWS = 2**14  # each is kept in a set, so that the ordered listing can leave it out
_ROWS_AT_ONCE, _WORK_AT_ONCE = 2**6, 2**23


def list_with_head_start(
    search: Search, run: Run, advice: str, wanted: float, later_work: float = 0
) -> Generator[Ids, None, None]:
    """As `list_occurrences` does, and as surely in one order, since the seeds are fixed."""
    given: set[bytes] = set()
    is_given = np.zeros((search.k, int(search.graph.order.max()) + 1), bool)  # by column and id
    for rows in _stumbled_on(search, given) if search.is_endless else ():
        is_given[np.arange(search.k), rows] = True
        yield rows
    with closing(list_occurrences(search, run, advice, wanted, later_work)) as blocks:
        for rows in blocks:
            yield _without(rows, given, is_given) if given else rows


def _without(rows: Ids, given: set[bytes], is_given: Flags) -> Ids:
    suspects = np.flatnonzero(is_given[np.arange(len(is_given)), rows].all(axis=1))
    return np.delete(rows, [at for at in suspects if bytes(rows[at]) in given], axis=0)


def _stumbled_on(search: Search, given: set[bytes]) -> Iterator[Ids]:
    """New rows, for as long as they come. It adds them to `given`."""
    matcher = Matcher(search.graph, search.plan, 0, len(search.graph.neighbors))
    while len(given) < _MOST_ROWS:
        rows = matcher.stumble(len(given), _ROWS_AT_ONCE, _WORK_AT_ONCE)
        new = {key: row for row in rows if (key := bytes(row)) not in given}
        report()
        if not new:
            return
        given.update(new)
        yield np.array(list(new.values()))
