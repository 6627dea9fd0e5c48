"""The protocol on top of a neighbour index. Every snapshot adapter inherits it."""

from operator import attrgetter

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Bits, Counts, Flags, Ids
from . import _queries
from .index import NeighborIndex, index_from_lists
from .protocol import GraphBackend
from .validation import as_ids, as_rows, as_slots, require_in_lists, require_states


class IndexedBackend:
    """Checks each query, and answers it in compiled code with the GIL released."""

    def __init__(self, index: NeighborIndex) -> None:
        self._index = index

    @property
    def vertex_count(self) -> int:
        return self._index.vertex_count

    def degrees(self) -> Counts:
        return self._index.degrees

    def components(self) -> Ids:
        return self._index.components.copy()

    def neighbors(self, vertices: ArrayLike) -> tuple[Counts, Ids]:
        return self._index.lists(as_ids(vertices, self._index.vertex_count))

    def neighbor_at(self, vertices: ArrayLike, positions: ArrayLike) -> Ids:
        owners, places = as_slots(vertices, positions, self._index.vertex_count)
        found = self._index.queries.neighbor_at(owners, places)
        require_in_lists(found >= 0, owners, places)
        return found

    def adjacency(self, rows: ArrayLike) -> Bits:
        return self._index.adjacency(as_rows(rows, self._index.vertex_count))

    def connected(self, rows: ArrayLike) -> Flags:
        sets = as_rows(rows, self._index.vertex_count)
        return _queries.connected(sets, self._index.adjacency(sets))

    def state_degrees(self, rows: ArrayLike) -> Counts:
        states = as_rows(rows, self._index.vertex_count)
        if states.shape[1] == 1:
            return np.full(len(states), self._index.vertex_count - 1, np.int64)
        bits = self._index.adjacency(states)
        require_states(_queries.connected(states, bits), states)
        return self._index.queries.state_degrees(states, bits)


_QUERIES = {name for name in vars(IndexedBackend) if name[0] != "_" and name != "vertex_count"}
_QUERIES_OF = attrgetter(*_QUERIES)
_OWN_QUERIES = _QUERIES_OF(IndexedBackend)


def _own_index(backend: GraphBackend) -> NeighborIndex | None:
    """Return the index that answers all of a backend's queries, unless a subclass overrides one."""
    if not isinstance(backend, IndexedBackend) or _QUERIES_OF(type(backend)) != _OWN_QUERIES:
        return None
    return backend._index if vars(backend).keys().isdisjoint(_QUERIES) else None


def index_of(backend: GraphBackend) -> NeighborIndex:
    """All of a backend's neighbour lists, for the algorithms that read every edge."""
    if index := _own_index(backend):
        return index
    offsets, neighbors = backend.neighbors(np.arange(backend.vertex_count, dtype=np.int32))
    return index_from_lists(backend.vertex_count, np.diff(offsets), neighbors)


def structure_of(backend: GraphBackend) -> GraphBackend:
    """A backend with the same answers, and without the user's graph if it can do without."""
    index = _own_index(backend)
    return IndexedBackend(index) if index else backend
