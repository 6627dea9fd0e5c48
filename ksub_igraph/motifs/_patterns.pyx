# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Reads subgraphs' patterns off the graph, and tallies equal ones."""

import numpy as np

cimport cython
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.mem cimport PyMem_RawFree, PyMem_RawRealloc
from libc.stdint cimport int32_t, int64_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from ksub_igraph._inline cimport first_at_least, lowest_bit, mix


def label_matrices(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const uint16_t[::1] vertex_labels,
    const uint16_t[:, ::1] slot_labels, const int32_t[:, ::1] rows, const uint16_t[:, ::1] bits,
):
    """Return the (n, k²) labels of n rows. A slot has those of its arc and of the arc back."""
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
    """It holds the distinct patterns in the order first seen, with their hits and first rows."""

    cdef readonly Py_ssize_t size
    cdef Py_ssize_t capacity, width, k
    # Plain memory, since making four arrays would be most of the work on a small graph.
    cdef uint16_t* patterns
    cdef int32_t* examples
    cdef int64_t* hits
    cdef int32_t* buckets  # open addressing: an entry's number plus one

    def __init__(self, Py_ssize_t width, Py_ssize_t k):
        self.width, self.k = width, k
        self.reserve(16)

    def __dealloc__(self):
        PyMem_RawFree(self.patterns)
        PyMem_RawFree(self.examples)
        PyMem_RawFree(self.hits)
        PyMem_RawFree(self.buckets)

    cdef int reserve(self, Py_ssize_t capacity) except -1 nogil:
        cdef Py_ssize_t entry
        self.patterns = <uint16_t*>resized(self.patterns, capacity * self.width * sizeof(uint16_t))
        self.examples = <int32_t*>resized(self.examples, capacity * self.k * sizeof(int32_t))
        self.hits = <int64_t*>resized(self.hits, capacity * sizeof(int64_t))
        self.buckets = <int32_t*>resized(self.buckets, 4 * capacity * sizeof(int32_t))
        memset(self.buckets, 0, 4 * capacity * sizeof(int32_t))
        self.capacity = capacity
        for entry in range(self.size):
            self.bucket_of(self.patterns + entry * self.width)[0] = <int32_t>entry + 1
        return 0

    def contents(self):
        """Return copies of the patterns, their hits and their examples."""
        return (
            filled(np.empty((self.size, self.width), np.uint16), self.patterns),
            filled(np.empty(self.size, np.int64), self.hits),
            filled(np.empty((self.size, self.k), np.int32), self.examples),
        )

    def add(
        self, const uint16_t[:, ::1] patterns, const int64_t[::1] hits, const int32_t[:, ::1] rows
    ):
        """Tally patterns, once each if `hits` is None, and return the entry of each."""
        result = np.empty(patterns.shape[0], np.int32)
        cdef int32_t[::1] entries = result
        cdef int32_t* bucket
        cdef Py_ssize_t at, width = self.width, k = self.k
        cdef bint weighted = hits is not None
        with nogil:
            for at in range(patterns.shape[0]):
                if self.size == self.capacity:
                    self.reserve(2 * self.capacity)
                bucket = self.bucket_of(&patterns[at, 0])
                if not bucket[0]:
                    memcpy(self.patterns + self.size * width, &patterns[at, 0], 2 * width)
                    memcpy(self.examples + self.size * k, &rows[at, 0], 4 * k)
                    self.hits[self.size] = 0
                    self.size += 1
                    bucket[0] = <int32_t>self.size
                entries[at] = bucket[0] - 1
                self.hits[entries[at]] += hits[at] if weighted else 1
        return result

    cdef inline int32_t* bucket_of(self, const uint16_t* pattern) noexcept nogil:
        """Return the bucket that holds a pattern, or else the empty one that is to hold it."""
        cdef Py_ssize_t i, width = self.width
        cdef uint64_t differs, chunk = 0, bucket = 0, last_bucket = 4 * self.capacity - 1
        cdef const uint16_t* other
        for i in range(width // 4):
            bucket = (bucket ^ bucket >> 32 ^ four(pattern + 4 * i)) * 0x9E3779B97F4A7C15ULL
        for i in range(width & ~3, width):
            chunk = chunk << 16 | pattern[i]
        bucket = mix(bucket + chunk) & last_bucket
        while self.buckets[bucket]:
            other, differs = self.patterns + (self.buckets[bucket] - 1) * width, 0
            for i in range(width // 4):
                differs |= four(pattern + 4 * i) ^ four(other + 4 * i)
            for i in range(width & ~3, width):
                differs |= pattern[i] ^ other[i]
            if not differs:
                break
            bucket = (bucket + 1) & last_bucket
        return self.buckets + bucket


cdef void* resized(void* memory, size_t size) except NULL nogil:
    memory = PyMem_RawRealloc(memory, size)
    if memory == NULL:
        with gil:
            raise MemoryError
    return memory


cdef object filled(array, const void* source):
    cdef Py_buffer buffer
    PyObject_GetBuffer(array, &buffer, PyBUF_WRITABLE)
    memcpy(buffer.buf, source, buffer.len)
    PyBuffer_Release(&buffer)
    return array


cdef inline uint64_t four(const uint16_t* labels) noexcept nogil:
    cdef uint64_t word
    memcpy(&word, labels, sizeof(word))
    return word
