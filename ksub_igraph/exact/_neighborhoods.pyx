# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Sums over the graph inside each vertex's neighbourhood, and over each pair's common neighbours.

The graph is numbered by degree, and its last few vertices, 64 at most, are hubs. Wedges are listed
through every vertex but a hub. Each vertex has a mask of the hubs that it is joined to.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport first_at_least, lowest_bit64, popcount
from ksub_igraph.exact._sums cimport Wide, add, add_product, add_signed, as_int, pairs, spend

SUMS = (
    "triangles", "paws", "diamonds", "forks", "paths", "crickets", "lollipops", "bulls", "bowties",
    "darts", "books", "kites", "gems", "pinched_walks", "cliques", "tailed_cliques",
    "hatted_cliques", "near_cliques", "bicliques", "braced_bicliques", "wheels",
)

cdef enum:  # in the order of SUMS; five_vertices.py says how often each sum counts its pattern
    TRIANGLES, PAWS, DIAMONDS, FORKS, PATHS, CRICKETS, LOLLIPOPS, BULLS, BOWTIES,
    DARTS, BOOKS, KITES, GEMS, PINCHED_WALKS, CLIQUES, TAILED_CLIQUES,
    HATTED_CLIQUES, NEAR_CLIQUES, BICLIQUES, BRACED_BICLIQUES, WHEELS, SUM_COUNT


cdef struct Inside:  # of a set of vertices
    int64_t edges
    Wide wedges


cdef inline uint64_t bit(int64_t position) noexcept nogil:
    return <uint64_t>1 << (position & 63)


def hub_masks(const int64_t[::1] offsets, const int32_t[::1] neighbors, Py_ssize_t first_hub):
    result = np.zeros(offsets.shape[0] - 1, np.uint64)
    cdef uint64_t[::1] masks = result
    cdef Py_ssize_t hub, slot
    with nogil:
        for hub in range(first_hub, masks.shape[0]):
            for slot in range(offsets[hub], offsets[hub + 1]):
                masks[neighbors[slot]] |= bit(hub - first_hub)
    return result


