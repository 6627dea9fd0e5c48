import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids

def group_neighbors(
    offsets: Counts,
    neighbors: Ids,
    links: NDArray[np.uint32],
    colors: NDArray[np.uint32],
    color_bits: int,
    link_bits: int,
) -> tuple[Counts, NDArray[np.uint32], Ids, int]: ...
