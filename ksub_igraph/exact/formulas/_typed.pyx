# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Counts the copies of directed and coloured patterns of three or four vertices.

The graph is numbered by degree. A pattern is two vertices, u and v, and one or two more that are
each attached to u, to v or to both. Vertices that are attached alike form a group, and two groups
give the product of their sizes at once. `pattern_keys.py` describes the bits of a key.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport lowest_bit64
from ksub_igraph.exact._sums cimport Wide, add, add_product, add_signed, most_higher, pairs, spend
from ksub_igraph.exact.formulas._copy_table cimport CopyTable, Entry, add_place, entry_of
from ksub_igraph.exact.formulas._grouping cimport Group, Grouper

cdef enum:
    NOWHERE = -1  # for a place whose copies cannot be induced, and would mislead a search


@cython.final
@cython.auto_pickle(False)
cdef class CopyCounter:
    """It adds the patterns at every `parts`-th vertex to `table`: a paw twice, and any other once.

    `graph` is the ranked lists, a link for each slot, a colour for each vertex, and the result of
    `group_neighbors`.
    """

    cdef readonly CopyTable table
    cdef const int64_t[::1] offsets, splits, group_starts
    cdef const int32_t[::1] neighbors, group_sizes
    cdef const uint32_t[::1] links, colors, group_attachments
    cdef int k, color_bits, link_bits, turn, third, fourth, last_link
    cdef int64_t spent, most
    cdef Py_ssize_t part, parts
    cdef object check

    def __init__(self, graph, layout, part, parts, check):
        self.offsets, self.neighbors, self.splits, self.links, self.colors = graph[:5]
        self.group_starts, self.group_attachments, self.group_sizes, self.most = graph[5:]
        self.k, self.color_bits, self.link_bits = layout.k, layout.color_bits, layout.link_bits
        self.turn = layout.label_bits if layout.directed else 0
        self.third, self.fourth, self.last_link = layout.offsets
        self.part, self.parts, self.check, self.table = part, parts, check, CopyTable()

    cdef inline uint64_t base(self, int32_t u, int32_t v, uint64_t link) noexcept nogil:
        return self.colors[u] | self.attachment(v, link, 0) << self.color_bits

    cdef inline uint64_t attachment(self, int32_t w, uint64_t to_u, uint64_t to_v) noexcept nogil:
        return self.colors[w] | (to_u | to_v << self.link_bits) << self.color_bits

    cdef inline uint64_t reverse(self, uint64_t link) noexcept nogil:
        return (link >> self.turn | link << self.turn) & ((1ULL << self.link_bits) - 1)

    cdef inline uint64_t moved_to_v(self, uint64_t attachment) noexcept nogil:
        cdef uint64_t color = attachment & ((1ULL << self.color_bits) - 1)
        return color | (attachment ^ color) << self.link_bits

    cdef inline Py_ssize_t load(self, Py_ssize_t vertex, Group* groups) noexcept nogil:
        """Fill in the groups of a vertex's neighbours, as attached to u, and return how many."""
        cdef Py_ssize_t at, first = self.group_starts[vertex]
        for at in range(self.group_starts[vertex + 1] - first):
            groups[at] = Group(self.group_attachments[first + at], self.group_sizes[first + at])
        return self.group_starts[vertex + 1] - first

    cdef inline Wide* copies_at(self, uint64_t key, Py_ssize_t u, int32_t v) except NULL nogil:
        """Return a key's total, to add to. It notes u and v as a place, unless u is NOWHERE."""
        cdef Entry* entry = entry_of(self.table, key)
        if u != NOWHERE:
            add_place(entry, <int32_t>u, v)
        return &entry.copies

    def count_stars(self):
        """Count the stars at each centre: the product of C(size, leaves taken) over its groups."""
        cdef Grouper grouper = Grouper(self.most, self.color_bits + self.link_bits)
        cdef Group* groups = grouper.groups
        cdef Py_ssize_t a, b, c, count, u = self.part
        cdef uint64_t key, last
        cdef int64_t two, left
        cdef Wide* copies
        with nogil:
            while u < self.splits.shape[0]:
                count = self.load(u, groups)
                for a in range(count):
                    for b in range(a, count):
                        two = pairs(groups[a].size) if a == b else groups[a].size * groups[b].size
                        key = self.colors[u] | groups[a].attachment << self.color_bits
                        key |= groups[b].attachment << self.third
                        if self.k == 3 and two:
                            add(self.copies_at(key, u, -1), two)
                        for c in range(b, count if self.k == 4 and two else b):
                            left = groups[c].size - (c == a) - (c == b)
                            if left:
                                last = groups[c].attachment << self.fourth
                                copies = self.copies_at(key | last, u, -1)
                                add_share(copies, two, left, 1 + (c == a) + (c == b))
                        spend(&self.spent, 4 * (count - b), self.check)
                u += self.parts

    def count_around_edges(self):
        """Count the paths, paws and diamonds, each at its middle edge uv.

        The third and fourth vertex are neighbours of u and of v, of both and of one, or of both.
        """
        cdef int bits = self.color_bits + self.link_bits
        cdef Grouper at_u = Grouper(self.most, bits), at_v = Grouper(self.most, bits)
        cdef Grouper common = Grouper(self.most, bits + self.link_bits)
        cdef uint32_t[::1] link_from_u = np.zeros(self.splits.shape[0], np.uint32)
        cdef uint32_t[::1] attachments = np.empty(self.most + 1, np.uint32)
        cdef int32_t[::1] found = np.empty(self.most + 1, np.int32)
        cdef Py_ssize_t slot, at, size, u_count, v_count, u = self.part
        cdef int32_t v, w
        with nogil:
            while u < self.splits.shape[0]:
                u_count = self.load(u, at_u.groups)
                for slot in range(self.offsets[u], self.offsets[u + 1]):
                    link_from_u[self.neighbors[slot]] = self.links[slot]
                for slot in range(self.offsets[u], self.splits[u]):
                    v, size = self.neighbors[slot], 0
                    for at in range(self.offsets[v], self.offsets[v + 1]):
                        found[size] = <int32_t>(at - self.offsets[v])
                        size += link_from_u[self.neighbors[at]] != 0
                    for at in range(size):
                        w = self.neighbors[self.offsets[v] + found[at]]
                        attachments[at] = <uint32_t>self.attachment(
                            w, link_from_u[w], self.links[self.offsets[v] + found[at]]
                        )
                    v_count = self.load(v, at_v.groups)
                    self.add_at_edge(
                        <int32_t>u, v, self.links[slot], at_u.groups, u_count, at_v.groups, v_count,
                        common.groups, common.group(&attachments[0], size), size,
                    )
                    spend(&self.spent, self.offsets[v + 1] - self.offsets[v], self.check)
                for slot in range(self.offsets[u], self.offsets[u + 1]):
                    link_from_u[self.neighbors[slot]] = 0
                u += self.parts

    cdef inline int add_at_edge(
        self, int32_t u, int32_t v, uint64_t link, Group* at_u, Py_ssize_t u_count, Group* at_v,
        Py_ssize_t v_count, Group* common, Py_ssize_t common_count, int64_t triangles,
    ) except -1 nogil:
        cdef uint64_t base = self.base(u, v, link), color_mask = (1ULL << self.color_bits) - 1
        cdef uint64_t u_mask = (1ULL << (self.color_bits + self.link_bits)) - 1
        # The edge's own ends are in these groups, and must not be used again.
        cdef uint64_t of_v = self.attachment(v, link, 0)
        cdef uint64_t of_u = self.attachment(u, 0, self.reverse(link))
        # An induced tail is a neighbour of its own end alone.
        cdef int32_t for_u = u if self.offsets[u + 1] - self.offsets[u] > triangles + 1 else NOWHERE
        cdef int32_t for_v = u if self.offsets[v + 1] - self.offsets[v] > triangles + 1 else NOWHERE
        cdef uint64_t to_u, to_v
        cdef Entry* closed
        cdef int64_t size
        cdef Py_ssize_t a, b
        for b in range(v_count):
            at_v[b].attachment = self.moved_to_v(at_v[b].attachment)
        for a in range(u_count):
            size = at_u[a].size - (at_u[a].attachment == of_v)
            for b in range(v_count):
                self.add_two(
                    base, for_v, v, &at_u[a], &at_v[b],
                    size * (at_v[b].size - (at_v[b].attachment == of_u)),
                )
            spend(&self.spent, 4 * v_count, self.check)
        for a in range(common_count):
            to_u, size = common[a].attachment & u_mask, common[a].size
            to_v = common[a].attachment & (~u_mask | color_mask)
            # A path whose ends are one vertex is a triangle.
            closed = entry_of(self.table, base | to_u << self.third | to_v << self.fourth)
            add_signed(&closed.copies, Wide(0, size), -1)
            self.add_tails(base, for_u, v, &common[a], at_u, u_count, of_v, to_u)
            self.add_tails(base, for_v, v, &common[a], at_v, v_count, of_u, to_v)
        return self.add_all_twos(base, u, v, common, common_count)

    cdef inline int add_tails(
        self, uint64_t base, int32_t u, int32_t v, Group* tips, Group* tails, Py_ssize_t count,
        uint64_t of_end, uint64_t of_tip,
    ) except -1 nogil:
        cdef Py_ssize_t at
        cdef int64_t used
        for at in range(count):
            used = (tails[at].attachment == of_end) + (tails[at].attachment == of_tip)
            self.add_two(base, u, v, tips, &tails[at], tips.size * (tails[at].size - used))
        return spend(&self.spent, 4 * count, self.check)

    cdef inline int add_all_twos(
        self, uint64_t base, int32_t u, int32_t v, Group* groups, Py_ssize_t count
    ) except -1 nogil:
        cdef Py_ssize_t a, b
        for a in range(count):
            self.add_two(base, u, v, &groups[a], &groups[a], pairs(groups[a].size))
            for b in range(a + 1, count):
                self.add_two(base, u, v, &groups[a], &groups[b], groups[a].size * groups[b].size)
            spend(&self.spent, 4 * (count - a), self.check)
        return 0

    cdef inline int add_two(
        self, uint64_t base, int32_t u, int32_t v, Group* third, Group* fourth, int64_t copies
    ) except -1 nogil:
        if copies:
            base |= third.attachment << self.third | fourth.attachment << self.fourth
            add(self.copies_at(base, u, v), copies)
        return 0

    def count_cycles(self):
        """Count each 4-cycle as two paths from its highest vertex u to the opposite one."""
        cdef Grouper between = Grouper(self.most, self.color_bits + 2 * self.link_bits)
        cdef Py_ssize_t vertex_count = self.splits.shape[0]
        cdef int32_t[::1] paths = np.zeros(vertex_count, np.int32)
        cdef int32_t[::1] ends = np.empty(vertex_count + 1, np.int32)
        cdef int32_t[::1] marks = np.zeros(vertex_count, np.int32)  # u at each neighbour of u
        cdef int64_t[::1] stops = np.empty(vertex_count, np.int64)
        cdef uint32_t[::1] attachments = np.empty(self.neighbors.shape[0], np.uint32)
        cdef Py_ssize_t slot, at, end, end_count, listed, count, u = self.part
        cdef int32_t v, w, place
        with nogil:
            while u < vertex_count:
                end_count = listed = 0
                for slot in range(self.offsets[u], self.splits[u]):
                    at = self.offsets[self.neighbors[slot]]
                    while self.neighbors[at] != u:
                        w = ends[end_count] = self.neighbors[at]
                        end_count += paths[w] == 0
                        paths[w] += 1
                        at += 1
                for end in range(end_count):
                    stops[ends[end]] = listed
                    listed += paths[ends[end]]
                for slot in range(self.offsets[u], self.splits[u]):
                    v = self.neighbors[slot]
                    at, marks[v] = self.offsets[v], <int32_t>u
                    while self.neighbors[at] != u:
                        w = self.neighbors[at]
                        attachments[stops[w]] = <uint32_t>self.attachment(
                            v, self.links[slot], self.reverse(self.links[at])
                        )
                        stops[w] += 1
                        at += 1
                for end in range(end_count):
                    w = ends[end]
                    if paths[w] > 1:
                        at = stops[w] - paths[w]
                        count = between.group(&attachments[at], paths[w])
                        place = NOWHERE if marks[w] == u else <int32_t>u
                        self.add_all_twos(
                            self.base(<int32_t>u, w, 0), place, w, between.groups, count
                        )
                    paths[w] = 0
                spend(&self.spent, 4 * listed, self.check)
                u += self.parts

    def count_cliques(self):
        """Count the triangles or the 4-cliques one by one, each at its lowest vertex."""
        cdef Py_ssize_t most = most_higher(self.offsets, self.splits, self.part, self.parts) + 1
        cdef int32_t[::1] place = np.zeros(self.splits.shape[0], np.int32)
        cdef int64_t[::1] common = np.empty(most, np.int64)
        cdef uint64_t[::1] as_fourth = np.empty(most, np.uint64)
        # Among u's higher neighbours: the links, and which of them are there.
        cdef uint32_t[:, ::1] links = np.empty((most, most if self.k == 4 else 1), np.uint32)
        cdef uint64_t[:, ::1] rows = np.empty((most, most // 64 + 1), np.uint64)
        cdef const int32_t* neighbors = &self.neighbors[0]
        cdef const int32_t* higher
        cdef const uint32_t* from_u
        cdef uint64_t key, attachment, rest, last
        cdef Py_ssize_t i, j, l, at, slot, word, words, count, found, scanned, u = self.part
        with nogil:
            while u < self.splits.shape[0]:
                higher, from_u = &self.neighbors[self.splits[u]], &self.links[self.splits[u]]
                count = self.offsets[u + 1] - self.splits[u]
                words = count // 64 + 1
                for i in range(count):
                    place[higher[i]] = <int32_t>i + 1
                for i in range(count - 1, -1, -1):
                    found, slot = 0, self.splits[higher[i]]
                    scanned = self.offsets[higher[i] + 1] - slot
                    for slot in range(slot, slot + scanned):
                        common[found] = slot
                        found += place[neighbors[slot]] != 0
                    spend(&self.spent, scanned, self.check)
                    if self.k == 4:
                        memset(&rows[i, 0], 0, words * sizeof(uint64_t))
                    for at in range(found - 1, -1, -1):
                        j = place[self.neighbors[common[at]]] - 1
                        attachment = self.attachment(higher[j], from_u[j], self.links[common[at]])
                        key = self.base(<int32_t>u, higher[i], from_u[i]) | attachment << self.third
                        if self.k == 3:
                            add(self.copies_at(key, u, higher[i]), 1)
                            continue
                        for word in range(j >> 6, words):
                            rest = rows[i, word] & rows[j, word]
                            while rest:
                                l = 64 * word + lowest_bit64(rest)
                                rest &= rest - 1
                                last = as_fourth[l] | <uint64_t>links[j, l] << self.last_link
                                add(self.copies_at(key | last, u, higher[i]), 1)
                        spend(&self.spent, 4 * (found - at), self.check)
                        as_fourth[j] = attachment << self.fourth
                        links[i, j] = self.links[common[at]]
                        rows[i, j >> 6] |= 1ULL << (j & 63)
                for i in range(count):
                    place[higher[i]] = 0
                u += self.parts


cdef inline void add_share(Wide* total, uint64_t a, uint64_t b, uint64_t divisor) noexcept nogil:
    """Add a·b / divisor. The divisor is 1 or a prime, and divides the product."""
    if divisor == 1:
        add_product(total, a, b)
    elif b % divisor:
        add_product(total, a // divisor, b)
    else:
        add_product(total, a, b // divisor)
