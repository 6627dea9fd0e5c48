import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids
from .hub_rows import HubRows

class Grouping:
    def __init__(
        self,
        offsets: Counts,
        neighbors: Ids,
        degrees: Ids,
        slot_types: NDArray[np.uint64] | None,
        hub_rows: HubRows,
        hub_runs: tuple[Counts, Counts, NDArray[np.uint64], Ids, Counts],
    ) -> None: ...
