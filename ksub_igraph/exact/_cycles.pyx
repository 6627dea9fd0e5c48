# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Counts triangles, 4-cycles and 4-cliques on a graph whose vertices are numbered by degree.

Each edge is crossed towards its end of lower degree, as Chiba and Nishizeki do, so no hub's list
is scanned once for each of its neighbours.
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport allow_interrupt, popcount

cdef enum:
    CLUES = 8


cdef struct Wide:  # a sum that may pass 64 bits
    uint64_t high, low


cdef inline void add(Wide* total, uint64_t term) noexcept nogil:
    total.low += term
    total.high += total.low < term


cdef object as_int(Wide total):
    return (<object>total.high << 64) + <object>total.low


cdef struct Clues:  # vertices that, with a common neighbour or two, form what was counted
    int count
    int32_t vertices[CLUES][3]


cdef inline void note(Clues* clues, int32_t a, int32_t b, int32_t c) noexcept nogil:
    if clues.count < CLUES:
        clues.vertices[clues.count][0] = a
        clues.vertices[clues.count][1] = b
        clues.vertices[clues.count][2] = c
        clues.count += 1


cdef list as_list(Clues* clues):
    return [clues.vertices[i] for i in range(clues.count)]


def renumber(const int64_t[::1] offsets, const int32_t[::1] neighbors, const int32_t[::1] order):
    """The graph with `order[i]` as vertex i: offsets, neighbours, and where higher ones begin."""
    new_offsets = np.zeros(offsets.shape[0], np.int64)
    np.cumsum(np.diff(offsets)[order], out=new_offsets[1:])
    new_neighbors = np.empty(neighbors.shape[0], np.int32)
    new_splits = np.empty(order.shape[0], np.int64)
    cdef int32_t[::1] lists = new_neighbors, rank = np.empty(order.shape[0], np.int32)
    cdef int64_t[::1] ends = new_offsets.copy(), splits = new_splits
    cdef Py_ssize_t u, slot, w
    with nogil:
        for u in range(order.shape[0]):
            rank[order[u]] = <int32_t>u
        for u in range(order.shape[0]):
            allow_interrupt(u)
            splits[u] = ends[u]
            for slot in range(offsets[order[u]], offsets[order[u] + 1]):
                w = rank[neighbors[slot]]
                lists[ends[w]] = <int32_t>u
                ends[w] += 1
    return new_offsets, new_neighbors, new_splits


