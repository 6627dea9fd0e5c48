# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Answers the protocol's batched questions from the neighbour index."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from ksub_igraph._inline cimport (
    MAX_K, allow_interrupt, first_at_least, flood, lowest_bit, popcount, prefetch,
)

cdef enum:
    PAIRS = 1024  # look-ups in flight at once: enough to hide the latency of memory
    MATRIX_VERTICES = 4096  # up to here a whole bit matrix fits the processor's cache
    SCAN_RATIO = 4  # a list entry is about this much cheaper to scan than to look up


cdef struct Pair:
    uint64_t probe  # the bits that an edge sets in its word of the sieve
    uint32_t word
    uint16_t row
    uint8_t first, second


cdef struct Shape:
    # What a state's degree needs to know of its induced subgraph H.
    uint32_t removable  # the members v for which H - v is connected
    int cut_count
    uint32_t pieces[MAX_K][MAX_K]  # for each other member, the components of H - v, then 0


@cython.final
@cython.auto_pickle(False)
cdef class Queries:
    """Neighbour lists behind a sieve that rules out most pairs in one read.

    On a small graph the sieve is the bit matrix, and its answer is final. Otherwise it is a Bloom
    filter of 16 bits an edge, and a binary search confirms what passes.
    """

    cdef const int64_t[::1] offsets
    cdef const int32_t[::1] neighbors
    cdef uint64_t[::1] sieve
    cdef uint32_t matrix_width  # in words; 0 for a Bloom filter
    cdef int64_t max_degree

    def __init__(self, const int64_t[::1] offsets, const int32_t[::1] neighbors):
        cdef Py_ssize_t vertex, slot, vertex_count = offsets.shape[0] - 1
        cdef Pair pair
        self.offsets, self.neighbors = offsets, neighbors
        self.matrix_width = vertex_count // 64 + 1 if vertex_count <= MATRIX_VERTICES else 0
        words = self.matrix_width * vertex_count or neighbors.shape[0] // 8 + 1
        self.sieve = np.zeros(min(words, 2**32 - 1), np.uint64)
        with nogil:
            for vertex in range(vertex_count):
                allow_interrupt(vertex)
                self.max_degree = max(self.max_degree, offsets[vertex + 1] - offsets[vertex])
                for slot in range(offsets[vertex], offsets[vertex + 1]):
                    if neighbors[slot] > vertex and not self.matrix_width:
                        break
                    self.locate(&pair, <int32_t>vertex, neighbors[slot])
                    self.sieve[pair.word] |= pair.probe

    cdef inline void locate(self, Pair* pair, uint32_t u, uint32_t v) noexcept nogil:
        cdef uint64_t code, one = 1
        if self.matrix_width:
            pair.word, pair.probe = u * self.matrix_width + (v >> 6), one << (v & 63)
            return
        code = (<uint64_t>min(u, v) << 32 | max(u, v)) * 0x9E3779B97F4A7C15ULL
        code = (code ^ (code >> 32)) * 0xBF58476D1CE4E5B9ULL
        pair.word = <uint32_t>(((code >> 32) * <uint64_t>self.sieve.shape[0]) >> 32)
        pair.probe = one << (code >> 26 & 63) | one << (code >> 20 & 63) | one << (code >> 14 & 63)

    cdef inline bint passes(self, const Pair* pair) noexcept nogil:
        return self.sieve[pair.word] & pair.probe == pair.probe

    cdef inline int64_t degree(self, int32_t vertex) noexcept nogil:
        return self.offsets[vertex + 1] - self.offsets[vertex]

    cdef inline bint confirms(self, int32_t u, int32_t v) noexcept nogil:
        cdef int64_t slot, stop
        if self.matrix_width:
            return True
        if self.degree(u) > self.degree(v):
            u, v = v, u
        stop = self.offsets[u + 1]
        slot = first_at_least(&self.neighbors[0], self.offsets[u], stop, v)
        return slot < stop and self.neighbors[slot] == v

    cdef inline bint joined(self, int32_t u, int32_t v) noexcept nogil:
        cdef Pair pair
        self.locate(&pair, u, v)
        return self.passes(&pair) and self.confirms(u, v)

    def neighbor_at(self, const int32_t[::1] vertices, const int32_t[::1] positions):
        """The chosen entry of each list, or -1 where the list is too short."""
        result = np.empty(vertices.shape[0], np.int32)
        cdef int32_t[::1] found = result
        cdef Py_ssize_t i
        with nogil:
            for i in range(vertices.shape[0]):
                if positions[i] < self.degree(vertices[i]):
                    found[i] = self.neighbors[self.offsets[vertices[i]] + positions[i]]
                else:
                    found[i] = -1
        return result

    def add_edges(self, const int32_t[:, ::1] rows, uint16_t[:, ::1] bits):
        """Complete each row's adjacency. Pairs that `bits` already joins are not looked up."""
        cdef int k = <int>rows.shape[1]
        cdef Py_ssize_t start = 0, stride = PAIRS // max(1, k * (k - 1) // 2)
        with nogil:
            while start < rows.shape[0]:
                self.complete(&rows[start, 0], &bits[start, 0], min(stride, rows.shape[0] - start), k)
                start += stride

    cdef void complete(
        self, const int32_t* rows, uint16_t* bits, Py_ssize_t row_count, int k
    ) noexcept nogil:
        cdef Pair pairs[PAIRS + 1]
        cdef Pair* pair
        cdef Py_ssize_t row, at, unknown = 0, passed = 0
        cdef int i, j
        for i in range(k):
            for j in range(i):
                for row in range(row_count):
                    pair = &pairs[unknown]
                    pair.row, pair.first, pair.second = <uint16_t>(row * k), i, j
                    unknown += ~bits[row * k + i] >> j & 1
        for at in range(unknown):
            pair = &pairs[at]
            self.locate(pair, rows[pair.row + pair.first], rows[pair.row + pair.second])
            prefetch(&self.sieve[pair.word])
        for at in range(unknown):
            pairs[passed] = pairs[at]
            passed += self.passes(&pairs[at])
        for at in range(0 if self.matrix_width else passed):
            prefetch(&self.offsets[rows[pairs[at].row + pairs[at].first]])
            prefetch(&self.offsets[rows[pairs[at].row + pairs[at].second]])
        for at in range(passed):
            row, i, j = pairs[at].row, pairs[at].first, pairs[at].second
            if self.confirms(rows[row + i], rows[row + j]):
                bits[row + i] |= 1 << j
                bits[row + j] |= 1 << i

    def state_degrees(self, const int32_t[:, ::1] rows, const uint16_t[:, ::1] bits):
        """The degree of each state, given its adjacency."""
        result = np.empty(rows.shape[0], np.int64)
        cdef int64_t[::1] degrees = result
        cdef int k = <int>rows.shape[1]
        cdef uint16_t[::1] touches = np.zeros(self.offsets.shape[0], np.uint16)
        cdef int32_t[::1] shared = np.empty(min(k * self.max_degree, touches.shape[0]) + 1, np.int32)
        cdef Py_ssize_t row
        with nogil:
            for row in range(rows.shape[0]):
                degrees[row] = self.state_degree(
                    &rows[row, 0], &bits[row, 0], k, &touches[0], &shared[0]
                )
        return result

    cdef int64_t state_degree(
        self, const int32_t* members, const uint16_t* bits, int k, uint16_t* touches,
        int32_t* shared,
    ) noexcept nogil:
        # Count as if each list entry touched its owner alone, then correct for the vertices that
        # touch several members, and for the members themselves.
        cdef Shape shape
        cdef int64_t alone[MAX_K]
        cdef int64_t total = 0, scanned = 0, at, shared_count
        cdef uint32_t touched
        cdef int i, hub = 0
        describe(&shape, bits, k)
        for i in range(k):
            alone[i] = popcount(shape.removable & ~(1U << i))
            total += alone[i] * self.degree(members[i]) - swaps(&shape, bits[i])
            scanned += self.degree(members[i])
            hub = i if self.degree(members[i]) > self.degree(members[hub]) else hub
        scanned -= self.degree(members[hub])
        shared_count = self.find_shared(members, k, hub, scanned, touches, shared)
        for at in range(shared_count):
            touched = touches[shared[at]]
            total += swaps(&shape, touched)
            while touched:
                total -= alone[lowest_bit(touched)]
                touched &= touched - 1
        for i in range(k):
            if i != hub:
                for at in range(self.offsets[members[i]], self.offsets[members[i] + 1]):
                    touches[self.neighbors[at]] = 0
        return total

    cdef inline int64_t find_shared(
        self, const int32_t* members, int k, int hub, int64_t scanned, uint16_t* touches,
        int32_t* shared,
    ) noexcept nogil:
        """List the vertices next to several members, and mark which members those are."""
        cdef const int32_t* neighbors = &self.neighbors[0]
        cdef int64_t at, count = 0
        cdef int32_t outsider
        cdef uint32_t before, after
        cdef int i
        # A hub with a long list is asked about the others' neighbours, and never scanned.
        cdef bint ask_hub = self.matrix_width or self.degree(members[hub]) > SCAN_RATIO * scanned
        for i in range(k):
            if i == hub:
                continue
            for at in range(self.offsets[members[i]], self.offsets[members[i] + 1]):
                outsider = neighbors[at]
                before = touches[outsider]
                after = before | 1U << i
                if ask_hub:
                    after |= <uint32_t>self.joined(members[hub], outsider) << hub
                touches[outsider] = <uint16_t>after
                shared[count] = outsider
                count += (before & (before - 1) == 0) & (after & (after - 1) != 0)
        if not ask_hub:
            for at in range(self.offsets[members[hub]], self.offsets[members[hub] + 1]):
                outsider = neighbors[at]
                before = touches[outsider]
                touches[outsider] = <uint16_t>(before | <uint32_t>(before != 0) << hub)
                shared[count] = outsider
                count += (before != 0) & (before & (before - 1) == 0)
        return count


