"""Counts how many directed or coloured paths and triangles of each class contain each vertex.

Triangles are listed. Paths are products of typed degrees, less the three in each triangle.
"""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, pairwise, starmap
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import scipy

from ....arrays import Counts, Patterns
from ....backends.index import spread_ranges
from ....batches import Run, report
from ....graph.prepared import PreparedGraph
from ....tallies.base import Block
from ....tallies.by_class import RunningTally
from ....tallies.by_vertex import VertexHits, tally_vertices
from ...parts import in_parts, part_count
from .edge_graph import EdgeGraph

Term: TypeAlias = tuple[Patterns, Any]
"""A term is some classes, and a sparse matrix of their counts at each vertex."""

_PAIRS_AT_ONCE = 2**19  # tens of megabytes of patterns and indices
_TRIANGLE = np.array([0b110, 0b101, 0b011], np.uint16)


def triples_by_vertex(graph: PreparedGraph, work: float, run: Run) -> Iterator[Term]:
    """Yield terms to add up, some of them negative."""
    yield from _path_copies(graph)
    parts = part_count(work, graph.index.vertex_count)
    count_part = partial(_count_triangles, graph, EdgeGraph(graph.unlabelled()))
    for tally, by_vertex in in_parts(count_part, parts, run):
        if len(tally.forms):
            yield tally.forms, by_vertex
            yield _paths_inside(graph, tally.forms, by_vertex)


def _paths_inside(graph: PreparedGraph, forms: Patterns, by_vertex: Any) -> Term:
    """Return the triangles' paths, to subtract. A triangle's vertices are in all three."""
    count = len(forms)
    opened = np.tile(forms.reshape(count, 1, 3, 3), (1, 3, 1, 1))
    for cut, (u, v) in enumerate(combinations(range(3), 2)):
        opened[:, cut, u, v] = opened[:, cut, v, u] = 0
    classes = RunningTally(graph.family)
    numbers = classes.classify(opened.reshape(-1, 9), np.zeros((3 * count, 3), np.int32))
    entries = np.full(3 * count, -1.0), numbers, 3 * np.arange(count + 1)
    inside = scipy.sparse.csr_matrix(entries, (count, len(classes)))
    return classes.tally().forms, (inside.T @ by_vertex).tocoo()


def _count_triangles(graph: PreparedGraph, ranked: EdgeGraph, part: int, parts: int) -> VertexHits:
    start, stop = (ranked.edge_count * share // parts for share in (part, part + 1))
    return tally_vertices(graph, None, _triangle_rows(ranked, start, stop))


def _triangle_rows(graph: EdgeGraph, start: int, stop: int) -> Iterator[Block]:
    for block in graph.list_triangles(start, stop):
        corners = graph.ends[0, block[:, 0]], *graph.ends[1, block[:, :2].T]
        rows = np.sort(graph.order[np.column_stack(corners)], axis=1)
        yield Block(rows, np.tile(_TRIANGLE, (len(rows), 1)))


class _Groups(NamedTuple):
    """A group is the neighbours that one centre has of one type. They go by centre."""

    centres: Counts
    types: Patterns  # the labels of the centre, the arc out, the arc back and the neighbour
    sizes: Counts
    members: Any  # a sparse matrix of groups × vertices


def _path_copies(graph: PreparedGraph) -> Iterator[Term]:
    """Yield the copies of paths. Two groups at one centre give paths of one class."""
    groups = _group_neighbors(graph)
    first_partners = groups.centres.searchsorted(groups.centres)
    partner_counts = groups.centres.searchsorted(groups.centres, "right") - first_partners
    # Each path is met from both of its ends, and its centre gets half each time.
    at_centres = groups.sizes / 2, groups.centres, np.arange(len(groups.sizes) + 1)
    credit = groups.members + scipy.sparse.csr_matrix(at_centres, groups.members.shape)
    for chunk in _chunks(partner_counts):
        starts, partners = spread_ranges(first_partners[chunk], partner_counts[chunk])
        own = np.repeat(np.arange(chunk.start, chunk.stop), partner_counts[chunk])
        classes, patterns = RunningTally(graph.family), _as_paths(groups.types, own, partners)
        numbers = classes.classify(patterns, np.zeros((len(patterns), 3), np.int32))
        far_ends = (groups.sizes[partners] - (partners == own)).astype(float)
        paths_from_a_member = scipy.sparse.csr_matrix((far_ends, numbers, starts))
        yield classes.tally().forms, (paths_from_a_member.T @ credit[chunk]).tocoo()
        report()


def _group_neighbors(graph: PreparedGraph) -> _Groups:
    index, colors, owners = graph.index, graph.vertex_labels, graph.index.owners
    labels = np.column_stack([colors[owners], graph.slot_labels, colors[index.neighbors]])
    types, slot_types = np.unique(labels.view(np.uint64).ravel(), return_inverse=True)
    keys = owners.astype(np.int64) * len(types) + slot_types
    slots = keys.argsort(kind="stable")
    starts = np.append(np.flatnonzero(np.diff(keys[slots], prepend=-1)), len(slots))
    entries = np.ones(len(slots)), index.neighbors[slots], starts
    members = scipy.sparse.csr_matrix(entries, (len(starts) - 1, index.vertex_count))
    firsts = slots[starts[:-1]]
    return _Groups(owners[firsts].astype(np.int64), labels[firsts], np.diff(starts), members)


def _chunks(pair_counts: Counts) -> Iterator[slice]:
    chunk_numbers = np.cumsum(pair_counts) // _PAIRS_AT_ONCE
    starts = np.flatnonzero(np.diff(chunk_numbers, prepend=-1)).tolist()
    return starmap(slice, pairwise([*starts, len(pair_counts)]))


def _as_paths(types: Patterns, first: Counts, second: Counts) -> Patterns:
    """Return the label matrices of paths with the centre as vertex 0."""
    matrices = np.zeros((len(first), 3, 3), np.uint16)
    for end, groups in ((1, first), (2, second)):
        matrices[:, [0, 0, end, end], [0, end, 0, end]] = types[groups]
    return matrices.reshape(-1, 9)
