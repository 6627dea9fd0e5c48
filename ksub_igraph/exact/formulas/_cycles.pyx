# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Counts cycles and cliques of up to five vertices, on a graph that is numbered by degree.

Each edge is crossed towards its end of lower degree, as Chiba and Nishizeki do, so no hub's list
is scanned once for each of its neighbours. `offsets` is (n + 1,), `neighbors` has the 2m slots, and
`splits` (n,) has the slot at which each vertex's higher neighbours begin.

A call does the share of every `parts`-th vertex. It returns its sums, and a mark for each of those
vertices, whose bit i says that the vertex added to sum i.
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport lowest_bit64
from ksub_igraph.exact._sums cimport (
    Wide, add, add_product, as_ints, grown, most_higher, overlap, pairs, spend
)

cdef enum:  # the sums of `edge_sums`
    THREE_WALKS, TRIANGLE_TAILS, DIAMONDS, FOUR_CYCLES
cdef enum:  # the sums of `cycle_sums`
    SQUARES, TAILS, ROOFS, WALKS, FOLDED
cdef enum:  # the sums of `cliques`
    TRIANGLES, CLIQUES


def edge_sums(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    Py_ssize_t part, Py_ssize_t parts, check,
):
    """Take three sums over the edges uv, each in t triangles, and count the 4-cycles.

    The sums are of (d(u) - 1)(d(v) - 1), of t·(d(u) + d(v) - 4), and of C(t, 2).
    """
    cdef uint8_t[::1] adjacent = np.zeros(splits.shape[0], np.uint8)
    # Paths from u, counted up from `base`. Raising the base for the next u resets them all.
    cdef int64_t[::1] paths = np.zeros(splits.shape[0], np.int64)
    cdef Wide[4] sums = [Wide(0, 0), Wide(0, 0), Wide(0, 0), Wide(0, 0)]
    cdef uint64_t[4] before = [0, 0, 0, 0]
    cdef uint32_t[::1] marks = np.empty(len(range(part, len(splits), parts)), np.uint32)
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
                add(&sums[THREE_WALKS], (degree - 1) * (other_degree - 1))
                add(&sums[TRIANGLE_TAILS], triangles * (degree + other_degree - 4))
                add(&sums[DIAMONDS], pairs(triangles))
                add(&sums[FOUR_CYCLES], closed)
                spend(&spent, other_degree, check)
            for slot in range(offsets[u], offsets[u + 1]):
                adjacent[neighbors[slot]] = 0
            base += degree
            marks[<uint32_t>u // <uint32_t>parts] = grown(sums, before, 4)
            u += parts
    return as_ints(sums, 4), marks.base


def cycle_sums(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    const int32_t[::1] slot_triangles, Py_ssize_t part, Py_ssize_t parts, check,
):
    """Count the 4-cycles, their vertices' other edges, their edges' triangles, and closed 5-walks.

    With p(w) paths of two edges from u to w that stay below u, Σ C(p(w), 2) 4-cycles have u as
    their highest vertex. So have Σ p(w)·p(x) walks u-v-w-x-y-u, over the edges wx. The last sum is
    of the walks among those that are folded: with v = x, and then again with w = y.
    """
    cdef int32_t[::1] paths = np.zeros(splits.shape[0], np.int32)  # of two edges, from u
    cdef int32_t[::1] ends = np.empty(splits.shape[0] + 1, np.int32)
    cdef Wide[5] sums = [Wide(0, 0), Wide(0, 0), Wide(0, 0), Wide(0, 0), Wide(0, 0)]
    cdef uint64_t[5] before = [0, 0, 0, 0, 0]
    cdef uint32_t[::1] marks = np.empty(len(range(part, len(splits), parts)), np.uint32)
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
                add_product(&sums[TAILS], closed, offsets[v + 1] - offsets[v] - 2)
                add_product(&sums[ROOFS], closed, slot_triangles[slot])
                add(&sums[ROOFS], far_roofs)
                add(&sums[FOLDED], paths[v] * (at - offsets[v]))
                spend(&spent, at - offsets[v], check)
            for end in range(end_count):
                w = ends[end]
                onward, at, stop = 0, splits[w], offsets[w + 1]
                while at < stop and neighbors[at] < u:
                    onward += paths[neighbors[at]]
                    at += 1
                add_product(&sums[WALKS], paths[w], onward)
                closed = pairs(paths[w])
                add(&sums[SQUARES], closed)
                others = offsets[u + 1] - offsets[u] + stop - offsets[w] - 4
                add_product(&sums[TAILS], closed, others)
                spend(&spent, at - splits[w], check)
            for end in range(end_count):
                paths[ends[end]] = 0
            marks[<uint32_t>u // <uint32_t>parts] = grown(sums, before, 5)
            u += parts
    return as_ints(sums, 5), marks.base


def cliques(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    int k, Py_ssize_t part, Py_ssize_t parts, check,
):
    """Count the triangles and the k-cliques, for k from 3 to 5, each at its lowest vertex."""
    cdef Py_ssize_t most = most_higher(offsets, splits, part, parts), u = part
    cdef int32_t[::1] place = np.zeros(splits.shape[0], np.int32)  # among u's higher ones, from 1
    cdef int32_t[::1] common = np.empty(most + 1, np.int32)
    # A bit row for each higher neighbour, of those that are higher still, and a spare one.
    cdef uint64_t[::1] matrix = np.empty((most + 1) * (most // 64 + 1) * (k > 3) + 1, np.uint64)
    cdef Wide[2] sums = [Wide(0, 0), Wide(0, 0)]
    cdef uint64_t[2] before = [0, 0]
    cdef uint32_t[::1] marks = np.empty(len(range(part, len(splits), parts)), np.uint32)
    cdef const int32_t* higher
    cdef uint64_t* own
    cdef uint64_t* spare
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
                add(&sums[TRIANGLES], found)
                spend(&spent, offsets[higher[i] + 1] - splits[higher[i]] + found * words, check)
                if k == 3:
                    add(&sums[CLIQUES], found)
                    continue
                own, spare = &matrix[i * words], &matrix[count * words]
                memset(own, 0, words * sizeof(uint64_t))
                for at in range(found):
                    own[common[at] >> 6] |= <uint64_t>1 << (common[at] & 63)
                for at in range(found - 1):
                    j = common[at]
                    if k == 4:
                        add(&sums[CLIQUES], overlap(own, &matrix[j * words], j >> 6, words))
                    else:
                        add(&sums[CLIQUES], edges_among(own, &matrix[0], j, words, spare))
                        spend(&spent, (found - at) * words, check)
            for i in range(count):
                place[higher[i]] = 0
            marks[<uint32_t>u // <uint32_t>parts] = grown(sums, before, 2)
            u += parts
    return as_ints(sums, 2), marks.base


cdef inline int64_t edges_among(
    const uint64_t* own, const uint64_t* matrix, Py_ssize_t other, Py_ssize_t words, uint64_t* both
) noexcept nogil:
    """Count the edges among the vertices that are in the row `own` and in that of `other`."""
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
