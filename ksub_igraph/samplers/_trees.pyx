# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Draws trees mapped into a graph, and counts a subgraph's spanning trees."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport (
    MAX_K, popcount, prefetch, random_fraction, random_slot,
)

cdef enum:
    GROUP = 128  # trees grown in step, so that their reads from memory overlap
    MAX_BRANCH = MAX_K // 2


cdef struct Branch:
    # The subtree in columns `column .. column + size` of a row, first as a choice to make and
    # then as a vertex to grow from.
    const int32_t* entry
    uint32_t coin
    uint16_t row  # as an offset into the group's rows
    uint8_t column, size


@cython.final
@cython.auto_pickle(False)
cdef class Grower:
    """Draws from the tables that `tree.TreeLaw` builds; the docs derive the recurrences.

    Row v of `records` holds v's first slot and then S_v[1], S_v[2], …, so that one read finds all
    that a vertex needs. `tables[j - 2]` draws a neighbour w in proportion to T_w[j].
    """

    cdef int k, half
    cdef const int32_t[::1] neighbors
    cdef const double[:, ::1] records
    cdef const int32_t[:, ::1] roots
    cdef list tables
    cdef const int32_t* table_of[MAX_BRANCH + 1]
    cdef double inverse[MAX_K]

    def __init__(self, int k, neighbors, records, roots, list tables):
        cdef const int32_t[:, ::1] table
        cdef int size
        self.k, self.half = k, k // 2
        self.neighbors, self.records, self.roots, self.tables = neighbors, records, roots, tables
        for size in range(2, self.half + 1):
            table = tables[size - 2]
            self.table_of[size] = &table[0, 0]
        for size in range(1, MAX_K):
            self.inverse[size] = 1.0 / size

    def grow(self, Py_ssize_t count, uint64_t seed):
        """Draw `count` trees, and return the rows and edges of those that repeat no vertex."""
        all_rows = np.empty((count, self.k), np.int32)
        all_bits = np.empty((count, self.k), np.uint16)
        cdef int32_t[:, ::1] rows = all_rows
        cdef uint16_t[:, ::1] bits = all_bits
        cdef Py_ssize_t kept = 0
        cdef int group
        with nogil:
            while count:
                group = <int>min(count, GROUP)
                self.grow_group(&rows[kept, 0], &bits[kept, 0], group, &seed)
                kept += drop_repeats(&rows[kept, 0], &bits[kept, 0], group, self.k)
                count -= group
        return all_rows[:kept], all_bits[:kept]

    cdef void grow_group(self, int32_t* rows, uint16_t* bits, int group, uint64_t* seed) noexcept nogil:
        cdef Branch choices[GROUP * MAX_K]
        cdef Branch growing[GROUP * MAX_K]
        cdef Branch* choice
        cdef int at, choice_count = group, growing_count
        cdef int32_t vertex
        cdef uint64_t slot
        memset(bits, 0, group * self.k * sizeof(uint16_t))
        for at in range(group):
            slot = random_slot(seed, self.roots.shape[0])
            choices[at] = Branch(&self.roots[slot >> 32, 0], <uint32_t>slot, at * self.k, 0, self.k)
            prefetch(choices[at].entry + 1)
        while choice_count:
            growing_count = 0
            for at in range(choice_count):
                choice = &choices[at]
                # A leaf's entry is a plain neighbour, and any other is an alias table's.
                vertex = choice.entry[
                    (choice.size > 1) + ((choice.size > 1) & (choice.coin >= <uint32_t>choice.entry[0]))
                ]
                rows[choice.row + choice.column] = vertex
                prefetch(&self.records[vertex if choice.size > 1 else 0, 0])
                growing[growing_count] = choice[0]
                growing_count += choice.size > 1
            choice_count = 0
            for at in range(growing_count):
                choice_count += self.branch_out(&growing[at], rows, bits, &choices[choice_count], seed)

    cdef inline int branch_out(
        self, const Branch* stem, const int32_t* rows, uint16_t* bits, Branch* choices, uint64_t* seed
    ) noexcept nogil:
        """Split a vertex's open places into branches, and pick a slot of its list for each."""
        cdef const double* record = &self.records[rows[stem.row + stem.column], 0]
        cdef double pull[MAX_BRANCH + 1]  # j·c_j·S_v[j]
        cdef double ways[MAX_K]  # R_v[r] at the root, T_v[r + 1] below it
        cdef int places = stem.size - 1, largest = min(places, self.half), count = 0
        cdef int r, j, size, column
        cdef int64_t first_slot = <int64_t>record[0], degree = <int64_t>record[1]
        cdef uint64_t slot
        cdef double target
        for j in range(1, largest + 1):
            pull[j] = record[j] * (0.5 * j if 2 * j == self.k else j)
        ways[0] = 1
        for r in range(1, places + 1):
            target = 0
            for j in range(1, min(r, largest) + 1):
                target += pull[j] * ways[r - j]
            ways[r] = target * self.inverse[r]
        while places:
            size = 1
            if places > 1:
                target = random_fraction(seed) * ways[places] * places
                for j in range(1, min(places, largest)):
                    target -= pull[j] * ways[places - j]
                    size += target >= 0
            column = stem.column + stem.size - places
            bits[stem.row + column] = 1 << stem.column
            bits[stem.row + stem.column] |= 1 << column
            slot = random_slot(seed, degree)
            choices[count] = Branch(
                (self.table_of[size] if size > 1 else &self.neighbors[0])
                + (first_slot + <int64_t>(slot >> 32)) * (3 if size > 1 else 1),
                <uint32_t>slot, stem.row, column, size,
            )
            prefetch(choices[count].entry)
            count += 1
            places -= size
        return count


cdef inline int drop_repeats(int32_t* rows, uint16_t* bits, int count, int k) noexcept nogil:
    cdef uint8_t repeats[GROUP]
    cdef int row, i, j, kept = 0
    memset(repeats, 0, GROUP)
    for i in range(k):
        for j in range(i):
            for row in range(count):
                repeats[row] |= rows[row * k + i] == rows[row * k + j]
    for row in range(count):
        if kept != row:
            for i in range(k):
                rows[kept * k + i], bits[kept * k + i] = rows[row * k + i], bits[row * k + i]
        kept += not repeats[row]
    return kept


def spanning_trees(const uint16_t[:, ::1] bits):
    """The number of spanning trees of each connected subgraph."""
    result = np.empty(bits.shape[0])
    cdef double[::1] counts = result
    cdef Py_ssize_t row
    with nogil:
        for row in range(bits.shape[0]):
            counts[row] = kirchhoff(&bits[row, 0], <int>bits.shape[1])
    return np.rint(result, out=result)


cdef double kirchhoff(const uint16_t* bits, int k) noexcept nogil:
    """The determinant of the Laplacian without its first row and column."""
    cdef double laplacian[MAX_K][MAX_K]
    cdef double factor, determinant = 1
    cdef int i, j, pivot, ends = 0
    for i in range(k):
        ends += popcount(bits[i])
    if ends == 2 * (k - 1):
        return 1
    for i in range(1, k):
        for j in range(1, i):
            laplacian[i][j] = -(bits[i] >> j & 1)
        laplacian[i][i] = popcount(bits[i])
    for pivot in range(k - 1, 0, -1):
        determinant *= laplacian[pivot][pivot]
        for i in range(1, pivot):
            if laplacian[pivot][i] != 0:
                factor = laplacian[pivot][i] / laplacian[pivot][pivot]
                for j in range(1, i + 1):
                    laplacian[i][j] -= factor * laplacian[pivot][j]
    return determinant
