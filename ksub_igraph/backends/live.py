"""The adapter that copies nothing and asks igraph every time."""

from collections.abc import Iterator
from itertools import chain, pairwise

import igraph as ig
import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arrays import Bits, Counts, Flags, Ids
from ..errors import GraphChangedError
from ..storage.stored import Fields, Stored
from .igraph_backend import IGraphAttributes, read_edges
from .index import spread_ranges
from .validation import as_ids, as_rows, as_slots, require_in_lists, require_states

_LIST_ENTRIES = 2**18  # held at once, whatever the size of the graph


class LiveIGraphBackend(IGraphAttributes, Stored):
    """Answers for an `igraph.Graph` through igraph's public calls, with no memory per edge.

    It is slower than `IGraphBackend` and shares none of its compiled code. The paper's four
    samplers run on it with a few numbers a vertex; the other methods read all of its edges once.

    Parameters
    ----------
    graph : igraph.Graph
        It must stay as it is. Every query raises an error once it has changed size.

    Examples
    --------
    >>> live = ks.LiveIGraphBackend(ig.Graph.Famous("Zachary"))
    >>> ks.sample(live, 4, 100, method="rss+", rng=1).vertices.shape
    (100, 4)
    """

    _own_attributes = ("_graph", "_size", "directed", "_plain", "_degrees")

    def __init__(self, graph: ig.Graph) -> None:
        self._attach(graph)
        self.directed: bool = graph.is_directed()
        self._plain = not self.directed and graph.is_simple()
        if self._plain:
            self._degrees = np.array(graph.degree(), np.int64)
        else:
            self._degrees = np.array([len(self._list(v)) for v in range(graph.vcount())], np.int64)

    def _to_fields(self) -> Fields:
        return {
            "graph": self._graph,
            "size": self._size,
            "directed": self.directed,
            "plain": self._plain,
            "degrees": self._degrees,
        }

    def _from_fields(self, fields: Fields) -> None:
        self._graph, self._size = fields["graph"], fields["size"]
        self.directed, self._plain = fields["directed"], fields["plain"]
        self._degrees = fields["degrees"]

    @property
    def vertex_count(self) -> int:
        return int(self._unchanged_graph().vcount())

    def edges(self) -> tuple[Ids, Ids]:
        return read_edges(self._unchanged_graph(), sort=False)

    def degrees(self) -> Counts:
        self._unchanged_graph()
        return self._degrees.copy()

    def components(self) -> Ids:
        return np.array(self._unchanged_graph().connected_components("weak").membership, np.int32)

    def neighbors(self, vertices: ArrayLike) -> tuple[Counts, Ids]:
        offsets, entries, which = self._lists(as_ids(vertices, self.vertex_count))
        bounds, slots = spread_ranges(offsets[which], np.diff(offsets)[which])
        return bounds, entries[slots]

    def neighbor_at(self, vertices: ArrayLike, positions: ArrayLike) -> Ids:
        owners, places = as_slots(vertices, positions, self.vertex_count)
        require_in_lists(places < self._degrees[owners], owners, places)
        found = np.empty(len(owners), np.int32)
        order = np.argsort(owners)
        first_visit = np.diff(owners[order], prepend=-1) > 0
        for part in _parts(self._degrees[owners[order]] * first_visit):
            asked = order[part]
            offsets, entries, which = self._lists(owners[asked])
            found[asked] = entries[offsets[which] + places[asked]]
        return found

    def adjacency(self, rows: ArrayLike) -> Bits:
        sets = as_rows(rows, self.vertex_count).astype(np.int64)
        first, second = np.triu_indices(sets.shape[1], 1)
        codes, which = np.unique(sets[:, first] << 32 | sets[:, second], return_inverse=True)
        sources, targets = codes >> 32, codes & 0xFFFFFFFF
        pairs = list(zip(sources.tolist(), targets.tolist(), strict=True))
        edge_ids = np.array(self._graph.get_eids(pairs, directed=False, error=False), np.int64)
        joined = ((edge_ids >= 0) & (sources != targets))[which.reshape(len(sets), len(first))]
        bits = np.zeros(sets.shape, np.uint16)
        for i, j, column in zip(first.tolist(), second.tolist(), joined.T, strict=True):
            bits[:, i] |= column * np.uint16(1 << j)
            bits[:, j] |= column * np.uint16(1 << i)
        return bits

    def connected(self, rows: ArrayLike) -> Flags:
        sets = as_rows(rows, self.vertex_count)
        return _distinct(sets) & _spans(self.adjacency(sets))

    def state_degrees(self, rows: ArrayLike) -> Counts:
        states = as_rows(rows, self.vertex_count)
        if states.shape[1] == 1:
            return np.full(len(states), self.vertex_count - 1, np.int64)
        bits = self.adjacency(states)
        require_states(_distinct(states) & _spans(bits), states)
        degrees = np.zeros(len(states), np.int64)
        for part in _parts(self._degrees[states].sum(axis=1)):
            row, touched, outsiders = self._contacts(states[part], bits[part])
            np.add.at(degrees[part], row, outsiders * _swaps(bits[part][row], touched))
        return degrees

    def _contacts(self, states: Ids, bits: Bits) -> tuple[Ids, Bits, Counts]:
        """How many outside vertices touch each subset of each state, as (row, subset, count)."""
        count, k = states.shape
        offsets, entries, which = self._lists(states.ravel())
        seen, columns = np.unique(entries, return_inverse=True)
        lists = scipy.sparse.csr_matrix(
            (np.ones(len(entries), np.int32), columns, offsets), (len(offsets) - 1, len(seen))
        )
        members = scipy.sparse.csr_matrix(
            (np.tile(1 << np.arange(k, dtype=np.int32), count), which, k * np.arange(count + 1)),
            (count, len(offsets) - 1),
        )
        touches = members @ lists
        rows = np.repeat(np.arange(count), np.diff(touches.indptr))
        codes, tally = np.unique(rows << k | touches.data, return_counts=True)
        inside = (np.arange(count)[:, None] << k | bits).ravel()
        tally -= np.bincount(np.searchsorted(codes, inside), minlength=len(codes))
        return codes >> k, (codes & (2**k - 1)).astype(np.uint16), tally

    def _list(self, vertex: int) -> list[int]:
        neighbors = self._graph.neighbors(vertex)
        return sorted(neighbors if self._plain else set(neighbors) - {vertex})

    def _lists(self, vertices: Ids) -> tuple[Counts, Ids, Counts]:
        """The list of each distinct vertex, and which of those lists each of `vertices` has."""
        distinct, which = np.unique(vertices, return_inverse=True)
        lists = [self._list(vertex) for vertex in distinct.tolist()]
        offsets = np.cumsum([0, *map(len, lists)], dtype=np.int64)
        if not np.array_equal(np.diff(offsets), self._degrees[distinct]):
            raise GraphChangedError(
                "the graph's edges have changed", advice="make a new LiveIGraphBackend"
            )
        return offsets, np.fromiter(chain.from_iterable(lists), np.int32, offsets[-1]), which


