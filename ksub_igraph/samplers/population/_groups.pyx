# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Groups the outside neighbours of a connected set of up to seven vertices by the child they make.

A group's code has a bit for each member that it touches, and above those a hash of any directions
and colours. A child's reach is its degree sum less its largest degree. That is its parent's reach
plus a gain: the new vertex's degree, up to the parent's largest.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport first_at_least, lowest_bit, mix

cdef enum:
    MEMBER = 0x80  # in a member's own code, above the bits of the seven positions
    GAIN_BITS = 33  # enough for the degrees of all vertices

GROUP = np.dtype("u8, i8, i8, i8")


@cython.auto_pickle(False)
cdef class Grouping:
    """Scans every member's list but that of the largest, if that is a hub.

    A hub's neighbours come in runs of one type, and those that no other member touches are counted
    by subtraction. A vertex in several scanned lists belongs to its entry in the first.
    """

    def __init__(self, offsets, neighbors, degrees, slot_types, hub_rows, hub_runs):
        self.offsets, self.neighbors, self.degrees = offsets, neighbors, degrees
        self.typed, self.slot_types = slot_types is not None, slot_types
        _, self.row_of, self.hub_bits = hub_rows
        self.first_runs, self.run_starts, self.run_types = hub_runs[:3]
        self.hub_lists, self.summed_gains = hub_runs[3:]
        # Only the pages that are written take memory.
        self.no_bits = np.zeros(hub_rows.bits.shape[1], np.uint64)
        self.touches = np.zeros(len(degrees), np.uint8)
        self.codes = np.zeros(len(degrees), np.uint64)
        self.entry_places = np.empty(len(neighbors), np.int32)
        allocate_groups(self, MEMBER)

    cdef int enter(self, const int32_t* members, int size) except -1 nogil:
        cdef int at, top = 0
        cdef int64_t degree_sum = 0
        for at in range(size):
            degree_sum += self.degrees[members[at]]
            if self.degrees[members[at]] > self.degrees[members[top]]:
                top = at
        self.members, self.size, self.scanned = members, size, 0
        self.hub = NONE if self.row_of[members[top]] == NONE else top
        self.largest = self.degrees[members[top]] * self.by_reach
        self.reach = degree_sum - self.largest if self.by_reach else 1
        for at in range(size):
            self.list_starts[at] = self.scanned
            self.scanned += self.degrees[members[at]] * (at != self.hub)
        if self.typed:
            return group_by_type(self)
        group_by_touch(self)
        return 0

    cdef int first_owner(self, const Group* group) noexcept nogil:
        """The member in whose list a scanned group's entries lie."""
        return lowest_bit(group.code & ~(0 if self.hub == NONE else 1 << self.hub))

    cdef bint is_private(self, int32_t vertex) noexcept nogil:
        """Whether a neighbour of the hub is no member, and touches no other."""
        cdef int at
        for at in range(self.size):
            if at != self.hub and (vertex == self.members[at] or joined(self, at, vertex)):
                return False
        return True

    cdef int32_t example_at(self, int32_t place) noexcept nogil:
        cdef int64_t at = 0
        cdef int owner
        if self.groups[place].run != NONE:
            at = self.run_starts[self.groups[place].run]
            while not self.is_private(self.hub_lists[at]):
                at += 1
            return self.hub_lists[at]
        owner = self.first_owner(&self.groups[place])
        while self.entry_places[self.list_starts[owner] + at] != place:
            at += 1
        return self.neighbors[self.offsets[self.members[owner]] + at]


cdef void group_by_touch(Grouping self) noexcept nogil:
    """A group's place is its code. Members and repeated entries land where no group is read."""
    cdef uint64_t sums[2 * MEMBER]
    cdef uint8_t* touches = &self.touches[0]
    cdef const int32_t* degrees = &self.degrees[0]
    cdef const uint64_t* bits = hub_row(self)
    cdef const int32_t* entries
    cdef int32_t* places
    cdef int32_t largest = self.largest
    cdef unsigned int vertex, code, hub_bit = 0 if self.hub == NONE else 1 << self.hub
    cdef Py_ssize_t entry, length, count = 0
    cdef int at
    memset(sums, 0, sizeof(uint64_t) << self.size)
    memset(sums + MEMBER, 0, sizeof(uint64_t) << self.size)
    for at in range(self.size):
        touches[self.members[at]] = MEMBER
    for at in range(self.size):
        entries, length = &self.neighbors[self.offsets[self.members[at]]], scanned_in(self, at)
        for entry in range(length):
            touches[entries[entry]] |= 1 << at
    for at in range(self.size):
        entries, length = &self.neighbors[self.offsets[self.members[at]]], scanned_in(self, at)
        places = &self.entry_places[0] + self.list_starts[at]
        for entry in range(length):
            vertex = entries[entry]
            code = touches[vertex] | hub_bit & -(bits[vertex >> 6] >> (vertex & 63) & 1)
            touches[vertex], places[entry] = 0, code
            sums[code] += (<uint64_t>1 << GAIN_BITS) + min(degrees[vertex], largest)
    if hub_bit:
        sums[hub_bit] = private_to_hub(self, sums)
    for at in range(self.size):
        touches[self.members[at]] = 0
    for code in range(1, 1 << self.size):
        self.used[count] = code
        count += sums[code] != 0
    self.used_count = count
    for entry in range(count):
        code = self.used[entry]
        self.groups[code] = Group(
            code, sums[code] >> GAIN_BITS, sums[code] & ((<uint64_t>1 << GAIN_BITS) - 1), NONE
        )
    if hub_bit:
        self.groups[hub_bit].run = self.first_runs[self.row_of[self.members[self.hub]]]


