from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ....arrays import Counts, Ids

def add_cliques(
    firsts: Ids,
    higher_ends: Ids,
    most: int,
    sums: NDArray[np.uint64],
    part: int,
    parts: int,
    check: Callable[[], object],
) -> None: ...
def add_squares(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    edge_of: Ids,
    by_edge: bool,
    sums: NDArray[np.uint64],
    part: int,
    parts: int,
    check: Callable[[], object],
) -> None: ...
def add_cycles(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    edge_of: Ids,
    triangles: NDArray[np.uint64],
    sums: NDArray[np.uint64],
    part: int,
    parts: int,
    check: Callable[[], object],
) -> None: ...
