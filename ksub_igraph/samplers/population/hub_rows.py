"""Bit rows of the vertices of highest degree, which spare a scan of their lists."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Ids
from ...backends.index import NeighborIndex

_LEAST_DEGREE = 16
_BITS_PER_SLOT, _BITS_ALWAYS_ALLOWED = 16, 2**25


class HubRows(NamedTuple):
    hubs: Ids
    row_of: Ids  # for each vertex, or -1
    bits: NDArray[np.uint64]

    @classmethod
    def of(cls, index: NeighborIndex) -> "HubRows":
        degrees, words = index.degrees, index.vertex_count // 64 + 1
        room = max(_BITS_PER_SLOT * len(index.neighbors), _BITS_ALWAYS_ALLOWED) // (64 * words)
        large = np.flatnonzero(degrees >= _LEAST_DEGREE)
        hubs = large[np.argsort(-degrees[large], kind="stable")[:room]].astype(np.int32)
        row_of = np.full(index.vertex_count, -1, np.int32)
        row_of[hubs] = np.arange(len(hubs))
        _, neighbors = index.lists(hubs)
        places = np.repeat(words * np.arange(len(hubs)), degrees[hubs]) + neighbors // 64
        firsts = np.flatnonzero(np.diff(places, prepend=-1))
        values = np.uint64(1) << (neighbors % 64).astype(np.uint64)
        bits = np.zeros((len(hubs), words), np.uint64)
        bits.ravel()[places[firsts]] = np.bitwise_or.reduceat(values, firsts)
        return cls(hubs, row_of, bits)
