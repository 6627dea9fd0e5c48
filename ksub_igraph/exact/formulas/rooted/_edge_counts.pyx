# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Counts the cliques and cycles on each edge, in a graph that is numbered by degree.

A call adds to `sums` the patterns that are found from every `parts`-th vertex. `edge_of` gives each
slot's edge, and the edges to a vertex's higher neighbours have consecutive numbers.
The other arrays of the graph are as in `_cycles.pyx`.
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport lowest_bit64
from ksub_igraph.exact._sums cimport overlap, pairs, spend

cdef enum:  # the rows of the sums of `add_cycles`
    WALKS, TAILS, FAR_ROOFS, SIDE_ROOFS


cdef struct Paths:  # sums over the paths of two edges from the top vertex to one end
    int64_t middle_degrees, near_triangles, far_triangles


def add_cliques(
    const int32_t[::1] firsts, const int32_t[::1] higher_ends, Py_ssize_t most,
    uint64_t[:, ::1] sums, Py_ssize_t part, Py_ssize_t parts, check,
):
    """Add each edge's triangles, 4-cliques and 5-cliques to `sums`, which is (1 to 3, edges).

    A clique is found from its lowest vertex u, in the graph among u's higher neighbours. No
    vertex has more of those than `most`, and `firsts` has the edge to the first of them.
    """
    cdef Py_ssize_t vertices = firsts.shape[0] - 1, sizes = sums.shape[0]
    cdef int32_t[::1] place = np.zeros(vertices, np.int32)  # among u's higher ones, from 1
    cdef int32_t[::1] later, edges
    later, edges = np.empty((2, most * (most - 1) // 2 + 1), np.int32)
    cdef int64_t[::1] starts = np.empty(most + 1, np.int64)
    cdef int64_t[:, ::1] spokes = np.zeros((most + 1, 3), np.int64)
    cdef uint64_t[::1] matrix = np.empty((most + 1) * (most // 64 + 1), np.uint64)
    cdef int64_t[::1] inner = np.zeros(most * most * (sizes > 2) + 1, np.int64)
    cdef const int32_t* higher
    cdef int32_t edge
    cdef int64_t at, found, cliques, spent = 0
    cdef Py_ssize_t i, j, size, words, count, u = part - parts
    with nogil:
        while u + parts < vertices:
            u += parts
            count = firsts[u + 1] - firsts[u]
            if count < 2:
                continue
            higher, words, found = &higher_ends[firsts[u]], count // 64 + 1, 0
            for i in range(count):
                place[higher[i]] = <int32_t>i + 1
            for i in range(count):
                starts[i] = found
                for edge in range(firsts[higher[i]], firsts[higher[i] + 1]):
                    edges[found] = edge
                    found += place[higher_ends[edge]] > 0
                spend(&spent, firsts[higher[i] + 1] - firsts[higher[i]], check)
            starts[count] = found
            for at in range(found):
                later[at] = place[higher_ends[edges[at]]] - 1
            for i in range(count):
                place[higher[i]] = 0
            if not found:
                continue
            if sizes > 1:
                fill_matrix(&matrix[0], count, words, &starts[0], &later[0])
            # When an edge's turn comes, all of its triangles have added to `inner`.
            for i in range(count):
                for at in range(starts[i], starts[i + 1]):
                    j = later[at]
                    for size in range(sizes):
                        if size == 0:
                            cliques = 1
                        elif size == 1:
                            cliques = overlap(&matrix[i * words], &matrix[j * words], 0, words)
                            spend(&spent, words * (1 + cliques * (sizes > 2)), check)
                        else:
                            add_later_triangles(&matrix[0], count, words, i, j, &inner[0])
                            cliques, inner[i * count + j] = inner[i * count + j] // 2, 0
                        sums[size, edges[at]] += cliques
                        spokes[i, size] += cliques
                        spokes[j, size] += cliques
                sums[0, firsts[u] + i] += spokes[i, 0]
                if sizes > 1:
                    sums[1, firsts[u] + i] += spokes[i, 1] // 2
                if sizes > 2:
                    sums[2, firsts[u] + i] += spokes[i, 2] // 3
                spokes[i, 0] = spokes[i, 1] = spokes[i, 2] = 0


cdef inline void fill_matrix(
    uint64_t* matrix, Py_ssize_t count, Py_ssize_t words, const int64_t* starts,
    const int32_t* later,
) noexcept nogil:
    cdef Py_ssize_t i, at
    memset(matrix, 0, count * words * sizeof(uint64_t))
    for i in range(count):
        for at in range(starts[i], starts[i + 1]):
            matrix[i * words + (later[at] >> 6)] |= <uint64_t>1 << (later[at] & 63)
            matrix[later[at] * words + (i >> 6)] |= <uint64_t>1 << (i & 63)


cdef inline void add_later_triangles(
    uint64_t* matrix, Py_ssize_t count, Py_ssize_t words, Py_ssize_t i, Py_ssize_t j, int64_t* inner
) noexcept nogil:
    """Add the 4-cliques on each triangle i < j < last to the triangle's three edges."""
    cdef uint64_t* both = matrix + count * words
    cdef Py_ssize_t word, last
    cdef int64_t cliques, total = 0
    cdef uint64_t rest
    for word in range(words):
        both[word] = matrix[i * words + word] & matrix[j * words + word]
    for word in range(j >> 6, words):
        rest = both[word] >> (j & 63) << (j & 63) if word == j >> 6 else both[word]
        while rest:
            last = 64 * word + lowest_bit64(rest)
            cliques = overlap(both, matrix + last * words, 0, words)
            total += cliques
            inner[i * count + last] += cliques
            inner[j * count + last] += cliques
            rest &= rest - 1
    inner[i * count + j] += total


cdef inline Py_ssize_t count_paths(
    const int64_t* offsets, const int32_t* neighbors, Py_ssize_t u, int64_t split, int32_t* paths,
    int32_t* ends,
) noexcept nogil:
    """Count the paths of two edges from u that stay below it, and return how many ends they have."""
    cdef Py_ssize_t count = 0
    cdef int64_t slot, at
    cdef int32_t w
    for slot in range(offsets[u], split):
        at = offsets[neighbors[slot]]
        while neighbors[at] != u:
            w = ends[count] = neighbors[at]
            count += paths[w] == 0
            paths[w] += 1
            at += 1
    return count


def add_squares(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    const int32_t[::1] edge_of, bint by_edge, uint64_t[::1] sums, Py_ssize_t part,
    Py_ssize_t parts, check,
):
    """Add the 4-cycles on each edge, or else at each vertex, to `sums`, which has one entry each.

    A path u-v-w below its top vertex u lies in p(w) - 1 of them, where p(w) such paths reach w.
    """
    cdef int32_t[::1] paths = np.zeros(splits.shape[0], np.int32)
    cdef int32_t[::1] ends = np.empty(splits.shape[0] + 1, np.int32)
    cdef int64_t slot, at, others, closed, spent = 0
    cdef Py_ssize_t end, count, v, u = part
    with nogil:
        while u < splits.shape[0]:
            count = count_paths(&offsets[0], &neighbors[0], u, splits[u], &paths[0], &ends[0])
            for slot in range(offsets[u], splits[u]):
                v = neighbors[slot]
                closed, at = 0, offsets[v]
                while neighbors[at] != u:
                    others = paths[neighbors[at]] - 1
                    closed += others
                    if by_edge:
                        sums[edge_of[at]] += others
                    at += 1
                sums[edge_of[slot] if by_edge else v] += closed
                spend(&spent, at - offsets[v], check)
            closed = 0
            for end in range(count):
                if not by_edge:
                    sums[ends[end]] += pairs(paths[ends[end]])
                    closed += pairs(paths[ends[end]])
                paths[ends[end]] = 0
            if not by_edge:
                sums[u] += closed
            u += parts


def add_cycles(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const int64_t[::1] splits,
    const int32_t[::1] edge_of, const uint64_t[::1] triangles, uint64_t[:, ::1] sums,
    Py_ssize_t part, Py_ssize_t parts, check,
):
    """Add to `sums`, which is (4, edges), the walks of four edges between each edge's ends.

    The other rows are sums over the edge's 4-cycles: of the degrees of a cycle's other two
    vertices, of the triangles on its far edge, and of the triangles on its two other edges.
    """
    cdef Py_ssize_t end, count, v, w, edge, vertices = splits.shape[0], u = part
    cdef int32_t[::1] paths = np.zeros(vertices, np.int32), ends = np.empty(vertices + 1, np.int32)
    cdef int64_t[::1] longer = np.zeros(vertices, np.int64)  # walks of three edges from u
    cdef int64_t[:, ::1] storage = np.zeros((vertices, 3), np.int64)
    cdef uint8_t[::1] adjacent = np.zeros(vertices, np.uint8)
    cdef Paths* reach = <Paths*>&storage[0, 0]
    cdef Paths rest
    cdef uint64_t* walks = &sums[WALKS, 0]
    cdef int64_t slot, at, stop, lower, closing, own, total, near, far, others, spent = 0
    cdef int64_t own_sums[4]
    with nogil:
        while u < vertices:
            count = count_paths(&offsets[0], &neighbors[0], u, splits[u], &paths[0], &ends[0])
            lower, closing = splits[u] - offsets[u], 0
            for end in range(count):
                reach[ends[end]], longer[ends[end]] = Paths(0, 0, 0), 0
            for slot in range(offsets[u], splits[u]):
                v, near = neighbors[slot], triangles[edge_of[slot]]
                adjacent[v], at = 1, offsets[v]
                closing += paths[v]
                while neighbors[at] != u:
                    w = neighbors[at]
                    reach[w].middle_degrees += offsets[v + 1] - offsets[v]
                    reach[w].near_triangles += near
                    reach[w].far_triangles += triangles[edge_of[at]]
                    at += 1

            # The edge across from u in a closed walk joins two of the ends.
            for end in range(count):
                w = ends[end]
                own, total, at, stop = paths[w], 0, splits[w], offsets[w + 1]
                edge = edge_of[at] if at < stop else 0
                while at < stop and neighbors[at] < u:
                    others = paths[neighbors[at]]
                    total += others
                    longer[neighbors[at]] += own
                    walks[edge] += own * others
                    at, edge = at + 1, edge + 1
                longer[w] += total
                spend(&spent, at - splits[w], check)

            for slot in range(offsets[u], splits[u]):
                v, near = neighbors[slot], triangles[edge_of[slot]]
                memset(own_sums, 0, sizeof(own_sums))
                at = offsets[v]
                while neighbors[at] != u:
                    w, edge = neighbors[at], edge_of[at]
                    own_sums[WALKS] += longer[w]
                    walks[edge] += longer[w] + lower * (adjacent[w] & (w > v))
                    others, at = paths[w] - 1, at + 1
                    if not others:
                        continue
                    far, rest = triangles[edge], reach[w]
                    rest.middle_degrees -= offsets[v + 1] - offsets[v]
                    rest.near_triangles -= near
                    rest.far_triangles -= far
                    own_sums[TAILS] += rest.middle_degrees + others * (offsets[w + 1] - offsets[w])
                    own_sums[FAR_ROOFS] += rest.far_triangles
                    own_sums[SIDE_ROOFS] += rest.near_triangles + others * far
                    sums[TAILS, edge] += rest.middle_degrees + others * (offsets[u + 1] - offsets[u])
                    sums[FAR_ROOFS, edge] += rest.near_triangles
                    sums[SIDE_ROOFS, edge] += rest.far_triangles + others * near
                # Walks that meet u twice go round a triangle, and along one more edge and back.
                own_sums[WALKS] += closing + lower * paths[v]
                for end in range(4):
                    sums[end, edge_of[slot]] += own_sums[end]
                spend(&spent, 4 * (at - offsets[v]), check)
            for slot in range(offsets[u], splits[u]):
                adjacent[neighbors[slot]] = 0
            for end in range(count):
                paths[ends[end]] = 0
            u += parts
