from libc.stdint cimport int32_t, int64_t, uint64_t

from ksub_igraph.exact._sums cimport Wide

cdef enum:
    PLACES = 4  # as many as leave an entry within a cache line of 64 bytes


cdef struct Entry:
    uint64_t key  # 0 in an empty one
    Wide copies
    int64_t place_count
    int32_t places[PLACES][2]  # the pattern's first two vertices, where copies were met


cdef class CopyTable:
    cdef object array
    cdef Entry* entries
    cdef int bits
    cdef int64_t size

    cdef allocate(self, int bits)
    cdef Entry* probe(self, uint64_t key) except NULL nogil


cdef inline uint64_t bucket_of(uint64_t key, int bits) noexcept nogil:
    """Hash by multiplying with 2⁶⁴ / golden ratio, as Knuth does."""
    return key * 0x9E3779B97F4A7C15ULL >> (64 - bits)


cdef inline Entry* entry_of(CopyTable table, uint64_t key) except NULL nogil:
    cdef Entry* entry = table.entries + bucket_of(key, table.bits)
    return entry if entry.key == key else table.probe(key)


cdef inline void add_place(Entry* entry, int32_t u, int32_t v) noexcept nogil:
    """Keep the first few places, where degrees are low, and the last, where copies are many."""
    entry.place_count += entry.place_count < PLACES
    entry.places[entry.place_count - 1][0], entry.places[entry.place_count - 1][1] = u, v
