# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Grows and moves connected sets of up to 64 vertices, in place.

A set is the first `size` entries of a row of `rows`. Bit j of its entry i in `bits` says whether
members i and j are joined.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from ksub_igraph._inline cimport lowest_bit64, popcount, random_below

cdef enum:
    NONE = -1
    MAX_SIZE = 64
    CACHED_BYTES = 0x200000
    UNCACHED_COST = 4

cdef uint64_t BIT_OF_PLACE[MAX_SIZE + 1]
BIT_OF_PLACE[:] = [0, *[1 << member for member in list(range(MAX_SIZE))]]


cdef struct Set:
    int32_t* members
    uint64_t* bits
    int size
    uint64_t leaves
    uint64_t masks[MAX_SIZE]  # of each member in its word of a hub's row
    int64_t starts[MAX_SIZE + 1]  # of the members' lists, as if they lay end to end


@cython.final
@cython.auto_pickle(False)
cdef class LargeSets:
    cdef const int64_t[::1] offsets
    cdef const int32_t[::1] neighbors, row_of
    cdef const uint64_t[:, ::1] hub_bits
    cdef uint8_t[::1] place  # of each vertex in the present set, from 1
    cdef uint64_t state
    cdef int entries_per_test  # of a list, that are read in the time of one bit of a row

    def __init__(self, offsets, neighbors, hub_rows, seed):
        self.offsets, self.neighbors, self.state = offsets, neighbors, seed
        _, self.row_of, self.hub_bits = hub_rows
        self.place = np.zeros(len(self.row_of), np.uint8)
        self.entries_per_test = 1 if hub_rows.bits.nbytes <= CACHED_BYTES else UNCACHED_COST

    def grow(self, int32_t[:, ::1] rows, uint64_t[:, ::1] bits, int size):
        """Add the end of a uniform edge that leaves each set. There must be one.

        It returns the edges that lead from each new set's parents to the rest of it.
        """
        result = np.empty(rows.shape[0], np.int64)
        cdef int64_t[::1] from_parents = result
        cdef Py_ssize_t row
        cdef int32_t vertex
        cdef uint64_t touched
        cdef Set own
        with nogil:
            for row in range(rows.shape[0]):
                self.enter(&own, &rows[row, 0], &bits[row, 0], size)
                vertex = self.outside_neighbor(&own)
                touched = self.touched_by(&own, vertex)
                own.size, own.bits[size], own.starts[size + 1] = size + 1, 0, own.starts[size]
                self.put(&own, size, vertex, touched)
                from_parents[row] = edges_from_parents(&own)
                self.leave(&own)
        return result

    def move(self, int32_t[:, ::1] rows, uint64_t[:, ::1] bits, int size, int moves):
        """Try Metropolis swaps, which keep the uniform law. It returns degree sums and edges."""
        result = np.empty((2, rows.shape[0]), np.int64)
        cdef int64_t[:, ::1] sums = result
        cdef Py_ssize_t row
        cdef int at
        cdef Set own
        with nogil:
            for row in range(rows.shape[0]):
                self.enter(&own, &rows[row, 0], &bits[row, 0], size)
                for at in range(moves):
                    self.try_swap(&own)
                sums[0, row], sums[1, row] = own.starts[size], 0
                for at in range(size):
                    sums[1, row] += popcount(own.bits[at])
                sums[1, row] //= 2
                self.leave(&own)
        return result

    cdef inline void enter(
        self, Set* own, int32_t* members, uint64_t* bits, int size
    ) noexcept nogil:
        cdef int at
        own.members, own.bits, own.size = members, bits, size
        own.leaves = own.starts[0] = 0
        for at in range(size):
            self.place[members[at]] = at + 1
            own.starts[at + 1] = own.starts[at] + self.degree_of(members[at])
            own.masks[at] = bit(members[at] & 63)
            note_if_leaf(own, at)

    cdef inline void leave(self, const Set* own) noexcept nogil:
        cdef int at
        for at in range(own.size):
            self.place[own.members[at]] = 0

    cdef inline int32_t outside_neighbor(self, const Set* own) noexcept nogil:
        cdef int64_t slot, leaving = own.starts[own.size]
        cdef int at
        cdef int32_t vertex
        for at in range(own.size):
            leaving -= popcount(own.bits[at])
        slot, at = random_below(&self.state, leaving), 0
        while slot >= degree_at(own, at) - popcount(own.bits[at]):
            slot -= degree_at(own, at) - popcount(own.bits[at])
            at += 1
        while True:
            slot = self.offsets[own.members[at]] + random_below(&self.state, degree_at(own, at))
            vertex = self.neighbors[slot]
            if not self.place[vertex]:
                return vertex

    cdef inline void try_swap(self, Set* own) noexcept nogil:
        """Propose, in place of a uniform member, the end of a uniform edge of the others."""
        cdef int old = <int>random_below(&self.state, own.size)
        if not can_lose(own, old):
            return
        cdef int64_t slot = random_below(&self.state, own.starts[own.size] - degree_at(own, old))
        slot += degree_at(own, old) * (slot >= own.starts[old])
        cdef int at = owner_of(own, slot)
        cdef int32_t vertex = self.neighbors[self.offsets[own.members[at]] + slot - own.starts[at]]
        if self.place[vertex]:
            return
        cdef uint64_t touched = self.touched_by(own, vertex) & ~bit(old)
        if random_below(&self.state, popcount(touched)) >= popcount(own.bits[old]):
            return
        self.place[own.members[old]] = 0
        self.put(own, old, vertex, touched)

    cdef inline void put(self, Set* own, int at, int32_t vertex, uint64_t touched) noexcept nogil:
        cdef uint64_t changed = own.bits[at] ^ touched
        cdef int64_t growth = self.degree_of(vertex) - degree_at(own, at)
        cdef Py_ssize_t later
        while changed:
            own.bits[lowest_bit64(changed)] ^= bit(at)
            note_if_leaf(own, lowest_bit64(changed))
            changed &= changed - 1
        own.members[at], own.bits[at], own.masks[at] = vertex, touched, bit(vertex & 63)
        for later in range(at + 1, own.size + 1):
            own.starts[later] += growth
        self.place[vertex] = at + 1
        note_if_leaf(own, at)

    cdef inline uint64_t touched_by(self, const Set* own, int32_t vertex) noexcept nogil:
        cdef uint64_t touched = 0
        cdef const uint64_t* row
        cdef int64_t slot
        cdef int at
        cdef bint is_long = self.degree_of(vertex) > self.entries_per_test * own.size
        if is_long and self.row_of[vertex] != NONE:
            row = &self.hub_bits[self.row_of[vertex], 0]
            for at in range(own.size - 1, -1, -1):
                touched += touched + (row[own.members[at] >> 6] & own.masks[at] != 0)
            return touched
        for slot in range(self.offsets[vertex], self.offsets[vertex + 1]):
            touched |= BIT_OF_PLACE[self.place[self.neighbors[slot]]]
        return touched

    cdef inline int64_t degree_of(self, int32_t vertex) noexcept nogil:
        return self.offsets[vertex + 1] - self.offsets[vertex]


