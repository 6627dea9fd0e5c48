from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..arrays import Counts, Ids

SUMS: tuple[str, ...]

def hub_masks(offsets: Counts, neighbors: Ids, first_hub: int) -> NDArray[np.uint64]: ...
def hub_triple_sums(
    masks: NDArray[np.uint64], first_hub: int, check: Callable[[], object]
) -> list[int]: ...
def fill_slots(offsets: Counts, part: int, parts: int, values: Ids, slots: Ids) -> None: ...

class Neighborhoods:
    def __init__(
        self,
        offsets: Counts,
        neighbors: Ids,
        splits: Counts,
        masks: NDArray[np.uint64],
        first_hub: int,
        check: Callable[[], object],
    ) -> None: ...
    def visit(self, part: int, parts: int) -> tuple[list[int], Ids]: ...
