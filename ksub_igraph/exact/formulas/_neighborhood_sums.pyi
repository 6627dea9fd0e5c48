from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids
from ._neighborhood import Neighborhood
from .sums import PartSums

SUMS: tuple[str, ...]

def hub_triple_sums(
    masks: NDArray[np.uint64], first_hub: int, check: Callable[[], object]
) -> list[int]: ...
def fill_slots(offsets: Counts, part: int, parts: int, values: Ids, slots: Ids) -> None: ...

class NeighborhoodSums(Neighborhood):
    def visit(self, part: int, parts: int) -> tuple[PartSums, Ids]: ...
