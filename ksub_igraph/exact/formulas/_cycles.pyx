# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Counts cycles and cliques of up to five vertices, on a graph that is numbered by degree.

Each edge is crossed towards its end of lower degree, as Chiba and Nishizeki do, so no hub's list
is scanned once for each of its neighbours. A call does the share of every `parts`-th vertex.
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport lowest_bit64
from ksub_igraph.exact._sums cimport (
    Wide, add, add_product, as_int, most_higher, overlap, pairs, spend
)


def edge_sums(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    Py_ssize_t part, Py_ssize_t parts, check,
):
    """Four sums over the edges uv, each in t triangles.

    They are of (d(u) - 1)(d(v) - 1), of t·(d(u) + d(v) - 4), of C(t, 2), and of 4-cycles.
    """
    cdef uint8_t[::1] adjacent = np.zeros(splits.shape[0], np.uint8)
    # Paths from u, counted up from `base`. Raising the base for the next u resets them all.
    cdef int64_t[::1] paths = np.zeros(splits.shape[0], np.int64)
    cdef Wide walks = Wide(0, 0), tails = Wide(0, 0), diamonds = Wide(0, 0), cycles = Wide(0, 0)
    cdef int64_t slot, at, degree, other_degree, triangles, closed, seen, base = 0, spent = 0
    cdef Py_ssize_t u = part
    cdef int32_t v, w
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
                for at in range(at + 1, offsets[v + 1]):
                    triangles += adjacent[neighbors[at]]
                other_degree = offsets[v + 1] - offsets[v]
                add(&walks, (degree - 1) * (other_degree - 1))
                add(&tails, triangles * (degree + other_degree - 4))
                add(&diamonds, pairs(triangles))
                add(&cycles, closed)
                spend(&spent, other_degree, check)
            for slot in range(offsets[u], offsets[u + 1]):
                adjacent[neighbors[slot]] = 0
            base += degree
            u += parts
    return [as_int(walks), as_int(tails), as_int(diamonds), as_int(cycles)]


def cycle_sums(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    const int32_t[::1] slot_triangles, Py_ssize_t part, Py_ssize_t parts, check,
):
    """The 4-cycles, their vertices' other edges, their edges' triangles, and closed 5-walks.

    A walk u-v-w-x-y-u counts once for both directions, if u is its highest vertex and occurs once.
    `folded` are those among them with v = x, and then again those with w = y.
    """
    cdef int32_t[::1] paths = np.zeros(splits.shape[0], np.int32)  # of two edges, from u
    cdef int32_t[::1] ends = np.empty(splits.shape[0] + 1, np.int32)
    cdef Wide cycles = Wide(0, 0), tails = Wide(0, 0), roofs = Wide(0, 0)
    cdef Wide walks = Wide(0, 0), folded = Wide(0, 0)
    cdef int64_t slot, at, stop, others, closed, far_roofs, onward, spent = 0
    cdef Py_ssize_t end, end_count, v, w, u = part
    with nogil:
        while u < splits.shape[0]:
            end_count = 0
            for slot in range(offsets[u], splits[u]):
                at = offsets[neighbors[slot]]
                while neighbors[at] != u:
                    w = ends[end_count] = neighbors[at]
                    end_count += paths[w] == 0
                    paths[w] += 1
                    at += 1
            for slot in range(offsets[u], splits[u]):
                v = neighbors[slot]
                closed, far_roofs, at = 0, 0, offsets[v]
                while neighbors[at] != u:
                    others = paths[neighbors[at]] - 1
                    closed += others
                    far_roofs += others * slot_triangles[at]
                    at += 1
                add_product(&tails, closed, offsets[v + 1] - offsets[v] - 2)
                add_product(&roofs, closed, slot_triangles[slot])
                add(&roofs, far_roofs)
                add(&folded, paths[v] * (at - offsets[v]))
                spend(&spent, at - offsets[v], check)
            for end in range(end_count):
                w = ends[end]
                onward, at, stop = 0, splits[w], offsets[w + 1]
                while at < stop and neighbors[at] < u:
                    onward += paths[neighbors[at]]
                    at += 1
                add_product(&walks, paths[w], onward)
                closed = pairs(paths[w])
                add(&cycles, closed)
                add_product(&tails, closed, offsets[u + 1] - offsets[u] + stop - offsets[w] - 4)
                spend(&spent, at - splits[w], check)
            for end in range(end_count):
                paths[ends[end]] = 0
            u += parts
    return [as_int(cycles), as_int(tails), as_int(roofs), as_int(walks), as_int(folded)]


def cliques(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    int k, Py_ssize_t part, Py_ssize_t parts, check,
):
    """The cliques of k vertices, for k from 3 to 5, after the triangles."""
    cdef Py_ssize_t most = most_higher(offsets, splits, part, parts), u = part
    cdef int32_t[::1] place = np.zeros(splits.shape[0], np.int32)  # among u's higher ones, from 1
    cdef int32_t[::1] common = np.empty(most + 1, np.int32)
    # A bit row for each higher neighbour, of those that are higher still, and a spare one.
    cdef uint64_t[::1] matrix = np.empty((most + 1) * (most // 64 + 1) * (k > 3) + 1, np.uint64)
    cdef Wide triangles = Wide(0, 0), larger = Wide(0, 0)
    cdef const int32_t* higher
    cdef uint64_t* own
    cdef int64_t slot, spent = 0
    cdef Py_ssize_t i, j, at, words, count, found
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
                spend(&spent, offsets[higher[i] + 1] - splits[higher[i]] + found * words, check)
                if k == 3:
                    continue
                own = &matrix[i * words]
                memset(own, 0, words * sizeof(uint64_t))
                for at in range(found):
                    own[common[at] >> 6] |= <uint64_t>1 << (common[at] & 63)
                for at in range(found - 1):
                    j = common[at]
                    if k == 4:
                        add(&larger, overlap(own, &matrix[j * words], j >> 6, words))
                    else:
                        add(&larger, edges_among(own, &matrix[0], j, words, &matrix[count * words]))
                        spend(&spent, (found - at) * words, check)
            for i in range(count):
                place[higher[i]] = 0
            u += parts
    return [as_int(triangles), as_int(triangles if k == 3 else larger)]


cdef inline int64_t edges_among(
    const uint64_t* own, const uint64_t* matrix, Py_ssize_t other, Py_ssize_t words, uint64_t* both
) noexcept nogil:
    """The edges among the vertices that are in the row `own` and in that of `other`."""
    cdef int64_t count = 0
    cdef Py_ssize_t word
    cdef uint64_t rest
    for word in range(other >> 6, words):
        both[word] = own[word] & matrix[other * words + word]
    for word in range(other >> 6, words):
        rest = both[word]
        while rest:
            count += overlap(both, &matrix[(64 * word + lowest_bit64(rest)) * words], word, words)
            rest &= rest - 1
    return count
