from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids

def hub_masks(offsets: Counts, neighbors: Ids, first_hub: int) -> NDArray[np.uint64]: ...
def hub_triples(masks: NDArray[np.uint64], first_hub: int, check: Callable[[], object]) -> Ids: ...

class Neighborhood:
    def __init__(
        self,
        offsets: Counts,
        neighbors: Ids,
        splits: Counts,
        masks: NDArray[np.uint64],
        first_hub: int,
        check: Callable[[], object],
    ) -> None: ...