def _parts(costs: Counts) -> Iterator[slice]:
    """Consecutive slices that each cost about `_LIST_ENTRIES`."""
    starts = np.flatnonzero(np.diff(np.cumsum(costs) // _LIST_ENTRIES, prepend=-1))
    return (slice(*bounds) for bounds in pairwise([*starts.tolist(), len(costs)]))


def _distinct(rows: Ids) -> Flags:
    return np.asarray(np.diff(np.sort(rows)).all(axis=1))


def _spans(bits: Bits) -> Flags:
    """Whether the first member of each row reaches all the others."""
    k = bits.shape[1]
    reached = np.ones(len(bits), np.uint16)
    for _ in range(k - 1):
        for member in range(k):
            reached |= bits[:, member] * (reached >> member & 1)
    return np.asarray(reached == 2**k - 1)


def _swaps(bits: Bits, touched: Bits) -> Counts:
    """How many members an outsider that touches these members could replace, by trying each."""
    k = bits.shape[1]
    touches = (touched[:, None] >> np.arange(k, dtype=np.uint16)) & 1
    count = np.zeros(len(bits), np.int64)
    for member in range(k):
        bit = np.uint16(1 << member)
        swapped = (bits & ~bit | touches * bit).astype(np.uint16)
        swapped[:, member] = touched
        count += _spans(swapped)
    return count
