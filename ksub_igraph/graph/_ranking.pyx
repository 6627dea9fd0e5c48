# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Renumbers a graph by degree, and measures what the formulas will cost on it.

`offsets` is (n + 1,) and `neighbors` has the 2m slots. `order` (n,) lists the old vertices by their
new numbers, and `splits` (n,) has the slot at which each vertex's higher neighbours begin.
"""

import numpy as np

from libc.math cimport sqrt
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t

from ksub_igraph._inline cimport allow_interrupt, first_at_least, random_below

cdef enum:
    PROBES = 16  # pairs tried at a vertex; their errors average out over the vertices


cpdef int64_t max_degree(const int64_t[::1] offsets) noexcept:
    cdef Py_ssize_t v
    cdef int64_t most = 0
    for v in range(offsets.shape[0] - 1):
        most = max(most, offsets[v + 1] - offsets[v])
    return most


def by_degree(const int64_t[::1] offsets):
    """Sort the vertices by degree, and by id where that ties, with a counting sort.

    It returns the order, the offsets of the lists in that order, and each old vertex's new offset.
    """
    cdef Py_ssize_t v, count = offsets.shape[0] - 1
    cdef int64_t degree, most = max_degree(offsets)
    cdef int32_t[::1] order = np.empty(count, np.int32), starts = np.zeros(most + 2, np.int32)
    cdef int64_t[::1] ranked = np.zeros(count + 1, np.int64), firsts = np.empty(count, np.int64)
    with nogil:
        for v in range(count):
            starts[offsets[v + 1] - offsets[v] + 1] += 1
        for degree in range(most):
            starts[degree + 1] += starts[degree]
        for v in range(count):
            degree = offsets[v + 1] - offsets[v]
            order[starts[degree]] = <int32_t>v
            starts[degree] += 1
        for v in range(count):
            firsts[order[v]] = ranked[v]
            ranked[v + 1] = ranked[v] + offsets[order[v] + 1] - offsets[order[v]]
    return order.base, ranked.base, firsts.base


def count_neighbors(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int32_t[::1] vertices
):
    """Return for each of the n vertices how many of `vertices` are its neighbours."""
    cdef int32_t[::1] counts = np.zeros(offsets.shape[0] - 1, np.int32)
    cdef Py_ssize_t at, slot
    with nogil:
        for at in range(vertices.shape[0]):
            for slot in range(offsets[vertices[at]], offsets[vertices[at] + 1]):
                counts[neighbors[slot]] += 1
    return counts.base


def transpose(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int32_t[::1] order, ranks,
    int64_t[::1] cursors, int32_t[::1] lists, int64_t[::1] splits, const uint32_t[::1] values,
    uint32_t[::1] moved, check,
):
    """Enter the vertices with a range of new numbers in their neighbours' new lists.

    `cursors` (n,) says by old vertex where its new list is being filled: upwards for a rising range
    and downwards for a falling one, so that the list ascends. Each old slot's entry in `values`
    goes to `moved`, at the new slot of the edge's other end. Either pair of outputs may be None.
    """
    cdef Py_ssize_t u = ranks.start, step = ranks.step, count = len(ranks), turn, slot, at
    cdef bint has_lists = lists is not None, has_values = values is not None
    cdef int64_t* cursor
    with nogil:
        for turn in range(count):
            if turn & 0xFFFF == 0xFFFF:
                with gil:
                    check()
            if has_lists:
                splits[u] = cursors[order[u]]
            for slot in range(offsets[order[u]], offsets[order[u] + 1]):
                cursor = &cursors[neighbors[slot]]
                at = cursor[0] - (step < 0)
                cursor[0] += step
                if has_lists:
                    lists[at] = <int32_t>u
                if has_values:
                    moved[at] = values[slot]
            u += step


def scan_work(const int64_t[::1] offsets):
    """Sum over the vertices their degree times the most higher neighbours that they can have."""
    cdef Py_ssize_t v, degree, most = max_degree(offsets), as_high = offsets.shape[0] - 1
    cdef double work = 0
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
    """Estimate the most 4-cliques that there can be, and the words read to extend them all.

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
    """Bound the wedges listed at k=5, the words read for them, and the slots read for 5-cycles."""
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
