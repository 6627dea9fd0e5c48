from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids
from .pattern_keys import KeyLayout

class CopyTable:
    def contents(self) -> NDArray[np.void]: ...
    def absorb(self, contents: NDArray[np.void]) -> None: ...

def group_neighbors(
    offsets: Counts,
    neighbors: Ids,
    links: NDArray[np.uint32],
    colors: NDArray[np.uint32],
    color_bits: int,
    link_bits: int,
) -> tuple[Counts, NDArray[np.uint32], Ids, Ids]: ...

class CopyCounter:
    table: CopyTable
    def __init__(
        self,
        graph: tuple[NDArray[Any], ...],
        layout: KeyLayout,
        part: int,
        parts: int,
        grant: int,
        allowance: int,
        wanted: NDArray[np.void] | None,
        check: Callable[[], object],
    ) -> None: ...
    def count_stars(self) -> None: ...
    def count_around_edges(self) -> None: ...
    def count_cycles(self) -> None: ...
    def count_cliques(self) -> None: ...
