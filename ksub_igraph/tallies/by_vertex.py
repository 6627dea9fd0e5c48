"""Counts, for each class and vertex, the subgraphs of the class that contain the vertex."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import scipy
from numpy.random import Generator

from ..arrays import Counts, Floats, Ids, Patterns
from ..graph.prepared import PreparedGraph
from ..limits import require_memory
from ..messages import Message, Setting
from .by_class import ClassHits, RunningTally

Blocks: TypeAlias = Callable[[Any, Generator], Iterable[tuple[Any, ...]]]
"""Gives a task's subgraphs, as blocks that begin with their rows and their adjacency."""

_PENDING_CELLS = 2**21
_BYTES_PER_CELL = 32  # the counts, the errors, and working space
_DENSE_CELLS_PER_HIT = 8  # up to this, counting into a dense matrix beats sorting


class VertexHits(NamedTuple):
    tally: ClassHits
    by_vertex: Any  # a sparse COO matrix of the tally's classes × vertices


class VertexTally:
    """A running total of `VertexHits`, for the `wanted` classes or else for all."""

    def __init__(self, graph: PreparedGraph, wanted: Patterns | None) -> None:
        self.graph, self.wanted = graph, wanted
        self.classes = RunningTally(graph.family, first=wanted)
        self.by_vertex = np.zeros((0, graph.index.vertex_count))

    def add(self, hits: VertexHits) -> None:
        self.classes.add(hits.tally)
        self.add_entries(hits.tally.forms, hits.by_vertex)

    def add_entries(self, forms: Patterns, entries: Any) -> None:
        """From a sparse COO matrix with a row for each of these distinct classes."""
        numbers = self._rows_of(forms)[entries.row]
        kept = numbers < len(self.by_vertex)
        self.by_vertex[numbers[kept], entries.col[kept]] += entries.data[kept]

    def add_rows(self, forms: Patterns, rows: Iterable[Floats]) -> None:
        for number, row in zip(self._rows_of(forms), rows, strict=True):
            if number < len(self.by_vertex):
                self.by_vertex[number] += row

    def _rows_of(self, forms: Patterns) -> Ids:
        """A class that is not wanted gets a row past the last."""
        numbers = self.classes.number(forms)
        count = len(self.classes if self.wanted is None else self.wanted)
        if count > len(self.by_vertex):
            require_room(self.graph, count)
            self.by_vertex = np.pad(self.by_vertex, ((0, count - len(self.by_vertex)), (0, 0)))
        return numbers


def count_vertex_hits(
    graph: PreparedGraph, wanted: Patterns | None, blocks: Blocks, task: Any, rng: Generator
) -> VertexHits:
    """One batch's work."""
    return tally_vertices(graph, wanted, blocks(task, rng))


def tally_vertices(
    graph: PreparedGraph, wanted: Patterns | None, blocks: Iterable[tuple[Any, ...]]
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

    for rows, bits, *_ in blocks:
        if sum(rows.size for _, rows in pending) > _PENDING_CELLS:
            hits = flush()
        pending.append((classes.classify(graph.patterns(rows, bits), rows), rows))
    return VertexHits(classes.tally(), (flush() if pending else hits).tocoo())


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
