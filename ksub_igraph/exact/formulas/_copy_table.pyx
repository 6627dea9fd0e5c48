# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""A hash table adds up the copies of directed and coloured patterns, by their 64-bit keys."""

import numpy as np

cimport cython

from ksub_igraph.exact._sums cimport add_signed

ENTRY = np.dtype([
    ("key", "u8"), ("high", "u8"), ("low", "u8"),
    ("place_count", "i8"), ("places", "i4", (PLACES, 2)),
])


@cython.auto_pickle(False)
cdef class CopyTable:
    """It holds each key's copies in 128 bits, and a few places where they were met."""

    def __init__(self):
        self.allocate(10)

    cdef allocate(self, int bits):
        """Take 2^bits buckets, and keep the contents."""
        kept = self.contents() if self.size else None
        self.array, self.bits, self.size = np.zeros(1 << bits, ENTRY), bits, 0
        cdef uint64_t[::1] words = self.array.view(np.uint64)
        self.entries = <Entry*>&words[0]
        if kept is not None:
            self.absorb(kept)

    def contents(self):
        return self.array.compress(self.array["key"] > 0)

    def absorb(self, contents):
        """Add another table's contents."""
        cdef const uint64_t[::1] words = contents.view(np.uint64)
        cdef Py_ssize_t at, place, count = len(contents)
        cdef const Entry* other
        cdef Entry* entry
        # They come in their buckets' order, and would pile up in a table that is too small.
        while 2 * max(count, self.size) >= 1LL << self.bits:
            self.allocate(self.bits + 1)
        with nogil:
            for at in range(count):
                other = <const Entry*>&words[0] + at
                entry = entry_of(self, other.key)
                add_signed(&entry.copies, other.copies, 1)
                for place in range(other.place_count):
                    add_place(entry, other.places[place][0], other.places[place][1])

    cdef Entry* probe(self, uint64_t key) except NULL nogil:
        """Find or make a key's entry by linear probing. The table stays at most half full."""
        cdef uint64_t bucket = bucket_of(key, self.bits), last = (1ULL << self.bits) - 1
        while self.entries[bucket].key:
            if self.entries[bucket].key == key:
                return self.entries + bucket
            bucket = (bucket + 1) & last
        if 2 * self.size > <int64_t>last:
            with gil:
                self.allocate(self.bits + 1)
            return self.probe(key)
        self.entries[bucket].key = key
        self.size += 1
        return self.entries + bucket
