# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Renumbers a graph by degree, and measures what the formulas will cost on it."""

import numpy as np

from libc.math cimport sqrt
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t

from ksub_igraph._inline cimport allow_interrupt, first_at_least, random_below

cdef enum:
    PROBES = 16


def by_degree(const int64_t[::1] offsets):
    """The vertices by rising degree, and by id where that ties."""
    cdef Py_ssize_t v, count = offsets.shape[0] - 1
    cdef int64_t degree, most = 0
    for v in range(count):
        most = max(most, offsets[v + 1] - offsets[v])
    result = np.empty(count, np.int32)
    cdef int32_t[::1] order = result, starts = np.zeros(most + 2, np.int32)
    with nogil:
        for v in range(count):
            starts[offsets[v + 1] - offsets[v] + 1] += 1
        for degree in range(most):
            starts[degree + 1] += starts[degree]
        for v in range(count):
            degree = offsets[v + 1] - offsets[v]
            order[starts[degree]] = <int32_t>v
            starts[degree] += 1
    return result


def renumber(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int32_t[::1] order,
    const uint32_t[::1] values=None, uint32_t[::1] mirrored=None,
):
    """The graph with `order[i]` as vertex i: offsets, neighbours, and where higher ones begin.

    Each old slot's entry in `values` goes to `mirrored`, at the new slot of the edge's other end.
    """
    cdef Py_ssize_t u, slot, w, count = order.shape[0]
    result = np.zeros(count + 1, np.int64), np.empty_like(neighbors), np.empty(count, np.int64)
    cdef int64_t[::1] starts = result[0], splits = result[2], ends = np.empty(count, np.int64)
    cdef int32_t[::1] lists = result[1]
    cdef bint has_values = values is not None
    with nogil:
        for u in range(count):
            ends[order[u]] = starts[u]
            starts[u + 1] = starts[u] + offsets[order[u] + 1] - offsets[order[u]]
        for u in range(count):
            allow_interrupt(u)
            splits[u] = ends[order[u]]
            for slot in range(offsets[order[u]], offsets[order[u] + 1]):
                w = neighbors[slot]
                lists[ends[w]] = <int32_t>u
                if has_values:
                    mirrored[ends[w]] = values[slot]
                ends[w] += 1
    return result


def scan_work(const int64_t[::1] offsets):
    """The sum over the vertices of their degree times the most higher neighbours they can have."""
    cdef Py_ssize_t v, degree, most = 0, as_high = offsets.shape[0] - 1
    cdef double work = 0
    for v in range(as_high):
        most = max(most, offsets[v + 1] - offsets[v])
    cdef int32_t[::1] vertices = np.zeros(most + 1, np.int32)
    for v in range(as_high):
        vertices[offsets[v + 1] - offsets[v]] += 1
    for degree in range(most + 1):
        work += <double>vertices[degree] * degree * min(degree, as_high)
        as_high -= vertices[degree]
    return work


def clique_work(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits
):
    """About the most 4-cliques that there can be, and the words read to extend them all.

    A vertex's higher neighbours, a share p of whose pairs are joined, hold at most a share p^1.5
    of their triples as triangles (Kruskal and Katona). A few fixed probes give p.
    """
    cdef double cliques = 0, words = 0, density, triangles
    cdef int64_t count, first, second, slot, stop
    cdef const int32_t* higher
    cdef uint64_t state = 0
    cdef Py_ssize_t u
    cdef int joined, _probe
    with nogil:
        for u in range(splits.shape[0]):
            allow_interrupt(u)
            count, density = offsets[u + 1] - splits[u], 1
            if count > 2 * PROBES:
                higher, joined = &neighbors[splits[u]], 0
                for _probe in range(PROBES):
                    first, second = random_below(&state, count), random_below(&state, count)
                    slot, stop = offsets[higher[first]], offsets[higher[first] + 1]
                    slot = first_at_least(&neighbors[0], slot, stop, higher[second])
                    joined += slot < stop and neighbors[slot] == higher[second]
                density = <double>joined / PROBES
            triangles = <double>count * (count - 1) * (count - 2) / 6 * density * sqrt(density)
            cliques += triangles
            words += triangles * (1 + count / 256.0)
    return cliques, words


def path_work(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    Py_ssize_t first_hub,
):
    """Bounds at k=5: the wedges listed, the words read for them, and the entries for 5-cycles."""
    cdef int64_t[::1] onward = np.zeros(splits.shape[0], np.int64)
    cdef double wedges = 0, words = 0, closing = 0, row_words
    cdef int64_t slot, degree, reached, partners
    cdef Py_ssize_t u, v
    with nogil:
        for u in range(splits.shape[0]):
            allow_interrupt(u)
            degree, reached = offsets[u + 1] - offsets[u], 0
            for slot in range(offsets[u], offsets[u + 1]):
                v = neighbors[slot]
                onward[u] += offsets[v + 1] - splits[v]
                if v < u:
                    reached += onward[v]
                if u < first_hub and offsets[v + 1] - offsets[v] > 2:
                    partners = offsets[u + 1] - slot - 1
                    row_words = min(degree, (offsets[v + 1] - offsets[v]) // 64 + 1)
                    wedges += partners
                    words += partners * row_words
            closing += min(reached, offsets[u] // 2)
    return wedges, words, closing
