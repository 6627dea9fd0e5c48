# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Sums given values over each vertex's edges, and over the triangles. The sums wrap at 64 bits.

`ends` is (2, edges): each edge's lower end and then its higher one. Values on arcs have the same
two rows: the arc that leaves the lower end, and the arc back. `firsts` (n + 1,) has each vertex's
first edge to a higher one. A row of `triangles` has the edges uv, uw and vw of u < v < w.
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memcpy

from ksub_igraph._inline cimport allow_interrupt

cdef enum:
    BLOCK = 64  # columns at a time: with 73 rows they take 37 kB, about a first-level cache


def number_edges(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits
):
    """Return each slot's edge, the `firsts` and the `ends`. Edges go by lower end, then higher."""
    cdef int32_t[::1] edge_of = np.empty_like(neighbors), firsts = np.zeros_like(offsets, np.int32)
    cdef int32_t[:, ::1] ends = np.empty((2, neighbors.shape[0] // 2), np.int32)
    cdef int64_t[::1] next_lower = np.array(offsets)
    cdef Py_ssize_t u, slot
    cdef int32_t v, edge = 0
    with nogil:
        for u in range(splits.shape[0]):
            allow_interrupt(u)
            for slot in range(splits[u], offsets[u + 1]):
                v = neighbors[slot]
                edge_of[slot] = edge_of[next_lower[v]] = edge
                ends[0, edge], ends[1, edge] = <int32_t>u, v
                next_lower[v] += 1
                edge += 1
            firsts[u + 1] = edge
    return edge_of.base, firsts.base, ends.base


def add_around(
    const int32_t[:, ::1] ends, const uint64_t[:, :] arcs, const uint64_t[:] vertices,
    uint64_t[::1] sums,
):
    """For each arc, add its value times that of the vertex it enters to the vertex it leaves."""
    cdef Py_ssize_t edge
    cdef int32_t lower, higher
    with nogil:
        for edge in range(ends.shape[1]):
            lower, higher = ends[0, edge], ends[1, edge]
            sums[lower] += arcs[0, edge] * vertices[higher]
            sums[higher] += arcs[1, edge] * vertices[lower]


def list_triangles(
    const int32_t[::1] firsts, const int32_t[:, ::1] ends, int32_t edge, int32_t stop,
    int32_t[::1] marks, int32_t[:, ::1] block,
):
    """Fill a block with the edges uv, uw and vw of triangles u < v < w, for uv from `edge` to `stop`.

    It returns the rows filled and the edge to go on from. `marks` is -1 for every vertex, before
    and after, and the block has more rows than any vertex has higher neighbours.
    """
    cdef Py_ssize_t u, v, at, start, count = 0
    cdef int32_t onward
    cdef bint full = False
    with nogil:
        while edge < stop and not full:
            u = ends[0, edge]
            for onward in range(firsts[u], firsts[u + 1]):
                marks[ends[1, onward]] = onward
            while edge < min(stop, firsts[u + 1]):
                v, start = ends[1, edge], count
                full = count + firsts[v + 1] - firsts[v] >= block.shape[0]
                if full:
                    break
                for onward in range(firsts[v], firsts[v + 1]):
                    block[count, 2] = onward
                    count += marks[ends[1, onward]] >= 0
                for at in range(start, count):
                    block[at, 0], block[at, 1] = edge, marks[ends[1, block[at, 2]]]
                allow_interrupt(edge)
                edge += 1
            for onward in range(firsts[u], firsts[u + 1]):
                marks[ends[1, onward]] = -1
    return count, edge


def add_opposite(
    const int32_t[:, ::1] triangles, const int32_t[:, ::1] ends, const uint64_t[:] edges,
    uint64_t[::1] sums,
):
    """Add to each corner of each triangle the value of the edge across from it."""
    cdef Py_ssize_t at, uv, uw, vw
    with nogil:
        for at in range(triangles.shape[0]):
            uv, uw, vw = triangles[at, 0], triangles[at, 1], triangles[at, 2]
            sums[ends[0, uv]] += edges[vw]
            sums[ends[1, uv]] += edges[uw]
            sums[ends[1, uw]] += edges[uv]


def add_beside(
    const int32_t[:, ::1] triangles, const uint64_t[:, :] near, const uint64_t[:, :] far,
    uint64_t[:, ::1] sums,
):
    """Add to each arc a→b of each triangle abx the product near(a→x) × far(b→x)."""
    cdef Py_ssize_t at, uv, uw, vw
    with nogil:
        for at in range(triangles.shape[0]):
            uv, uw, vw = triangles[at, 0], triangles[at, 1], triangles[at, 2]
            sums[0, uv] += near[0, uw] * far[0, vw]
            sums[1, uv] += near[0, vw] * far[0, uw]
            sums[0, uw] += near[0, uv] * far[1, vw]
            sums[1, uw] += near[1, vw] * far[0, uv]
            sums[0, vw] += near[1, uv] * far[1, uw]
            sums[1, vw] += near[1, uw] * far[1, uv]


def combine_rows(const uint64_t[:, ::1] matrix, int shift, uint64_t[:, ::1] table):
    """Set ``table[:] = matrix @ table >> shift`` in place, for a square matrix with many zeros."""
    cdef Py_ssize_t size = matrix.shape[0], start = 0, width, row, term, at, used_count
    cdef uint64_t[:, ::1] block = np.zeros((size, BLOCK), np.uint64)
    cdef Py_ssize_t[::1] used = np.empty(size, np.intp)
    cdef uint64_t total[BLOCK]
    cdef uint64_t factor, seen
    cdef const uint64_t* values
    with nogil:
        while start < table.shape[1]:
            allow_interrupt(start - 1)
            width, used_count = min(<Py_ssize_t>BLOCK, table.shape[1] - start), 0
            for row in range(size):
                memcpy(&block[row, 0], &table[row, start], width * sizeof(uint64_t))
                seen = 0
                for at in range(BLOCK):
                    seen |= block[row, at]
                used[used_count] = row
                used_count += seen != 0
            for row in range(size):
                for at in range(BLOCK):
                    total[at] = 0
                for term in range(used_count):
                    factor, values = matrix[row, used[term]], &block[used[term], 0]
                    if factor:
                        for at in range(BLOCK):
                            total[at] += factor * values[at]
                for at in range(width):
                    table[row, start + at] = total[at] >> shift
            start += BLOCK
