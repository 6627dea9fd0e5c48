# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Degree-preserving edge swaps."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from ksub_igraph._inline cimport mix, random_below, random_word


cdef struct Bucket:
    uint64_t key  # 0, which would be a loop, for an empty one
    int64_t edge


@cython.final
@cython.auto_pickle(False)
cdef class Swapper:
    """Rewires `ends` in place, and never makes a loop or a parallel edge.

    The first `two_way` rows are undirected edges and the rest arcs; the two sorts swap among
    themselves. With `opposite`, an arc may run against another. Each move is as likely as its
    reverse and a refused one counts as a step, so the chain's limit is uniform.
    """

    cdef int32_t[:, ::1] ends
    cdef int64_t two_way
    cdef bint opposite
    cdef uint64_t[:, ::1] storage
    cdef Bucket* buckets
    cdef uint64_t last_bucket

    def __init__(self, int32_t[:, ::1] ends, int64_t two_way, bint opposite):
        cdef int64_t edge
        self.ends, self.two_way, self.opposite = ends, two_way, opposite
        self.storage = np.zeros((4 << int(ends.shape[0]).bit_length(), 2), np.uint64)
        self.buckets, self.last_bucket = <Bucket*>&self.storage[0, 0], self.storage.shape[0] - 1
        with nogil:
            for edge in range(ends.shape[0]):
                self.enter(edge)

    cdef inline uint64_t key(self, uint64_t source, uint64_t target) noexcept nogil:
        if self.opposite:
            return source << 32 | target
        return min(source, target) << 32 | max(source, target)

    cdef inline Bucket* find(self, int32_t source, int32_t target) noexcept nogil:
        cdef uint64_t key = self.key(source, target), at = mix(key) & self.last_bucket
        while self.buckets[at].key and self.buckets[at].key != key:
            at = (at + 1) & self.last_bucket
        return &self.buckets[at]

    cdef inline void enter(self, int64_t edge) noexcept nogil:
        cdef int32_t source = self.ends[edge, 0], target = self.ends[edge, 1]
        self.find(source, target)[0] = Bucket(self.key(source, target), edge)

    cdef inline void remove(self, int64_t edge) noexcept nogil:
        cdef uint64_t hole = self.find(self.ends[edge, 0], self.ends[edge, 1]) - self.buckets
        cdef uint64_t home, at = (hole + 1) & self.last_bucket
        while self.buckets[at].key:  # close the gap for the keys that had to step over it
            home = mix(self.buckets[at].key)
            if (at - home) & self.last_bucket >= (at - hole) & self.last_bucket:
                self.buckets[hole], hole = self.buckets[at], at
            at = (at + 1) & self.last_bucket
        self.buckets[hole].key = 0

    def run(self, int64_t attempts, uint64_t seed):
        cdef int64_t first, second, count = self.ends.shape[0]
        cdef uint64_t sides
        with nogil:
            while attempts and count:
                attempts -= 1
                first = random_below(&seed, count)
                if first < self.two_way:
                    second, sides = random_below(&seed, self.two_way), random_word(&seed)
                    self.swap(first, sides & 1, second, sides >> 1 & 1)
                else:
                    second = self.two_way + random_below(&seed, count - self.two_way)
                    if self.ends[first, 1] == self.ends[second, 0]:
                        self.reverse_triangle(first, second)
                    else:
                        self.swap(first, 1, second, 1)

    cdef inline void swap(self, int64_t first, int side, int64_t second, int other) noexcept nogil:
        cdef int32_t a = self.ends[first, 1 - side], b = self.ends[first, side]
        cdef int32_t c = self.ends[second, 1 - other], d = self.ends[second, other]
        if first == second or a == d or c == b or self.find(a, d).key or self.find(c, b).key:
            return
        self.remove(first)
        self.remove(second)
        self.ends[first, side], self.ends[second, other] = d, b
        self.enter(first)
        self.enter(second)

    cdef void reverse_triangle(self, int64_t first, int64_t second) noexcept nogil:
        """Swaps of two arcs cannot turn a directed triangle round, so it needs its own move."""
        cdef int32_t a = self.ends[first, 0], b = self.ends[first, 1], c = self.ends[second, 1]
        cdef Bucket closing = self.find(c, a)[0]
        if not closing.key or closing.edge < self.two_way or self.ends[closing.edge, 0] != c:
            return
        if self.opposite and (self.find(b, a).key or self.find(c, b).key or self.find(a, c).key):
            return
        self.remove(first)
        self.remove(second)
        self.remove(closing.edge)
        self.ends[first, 1], self.ends[second, 1], self.ends[closing.edge, 1] = c, a, b
        self.enter(first)
        self.enter(second)
        self.enter(closing.edge)