cdef inline uint64_t private_to_hub(Grouping self, const uint64_t* sums) noexcept nogil:
    """The size and the gains of its one run, less those of what the other members touch or are."""
    cdef int32_t hub = self.members[self.hub], member
    cdef int64_t run = self.first_runs[self.row_of[hub]]
    cdef uint64_t total = (<uint64_t>self.degrees[hub] << GAIN_BITS) + gains_of_run(self, run)
    cdef int at, hub_bit = 1 << self.hub, code = (hub_bit + 1) | hub_bit
    while code < 1 << self.size:
        total -= sums[code]
        code = (code + 1) | hub_bit
    for at in range(self.size):
        member = self.members[at]
        if has_bit(hub_row(self), member):
            total -= (<uint64_t>1 << GAIN_BITS) + min(self.degrees[member], self.largest)
    return total


cdef int group_by_type(Grouping self) except -1 nogil:
    """A group's place is in a hash table. Members and repeated entries have the place NONE."""
    cdef uint64_t* codes = &self.codes[0]
    cdef int64_t entry, start, run
    cdef int32_t vertex, place
    cdef uint64_t code
    cdef int at
    clear_groups(self)
    if self.hub != NONE:
        vertex = self.row_of[self.members[self.hub]]
        for run in range(self.first_runs[vertex], self.first_runs[vertex + 1]):
            code = code_of(self.run_types[run], self.hub)
            self.groups[place_of(self, code)] = Group(
                code, self.run_starts[run + 1] - self.run_starts[run], gains_of_run(self, run), run
            )
    for at in range(self.size):
        codes[self.members[at]] = MEMBER
        taken_from_hub(self, self.members[at])
    for at in range(self.size):
        start = self.offsets[self.members[at]]
        for entry in range(start, start + scanned_in(self, at)):
            codes[self.neighbors[entry]] += code_of(self.slot_types[entry], at)
    for at in range(self.size):
        start = self.offsets[self.members[at]]
        for entry in range(scanned_in(self, at)):
            vertex, place = self.neighbors[start + entry], NONE
            code, codes[vertex] = codes[vertex], 0
            if code and not code & MEMBER:
                place = place_of(self, code + taken_from_hub(self, vertex))
                self.groups[place].size += 1
                self.groups[place].gains += min(self.degrees[vertex], self.largest)
            self.entry_places[self.list_starts[at] + entry] = place
    for at in range(self.size):
        codes[self.members[at]] = 0
    return 0


cdef inline uint64_t taken_from_hub(Grouping self, int32_t vertex) noexcept nogil:
    """If the hub touches this vertex, take it out of its run, and return the hub's part of its code."""
    if not has_bit(hub_row(self), vertex):
        return 0
    cdef uint64_t code = code_of(self.slot_types[slot_of(self, self.hub, vertex)], self.hub)
    cdef Group* group = &self.groups[place_of(self, code)]
    group.size -= 1
    group.gains -= min(self.degrees[vertex], self.largest)
    return code


cdef inline int32_t place_of(Grouping self, uint64_t code) noexcept nogil:
    cdef uint64_t place = code >> HASH_SHIFT & self.last_place
    while self.groups[place].code != code:
        if not self.groups[place].code:
            self.groups[place] = Group(code, 0, 0, NONE)
            self.used[self.used_count] = <int32_t>place
            self.used_count += 1
            break
        place = (place + 1) & self.last_place
    return <int32_t>place


cdef int clear_groups(Grouping self) except -1 nogil:
    """Use no more of the table than this set needs, so that it stays in the cache."""
    cdef Py_ssize_t at, row, places = MEMBER, most = self.scanned
    for at in range(self.used_count):
        self.groups[self.used[at]].code = 0
    if self.hub != NONE:
        row = self.row_of[self.members[self.hub]]
        most += self.first_runs[row + 1] - self.first_runs[row]
    while places < 2 * most:
        places *= 2
    if places > self.groups.shape[0]:
        with gil:
            allocate_groups(self, places)
    self.last_place, self.used_count = places - 1, 0
    return 0


cdef allocate_groups(Grouping self, Py_ssize_t places):
    self.groups, self.used = np.zeros(places, GROUP), np.empty(places, np.int32)


cdef inline uint64_t code_of(uint64_t slot_type, int position) noexcept nogil:
    return mix(slot_type << 3 | position) << HASH_SHIFT | 1 << position


cdef inline int64_t gains_of_run(Grouping self, int64_t run) noexcept nogil:
    cdef int64_t start = self.run_starts[run], stop = self.run_starts[run + 1]
    return (self.summed_gains[stop] - self.summed_gains[start]) * self.by_reach


cdef inline int64_t scanned_in(Grouping self, int member) noexcept nogil:
    return 0 if member == self.hub else self.degrees[self.members[member]]


cdef inline const uint64_t* hub_row(Grouping self) noexcept nogil:
    if self.hub == NONE:
        return &self.no_bits[0]
    return &self.hub_bits[self.row_of[self.members[self.hub]], 0]


cdef inline bint has_bit(const uint64_t* row, int32_t vertex) noexcept nogil:
    return row[vertex >> 6] >> (vertex & 63) & 1


cdef inline int64_t slot_of(Grouping self, int member, int32_t vertex) noexcept nogil:
    cdef const int64_t* bounds = &self.offsets[self.members[member]]
    return first_at_least(&self.neighbors[0], bounds[0], bounds[1], vertex)


cdef inline bint joined(Grouping self, int member, int32_t vertex) noexcept nogil:
    cdef int32_t row = self.row_of[self.members[member]]
    if row != NONE:
        return has_bit(&self.hub_bits[row, 0], vertex)
    cdef int64_t slot = slot_of(self, member, vertex)
    return slot < self.offsets[self.members[member] + 1] and self.neighbors[slot] == vertex
