import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids
from .hub_rows import HubRows

class LargeSets:
    def __init__(self, offsets: Counts, neighbors: Ids, hub_rows: HubRows, seed: int) -> None: ...
    def grow(self, rows: Ids, bits: NDArray[np.uint64], size: int) -> Counts: ...
    def move(self, rows: Ids, bits: NDArray[np.uint64], size: int, moves: int) -> Counts: ...
