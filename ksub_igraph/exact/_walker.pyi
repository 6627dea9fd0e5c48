import numpy as np
from numpy.typing import NDArray

from ..arrays import Bits, Counts, Ids

class Walker:
    work: int
    finished: bool
    def __init__(
        self,
        offsets: Counts,
        neighbors: Ids,
        k: int,
        part: int = 0,
        parts: int = 1,
        merge: bool = False,
        directions: NDArray[np.uint8] | None = None,
    ) -> None: ...
    def count(self, max_work: int) -> int: ...
    def take(self, capacity: int) -> tuple[Ids, Bits, Counts]: ...
