from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

cdef enum:
    HASH_SHIFT = 8
    NONE = -1


cdef struct Group:
    uint64_t code
    int64_t size, gains
    int64_t run  # of the hub's list, if it touches only the hub


cdef class Grouping:
    cdef const int64_t[::1] offsets, first_runs, run_starts, summed_gains
    cdef const int32_t[::1] neighbors, degrees, row_of, hub_lists
    cdef const uint64_t[::1] slot_types, run_types, no_bits
    cdef const uint64_t[:, ::1] hub_bits
    cdef bint typed, by_reach

    cdef const int32_t* members
    cdef int size, hub  # the hub is a position among the members, or NONE
    cdef int32_t largest
    cdef int64_t reach, scanned

    cdef uint8_t[::1] touches
    cdef uint64_t[::1] codes
    cdef int32_t[::1] entry_places  # the group of each scanned entry, list after list
    cdef int64_t list_starts[8]
    cdef Group[::1] groups
    cdef int32_t[::1] used  # the places of the groups
    cdef Py_ssize_t used_count
    cdef uint64_t last_place

    cdef int enter(self, const int32_t* members, int size) except -1 nogil
    cdef int first_owner(self, const Group* group) noexcept nogil
    cdef bint is_private(self, int32_t vertex) noexcept nogil
    cdef int32_t example_at(self, int32_t place) noexcept nogil
