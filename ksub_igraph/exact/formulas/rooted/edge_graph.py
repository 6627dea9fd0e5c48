"""Numbers the edges of the ranked graph, and sums values over its edges and triangles.

Values on arcs have two rows: the arc from each edge's lower end, and the arc back. A value on an
edge serves for both. Values are uint64, whose sums wrap, or float64, whose sums round.
"""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ....arrays import Counts, Ids
from ....backends.index import NeighborIndex
from ....batches import report
from ....graph.prepared import PreparedGraph
from ....limits import require_edge_count
from . import _linear

Values: TypeAlias = NDArray[Any]

_ONE = np.ones(1, np.uint64)
_BLOCK_ROWS = 2**14  # 200 kB of triangles, which stay in the cache while they are summed
_TRIANGLES_KEPT_PER_EDGE = 4  # at most 48 bytes an edge, a small part of the working memory


class EdgeGraph:
    def __init__(self, graph: PreparedGraph) -> None:
        index = graph.index
        self.vertex_count, self.edge_count = index.vertex_count, len(index.neighbors) // 2
        require_edge_count(self.edge_count)
        self.order, self.lists = graph.ranked.order, graph.ranked.lists
        self.degrees = np.diff(self.lists[0])
        self.edge_of, self.firsts, self.ends = _linear.number_edges(*self.lists)
        self.most_higher = int(np.diff(self.firsts).max(initial=0))
        self._kept_triangles: list[Ids] = []

    @property
    def ranks(self) -> Counts:
        """These are the numbers here of the user's vertices."""
        ranks = np.empty(self.vertex_count, np.int64)
        ranks[self.order] = np.arange(self.vertex_count)
        return ranks

    def places_of(self, roots: Ids) -> Counts:
        """Return the number here of each row's one vertex, or of the edge between its two."""
        if roots.shape[1] == 1:
            return self.ranks[roots[:, 0]]
        offsets, neighbors, _ = self.lists
        ranked = NeighborIndex.from_fields({"offsets": offsets, "neighbors": neighbors})
        first, second = self.ranks.astype(np.int32)[roots.T.copy()]
        slots = ranked.slots(np.minimum(first, second), np.maximum(first, second))
        return self.edge_of[slots].astype(np.int64)

    def around(self, arcs: Values = _ONE, vertices: Values = _ONE) -> Values:
        """Sum at each vertex, over its arcs, their values times those of their heads."""
        is_exact = arcs.dtype == vertices.dtype == np.uint64
        arcs, vertices = self._on_arcs(arcs), np.broadcast_to(vertices, self.vertex_count)
        if not is_exact:
            terms = arcs * vertices[self.ends[::-1]]
            return np.bincount(self.ends.ravel(), terms.ravel(), self.vertex_count)
        sums = np.zeros(self.vertex_count, np.uint64)
        _linear.add_around(self.ends, arcs, vertices, sums)
        return sums

    # No sum over triangles comes near 2⁶⁴, so these two always work in integers.

    def opposite(self, edges: Values) -> Values:
        """Sum at each vertex, over its triangles, the value of the edge across from it."""
        sums, integers = np.zeros(self.vertex_count, np.uint64), np.asarray(edges, np.uint64)
        for block in self._triangles():
            _linear.add_opposite(block, self.ends, integers, sums)
        return sums.astype(edges.dtype, copy=False)

    def beside(self, near: Values, far: Values = _ONE) -> Values:
        """Sum on each arc a→b, over its triangles abx, near(a→x) × far(b→x)."""
        sums = np.zeros(self.ends.shape, np.uint64)
        integers = [self._on_arcs(np.asarray(values, np.uint64)) for values in (near, far)]
        for block in self._triangles():
            _linear.add_beside(block, integers[0], integers[1], sums)
        return sums.astype(near.dtype, copy=False)

    def keep_triangles(self, count: int) -> None:
        """Keep the triangles if they are few, since finding them takes far longer than a sum."""
        if count <= _TRIANGLES_KEPT_PER_EDGE * self.edge_count:
            self._kept_triangles = [block.copy() for block in self._triangles()]

    def _triangles(self) -> Iterable[Ids]:
        return self._kept_triangles or self.list_triangles(0, self.edge_count)

    def list_triangles(self, edge: int, stop: int) -> Iterator[Ids]:
        """Yield the edges uv, uw and vw of each u < v < w with uv in range. Blocks share memory."""
        block = np.empty((_BLOCK_ROWS + self.most_higher, 3), np.int32)
        marks = np.full(self.vertex_count, -1, np.int32)
        while edge < stop:
            count, edge = _linear.list_triangles(self.firsts, self.ends, edge, stop, marks, block)
            report()
            yield block[:count]

    def _on_arcs(self, values: Values) -> Values:
        return np.broadcast_to(values, self.ends.shape)
