import numpy as np
from numpy.typing import NDArray

from ....arrays import Ids
from .._neighborhood import Neighborhood

EDGE_COLUMNS: tuple[str, ...]
VERTEX_COLUMNS: tuple[str, ...]
ROUGH_UNIT: float

class PairSums(Neighborhood):
    def add(
        self,
        edge_of: Ids,
        hub_triples: Ids,
        by_edge: bool,
        sums: NDArray[np.uint64],
        part: int,
        parts: int,
    ) -> None: ...
