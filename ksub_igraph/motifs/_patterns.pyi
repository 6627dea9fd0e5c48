import numpy as np
from numpy.typing import NDArray

from ..arrays import Bits, Counts, Ids, Patterns

def label_matrices(
    offsets: Counts,
    neighbors: Ids,
    vertex_labels: NDArray[np.uint16],
    slot_labels: NDArray[np.uint16],
    rows: Ids,
    bits: Bits,
) -> Patterns: ...

class PatternTable:
    size: int
    def __init__(self, width: int, k: int) -> None: ...
    def contents(self) -> tuple[Patterns, Counts, Ids]: ...
    def add(self, patterns: Patterns, hits: Counts | None, rows: Ids) -> Ids: ...
