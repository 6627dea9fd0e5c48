# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Draw k-vertex trees mapped into a graph, so that each subtree has probability 1/Z.

The root v is drawn in proportion to R_v[k-1]. While a vertex v has r open places, a branch size j
is drawn in proportion to j·c_j·S_v[j]·R_v[r-j]. The neighbour w that begins the branch is drawn in
proportion to T_w[j], and has j - 1 open places. docs/internals.md#derivation defines these sums.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t

from ksub_igraph._inline cimport MAX_K, alias_choice, prefetch, random_slot, random_word

cdef enum:
    GROUP = 128  # trees grown in step, so that their reads overlap; their numbers fit in a byte
    NOWHERE = MAX_K  # a spare column, for writes that should have no effect
    HEADER = 3  # words of a record before its thresholds: the first slot in two, and the degree


cdef struct Tables:
    int k, cuts  # a branch has one of cuts + 1 sizes
    Py_ssize_t record_width
    const uint32_t* records
    const int32_t* entries[MAX_K]  # by branch size: neighbours, then alias tables


cdef struct Group:
    # Trees are written in preorder, a column for each vertex. Every array is indexed by column
    # first, so that each loop over the trees is long and free of branches.
    int count
    int32_t vertex[MAX_K][GROUP]
    uint16_t bits[MAX_K][GROUP]
    uint8_t stem[MAX_K + 1][GROUP]  # the column of the vertex that this one hangs from
    uint8_t places[MAX_K + 1][GROUP]  # how many that stem has left to fill, this one included


@cython.final
@cython.auto_pickle(False)
cdef class Grower:
    """Draw trees from the tables that `law.TreeLaw` builds. With h = k // 2, they are:

    neighbors     (slots,): the neighbour lists, end to end, from which leaves are drawn.
    records       (vertices, HEADER + (k - 1)·(h - 1)): a vertex's first slot and degree, and then,
                  for each r from 1 to k - 1, the cumulative chances of j = 1 to h - 1, times 2**31.
    roots         (possible roots, 3): an alias table, with rows (threshold, own item, other item).
    alias_tables  h - 1 arrays (slots, 3): for j = 2 to h, each vertex's alias table of neighbours.
    """

    cdef Tables tables
    cdef const int32_t[:, ::1] roots
    cdef object arrays  # keeps alive what `tables` points into

    def __init__(
        self, int k, const int32_t[::1] neighbors, const uint32_t[:, ::1] records, roots,
        list alias_tables,
    ):
        cdef const int32_t[:, ::1] table
        cdef int size
        self.roots, self.arrays = roots, (neighbors.base, records.base, alias_tables)
        self.tables.k, self.tables.cuts = k, k // 2 - 1
        self.tables.records, self.tables.record_width = &records[0, 0], records.shape[1]
        self.tables.entries[1] = &neighbors[0]
        for size, table in enumerate(alias_tables, 2):
            self.tables.entries[size] = &table[0, 0]

    def grow(self, Py_ssize_t count, uint64_t seed):
        """Draw `count` trees, and return the vertices and edges of those that repeat no vertex.

        Both arrays have the shape (kept, k). The edges are the tree's own, as adjacency bits.
        """
        cdef int column, k = self.tables.k
        all_rows, all_bits = np.empty((count, k), np.int32), np.empty((count, k), np.uint16)
        cdef int32_t[:, ::1] rows = all_rows
        cdef uint16_t[:, ::1] bits = all_bits
        cdef Py_ssize_t kept = 0
        cdef Group group
        with nogil:
            while count:
                group.count = <int>min(count, GROUP)
                seed = plant(&group, self.tables, &self.roots[0, 0], self.roots.shape[0], seed)
                for column in range(1, k):
                    seed = extend(&group, self.tables, column, seed)
                kept += harvest(&group, k, &rows[kept, 0], &bits[kept, 0])
                count -= group.count
        return all_rows[:kept], all_bits[:kept]


cdef uint64_t plant(
    Group* group, Tables tables, const int32_t* roots, uint64_t root_count, uint64_t seed
) noexcept nogil:
    """Draw each tree's root into column 0, and return the advanced seed."""
    cdef uint64_t slots[GROUP]
    cdef int tree, count = group.count
    cdef int32_t root
    for tree in range(count):
        slots[tree] = random_slot(&seed, root_count)
        prefetch(roots + 3 * (slots[tree] >> 32) + 1)
    for tree in range(count):
        root = alias_choice(roots + 3 * (slots[tree] >> 32), <uint32_t>slots[tree])
        prefetch(tables.records + root * tables.record_width)
        group.vertex[0][tree], group.bits[0][tree] = root, 0
        group.stem[1][tree], group.places[1][tree] = 0, tables.k - 1
    return seed


cdef uint64_t extend(Group* group, Tables tables, int column, uint64_t seed) noexcept nogil:
    """Start a branch in this column of each tree: draw its size, and then its first vertex."""
    cdef const int32_t* entries[GROUP]
    cdef uint32_t coins[GROUP]
    cdef uint8_t has_more[GROUP]
    cdef const uint32_t* record
    cdef int tree, cut, stem, places, size, later, count = group.count
    cdef int cuts = min(tables.cuts, tables.k - 1 - column)
    cdef uint32_t coin, more
    cdef uint64_t slot
    cdef int32_t vertex
    for tree in range(count):
        stem, places, size = group.stem[column][tree], group.places[column][tree], 1
        record = tables.records + group.vertex[stem][tree] * tables.record_width
        if cuts:
            coin = <uint32_t>(random_word(&seed) >> 33)
            for cut in range(cuts):
                size += coin >= record[HEADER + (places - 1) * tables.cuts + cut]
        more = size > 1
        slot = random_slot(&seed, record[2])
        coins[tree], has_more[tree] = <uint32_t>slot, more
        slot = (<uint64_t>record[1] << 32 | record[0]) + (slot >> 32)
        entries[tree] = tables.entries[size] + slot * (1 + 2 * more)
        prefetch(entries[tree] + more)
        group.bits[column][tree] = 1 << stem
        group.bits[stem][tree] |= 1 << column
        later = NOWHERE + (column + size - NOWHERE) * (places > size)
        group.stem[later][tree], group.places[later][tree] = stem, places - size
        later = NOWHERE + (column + 1 - NOWHERE) * <int>more
        group.stem[later][tree], group.places[later][tree] = column, size - 1
    for tree in range(count):
        # A leaf's entry is a plain neighbour, and any other is an alias table's.
        more = has_more[tree]
        vertex = entries[tree][more + (more & (coins[tree] >= <uint32_t>entries[tree][0]))]
        prefetch(tables.records + <Py_ssize_t>(vertex * more) * tables.record_width)
        group.vertex[column][tree] = vertex
    return seed


cdef int harvest(Group* group, int k, int32_t* rows, uint16_t* bits) noexcept nogil:
    """Write out the trees that repeat no vertex, and return how many there are."""
    cdef int32_t repeats[GROUP]
    cdef uint8_t sound[GROUP]
    cdef int tree, i, j, kept = 0, count = group.count
    for tree in range(count):
        repeats[tree] = 0
    for i in range(k):
        for j in range(i):
            for tree in range(count):
                repeats[tree] |= group.vertex[i][tree] == group.vertex[j][tree]
    for tree in range(count):
        sound[kept] = tree
        kept += not repeats[tree]
    for i in range(k):
        for j in range(kept):
            rows[j * k + i], bits[j * k + i] = group.vertex[i][sound[j]], group.bits[i][sound[j]]
    return kept
