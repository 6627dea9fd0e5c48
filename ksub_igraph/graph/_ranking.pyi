import numpy as np
from numpy.typing import NDArray

from ..arrays import Counts, Ids

def by_degree(offsets: Counts) -> Ids: ...
def renumber(
    offsets: Counts,
    neighbors: Ids,
    order: Ids,
    values: NDArray[np.uint32] | None = None,
    mirrored: NDArray[np.uint32] | None = None,
) -> tuple[Counts, Ids, Counts]: ...
def scan_work(offsets: Counts) -> float: ...
def clique_work(offsets: Counts, neighbors: Ids, splits: Counts) -> tuple[float, float]: ...
def path_work(
    offsets: Counts, neighbors: Ids, splits: Counts, first_hub: int
) -> tuple[float, float, float]: ...
