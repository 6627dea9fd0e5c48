# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Reads subgraphs' patterns off the graph, and tallies equal ones."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from ksub_igraph._inline cimport first_at_least, lowest_bit, mix


def label_matrices(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const uint16_t[::1] vertex_labels,
    const uint16_t[:, ::1] slot_labels, const int32_t[:, ::1] rows, const uint16_t[:, ::1] bits,
):
    """Each row's flat k×k matrix. A slot's two labels are those of its arc and of the reverse."""
    cdef int i, j, near, far, k = <int>rows.shape[1]
    result = np.zeros((rows.shape[0], k * k), np.uint16)
    cdef uint16_t[:, ::1] matrices = result
    cdef Py_ssize_t row
    cdef int64_t slot, stop
    cdef uint32_t earlier
    with nogil:
        for row in range(rows.shape[0]):
            for i in range(k):
                matrices[row, i * k + i] = vertex_labels[rows[row, i]]
                earlier = bits[row, i] & ((1U << i) - 1)
                while earlier:
                    j = lowest_bit(earlier)
                    earlier &= earlier - 1
                    near = i if (
                        offsets[rows[row, i] + 1] - offsets[rows[row, i]]
                        < offsets[rows[row, j] + 1] - offsets[rows[row, j]]
                    ) else j
                    far = i + j - near
                    stop = offsets[rows[row, near] + 1]
                    slot = first_at_least(
                        &neighbors[0], offsets[rows[row, near]], stop, rows[row, far]
                    )
                    if slot < stop:
                        matrices[row, near * k + far] = slot_labels[slot, 0]
                        matrices[row, far * k + near] = slot_labels[slot, 1]
    return result


@cython.final
@cython.auto_pickle(False)
cdef class PatternTable:
    """The distinct patterns in the order first seen, each with its hits and its first row."""

    cdef readonly Py_ssize_t size
    cdef uint16_t[:, ::1] patterns
    cdef int32_t[:, ::1] examples
    cdef int64_t[::1] hits
    cdef int32_t[::1] buckets  # open addressing: an entry's number plus one

    def __init__(self, Py_ssize_t width, Py_ssize_t k):
        self.allocate(16, width, k)

    cdef allocate(self, Py_ssize_t capacity, Py_ssize_t width, Py_ssize_t k):
        self.patterns = np.empty((capacity, width), np.uint16)
        self.examples = np.empty((capacity, k), np.int32)
        self.hits = np.zeros(capacity, np.int64)
        self.buckets = np.zeros(2 * capacity, np.int32)
        self.size = 0

    def contents(self):
        """Copies of the patterns, their hits and their examples."""
        columns = np.asarray(self.patterns), np.asarray(self.hits), np.asarray(self.examples)
        return tuple([column[:self.size].copy() for column in columns])

    def add(
        self, const uint16_t[:, ::1] patterns, const int64_t[::1] hits, const int32_t[:, ::1] rows
    ):
        """Tally patterns, once each if `hits` is None, and return the entry of each."""
        cdef Py_ssize_t at, entry, capacity = self.hits.shape[0]
        if self.size + patterns.shape[0] > capacity:
            while capacity < self.size + patterns.shape[0]:
                capacity *= 2
            kept = self.contents()
            self.allocate(capacity, self.patterns.shape[1], self.examples.shape[1])
            self.add(*kept)
        result = np.empty(patterns.shape[0], np.int32)
        cdef int32_t[::1] entries = result
        cdef bint weighted = hits is not None
        with nogil:
            for at in range(patterns.shape[0]):
                entries[at] = <int32_t>self.entry_of(&patterns[at, 0], &rows[at, 0])
                self.hits[entries[at]] += hits[at] if weighted else 1
        return result

    cdef inline Py_ssize_t entry_of(
        self, const uint16_t* pattern, const int32_t* row
    ) noexcept nogil:
        cdef Py_ssize_t i, entry, width = self.patterns.shape[1]
        cdef uint64_t chunk, bucket = 0, last_bucket = self.buckets.shape[0] - 1
        cdef uint64_t differs
        for i in range(width // 4):
            bucket = (bucket ^ bucket >> 32 ^ four(pattern + 4 * i)) * 0x9E3779B97F4A7C15ULL
        chunk = 0
        for i in range(width & ~3, width):
            chunk = chunk << 16 | pattern[i]
        bucket = mix(bucket + chunk) & last_bucket
        while self.buckets[bucket]:
            entry, differs = self.buckets[bucket] - 1, 0
            for i in range(width // 4):
                differs |= four(pattern + 4 * i) ^ four(&self.patterns[entry, 4 * i])
            for i in range(width & ~3, width):
                differs |= pattern[i] ^ self.patterns[entry, i]
            if not differs:
                return entry
            bucket = (bucket + 1) & last_bucket
        memcpy(&self.patterns[self.size, 0], pattern, width * sizeof(uint16_t))
        memcpy(&self.examples[self.size, 0], row, self.examples.shape[1] * sizeof(int32_t))
        self.size += 1
        self.buckets[bucket] = <int32_t>self.size
        return self.size - 1


cdef inline uint64_t four(const uint16_t* labels) noexcept nogil:
    cdef uint64_t word
    memcpy(&word, labels, sizeof(word))
    return word
