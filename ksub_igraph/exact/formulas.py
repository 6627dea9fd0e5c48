"""Exact counts of the undirected classes up to k=4, without visiting each subgraph."""

import math
from collections.abc import Iterator
from functools import cache, partial, reduce
from itertools import combinations
from typing import Any

import numpy as np
import scipy
from numpy.random import Generator

from ..arrays import Counts, Ids, Patterns
from ..backends.index import NeighborIndex
from ..backends.indexed import IndexedBackend
from ..batches import Run, report
from ..messages import Message, Setting
from ..motifs.family import MotifFamily
from ..motifs.labelled import LabelledGraph
from ..motifs.motif import named_motifs
from ..motifs.tally import Tally, tally_blocks
from ..motifs.vertex_tally import VertexHits
from . import _cycles

Ranked = tuple[Counts, Ids, Counts]  # as `_cycles.renumber` returns it

_NAMES = {
    2: ["edge"],
    3: ["path", "triangle"],
    4: ["star", "path", "paw", "cycle", "diamond", "clique"],
}
_PART_WORK = 2**21, 2**27  # list entries: the least worth a thread, the most between two checks
_USUAL_PARTS = 16
_PART_WORK_PER_VERTEX = 8  # each part clears an array of the vertices
_FEW_VERTICES = 12
_NEARBY = 3  # neighbours of each sort that are tried around a clue
_SPREAD_CLUES = 16


def has_formulas(family: MotifFamily) -> bool:
    return family.plain and family.k <= 4


def has_vertex_formulas(family: MotifFamily) -> bool:
    return family.plain and family.k == 3


def formula_work(index: NeighborIndex) -> float:
    """A bound on the list entries scanned: a list is read once for each higher neighbour."""
    counts = np.bincount(index.degrees)
    degrees = np.arange(len(counts), dtype=float)
    as_high = np.cumsum(counts[::-1])[::-1]
    return float((counts * degrees * np.minimum(degrees, as_high)).sum())


def count_by_formulas(index: NeighborIndex, k: int, run: Run, *, examples: bool = True) -> Tally:
    counts, clues = _count(index, k, run)
    found = [at for at, count in enumerate(counts) if count]
    hits = np.array([counts[at] for at in found], object)
    rows = _examples(index, k, found, clues) if examples else np.zeros((len(found), k), np.int32)
    return Tally(_forms(k)[found], hits, rows)


@cache
def _forms(k: int) -> Patterns:
    return MotifFamily(k).forms([named_motifs(k, False)[name] for name in _NAMES[k]])


