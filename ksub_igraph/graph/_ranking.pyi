from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..arrays import Counts, Ids

def max_degree(offsets: Counts) -> int: ...
def by_degree(offsets: Counts) -> tuple[Ids, Counts, Counts]: ...
def count_neighbors(offsets: Counts, neighbors: Ids, vertices: Ids) -> Ids: ...
def transpose(
    offsets: Counts,
    neighbors: Ids,
    order: Ids,
    ranks: range,
    cursors: Counts,
    lists: Ids | None,
    splits: Counts | None,
    values: NDArray[np.uint32] | None,
    moved: NDArray[np.uint32] | None,
    check: Callable[[], object],
) -> None: ...
def scan_work(offsets: Counts) -> float: ...
def clique_work(offsets: Counts, neighbors: Ids, splits: Counts) -> tuple[float, float]: ...
def path_work(
    offsets: Counts, neighbors: Ids, splits: Counts, first_hub: int
) -> tuple[float, float, float]: ...
