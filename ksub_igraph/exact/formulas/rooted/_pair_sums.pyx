# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Credits each vertex or edge with the patterns in which a pair shares three neighbours.

Those are K2,3 and the patterns that it spans. Sums wrap at 64 bits, so a weight may be negative.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from ksub_igraph._inline cimport first_at_least, lowest_bit64, popcount
from ksub_igraph.exact.formulas._neighborhood cimport Common, Neighborhood, bit
from ksub_igraph.exact._sums cimport pairs, spend

# A shared neighbour, and its edges to the pair, count the triples of shared neighbours in which it
# is: any one, apart from an edge, on an edge, the middle of a path, or the end of one.
_OF_SHARED = ("any", "apart", "on_edge", "middle", "end")
EDGE_COLUMNS = (*_OF_SHARED, "inner_edge", "tails")
VERTEX_COLUMNS = (*_OF_SHARED, "pair_any", "pair_apart", "pair_middle", "pair_any_roughly")
ROUGH_UNIT = 2.0**16  # a sum of triples in this unit stays far below 2⁶⁴

cdef enum:
    ANY, APART, ON_EDGE, MIDDLE, END
cdef enum:
    INNER_EDGE = END + 1, TAILS
cdef enum:
    PAIR_ANY = END + 1, PAIR_APART, PAIR_MIDDLE, PAIR_ANY_ROUGHLY
cdef enum:
    NO_PARTNER = -1

cdef double rough_unit = ROUGH_UNIT