def _count(index: NeighborIndex, k: int, run: Run) -> tuple[list[int], Ids]:
    """The counts in the order of `_NAMES`, and clues to where the rarer classes occur."""
    if k == 2:
        return [len(index.neighbors) // 2], np.empty((0, 3), np.int32)
    order, results = _in_parts(partial(_count_part, k), index, run)
    part_sums, part_clues = zip(*results, strict=True)
    triangles, cliques, *sums = map(sum, zip(*part_sums, strict=True))
    ranked_clues = np.array([clue for part in part_clues for clue in part], int)
    clues = order[ranked_clues.reshape(-1, 3)]

    degree_counts = np.bincount(index.degrees)
    occurring = np.flatnonzero(degree_counts).tolist()
    stars = sum(int(degree_counts[degree]) * math.comb(degree, k - 1) for degree in occurring)
    if k == 3:
        return [stars - 3 * triangles, triangles], clues
    # Each sum counts a shape with or without further edges. Take off the denser classes, each as
    # many times as it contains that shape.
    walks, tails, diamonds, cycles = sums
    diamonds -= 6 * cliques
    cycles -= diamonds + 3 * cliques
    paws = tails // 2 - 4 * diamonds - 12 * cliques
    paths = walks - 3 * triangles - 2 * paws - 4 * cycles - 6 * diamonds - 12 * cliques
    stars -= paws + 2 * diamonds + 4 * cliques
    return [stars, paths, paws, cycles, diamonds, cliques], clues


def triples_by_vertex(index: NeighborIndex, run: Run) -> VertexHits:
    """How many paths and triangles contain each vertex."""
    order, results = _in_parts(_triangles_by_vertex, index, run)
    triangles, degrees = np.empty(index.vertex_count, np.int64), index.degrees
    triangles[order] = sum(results)
    onward = np.cumsum(np.concatenate([[0], degrees[index.neighbors] - 1]))[index.offsets]
    # Pairs of edges that meet at the vertex or lead away from it. A triangle holds three.
    paths = degrees * (degrees - 1) // 2 + np.diff(onward) - 3 * triangles
    found = np.array([paths.any(), triangles.any()])
    counts = np.stack([paths, triangles])[found]
    tally = Tally(_forms(3)[found], counts.sum(axis=1) // 3, np.zeros((len(counts), 3), np.int32))
    return VertexHits(tally, scipy.sparse.coo_matrix(counts))


def _in_parts(count_part: Any, index: NeighborIndex, run: Run) -> tuple[Ids, Iterator[Any]]:
    """The vertices by degree, and the results of `count_part` on the graph renumbered so."""
    degrees = index.degrees
    # NumPy sorts 16-bit keys in linear time, and few graphs have a degree beyond them.
    keys = degrees.astype(np.uint16) if degrees.max(initial=0) < 2**16 else degrees
    order = np.argsort(keys, kind="stable").astype(np.int32)
    work = formula_work(index)
    worthwhile = max(work / _USUAL_PARTS, _PART_WORK[0], _PART_WORK_PER_VERTEX * index.vertex_count)
    part_work = min(worthwhile, _PART_WORK[1])
    parts = max(math.ceil(work / part_work), 1)
    job = partial(count_part, _cycles.renumber(index.offsets, index.neighbors, order), parts)
    advice = Message(
        "the graph is too dense to count exactly in that time: try ", Setting("method", "tree")
    )

    def results() -> Iterator[Any]:
        with run.stage(job, total=parts, advice=advice, shown=(parts, "parts")) as stage:
            stage.meter.unreported = stage.width
            yield from stage.map(range(parts))

    return order, results()


def _triangles_by_vertex(ranked: Ranked, parts: int, part: int, _: Generator) -> Counts:
    by_vertex = np.zeros(len(ranked[2]), np.int64)
    _cycles.cliques(*ranked, part, parts, 3, by_vertex)
    report(1)
    return by_vertex


def _count_part(
    k: int, ranked: Ranked, parts: int, part: int, _: Generator
) -> tuple[list[int], list[list[int]]]:
    sums, clues = _cycles.cliques(*ranked, part, parts, k)
    more_sums, more_clues = _cycles.edge_sums(*ranked, part, parts) if k == 4 else ([], [])
    report(1)
    return sums + more_sums, clues + more_clues


def _examples(index: NeighborIndex, k: int, wanted: list[int], clues: Ids) -> Ids:
    """An occurrence of each class that is known to occur. Most lie around the first few clues."""
    forms = [form.tobytes() for form in _forms(k)[wanted]]
    found: dict[bytes, Ids] = {}
    for vertices in _neighborhoods(index, clues):
        found |= _classes_among(index, k, vertices)
        if found.keys() >= set(forms):
            break
    for at, form in zip(wanted, forms, strict=True):
        if form not in found:
            found |= _classes_among(index, k, _narrow_down(index, k, at))
    return np.array([found[form] for form in forms], np.int32).reshape(-1, k)


def _neighborhoods(index: NeighborIndex, clues: Ids) -> Iterator[Ids]:
    """Small sets around the clues, and around edges from all over the graph."""
    slots = np.linspace(0, len(index.neighbors) - 1, _SPREAD_CLUES).astype(np.int64)
    owners = index.offsets.searchsorted(slots, "right") - 1
    clues = np.concatenate([clues, np.column_stack([owners, owners, index.neighbors[slots]])])
    for clue in np.random.default_rng(0).permutation(clues).tolist():
        lists = [index.neighbors[index.offsets[v] : index.offsets[v + 1]] for v in set(clue)]
        common = reduce(partial(np.intersect1d, assume_unique=True), lists)
        nearby = [neighbors[:_NEARBY] for neighbors in (common, *lists[:2])]
        yield np.unique(np.concatenate([clue, *nearby])).astype(np.int32)


def _narrow_down(index: NeighborIndex, k: int, wanted: int) -> Ids:
    """A few vertices that hold a class, however rare it is, for the cost of a few counts.

    An occurrence misses at least one of k + 1 groups of vertices, so some group can always go.
    """
    vertices = np.arange(index.vertex_count, dtype=np.int32)
    rng = np.random.default_rng(0)
    while len(vertices) > _FEW_VERTICES:
        groups = rng.permutation(len(vertices)) % (k + 1)
        for dropped in range(k + 1):
            kept = np.flatnonzero(groups != dropped).astype(np.int32)
            smaller = index.induced(kept)
            if dropped == k or _count(smaller, k, Run(0))[0][wanted]:
                break
        index, vertices = smaller, vertices[kept]
    return vertices


def _classes_among(index: NeighborIndex, k: int, vertices: Ids) -> dict[bytes, Ids]:
    rows = vertices[_subsets(len(vertices), k)]
    rows = rows[IndexedBackend(index).connected(rows)]
    tally = tally_blocks(
        LabelledGraph(index, MotifFamily(k), None, None), [(rows, index.adjacency(rows))]
    )
    return {form.tobytes(): row for form, row in zip(tally.forms, tally.examples, strict=True)}


@cache
def _subsets(count: int, k: int) -> Counts:
    return np.array(list(combinations(range(count), k)), np.int64).reshape(-1, k)
