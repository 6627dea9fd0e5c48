"""A compact snapshot of a graph's neighbour lists, which compiled code reads."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..arrays import Bits, Counts, Flags, Ids
from ..errors import BadValueError
from ..limits import require_memory, require_vertex_count
from ..storage.stored import Fields
from . import _index, _queries
from .validation import as_ids

_BYTES_PER_VERTEX = 40  # the index, and the per-vertex tables of any sampler on it


class NeighborIndex:
    """The simple undirected graph under a list of edges: 8 bytes a vertex and 10 an edge.

    The ascending neighbours of v are ``neighbors[offsets[v]:offsets[v + 1]]``, and a position in
    `neighbors` is called a slot. Kernels trust these arrays, so they are read-only.
    """

    def __init__(self, vertex_count: int, sources: ArrayLike, targets: ArrayLike) -> None:
        require_vertex_count(vertex_count)
        require_memory(
            _BYTES_PER_VERTEX * vertex_count,
            f"an index of {vertex_count:,} vertices",
            "drop the isolated vertices",
        )
        self.vertex_count = vertex_count
        self.offsets, self.neighbors = _index.neighbor_lists(
            vertex_count, *self.as_edges(sources, targets)
        )
        self._freeze()

    def _freeze(self) -> None:
        self.offsets.flags.writeable = self.neighbors.flags.writeable = False

    @cached_property
    def queries(self) -> _queries.Queries:
        return _queries.Queries(self.offsets, self.neighbors)

    @cached_property
    def derived(self) -> dict[object, object]:
        """The layers above keep here what they derive from the lists. Pickles leave it out."""
        return {}

    def __getstate__(self) -> tuple[Counts, Ids]:
        return self.offsets, self.neighbors

    def __setstate__(self, state: tuple[Counts, Ids]) -> None:
        self.offsets, self.neighbors = state
        self.vertex_count = len(self.offsets) - 1
        self._freeze()

    def to_fields(self) -> Fields:
        return {"offsets": self.offsets, "neighbors": self.neighbors}

    @classmethod
    def from_fields(cls, fields: Fields) -> "NeighborIndex":
        index = cls.__new__(cls)
        index.__setstate__((fields["offsets"], fields["neighbors"]))
        return index

    def as_edges(self, sources: ArrayLike, targets: ArrayLike) -> tuple[Ids, Ids]:
        ends = as_ids(sources, self.vertex_count), as_ids(targets, self.vertex_count)
        if len(ends[0]) != len(ends[1]):
            raise BadValueError(f"there are {len(ends[0])} sources but {len(ends[1])} targets")
        return ends

    @property
    def degrees(self) -> Counts:
        return self.offsets[1:] - self.offsets[:-1]

    @property
    def owners(self) -> Ids:
        """The vertex in whose list each slot stands."""
        return np.repeat(np.arange(self.vertex_count, dtype=np.int32), self.degrees)

    @cached_property
    def components(self) -> Ids:
        return _index.components(self.offsets, self.neighbors)

    def lists(self, vertices: Ids) -> tuple[Counts, Ids]:
        starts = self.offsets[vertices]
        offsets, slots = spread_ranges(starts, self.offsets[1:][vertices] - starts)
        return offsets, self.neighbors[slots]

    def slots(self, sources: Ids, targets: Ids) -> Counts:
        """The slot of each target in its source's list, or -1."""
        return _index.slots(self.offsets, self.neighbors, sources, targets)

    def mirrored(self, values: NDArray[np.uint16]) -> NDArray[np.uint16]:
        """For each slot, the value that its edge has at its other end."""
        return _index.mirrored(self.offsets, self.neighbors, values)

    def adjacency(self, rows: Ids) -> Bits:
        bits = np.zeros(rows.shape, np.uint16)
        self.queries.add_edges(rows, bits)
        return bits

    def degeneracy(self, most: int, slots: Flags | None = None) -> int:
        """The highest least degree of any subgraph, up to `most`. `slots` picks some edges."""
        counted = np.ones(len(self.neighbors), bool) if slots is None else slots
        return _index.degeneracy(self.offsets, self.neighbors, counted.view(np.uint8), most)


def spread_ranges(starts: Counts, lengths: Counts) -> tuple[Counts, Counts]:
    """The ranges ``start .. start + length`` end to end, as (offsets, values)."""
    offsets = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=offsets[1:])
    return offsets, np.arange(offsets[-1]) + np.repeat(starts - offsets[:-1], lengths)


def index_from_lists(vertex_count: int, lengths: ArrayLike, entries: ArrayLike) -> NeighborIndex:
    """The index of neighbour lists that other people's code supplied, which may be wrong."""
    targets = as_ids(entries, vertex_count, what="neighbours")
    sources = np.repeat(np.arange(vertex_count, dtype=np.int32), np.asarray(lengths, np.intp))
    index = NeighborIndex(vertex_count, sources, targets)
    listed = np.zeros(len(index.neighbors), bool)
    slots = index.slots(sources, targets)
    listed[slots[slots >= 0]] = True
    if not listed.all():
        owner, neighbor = index.owners[listed.argmin()], index.neighbors[listed.argmin()]
        raise BadValueError(
            f"vertex {neighbor} lists {owner} as a neighbour, but {owner} does not list {neighbor}",
            advice="a backend must list each edge from both of its ends",
        )
    return index
