"""Names for the kinds of array that pass between the layers."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Ids: TypeAlias = NDArray[np.int32]
"""Vertex ids. In two dimensions, each row is one set of vertices."""

Bits: TypeAlias = NDArray[np.uint16]
"""Adjacency: bit j of ``bits[row, i]`` says whether members i and j of that row are joined."""

Counts: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]

Patterns: TypeAlias = NDArray[np.uint16]
"""One subgraph a row: its `Bits`, or with directions or colours its flat k×k matrix of labels."""
