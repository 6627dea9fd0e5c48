# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Visits every connected k-set once, by Wernicke's ESU, a block at a time."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t

from ksub_igraph._inline cimport MAX_K, first_at_least

cdef enum:
    PAUSE = 1 << 23  # units of work between returns to Python
    PUSH_WORK = 8  # a push costs about as much as this many list entries
    MAX_DIRECTED_K = 9  # two direction bits for each of k - 1 members fill a key


@cython.final
@cython.auto_pickle(False)
cdef class Walker:
    """One of `parts` interleaved parts of the enumeration.

    A set is grown from its smallest vertex. `candidates[cursor[d]:end[d]]` may still join the
    first d + 1 members. The low half of `marks[x]` says which members x touches, and the high
    half in which directions.
    """

    cdef const int64_t[::1] offsets
    cdef const int32_t[::1] neighbors
    cdef const uint8_t[::1] directions
    cdef uint32_t[::1] marks
    cdef int32_t[::1] candidates, row_of_key
    cdef int k, depth
    cdef bint merge, directed
    cdef int64_t root, part, parts
    cdef int32_t members[MAX_K]
    cdef int64_t first_slot[MAX_K]
    cdef int64_t cursor[MAX_K]
    cdef int64_t end[MAX_K]
    cdef readonly int64_t work
    cdef readonly bint finished

    def __init__(self, offsets, neighbors, int k, part=0, parts=1, merge=False, directions=None):
        """With `merge`, sets that differ only in a last vertex attached alike share one row.

        `directions` holds two bits for each slot, which "alike" then respects.
        """
        self.offsets, self.neighbors = offsets, neighbors
        self.k, self.part, self.parts = k, part, parts
        self.merge = merge and (directions is None or k <= MAX_DIRECTED_K)
        self.directed = self.merge and directions is not None
        if self.directed:
            self.directions = directions
        self.marks = np.zeros(len(offsets), np.uint32)
        self.candidates = np.empty(len(offsets), np.int32)
        self.row_of_key = np.zeros(1 << ((k - 1) * (1 + self.directed) * self.merge), np.int32)
        self.root = self.depth = -1

    cdef inline void push(self, int32_t vertex) noexcept nogil:
        cdef int depth = self.depth + 1
        cdef uint32_t* marks = &self.marks[0]
        cdef int32_t* candidates = &self.candidates[0]
        cdef const int32_t* neighbors = &self.neighbors[0]
        cdef int64_t slot, start = self.offsets[vertex], stop = self.offsets[vertex + 1]
        cdef int64_t end = self.end[depth - 1] if depth > 0 else 0
        start = first_at_least(neighbors, start, stop, <int32_t>self.root + 1)
        for slot in range(start, stop):
            candidates[end] = neighbors[slot]
            end += marks[neighbors[slot]] == 0
            marks[neighbors[slot]] |= 1U << depth
        if self.directed:
            for slot in range(start, stop):
                marks[neighbors[slot]] |= <uint32_t>self.directions[slot] << (16 + 2 * depth)
        self.members[depth], self.first_slot[depth] = vertex, start
        self.cursor[depth], self.end[depth] = self.cursor[depth - 1] if depth > 0 else 0, end
        self.depth = depth
        self.work += PUSH_WORK + stop - start

    cdef inline void pop(self) noexcept nogil:
        cdef uint32_t* marks = &self.marks[0]
        cdef const int32_t* neighbors = &self.neighbors[0]
        cdef uint32_t own = 1U << self.depth | (3U << (16 + 2 * self.depth) if self.directed else 0)
        cdef int64_t slot
        for slot in range(self.first_slot[self.depth], self.offsets[self.members[self.depth] + 1]):
            marks[neighbors[slot]] &= ~own
        self.depth -= 1

    cdef inline bint find_parent(self, int64_t pause_at) noexcept nogil:
        """Move on to k - 1 members that still have candidates, unless it is time to return."""
        cdef int64_t at
        while self.work < pause_at and not self.finished:
            if self.depth < 0:
                self.root += 1
                self.finished = self.root == self.offsets.shape[0] - 1
                if not self.finished and (self.k > 2 or self.root % self.parts == self.part):
                    self.push(<int32_t>self.root)
            elif self.cursor[self.depth] == self.end[self.depth]:
                self.pop()
            elif self.depth == self.k - 2:
                return True
            else:
                at = self.cursor[self.depth]
                self.cursor[self.depth] += 1
                if self.depth or (self.root + at) % self.parts == self.part:
                    self.push(self.candidates[at])
        return False

    def count(self, int64_t max_work):
        """Pass over the next sets, and return how many there were."""
        cdef int64_t total = 0, pause_at = self.work + min(max_work, PAUSE)
        with nogil:
            while self.find_parent(pause_at):
                total += self.end[self.depth] - self.cursor[self.depth]
                self.cursor[self.depth] = self.end[self.depth]
        return total

    def take(self, Py_ssize_t capacity):
        """The next sets: their rows, their adjacency, and how many sets each row stands for."""
        all_rows = np.empty((capacity, self.k), np.int32)
        all_bits = np.empty((capacity, self.k), np.uint16)
        all_weights = np.empty(capacity, np.int64)
        cdef int32_t[:, ::1] rows = all_rows
        cdef uint16_t[:, ::1] bits = all_bits
        cdef int64_t[::1] weights = all_weights
        cdef uint16_t[::1] keys = np.empty(capacity, np.uint16)
        cdef Py_ssize_t filled = 0
        cdef int64_t pause_at = self.work + PAUSE
        with nogil:
            while filled < capacity and self.find_parent(pause_at):
                filled += self.complete(
                    &rows[filled, 0], &bits[filled, 0], &weights[filled], &keys[0],
                    capacity - filled,
                )
        return all_rows[:filled], all_bits[:filled], all_weights[:filled]

    cdef inline Py_ssize_t complete(
        self, int32_t* rows, uint16_t* bits, int64_t* weights, uint16_t* keys, Py_ssize_t room
    ) noexcept nogil:
        """Write out the members with each of their candidates as the last vertex."""
        cdef uint16_t among[MAX_K]
        cdef const uint32_t* marks = &self.marks[0]
        cdef int32_t* row_of_key = &self.row_of_key[0]
        cdef int i, k = self.k, last = k - 1, shift = 16 * self.directed
        cdef int64_t at = self.cursor[self.depth], end = self.end[self.depth]
        cdef Py_ssize_t row, filled = 0
        cdef int32_t vertex
        cdef uint16_t key, touched
        among[0] = 0
        for i in range(1, last):
            among[i] = <uint16_t>marks[self.members[i]]
            among[0] |= (among[i] & 1) << i
        while at < end and filled < room:
            vertex = self.candidates[at]
            at += 1
            if self.merge:
                key = <uint16_t>(marks[vertex] >> shift)
                row = row_of_key[key]
                if row < filled and keys[row] == key:
                    weights[row] += 1
                    continue
                row_of_key[key], keys[filled] = <int32_t>filled, key
            touched = <uint16_t>marks[vertex]
            for i in range(last):
                rows[filled * k + i] = self.members[i]
                bits[filled * k + i] = among[i] | (touched >> i & 1) << last
            rows[filled * k + last], bits[filled * k + last], weights[filled] = vertex, touched, 1
            filled += 1
        self.work += at - self.cursor[self.depth]
        self.cursor[self.depth] = at
        return filled
