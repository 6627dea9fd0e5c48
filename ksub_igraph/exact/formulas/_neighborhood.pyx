# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Walks the graph inside each vertex's neighbourhood, and each pair's common neighbours.

The graph is numbered by degree, and its last few vertices, 64 at most, are hubs. Wedges are listed
through every vertex but a hub. Each vertex has a mask of the hubs that it is joined to.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport first_at_least, lowest_bit64, popcount
from ksub_igraph.exact._sums cimport Wide, add, pairs, spend


def hub_masks(const int64_t[::1] offsets, const int32_t[::1] neighbors, Py_ssize_t first_hub):
    """Return a word for each vertex, whose bit i says that it is joined to hub `first_hub` + i."""
    result = np.zeros(offsets.shape[0] - 1, np.uint64)
    cdef uint64_t[::1] masks = result
    cdef Py_ssize_t hub, slot
    with nogil:
        for hub in range(first_hub, masks.shape[0]):
            for slot in range(offsets[hub], offsets[hub + 1]):
                masks[neighbors[slot]] |= bit(hub - first_hub)
    return result


def hub_triples(const uint64_t[::1] masks, Py_ssize_t first_hub, check):
    """Return a cube whose entry [x, y, z], for hubs x < y < z, counts their common neighbours."""
    cdef Py_ssize_t v, x, y, z, count = masks.shape[0] - first_hub
    result = np.zeros((count, count, count), np.int32)
    cdef int32_t[:, :, ::1] shared = result
    cdef int32_t hubs[64]
    cdef int64_t found, spent = 0
    cdef uint64_t rest
    with nogil:
        for v in range(masks.shape[0]):
            found, rest = 0, masks[v]
            while rest:
                hubs[found] = lowest_bit64(rest)
                found += 1
                rest &= rest - 1
            for x in range(found):
                for y in range(x + 1, found):
                    for z in range(y + 1, found):
                        shared[hubs[x], hubs[y], hubs[z]] += 1
            spend(&spent, found * found * found // 6, check)
    return result


@cython.auto_pickle(False)
cdef class Neighborhood:
    """It holds one vertex, the centre, at a time. A member is a position in the centre's list.

    A member's row holds the members that it is joined to: as bits, or as a list if that is shorter.
    """

    def __init__(self, offsets, neighbors, splits, masks, first_hub, check):
        self.offsets, self.neighbors, self.splits = offsets, neighbors, splits
        self.masks, self.first_hub, self.check = masks, first_hub, check
        vertices, slots = len(splits) + 1, len(neighbors) + 1
        self.place, self.wedges = np.zeros((2, vertices), np.int32)
        # The rest have room for the worst case, but only pages that are written take memory.
        self.joined, self.partners = np.empty((2, vertices), np.int32)
        self.common, self.common_degrees = np.empty((2, vertices), np.int32)
        self.later_starts, self.row_starts, self.row_ends, self.between_ends = np.empty(
            (4, vertices), np.int64
        )
        self.later, self.between = np.empty(slots // 2 + 1, np.int32), np.empty(slots, np.int32)
        self.rows, self.chosen = np.empty(slots, np.uint64), np.zeros(vertices // 64 + 1, np.uint64)

    cdef int enter(self, Py_ssize_t centre) except -1 nogil:
        """Take a new centre, and list the edges between its members."""
        cdef int32_t* later = &self.later[0]
        cdef int32_t* place = &self.place[0]
        cdef const int32_t* neighbors = &self.neighbors[0]
        cdef const int32_t* members = neighbors + self.offsets[centre]
        cdef int64_t slot, start, at, count = 0
        cdef Py_ssize_t i, size = self.offsets[centre + 1] - self.offsets[centre]
        self.centre, self.members, self.size = centre, members, size
        for i in range(size):
            place[members[i]] = <int32_t>i + 1
            self.joined[i] = 0
        for i in range(size):
            self.later_starts[i] = start = count
            for slot in range(self.splits[members[i]], self.offsets[members[i] + 1]):
                later[count] = place[neighbors[slot]] - 1
                count += later[count] >= 0
            self.joined[i] += <int32_t>(count - start)
            for at in range(start, count):
                self.joined[later[at]] += 1
            spend(&self.spent, self.offsets[members[i] + 1] - self.splits[members[i]], self.check)
        self.later_starts[size] = count
        return 0

    cdef void leave(self) noexcept nogil:
        cdef Py_ssize_t i
        for i in range(self.size):
            self.place[self.members[i]] = 0

    cdef int visit_pairs(self) except -1 nogil:
        """Call `add_pair` for each higher vertex that shares three members, or two and an edge.

        Pairs that share only hubs go unseen, so a subclass adds all triples of hubs apart. To make
        up for that, the hubs of each pair that is seen come again with the sign -1.
        """
        fill_rows(self)
        cdef Py_ssize_t at, i, partner, count = list_wedges(self)
        cdef Py_ssize_t higher = self.offsets[self.centre + 1] - self.splits[self.centre]
        cdef uint64_t hubs
        cdef int64_t wedges
        cdef Common common
        for at in range(count):
            partner = self.partners[at]
            wedges, hubs = self.wedges[partner], self.masks[self.centre] & self.masks[partner]
            self.wedges[partner] = 0
            if wedges + popcount(hubs) < 3 - (at < higher):
                continue
            common = self.among_hubs(hubs)
            if common.size > 2:
                self.add_pair(partner, False, &common, -1)
            for i in range(wedges):
                self.common[common.size + i] = self.between[self.between_ends[partner] - wedges + i]
            common = among_members(self, common.size + wedges)
            self.add_pair(partner, at < higher, &common, 1)
            spend(&self.spent, common.size * self.words, self.check)
        return 0

    cdef Common among_hubs(self, uint64_t hubs) noexcept nogil:
        """Put these hubs, which are members, into `common`."""
        cdef Common common = Common(0, 0, Wide(0, 0))
        cdef uint64_t rest = hubs
        cdef int64_t hub, degree
        while rest:
            hub = self.first_hub + lowest_bit64(rest)
            degree = popcount(self.masks[hub] & hubs)
            self.common[common.size] = self.place[hub] - 1
            self.common_degrees[common.size] = <int32_t>degree
            common.size += 1
            common.edges += degree
            common.wedges.low += pairs(degree)
            rest &= rest - 1
        common.edges //= 2
        return common

    cdef void add_pair(
        self, Py_ssize_t partner, bint adjacent, const Common* common, int sign
    ) noexcept nogil:
        pass


cdef void fill_rows(Neighborhood self) noexcept nogil:
    cdef int64_t at, start = 0
    cdef Py_ssize_t i
    self.words = (self.size + 63) // 64
    for i in range(self.size):
        self.row_starts[i] = self.row_ends[i] = start
        start += min(self.joined[i], self.words)
    memset(&self.rows[0], 0, start * sizeof(uint64_t))
    for i in range(self.size):
        for at in range(self.later_starts[i], self.later_starts[i + 1]):
            join(self, i, self.later[at])
            join(self, self.later[at], i)


cdef inline void join(Neighborhood self, Py_ssize_t member, Py_ssize_t other) noexcept nogil:
    if self.joined[member] >= self.words:
        self.rows[self.row_starts[member] + (other >> 6)] |= bit(other)
    else:
        self.rows[self.row_ends[member]] = other
        self.row_ends[member] += 1


cdef Py_ssize_t list_wedges(Neighborhood self) except -1 nogil:
    """Find the centre's higher partners, and the members between, and return how many."""
    cdef const int32_t* neighbors = &self.neighbors[0]
    cdef const int32_t* members = self.members
    cdef int32_t* wedges = &self.wedges[0]
    cdef int32_t* partners = &self.partners[0]
    cdef int32_t* between = &self.between[0]
    cdef int64_t* ends = &self.between_ends[0]
    cdef Py_ssize_t i, partner, count = 0, centre = self.centre
    cdef Py_ssize_t ordinary = first_at_least(members, 0, self.size, <int32_t>self.first_hub)
    cdef int64_t slot, listed = 0
    # Higher neighbours come first, and are partners even with no wedge.
    for slot in range(self.splits[centre], self.offsets[centre + 1]):
        partners[count] = neighbors[slot]
        wedges[neighbors[slot]] = 1
        count += 1
    cdef Py_ssize_t adjacent = count
    for i in range(ordinary):
        slot = self.offsets[members[i] + 1] - 1
        while neighbors[slot] != centre:
            partner = partners[count] = neighbors[slot]
            count += wedges[partner] == 0
            wedges[partner] += 1
            slot -= 1
    for i in range(count):
        partner = partners[i]
        wedges[partner] -= i < adjacent
        ends[partner] = listed
        listed += wedges[partner]
    for i in range(ordinary):
        slot = self.offsets[members[i] + 1] - 1
        while neighbors[slot] != centre:
            between[ends[neighbors[slot]]] = <int32_t>i
            ends[neighbors[slot]] += 1
            slot -= 1
    spend(&self.spent, 2 * listed, self.check)
    return count


cdef inline Common among_members(Neighborhood self, Py_ssize_t size) noexcept nogil:
    """Count the edges, and the Σ C(degree, 2) wedges, among the first `size` in `common`."""
    cdef const int32_t* members = &self.common[0]
    cdef uint64_t* chosen = &self.chosen[0]
    cdef const uint64_t* row
    cdef Common common = Common(size, 0, Wide(0, 0))
    cdef Py_ssize_t at, entry, words = self.words
    cdef int64_t degree
    for at in range(size):
        chosen[members[at] >> 6] |= bit(members[at])
    for at in range(size):
        row, degree = &self.rows[self.row_starts[members[at]]], 0
        if self.joined[members[at]] >= words:
            for entry in range(words):
                degree += popcount(row[entry] & chosen[entry])
        else:
            for entry in range(self.joined[members[at]]):
                degree += chosen[row[entry] >> 6] >> (row[entry] & 63) & 1
        self.common_degrees[at] = <int32_t>degree
        common.edges += degree
        add(&common.wedges, pairs(degree))
    for at in range(size):
        chosen[members[at] >> 6] = 0
    common.edges //= 2
    return common
