from libc.stdint cimport int32_t, int64_t, uint64_t

from ksub_igraph.exact._sums cimport Wide


cdef struct Common:  # the common neighbours of a pair, and the graph among them
    int64_t size, edges
    Wide wedges


cdef inline uint64_t bit(int64_t position) noexcept nogil:
    return <uint64_t>1 << (position & 63)


cdef class Neighborhood:
    cdef const int64_t[::1] offsets, splits
    cdef const int32_t[::1] neighbors
    cdef const uint64_t[::1] masks
    cdef Py_ssize_t first_hub
    cdef object check
    cdef int64_t spent

    cdef Py_ssize_t centre, size
    cdef const int32_t* members
    cdef int32_t[::1] place  # of each vertex among the members, from 1
    cdef int32_t[::1] joined  # how many members each is joined to: the triangles on its edge
    cdef int32_t[::1] later  # the later members that each is joined to, list after list
    cdef int64_t[::1] later_starts
    cdef int32_t[::1] common, common_degrees  # the members that a pair shares

    cdef Py_ssize_t words
    cdef int32_t[::1] partners, wedges, between
    cdef int64_t[::1] row_starts, row_ends, between_ends
    cdef uint64_t[::1] rows, chosen

    cdef int enter(self, Py_ssize_t centre) except -1 nogil
    cdef void leave(self) noexcept nogil
    cdef int visit_pairs(self) except -1 nogil
    cdef Common among_hubs(self, uint64_t hubs) noexcept nogil
    cdef void add_pair(
        self, Py_ssize_t partner, bint adjacent, const Common* common, int sign
    ) noexcept nogil
