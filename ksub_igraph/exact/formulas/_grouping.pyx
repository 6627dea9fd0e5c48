# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Groups vertices by their attachment: their colour, and above it their links to a pattern."""

import numpy as np

cimport cython

from ksub_igraph._inline cimport allow_interrupt
from ksub_igraph.exact.formulas._copy_table cimport bucket_of


@cython.auto_pickle(False)
cdef class Grouper:
    """It counts the equal ones among up to `most` attachments, in linear time."""

    def __init__(self, most, attachment_bits):
        group_count = min(most + 1, 1 << attachment_bits)
        self.bits = max(group_count.bit_length() + 1, 10)  # a sparse table seldom has to probe
        cdef uint64_t[::1] groups = np.empty(group_count * sizeof(Group) // 8, np.uint64)
        cdef int32_t[::1] buckets = np.zeros((1 << self.bits) + group_count, np.int32)
        self.arrays = groups, buckets
        self.groups, self.buckets = <Group*>&groups[0], &buckets[0]
        self.bucket_of_group = self.buckets + (1LL << self.bits)

    cdef Py_ssize_t group(self, const uint32_t* attachments, Py_ssize_t size) noexcept nogil:
        """Fill `groups`, and return how many there are."""
        cdef Group* groups = self.groups
        cdef int32_t* buckets = self.buckets
        cdef Py_ssize_t at, count = 0
        cdef uint64_t bucket, last = (1ULL << self.bits) - 1
        for at in range(size):
            bucket = bucket_of(attachments[at], self.bits)
            while buckets[bucket] and groups[buckets[bucket] - 1].attachment != attachments[at]:
                bucket = (bucket + 1) & last
            if not buckets[bucket]:
                groups[count] = Group(attachments[at], 0)
                self.bucket_of_group[count] = <int32_t>bucket
                count += 1
                buckets[bucket] = <int32_t>count
            groups[buckets[bucket] - 1].size += 1
        for at in range(count):
            buckets[self.bucket_of_group[at]] = 0
        return count


def group_neighbors(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const uint32_t[::1] links,
    const uint32_t[::1] colors, int color_bits, int link_bits,
):
    """Return each vertex's typed degrees, as (starts, attachments, sizes, the highest degree).

    `links` has an entry for each slot, and `colors` for each vertex. The groups of vertex u are
    the entries ``starts[u]:starts[u + 1]`` of the next two arrays.
    """
    cdef Py_ssize_t u, at, degree, count = 0, most = np.diff(offsets).max()
    cdef Grouper grouper = Grouper(most, color_bits + link_bits)
    room = min(neighbors.shape[0], colors.shape[0] << (color_bits + link_bits))
    cdef int64_t[::1] starts = np.zeros(offsets.shape[0], np.int64)
    cdef uint32_t[::1] attachments = np.empty(room, np.uint32), own = np.empty(most + 1, np.uint32)
    cdef int32_t[::1] sizes = np.empty(room, np.int32)
    with nogil:
        for u in range(colors.shape[0]):
            allow_interrupt(u)
            degree = offsets[u + 1] - offsets[u]
            for at in range(degree):
                own[at] = links[offsets[u] + at] << color_bits
                if color_bits:
                    own[at] |= colors[neighbors[offsets[u] + at]]
            for at in range(grouper.group(&own[0], degree)):
                attachments[count] = <uint32_t>grouper.groups[at].attachment
                sizes[count] = <int32_t>grouper.groups[at].size
                count += 1
            starts[u + 1] = count
    return starts.base, attachments.base[:count], sizes.base[:count], most
