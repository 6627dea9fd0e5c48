from collections.abc import Callable

from ...arrays import Counts, Ids
from .sums import PartSums

def edge_sums(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    part: int,
    parts: int,
    check: Callable[[], object],
) -> PartSums: ...
def cycle_sums(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    slot_triangles: Ids,
    part: int,
    parts: int,
    check: Callable[[], object],
) -> PartSums: ...
def cliques(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    k: int,
    part: int,
    parts: int,
    check: Callable[[], object],
) -> PartSums: ...