def edge_sums(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    Py_ssize_t part, Py_ssize_t parts,
):
    """One share of four sums over edges uv in t triangles, and some clues.

    The sums are of (d(u) - 1)(d(v) - 1), of t·(d(u) + d(v) - 4), of C(t, 2), and of 4-cycles.
    """
    cdef uint8_t[::1] adjacent = np.zeros(splits.shape[0], np.uint8)
    # Paths from u, counted up from `base`. Raising the base for the next u resets them all.
    cdef int64_t[::1] paths = np.zeros(splits.shape[0], np.int64)
    cdef Wide walks = Wide(0, 0), tails = Wide(0, 0), diamonds = Wide(0, 0), cycles = Wide(0, 0)
    cdef Clues diamond_clues, cycle_clues
    cdef int64_t slot, at, degree, other_degree, triangles, closed, seen, base = 0
    cdef Py_ssize_t u = part
    cdef int32_t v, w
    diamond_clues.count = cycle_clues.count = 0
    with nogil:
        while u < splits.shape[0]:
            degree = offsets[u + 1] - offsets[u]
            for slot in range(offsets[u], offsets[u + 1]):
                adjacent[neighbors[slot]] = 1
            for slot in range(offsets[u], splits[u]):
                v = neighbors[slot]
                triangles, closed, at = 0, 0, offsets[v]
                while neighbors[at] != u:
                    w = neighbors[at]
                    triangles += adjacent[w]
                    seen = max(paths[w], base)
                    closed += seen - base
                    paths[w] = seen + 1
                    at += 1
                if closed and cycle_clues.count < CLUES:
                    note_open_cycle(
                        &cycle_clues, &neighbors[offsets[v]], <int32_t>u, &paths[0], base,
                        &adjacent[0],
                    )
                for at in range(at + 1, offsets[v + 1]):
                    triangles += adjacent[neighbors[at]]
                other_degree = offsets[v + 1] - offsets[v]
                add(&walks, (degree - 1) * (other_degree - 1))
                add(&tails, triangles * (degree + other_degree - 4))
                add(&diamonds, triangles * (triangles - 1) // 2)
                add(&cycles, closed)
                if triangles > 1:
                    note(&diamond_clues, <int32_t>u, v, v)
            for slot in range(offsets[u], offsets[u + 1]):
                adjacent[neighbors[slot]] = 0
            base += degree
            u += parts
    sums = [as_int(walks), as_int(tails), as_int(diamonds), as_int(cycles)]
    return sums, as_list(&diamond_clues) + as_list(&cycle_clues)


cdef void note_open_cycle(
    Clues* clues, const int32_t* far, int32_t u, const int64_t* paths, int64_t base,
    const uint8_t* adjacent,
) noexcept nogil:
    while far[0] != u:
        if paths[far[0]] > base + 1 and not adjacent[far[0]]:
            note(clues, u, far[0], far[0])
            return
        far += 1


def cliques(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    Py_ssize_t part, Py_ssize_t parts, int k, int64_t[::1] by_vertex=None,
):
    """One share of the triangles and, if k is 4, the 4-cliques, and some clues.

    It also adds each triangle to its three vertices in `by_vertex`, if that is given.
    """
    cdef bint per_vertex = by_vertex is not None
    higher_counts = np.asarray(offsets)[1 + part::parts] - np.asarray(splits)[part::parts]
    cdef Py_ssize_t most = higher_counts.max(initial=0)
    cdef int32_t[::1] place = np.zeros(splits.shape[0], np.int32)  # among u's higher ones, from 1
    cdef int32_t[::1] common = np.empty(most + 1, np.int32)
    cdef uint64_t[::1] matrix = np.empty((most + 1) * (most // 64 + 1) * (k == 4) + 1, np.uint64)
    cdef Wide triangles = Wide(0, 0), fours = Wide(0, 0)
    cdef Clues triangle_clues, clique_clues
    cdef const int32_t* higher
    cdef uint64_t* own
    cdef int64_t slot, closed
    cdef Py_ssize_t i, j, at, word, words, count, found, u = part
    triangle_clues.count = clique_clues.count = 0
    with nogil:
        while u < splits.shape[0]:
            higher, count = &neighbors[splits[u]], offsets[u + 1] - splits[u]
            words = count // 64 + 1
            for i in range(count):
                place[higher[i]] = <int32_t>i + 1
            for i in range(count - 1, -1, -1):
                found = 0
                for slot in range(splits[higher[i]], offsets[higher[i] + 1]):
                    common[found] = place[neighbors[slot]] - 1
                    found += common[found] >= 0
                add(&triangles, found)
                if found:
                    note(&triangle_clues, <int32_t>u, higher[i], higher[i])
                if per_vertex:
                    by_vertex[u] += found
                    by_vertex[higher[i]] += found
                    for at in range(found):
                        by_vertex[higher[common[at]]] += 1
                if k == 3:
                    continue
                own = &matrix[i * words]
                memset(own, 0, words * sizeof(uint64_t))
                for at in range(found):
                    own[common[at] >> 6] |= <uint64_t>1 << (common[at] & 63)
                for at in range(found - 1):
                    j, closed = common[at], 0
                    for word in range(j >> 6, words):
                        closed += popcount(own[word] & matrix[j * words + word])
                    add(&fours, closed)
                    if clique_clues.count < CLUES and closed:
                        note(&clique_clues, <int32_t>u, higher[i], higher[j])
            for i in range(count):
                place[higher[i]] = 0
            u += parts
    return [as_int(triangles), as_int(fours)], as_list(&clique_clues) + as_list(&triangle_clues)