@cython.final
@cython.auto_pickle(False)
cdef class PairSums(Neighborhood):
    cdef bint by_edge
    cdef const int32_t[::1] edge_of
    cdef const int32_t[:, :, ::1] hub_triples
    cdef uint64_t[:, :, ::1] sums
    cdef int32_t[::1] degree_inside  # of each member among the shared ones, or 0
    cdef int64_t[::1] path_ends
    cdef uint64_t[:, ::1] inner_edges  # beside `later`

    def add(self, edge_of, hub_triples, by_edge, sums, Py_ssize_t part, Py_ssize_t parts):
        """Add a part to `sums`, which is (2, vertices or edges, columns).

        The first table is for the pairs that are not joined, and the second for those that are.
        """
        self.edge_of, self.hub_triples, self.by_edge = edge_of, hub_triples, by_edge
        self.sums = sums
        self.degree_inside = np.zeros(self.splits.shape[0], np.int32)
        self.path_ends = np.empty(self.splits.shape[0], np.int64)
        self.inner_edges = np.zeros((2, self.later.shape[0] if by_edge else 1), np.uint64)
        cdef Py_ssize_t centre = part
        with nogil:
            while centre < self.splits.shape[0]:
                if self.offsets[centre + 1] - self.offsets[centre] > 2:
                    self.enter(centre)
                    self.visit_pairs()
                    self.add_hub_triples()
                    if self.by_edge:
                        self.move_inner_edges()
                    self.leave()
                centre += parts

    cdef int add_hub_triples(self) except -1 nogil:
        """Add the centre's half of each pair that shares three of its hubs."""
        cdef uint64_t first = self.masks[self.centre], second, third
        cdef int x, y, z, others
        cdef Common common
        while first:
            x, second = lowest_bit64(first), first & (first - 1)
            first = second
            while second:
                y, third = lowest_bit64(second), second & (second - 1)
                second = third
                spend(&self.spent, 32 * popcount(third), self.check)
                while third:
                    z, third = lowest_bit64(third), third & (third - 1)
                    others = self.hub_triples[x, y, z] - 1
                    if others:
                        common = self.among_hubs(bit(x) | bit(y) | bit(z))
                        self.add_pair(NO_PARTNER, False, &common, others)
        return 0

    cdef void add_pair(
        self, Py_ssize_t partner, bint adjacent, const Common* common, int times
    ) noexcept nogil:
        cdef uint64_t halves = <uint64_t>times * (1 + (partner != NO_PARTNER))
        cdef bint has_paths = common.edges > 0 and (self.by_edge or adjacent)
        cdef Py_ssize_t at, member, slot, vertex
        cdef int64_t degree
        cdef uint64_t* row
        if has_paths:
            self.follow_edges(common.size, adjacent, halves * (common.size - 2))
        for at in range(common.size):
            member, degree = self.common[at], self.common_degrees[at]
            vertex = self.members[member]
            if not has_paths:
                self.path_ends[member] = 0
            if not self.by_edge:
                row = &self.sums[adjacent, vertex, 0]
                add_shared(row, common, degree, self.path_ends[member], halves)
                continue
            row = &self.sums[adjacent, self.edge_of[self.offsets[self.centre] + member], 0]
            add_shared(row, common, degree, self.path_ends[member], times)
            if partner == NO_PARTNER:
                continue
            row[TAILS] += adjacent * degree * (self.offsets[partner + 1] - self.offsets[partner])
            slot = first_at_least(
                &self.neighbors[0], self.offsets[partner], self.offsets[partner + 1], vertex
            )
            row = &self.sums[adjacent, self.edge_of[slot], 0]
            add_shared(row, common, degree, self.path_ends[member], times)
            row[TAILS] += adjacent * degree * self.size
        if not self.by_edge:
            add_to_pair(&self.sums[adjacent, self.centre, 0], common, times)
            if partner != NO_PARTNER:
                add_to_pair(&self.sums[adjacent, partner, 0], common, times)

    cdef void follow_edges(self, Py_ssize_t size, bint adjacent, uint64_t weight) noexcept nogil:
        """Count the paths among the shared members that each of them ends."""
        cdef const int32_t* later = &self.later[0]
        cdef int32_t* degrees = &self.degree_inside[0]
        cdef int64_t* path_ends = &self.path_ends[0]
        cdef uint64_t* inner_edges = &self.inner_edges[adjacent, 0]
        cdef int64_t entry, start, stop, onward, total, inside
        cdef Py_ssize_t at, member
        for at in range(size):
            degrees[self.common[at]], path_ends[self.common[at]] = self.common_degrees[at], 0
        for at in range(size):
            member, onward, total = self.common[at], self.common_degrees[at] - 1, 0
            if onward < 0:
                continue
            start, stop = self.later_starts[member], self.later_starts[member + 1]
            for entry in range(start, stop):
                inside = degrees[later[entry]] > 0
                total += degrees[later[entry]] - inside
                path_ends[later[entry]] += onward & -inside
                if self.by_edge:
                    inner_edges[entry] += weight & -inside
            path_ends[member] += total
            self.spent += stop - start
        for at in range(size):
            degrees[self.common[at]] = 0

    cdef void move_inner_edges(self) noexcept nogil:
        cdef int64_t slot, entry = 0
        cdef Py_ssize_t i, adjacent
        for i in range(self.size):
            slot = self.splits[self.members[i]]
            for entry in range(self.later_starts[i], self.later_starts[i + 1]):
                while self.neighbors[slot] != self.members[self.later[entry]]:
                    slot += 1
                for adjacent in range(2):
                    self.sums[adjacent, self.edge_of[slot], INNER_EDGE] += (
                        self.inner_edges[adjacent, entry]
                    )
                    self.inner_edges[adjacent, entry] = 0


cdef inline void add_shared(
    uint64_t* row, const Common* common, int64_t degree, int64_t path_ends, uint64_t times
) noexcept nogil:
    row[ANY] += times * pairs(common.size - 1)
    row[APART] += times * (common.edges - degree)
    row[ON_EDGE] += times * degree * (common.size - 2)
    row[MIDDLE] += times * pairs(degree)
    row[END] += times * path_ends


cdef inline void add_to_pair(uint64_t* row, const Common* common, int times) noexcept nogil:
    """Credit an end of the pair. Only 3·C(size, 3) can pass 64 bits, so it has a rough copy."""
    cdef double triples = <double>common.size * pairs(common.size - 1)
    row[PAIR_ANY] += <uint64_t>times * common.size * pairs(common.size - 1)
    row[PAIR_APART] += <uint64_t>times * common.edges * (common.size - 2)
    row[PAIR_MIDDLE] += <uint64_t>times * common.wedges.low
    if times == 1:
        row[PAIR_ANY_ROUGHLY] += <uint64_t>(triples / rough_unit)
