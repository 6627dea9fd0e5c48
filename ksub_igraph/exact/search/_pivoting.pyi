from collections.abc import Callable

from ...arrays import Counts, Ids

def count_cliques(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    k: int,
    part: int,
    parts: int,
    max_work: int,
    check: Callable[[], object],
) -> tuple[int | None, int]: ...