cdef inline uint64_t bit(int position) noexcept nogil:
    return <uint64_t>1 << position


cdef inline int64_t degree_at(const Set* own, int member) noexcept nogil:
    return own.starts[member + 1] - own.starts[member]


cdef inline int owner_of(const Set* own, int64_t slot) noexcept nogil:
    """A binary search with no branch on the data."""
    cdef int half, at = 0, length = own.size
    while length > 1:
        half = length >> 1
        at += half if own.starts[at + half] <= slot else 0
        length -= half
    return at


cdef inline void note_if_leaf(Set* own, int member) noexcept nogil:
    cdef uint64_t is_leaf = own.bits[member] & (own.bits[member] - 1) == 0
    own.leaves = own.leaves & ~bit(member) | is_leaf << member


cdef inline bint can_lose(const Set* own, int member) noexcept nogil:
    """Whether its neighbours in the set stay connected without it."""
    if own.leaves & bit(member):
        return True
    if own.leaves & own.bits[member]:
        return False
    cdef uint64_t wanted = own.bits[member], others = ~(bit(member) | own.leaves)
    cdef uint64_t reached = wanted & (~wanted + 1), waiting = reached, beyond
    while waiting and wanted & ~reached:
        beyond = 0
        while waiting:
            beyond |= own.bits[lowest_bit64(waiting)]
            waiting &= waiting - 1
        waiting = beyond & others & ~reached
        reached |= waiting
    return not wanted & ~reached


cdef inline int64_t edges_from_parents(const Set* own) noexcept nogil:
    """One depth-first search. A vertex is a cut if a child's subtree touches nothing above it."""
    cdef int path[MAX_SIZE]
    cdef uint64_t touched[MAX_SIZE]
    cdef uint64_t onward, cuts = 0, inner = ~own.leaves & (~<uint64_t>0 >> (MAX_SIZE - own.size))
    cdef int at, depth = 0, branches_of_root = 0
    cdef int64_t edges = popcount(own.leaves)
    if not inner:
        return edges
    path[0] = lowest_bit64(inner)
    touched[0] = own.bits[path[0]]
    cdef uint64_t on_path = bit(path[0]), unseen = inner & ~on_path
    while True:
        onward = own.bits[path[depth]] & unseen
        if onward:
            branches_of_root += depth == 0
            depth += 1
            at = path[depth] = lowest_bit64(onward)
            touched[depth] = own.bits[at]
            on_path, unseen = on_path | bit(at), unseen & ~bit(at)
            continue
        at = path[depth]
        if not (cuts & bit(at) or own.bits[at] & own.leaves):
            edges += popcount(own.bits[at]) * (depth > 0 or branches_of_root == 1)
        if not depth:
            return edges
        depth -= 1
        on_path &= ~bit(at)
        if depth and not touched[depth + 1] & on_path & ~bit(path[depth]):
            cuts |= bit(path[depth])
        touched[depth] |= touched[depth + 1]
