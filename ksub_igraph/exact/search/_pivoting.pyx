# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Counts cliques by pivoting (Jain and Seshadhri, 2020), among each vertex's higher neighbours."""

from math import comb

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport lowest_bit64
from ksub_igraph.exact._sums cimport most_higher, overlap, spend

cdef enum:
    VERTEX_WORK = 2  # beside the words of its row, in about nanoseconds


cdef struct Pivoting:
    uint64_t* rows  # the edges among one vertex's higher neighbours
    uint64_t* times  # how often so many vertices were left to choose from so many pivots
    Py_ssize_t words, most_pivots
    int64_t work, max_work, unchecked


def count_cliques(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    int k, Py_ssize_t part, Py_ssize_t parts, int64_t max_work, check,
):
    """The cliques whose lowest vertex is in this part, or None past `max_work`; and the work.

    k is 3 or more.
    """
    cdef Py_ssize_t most = most_higher(offsets, splits, part, parts), words = most // 64 + 1
    if most < k - 1:
        return 0, 0
    all_times = np.zeros((k, most + 1), np.uint64)
    cdef uint64_t[:, ::1] times = all_times
    cdef uint64_t[::1] rows = np.empty(most * words, np.uint64)
    cdef uint64_t[::1] stack = np.empty(2 * k * words, np.uint64)
    cdef int32_t[::1] places = np.zeros(splits.shape[0], np.int32)
    cdef Pivoting state = Pivoting(&rows[0], &times[0, 0], 0, most, 0, max_work, 0)
    cdef Py_ssize_t size, word, root = part
    with nogil:
        while root < splits.shape[0] and state.work <= max_work:
            size = offsets[root + 1] - splits[root]
            if size >= k - 1:
                state.words = (size + 63) // 64
                load(&state, &offsets[0], &neighbors[0], &splits[0], root, &places[0], check)
                for word in range(state.words):
                    stack[word] = ~0ULL >> max(64 * (word + 1) - size, 0)
                split(&state, &stack[0], k - 1, 0, check)
            root += parts
    if state.work > max_work:
        return None, state.work
    missing, pivots = all_times.nonzero()
    leaves = zip(all_times[missing, pivots].tolist(), pivots.tolist(), missing.tolist())
    return sum([often * comb(free, chosen) for often, free, chosen in leaves]), state.work


cdef int load(
    Pivoting* state, const int64_t* offsets, const int32_t* neighbors, const int64_t* splits,
    Py_ssize_t root, int32_t* places, check,
) except -1 nogil:
    cdef const int32_t* members = neighbors + splits[root]
    cdef Py_ssize_t own, other, slot, size = offsets[root + 1] - splits[root], words = state.words
    memset(state.rows, 0, size * words * sizeof(uint64_t))
    for own in range(size):
        places[members[own]] = <int32_t>own + 1
    for own in range(size):
        for slot in range(splits[members[own]], offsets[members[own] + 1]):
            other = places[neighbors[slot]] - 1
            if other >= 0:
                state.rows[own * words + (other >> 6)] |= 1ULL << (other & 63)
                state.rows[other * words + (own >> 6)] |= 1ULL << (own & 63)
        add_work(state, 2 * (offsets[members[own] + 1] - splits[members[own]]) + words, check)
    for own in range(size):
        places[members[own]] = 0
    return 0


cdef int split(
    Pivoting* state, uint64_t* left, int missing, Py_ssize_t pivots, check
) except -1 nogil:
    """Count the ways to add `missing` vertices, from those `left` and the pivots.

    Pivots are joined to each other and to all that are left, so any of them may be added. Each
    clique either lies around the next pivot, or has a first vertex that is not joined to it.
    """
    cdef Py_ssize_t words = state.words, word, at, vertex, pivot = 0
    cdef uint64_t* kept = left + words
    cdef uint64_t* inner = kept + words
    cdef int64_t size, degree, best, ends, full
    cdef uint64_t waiting
    while state.work <= state.max_work:
        size, best, ends, full = overlap(left, left, 0, words), -1, 0, 0
        if size + pivots < missing:
            return 0
        add_work(state, 8 * VERTEX_WORK + size * (VERTEX_WORK + words), check)
        for word in range(words):
            kept[word] = waiting = left[word]
            while waiting:
                vertex = 64 * word + lowest_bit64(waiting)
                degree = overlap(state.rows + vertex * words, left, 0, words)
                ends += degree
                if degree == size - 1:
                    full += 1
                    kept[word] ^= 1ULL << (vertex & 63)
                elif degree + 1 + pivots < missing:
                    kept[word] ^= 1ULL << (vertex & 63)
                elif degree > best:
                    best, pivot = degree, vertex
                waiting &= waiting - 1
        if missing == 2:
            tally(state, 2, pivots, 1)
            tally(state, 1, pivots, size)
            tally(state, 0, 0, ends // 2)
            return 0
        pivots += full
        if best < 0:
            tally(state, missing, pivots, 1)
            return 0
        kept[pivot >> 6] ^= 1ULL << (pivot & 63)
        for word in range(words):
            waiting = kept[word] & ~state.rows[pivot * words + word]
            while waiting:
                vertex = 64 * word + lowest_bit64(waiting)
                kept[word] ^= 1ULL << (vertex & 63)
                for at in range(words):
                    inner[at] = kept[at] & state.rows[vertex * words + at]
                split(state, inner, missing - 1, pivots, check)
                waiting &= waiting - 1
        for word in range(words):
            left[word] = kept[word]
        pivots += 1
    return 0


cdef inline void tally(
    Pivoting* state, int missing, Py_ssize_t pivots, int64_t often
) noexcept nogil:
    state.times[missing * (state.most_pivots + 1) + pivots] += often


cdef inline int add_work(Pivoting* state, int64_t work, check) except -1 nogil:
    state.work += work
    return spend(&state.unchecked, work, check)
