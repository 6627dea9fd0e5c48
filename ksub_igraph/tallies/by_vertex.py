"""Counts, for each class and vertex, the subgraphs of the class that contain the vertex."""

from collections.abc import Iterable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import scipy

from ..arrays import Counts, Floats, Ids, Patterns
from ..graph.prepared import PreparedGraph
from ..limits import require_memory
from ..messages import Message, Setting
from .base import Block, ClassHits
from .by_class import RunningTally, patterns_of

_PENDING_CELLS = 2**21  # vertex ids that wait to be counted together, in 16 MB
_BYTES_PER_CELL = 32  # the counts, the errors, and working space
_DENSE_CELLS_PER_HIT = 8  # up to this, counting into a dense matrix beats sorting


class VertexHits(NamedTuple):
    tally: ClassHits
    by_vertex: Any  # a sparse COO matrix of the tally's classes × vertices


class VertexTally:
    """This `Tally` counts the subgraphs at each vertex, for the `wanted` classes or for all."""

    takes_weights = False

    def __init__(self, graph: PreparedGraph, wanted: Patterns | None) -> None:
        self.graph, self.wanted = graph, wanted
        self.summarize = partial(tally_vertices, graph, wanted)
        self.classes = RunningTally(graph.family, first=wanted)
        self.by_vertex = np.zeros((len(self.classes), graph.index.vertex_count))

    def add(self, hits: VertexHits) -> None:
        self.classes.add(hits.tally)
        self.add_entries(hits.tally.forms, hits.by_vertex)

    def hits(self) -> ClassHits:
        return self.classes.tally()

    def add_entries(self, forms: Patterns, entries: Any) -> None:
        """Add a sparse COO matrix that has a row for each of these distinct classes."""
        numbers = self._rows_of(forms)[entries.row]
        kept = numbers < len(self.by_vertex)
        self.by_vertex[numbers[kept], entries.col[kept]] += entries.data[kept]

    def add_rows(self, forms: Patterns, rows: Iterable[Floats]) -> None:
        for number, row in zip(self._rows_of(forms), rows, strict=True):
            if number < len(self.by_vertex):
                self.by_vertex[number] += row

    def _rows_of(self, forms: Patterns) -> Ids:
        """Return each class's row, which lies past the last if the class is not wanted."""
        numbers = self.classes.number(forms)
        count = len(self.classes if self.wanted is None else self.wanted)
        if count > len(self.by_vertex):
            require_room(self.graph, count)
            self.by_vertex = np.pad(self.by_vertex, ((0, count - len(self.by_vertex)), (0, 0)))
        return numbers


def tally_vertices(
    graph: PreparedGraph, wanted: Patterns | None, blocks: Iterable[Block]
) -> VertexHits:
    vertex_count = graph.index.vertex_count
    classes = RunningTally(graph.family, first=wanted)
    hits = scipy.sparse.csr_matrix((0, vertex_count))
    pending: list[tuple[Ids, Ids]] = []

    def flush() -> Any:
        numbers, rows = map(np.concatenate, zip(*pending, strict=True))
        pending.clear()
        count = len(classes if wanted is None else wanted)
        require_room(graph, count)
        cells = numbers[:, None].astype(np.int64) * vertex_count + rows
        hits.resize(count, vertex_count)
        return hits + _count_cells(cells[numbers < count].ravel(), hits.shape)

    of_one_class: dict[int, Counts] = {}  # a search's blocks need no sorting into cells
    for block in blocks:
        if block.form is not None:
            [number] = classes.number(block.form[None]).tolist()
            found = np.bincount(block.rows.ravel())
            if number not in of_one_class:
                of_one_class[number] = np.zeros(vertex_count, np.int64)
            of_one_class[number][: len(found)] += found
            continue
        if sum(rows.size for _, rows in pending) > _PENDING_CELLS:
            hits = flush()
        pending.append((classes.classify(patterns_of(graph, block), block.rows), block.rows))
    hits = (flush() if pending else hits).tocoo()
    for number, counts in of_one_class.items():
        [vertices] = counts.nonzero()
        entries = counts[vertices], (np.full(len(vertices), number), vertices)
        hits.resize(len(classes), vertex_count)
        row = scipy.sparse.coo_matrix(entries, hits.shape)
        hits = (hits + row).tocoo() if hits.nnz else row
    return VertexHits(classes.tally(), hits)


def require_room(graph: PreparedGraph, classes: int) -> None:
    require_memory(
        _BYTES_PER_CELL * classes * graph.index.vertex_count,
        f"{graph.index.vertex_count:,} vertices × {classes:,} classes",
        Message("pick fewer columns with ", Setting("motifs")),
        "motifs",
    )


def _count_cells(cells: Counts, shape: tuple[int, int]) -> Any:
    size = shape[0] * shape[1]
    if size <= _DENSE_CELLS_PER_HIT * len(cells):
        return scipy.sparse.csr_matrix(np.bincount(cells, minlength=size).reshape(shape))
    cells, counts = np.unique(cells, return_counts=True)
    return scipy.sparse.csr_matrix((counts, np.divmod(cells, shape[1])), shape)
