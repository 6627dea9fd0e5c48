import numpy as np
from numpy.typing import NDArray

from ...arrays import Bits, Ids

class Grower:
    def __init__(
        self,
        k: int,
        neighbors: Ids,
        records: NDArray[np.uint32],
        roots: Ids,
        alias_tables: list[Ids],
    ) -> None: ...
    def grow(self, count: int, seed: int) -> tuple[Ids, Bits]: ...
