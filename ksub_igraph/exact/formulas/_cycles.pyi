from collections.abc import Callable

from ...arrays import Counts, Ids

def edge_sums(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    part: int,
    parts: int,
    check: Callable[[], object],
) -> list[int]: ...
def cycle_sums(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    slot_triangles: Ids,
    part: int,
    parts: int,
    check: Callable[[], object],
) -> list[int]: ...
def cliques(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    k: int,
    part: int,
    parts: int,
    check: Callable[[], object],
) -> list[int]: ...