def hub_triple_sums(const uint64_t[::1] masks, Py_ssize_t first_hub, check):
    """The last three of `SUMS`, for the patterns whose side of three is all hubs."""
    cdef Py_ssize_t v, x, y, z, count = masks.shape[0] - first_hub
    cdef int32_t[:, :, ::1] common = np.zeros((count, count, count), np.int32)
    cdef Wide bicliques = Wide(0, 0), braced = Wide(0, 0), wheels = Wide(0, 0)
    cdef int32_t hubs[64]
    cdef int64_t found, edges, spent = 0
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
                        common[hubs[x], hubs[y], hubs[z]] += 1
            spend(&spent, found * found * found // 6, check)
        for x in range(count):
            for y in range(x + 1, count):
                for z in range(y + 1, count):
                    edges = popcount(masks[first_hub + x] & (bit(y) | bit(z)))
                    edges += masks[first_hub + y] >> z & 1
                    add_product(&bicliques, pairs(common[x, y, z]), 3)
                    add_product(&braced, pairs(common[x, y, z]), edges)
                    add_product(&wheels, pairs(common[x, y, z]), pairs(edges))
    return [as_int(bicliques), as_int(braced), as_int(wheels)]


def fill_slots(
    const int64_t[::1] offsets, Py_ssize_t part, Py_ssize_t parts, const int32_t[::1] values,
    int32_t[::1] slots,
):
    """Spread one value for each slot of a part's vertices over the array of all slots."""
    cdef Py_ssize_t slot, at = 0, u = part
    with nogil:
        while u < offsets.shape[0] - 1:
            for slot in range(offsets[u], offsets[u + 1]):
                slots[slot] = values[at]
                at += 1
            u += parts


@cython.final
@cython.auto_pickle(False)
cdef class Neighborhoods:
    """Visits one vertex, the centre, at a time. A member is a position in the centre's list.

    A member's row holds the members that it is joined to: as bits, or as a list if that is shorter.
    """

    cdef const int64_t[::1] offsets, splits
    cdef const int32_t[::1] neighbors
    cdef const uint64_t[::1] masks
    cdef Py_ssize_t first_hub, words
    cdef object check
    cdef int64_t spent
    cdef Wide sums[SUM_COUNT]
    cdef int32_t* joined  # how many members each is joined to: the triangles on its edge
    cdef int32_t[::1] place  # of each vertex among the members, from 1
    cdef int32_t[::1] later, partners, wedges, between, common
    cdef int64_t[::1] later_ends, row_starts, row_ends, between_ends
    cdef uint64_t[::1] rows, chosen

    def __init__(self, offsets, neighbors, splits, masks, first_hub, check):
        self.offsets, self.neighbors, self.splits = offsets, neighbors, splits
        self.masks, self.first_hub, self.check = masks, first_hub, check
        vertices, slots = len(splits) + 1, len(neighbors) + 1
        self.place, self.wedges = np.zeros((2, vertices), np.int32)
        # The rest have room for the worst case, but only pages that are written take memory.
        self.partners, self.common = np.empty((2, vertices), np.int32)
        self.later_ends, self.row_starts, self.row_ends, self.between_ends = np.empty(
            (4, vertices), np.int64
        )
        self.later, self.between = np.empty(slots // 2 + 1, np.int32), np.empty(slots, np.int32)
        self.rows, self.chosen = np.empty(slots, np.uint64), np.zeros(vertices // 64 + 1, np.uint64)

    def visit(self, Py_ssize_t part, Py_ssize_t parts):
        """The `SUMS` over every `parts`-th vertex, and the triangles on each of their slots."""
        cdef Py_ssize_t slots = 0, centre = part
        while centre < self.splits.shape[0]:
            slots += self.degree(centre)
            centre += parts
        slot_triangles = np.zeros(slots + 1, np.int32)
        cdef int32_t[::1] triangles = slot_triangles
        memset(self.sums, 0, sizeof(self.sums))
        self.joined, centre = &triangles[0], part
        with nogil:
            while centre < self.splits.shape[0]:
                if self.degree(centre) > 1:
                    self.visit_centre(centre)
                self.joined += self.degree(centre)
                centre += parts
        return [as_int(self.sums[at]) for at in range(SUM_COUNT)], slot_triangles[:slots]

    cdef inline int64_t degree(self, Py_ssize_t vertex) noexcept nogil:
        return self.offsets[vertex + 1] - self.offsets[vertex]

    cdef int visit_centre(self, Py_ssize_t centre) except -1 nogil:
        cdef const int32_t* members = &self.neighbors[self.offsets[centre]]
        cdef Py_ssize_t i, size = self.degree(centre)
        for i in range(size):
            self.place[members[i]] = <int32_t>i + 1
        self.list_edges(members, size)
        self.add_member_sums(members, size)
        if size > 2:
            self.fill_rows(size)
            self.add_pair_sums(centre, self.list_wedges(centre, members, size))
        self.add_edge_sums(members, size, self.splits[centre] - self.offsets[centre])
        for i in range(size):
            self.place[members[i]] = 0
        return 0

    cdef int list_edges(self, const int32_t* members, Py_ssize_t size) except -1 nogil:
        """For each member, the later ones that it is joined to."""
        cdef int32_t* later = &self.later[0]
        cdef const int32_t* place = &self.place[0]
        cdef const int32_t* neighbors = &self.neighbors[0]
        cdef int64_t slot, start, at, count = 0
        cdef Py_ssize_t i
        for i in range(size):
            start = count
            for slot in range(self.splits[members[i]], self.offsets[members[i] + 1]):
                later[count] = place[neighbors[slot]] - 1
                count += later[count] >= 0
            self.later_ends[i] = count
            self.joined[i] += <int32_t>(count - start)
            for at in range(start, count):
                self.joined[later[at]] += 1
            spend(&self.spent, self.offsets[members[i] + 1] - self.splits[members[i]], self.check)
        return 0

    cdef void add_member_sums(self, const int32_t* members, Py_ssize_t size) noexcept nogil:
        cdef Wide* sums = self.sums
        cdef int64_t on_edge, onward, all_onward = 0, triangles = self.later_ends[size - 1]
        cdef Py_ssize_t i
        for i in range(size):
            on_edge, onward = self.joined[i], self.degree(members[i]) - 1
            add_product(&sums[PATHS], onward, all_onward)
            all_onward += onward
            add_product(&sums[LOLLIPOPS], triangles - on_edge, onward)
            if on_edge:
                add(&sums[DIAMONDS], pairs(on_edge))
                add_product(&sums[BULLS], on_edge * (size - 2), onward - 1)
                add_product(&sums[DARTS], pairs(on_edge), size - 3)
                add_product(&sums[BOOKS], pairs(on_edge), on_edge - 2)
        add(&sums[TRIANGLES], triangles)
        add_product(&sums[PAWS], triangles, size - 2)
        add_product(&sums[FORKS], pairs(size - 1), all_onward)
        add_product(&sums[CRICKETS], triangles, pairs(size - 2))
        add_product(&sums[BOWTIES], triangles, triangles - 1)

    cdef void add_edge_sums(
        self, const int32_t* members, Py_ssize_t size, Py_ssize_t lower
    ) noexcept nogil:
        """Over the edges between members, of which `lower` lie below the centre."""
        cdef int64_t at, j, other_triangles, other_edges, above, start = 0
        cdef Py_ssize_t i
        for i in range(size):
            other_triangles = other_edges = above = 0
            for at in range(start, self.later_ends[i]):
                j = self.later[at]
                other_triangles += self.joined[j] - 1
                other_edges += self.degree(members[j]) - 2
                above += size - max(j + 1, lower)
            if start < self.later_ends[i]:
                add_product(&self.sums[GEMS], self.joined[i] - 1, other_triangles)
                add_product(&self.sums[KITES], self.joined[i] - 1, other_edges)
                add_product(&self.sums[KITES], self.degree(members[i]) - 2, other_triangles)
                add(&self.sums[PINCHED_WALKS], above)
            start = self.later_ends[i]

    cdef void fill_rows(self, Py_ssize_t size) noexcept nogil:
        cdef int64_t at, start = 0
        cdef Py_ssize_t i
        self.words = (size + 63) // 64
        for i in range(size):
            self.row_starts[i] = self.row_ends[i] = start
            start += min(self.joined[i], self.words)
        memset(&self.rows[0], 0, start * sizeof(uint64_t))
        start = 0
        for i in range(size):
            for at in range(start, self.later_ends[i]):
                self.join(i, self.later[at])
                self.join(self.later[at], i)
            start = self.later_ends[i]

    cdef inline void join(self, Py_ssize_t member, Py_ssize_t other) noexcept nogil:
        if self.joined[member] >= self.words:
            self.rows[self.row_starts[member] + (other >> 6)] |= bit(other)
        else:
            self.rows[self.row_ends[member]] = other
            self.row_ends[member] += 1

    cdef Py_ssize_t list_wedges(
        self, Py_ssize_t centre, const int32_t* members, Py_ssize_t size
    ) except -1 nogil:
        """Find the centre's higher partners, and the members between, and return how many."""
        cdef const int32_t* neighbors = &self.neighbors[0]
        cdef int32_t* wedges = &self.wedges[0]
        cdef int32_t* partners = &self.partners[0]
        cdef int32_t* between = &self.between[0]
        cdef int64_t* ends = &self.between_ends[0]
        cdef Py_ssize_t i, partner, count = 0
        cdef Py_ssize_t ordinary = first_at_least(members, 0, size, <int32_t>self.first_hub)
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

    cdef int add_pair_sums(self, Py_ssize_t centre, Py_ssize_t count) except -1 nogil:
        cdef Py_ssize_t at, partner, higher = self.offsets[centre + 1] - self.splits[centre]
        cdef uint64_t hubs
        cdef int64_t wedges
        for at in range(count):
            partner = self.partners[at]
            wedges, hubs = self.wedges[partner], self.masks[centre] & self.masks[partner]
            self.wedges[partner] = 0
            if wedges + popcount(hubs) >= 3 - (at < higher):
                self.add_pair(centre, partner, at < higher, wedges, hubs)
        return 0

    cdef int add_pair(
        self, Py_ssize_t centre, Py_ssize_t partner, bint adjacent, int64_t wedges, uint64_t hubs
    ) except -1 nogil:
        cdef const int32_t* between = &self.between[self.between_ends[partner] - wedges]
        cdef int32_t* common = &self.common[0]
        cdef Wide* sums = self.sums
        cdef Py_ssize_t at, size = 0
        while hubs:
            common[size] = self.place[self.first_hub + lowest_bit64(hubs)] - 1
            size += 1
            hubs &= hubs - 1
        if size > 2:  # `hub_triple_sums` has these, for pairs with no other wedge as well
            self.add_triples(self.inside(size), size, -1)
        for at in range(wedges):
            common[size + at] = between[at]
        size += wedges
        cdef Inside inside = self.inside(size)
        self.add_triples(inside, size, 1)
        if adjacent and inside.edges:
            add(&sums[CLIQUES], inside.edges)
            add_product(
                &sums[TAILED_CLIQUES], inside.edges, self.degree(centre) + self.degree(partner) - 6
            )
            add_product(&sums[HATTED_CLIQUES], inside.edges, size - 2)
            add_signed(&sums[NEAR_CLIQUES], inside.wedges, 1)
        return spend(&self.spent, size * self.words, self.check)

    cdef inline void add_triples(self, Inside inside, int64_t size, int sign) noexcept nogil:
        cdef Wide bicliques = Wide(0, 0), braced = Wide(0, 0)
        add_product(&bicliques, pairs(size), size - 2)
        add_product(&braced, inside.edges, size - 2)
        add_signed(&self.sums[BICLIQUES], bicliques, sign)
        add_signed(&self.sums[BRACED_BICLIQUES], braced, sign)
        add_signed(&self.sums[WHEELS], inside.wedges, sign)

    cdef inline Inside inside(self, Py_ssize_t size) noexcept nogil:
        """The edges and wedges among the first `size` members in `common`."""
        cdef const int32_t* common = &self.common[0]
        cdef uint64_t* chosen = &self.chosen[0]
        cdef const uint64_t* row
        cdef Inside inside = Inside(0, Wide(0, 0))
        cdef Py_ssize_t at, entry, words = self.words
        cdef int64_t degree
        for at in range(size):
            chosen[common[at] >> 6] |= bit(common[at])
        for at in range(size):
            row, degree = &self.rows[self.row_starts[common[at]]], 0
            if self.joined[common[at]] >= words:
                for entry in range(words):
                    degree += popcount(row[entry] & chosen[entry])
            else:
                for entry in range(self.joined[common[at]]):
                    degree += chosen[row[entry] >> 6] >> (row[entry] & 63) & 1
            inside.edges += degree
            add(&inside.wedges, pairs(degree))
        for at in range(size):
            chosen[common[at] >> 6] = 0
        inside.edges //= 2
        return inside