cdef inline void describe(Shape* shape, const uint16_t* bits, int k) noexcept nogil:
    cdef uint32_t rest, piece
    cdef int i, count
    shape.removable, shape.cut_count = 0, 0
    for i in range(k):
        rest, count = ((1U << k) - 1) & ~(1U << i), 0
        while rest and bits[i] & (bits[i] - 1):  # a leaf never cuts
            piece = flood(bits, rest)
            shape.pieces[shape.cut_count][count] = piece
            rest &= ~piece
            count += 1
        if count > 1:
            shape.pieces[shape.cut_count][count] = 0
            shape.cut_count += 1
        else:
            shape.removable |= 1U << i


cdef inline int swaps(Shape* shape, uint32_t touched) noexcept nogil:
    """How many members an outsider that touches these members could replace."""
    cdef int cut, meets_all
    cdef int count = popcount(shape.removable & ~(touched if touched & (touched - 1) == 0 else 0))
    cdef const uint32_t* piece
    for cut in range(shape.cut_count):
        piece, meets_all = shape.pieces[cut], 1
        while piece[0]:
            meets_all &= piece[0] & touched != 0
            piece += 1
        count += meets_all
    return count


def connected(const int32_t[:, ::1] rows, const uint16_t[:, ::1] bits):
    """Whether each row is free of repeats and connected, given its adjacency."""
    result = np.empty(rows.shape[0], np.bool_)
    cdef uint8_t[::1] flags = result.view(np.uint8)
    cdef int i, j, repeats, k = <int>rows.shape[1]
    cdef uint32_t everyone = (1U << k) - 1
    cdef Py_ssize_t row
    with nogil:
        for row in range(rows.shape[0]):
            repeats = 0
            for i in range(k):
                for j in range(i):
                    repeats |= rows[row, i] == rows[row, j]
            flags[row] = not repeats and flood(&bits[row, 0], everyone) == everyone
    return result
