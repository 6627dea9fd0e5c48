from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...arrays import Counts, Ids

_Sums: TypeAlias = NDArray[np.uint64]

def number_edges(offsets: Counts, neighbors: Ids, splits: Counts) -> tuple[Ids, Ids]: ...
def add_around(ends: Ids, arcs: _Sums, vertices: _Sums, sums: _Sums) -> None: ...
def list_triangles(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    edge_of: Ids,
    ends: Ids,
    edge: int,
    stop: int,
    marks: Ids,
    block: Ids,
) -> tuple[int, int]: ...
def add_opposite(triangles: Ids, ends: Ids, edges: _Sums, sums: _Sums) -> None: ...
def add_beside(triangles: Ids, near: _Sums, far: _Sums, sums: _Sums) -> None: ...
def combine_rows(matrix: _Sums, shift: int, table: _Sums) -> None: ...
