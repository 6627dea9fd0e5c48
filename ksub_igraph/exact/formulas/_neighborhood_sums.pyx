# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Takes the sums over neighbourhoods and over pairs that give the totals at k=5.

A centre of degree d lies in T triangles, of which t are on its edge to a member of degree e. A pair
has c common neighbours, with E edges and W wedges among them. The arrays are as in `_cycles.pyx`.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from ksub_igraph._inline cimport popcount
from ksub_igraph.exact.formulas._neighborhood cimport Common, Neighborhood, bit
from ksub_igraph.exact._sums cimport Wide, add, add_product, add_signed, as_ints, grown, pairs

from ksub_igraph.exact.formulas._neighborhood import hub_triples

SUMS = (
    "triangles", "paws", "diamonds", "forks", "paths", "crickets", "tadpoles", "bulls", "bowties",
    "darts", "books", "kites", "gems", "pinched_walks", "cliques", "lollipops",
    "crossed_houses", "near_cliques", "bicliques", "broken_wheels", "wheels",
)

cdef enum:  # in the order of SUMS; five_vertices.py says how often each sum counts its pattern
    TRIANGLES, PAWS, DIAMONDS, FORKS, PATHS, CRICKETS, TADPOLES, BULLS, BOWTIES,
    DARTS, BOOKS, KITES, GEMS, PINCHED_WALKS, CLIQUES, LOLLIPOPS,
    CROSSED_HOUSES, NEAR_CLIQUES, BICLIQUES, BROKEN_WHEELS, WHEELS, SUM_COUNT


def hub_triple_sums(const uint64_t[::1] masks, Py_ssize_t first_hub, check):
    """Take the last three of `SUMS`, for the patterns whose side of three is all hubs.

    Three hubs with s common neighbours and E edges give C(s, 2) times 3, E and C(E, 2).
    """
    cdef const int32_t[:, :, ::1] shared = hub_triples(masks, first_hub, check)
    cdef Wide[3] sums = [Wide(0, 0), Wide(0, 0), Wide(0, 0)]
    cdef Py_ssize_t x, y, z, count = shared.shape[0]
    cdef int64_t edges
    for x in range(count):
        for y in range(x + 1, count):
            for z in range(y + 1, count):
                edges = popcount(masks[first_hub + x] & (bit(y) | bit(z)))
                edges += masks[first_hub + y] >> z & 1
                add_product(&sums[0], pairs(shared[x, y, z]), 3)
                add_product(&sums[1], pairs(shared[x, y, z]), edges)
                add_product(&sums[2], pairs(shared[x, y, z]), pairs(edges))
    return as_ints(sums, 3)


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
cdef class NeighborhoodSums(Neighborhood):
    cdef Wide sums[SUM_COUNT]

    def visit(self, Py_ssize_t part, Py_ssize_t parts):
        """Return the `SUMS` and marks of every `parts`-th vertex, and their slots' triangles."""
        cdef Py_ssize_t slots = 0, centre = part
        while centre < self.splits.shape[0]:
            slots += self.degree(centre)
            centre += parts
        slot_triangles = np.zeros(slots + 1, np.int32)
        cdef int32_t[::1] triangles = slot_triangles
        cdef uint32_t[::1] marks = np.zeros(len(range(part, len(self.splits), parts)), np.uint32)
        cdef uint64_t before[SUM_COUNT]
        memset(before, 0, sizeof(before))
        memset(self.sums, 0, sizeof(self.sums))
        cdef int32_t* own = &triangles[0]
        centre = part
        with nogil:
            while centre < self.splits.shape[0]:
                if self.degree(centre) > 1:
                    self.visit_centre(centre)
                    memcpy(own, &self.joined[0], self.size * sizeof(int32_t))
                    marks[<uint32_t>centre // <uint32_t>parts] = grown(self.sums, before, SUM_COUNT)
                own += self.degree(centre)
                centre += parts
        return (as_ints(self.sums, SUM_COUNT), marks.base), slot_triangles[:slots]

    cdef inline int64_t degree(self, Py_ssize_t vertex) noexcept nogil:
        return self.offsets[vertex + 1] - self.offsets[vertex]

    cdef int visit_centre(self, Py_ssize_t centre) except -1 nogil:
        self.enter(centre)
        self.add_member_sums(self.members, self.size)
        if self.size > 2:
            self.visit_pairs()
        self.add_edge_sums(self.members, self.size, self.splits[centre] - self.offsets[centre])
        self.leave()
        return 0

    cdef void add_member_sums(self, const int32_t* members, Py_ssize_t size) noexcept nogil:
        """Add the products of d, T, t and e, such as the Σ C(t, 2)·(d - 3) darts."""
        cdef Wide* sums = self.sums
        cdef int64_t on_edge, onward, all_onward = 0, triangles = self.later_starts[size]
        cdef Py_ssize_t i
        for i in range(size):
            on_edge, onward = self.joined[i], self.degree(members[i]) - 1
            add_product(&sums[PATHS], onward, all_onward)
            all_onward += onward
            add_product(&sums[TADPOLES], triangles - on_edge, onward)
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
        """Add Σ (t - 1)(t' - 1) gems and Σ (t - 1)(e' - 2) kites, over the edges between members.

        The first `lower` members lie below the centre.
        """
        cdef int64_t at, j, other_triangles, other_edges, above
        cdef Py_ssize_t i
        for i in range(size):
            other_triangles = other_edges = above = 0
            for at in range(self.later_starts[i], self.later_starts[i + 1]):
                j = self.later[at]
                other_triangles += self.joined[j] - 1
                other_edges += self.degree(members[j]) - 2
                above += size - max(j + 1, lower)
            if self.later_starts[i] < self.later_starts[i + 1]:
                add_product(&self.sums[GEMS], self.joined[i] - 1, other_triangles)
                add_product(&self.sums[KITES], self.joined[i] - 1, other_edges)
                add_product(&self.sums[KITES], self.degree(members[i]) - 2, other_triangles)
                add(&self.sums[PINCHED_WALKS], above)

    cdef void add_pair(
        self, Py_ssize_t partner, bint adjacent, const Common* common, int sign
    ) noexcept nogil:
        """Add 3·C(c, 3) bicliques, E·(c - 2) broken wheels, W wheels, and more for an edge."""
        cdef Wide* sums = self.sums
        cdef Wide bicliques = Wide(0, 0), broken = Wide(0, 0)
        cdef int64_t tails
        add_product(&bicliques, pairs(common.size), common.size - 2)
        add_product(&broken, common.edges, common.size - 2)
        add_signed(&sums[BICLIQUES], bicliques, sign)
        add_signed(&sums[BROKEN_WHEELS], broken, sign)
        add_signed(&sums[WHEELS], common.wedges, sign)
        if adjacent and common.edges:
            tails = self.degree(self.centre) + self.degree(partner) - 6
            add(&sums[CLIQUES], common.edges)
            add_product(&sums[LOLLIPOPS], common.edges, tails)
            add_signed(&sums[CROSSED_HOUSES], broken, 1)
            add_signed(&sums[NEAR_CLIQUES], common.wedges, 1)
