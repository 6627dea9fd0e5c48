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

from ksub_igraph._inline cimport allow_interrupt, first_at_least, lowest_bit64, prefetch
from ksub_igraph.exact._sums cimport Wide, add, add_product, add_signed, most_higher, pairs, spend

cdef enum:
    SETTLED = -0x40000000  # in place of an entry's credit: it needs no example, or has one
    FIRST_CREDIT = 64  # in grants
    LEAST_CREDIT = 4  # that is worth a try


cdef struct Entry:
    uint64_t key  # 0 in an empty one
    Wide copies
    int64_t credit  # how many more candidates may be tried as its example
    int32_t example[4]


ENTRY = np.dtype(
    [("key", "u8"), ("high", "u8"), ("low", "u8"), ("credit", "i8"), ("example", "i4", 4)]
)


cdef struct Group:
    uint64_t attachment
    int64_t size
    const int32_t* members


cdef inline uint64_t bucket_of(uint64_t key, int bits) noexcept nogil:
    return key * 0x9E3779B97F4A7C15ULL >> (64 - bits)


@cython.final
@cython.auto_pickle(False)
cdef class CopyTable:
    """The copies under each key, and a set of vertices that induces just that pattern."""

    cdef object array
    cdef Entry* entries
    cdef int bits
    cdef int64_t size, first_credit

    def __init__(self):
        self.allocate(10)

    cdef allocate(self, int bits):
        self.array, self.bits, self.size = np.zeros(1 << bits, ENTRY), bits, 0
        cdef uint64_t[::1] words = self.array.view(np.uint64)
        self.entries = <Entry*>&words[0]

    def contents(self):
        return self.array[self.array["key"] > 0]

    def absorb(self, contents):
        """Add another table's contents."""
        cdef const uint64_t[::1] words = contents.view(np.uint64)
        cdef Py_ssize_t at, count = len(contents)
        cdef const Entry* other
        cdef Entry* entry
        # They come in their buckets' order, and would pile up in a table that is too small.
        while 2 * max(count, self.size) >= 1LL << self.bits:
            self.grow()
        with nogil:
            for at in range(count):
                other = <const Entry*>&words[0] + at
                entry = self.find(other.key)
                add_signed(&entry.copies, other.copies, 1)
                if entry.example[0] < 0:
                    entry.example = other.example
                    entry.credit = other.credit

    cdef grow(self):
        kept = self.contents()
        self.allocate(self.bits + 1)
        self.absorb(kept)

    cdef inline Entry* find(self, uint64_t key) except NULL nogil:
        cdef Entry* entry = self.entries + bucket_of(key, self.bits)
        return entry if entry.key == key else self.probe(key)

    cdef Entry* probe(self, uint64_t key) except NULL nogil:
        cdef uint64_t bucket = bucket_of(key, self.bits), last = (1ULL << self.bits) - 1
        while self.entries[bucket].key:
            if self.entries[bucket].key == key:
                return self.entries + bucket
            bucket = (bucket + 1) & last
        if 2 * self.size > <int64_t>last:
            with gil:
                self.grow()
            return self.probe(key)
        cdef Entry* entry = self.entries + bucket
        entry.key, entry.credit, entry.example[0] = key, self.first_credit, -1
        self.size += 1
        return entry


@cython.final
@cython.auto_pickle(False)
cdef class Grouper:
    """Sorts up to `most` vertices into groups by their attachments, in linear time."""

    cdef object arrays
    cdef Group* groups
    cdef int32_t* members
    cdef int32_t* buckets  # a group's number plus one
    cdef int32_t* bucket_of_group
    cdef int32_t* group_of
    cdef uint32_t* attachments
    cdef int bits

    def __init__(self, most, attachment_bits):
        most = most + 1
        group_count = min(most, 1 << attachment_bits)
        self.bits = max(group_count.bit_length() + 1, 10)
        cdef uint64_t[::1] groups = np.empty(group_count * sizeof(Group) // 8 + 1, np.uint64)
        cdef int32_t[:, ::1] lists = np.empty((4, most), np.int32)
        cdef int32_t[::1] buckets = np.zeros(1 << self.bits, np.int32)
        self.arrays = groups, lists, buckets
        self.groups, self.buckets = <Group*>&groups[0], &buckets[0]
        self.members, self.group_of = &lists[0, 0], &lists[1, 0]
        self.bucket_of_group, self.attachments = &lists[2, 0], <uint32_t*>&lists[3, 0]

    cdef inline Py_ssize_t sort_neighbors(
        self, const int32_t* neighbors, const uint32_t* links, Py_ssize_t size,
        const uint32_t* colors, int color_bits,
    ) noexcept nogil:
        cdef Py_ssize_t at
        if not color_bits:
            return self.sort(links, neighbors, size)
        for at in range(size):
            self.attachments[at] = colors[neighbors[at]] | links[at] << color_bits
        return self.sort(self.attachments, neighbors, size)

    cdef inline Py_ssize_t sort(
        self, const uint32_t* attachments, const int32_t* vertices, Py_ssize_t size
    ) noexcept nogil:
        """Fill `groups`, and return how many there are."""
        cdef Group* groups = self.groups
        cdef int32_t* buckets = self.buckets
        cdef Py_ssize_t at, count = 0
        cdef uint64_t bucket, last = (1ULL << self.bits) - 1
        for at in range(size):
            bucket = bucket_of(attachments[at], self.bits)
            while buckets[bucket] and groups[buckets[bucket] - 1].attachment != attachments[at]:
                bucket = (bucket + 1) & last
            if not buckets[bucket]:
                groups[count].attachment, groups[count].size = attachments[at], 0
                self.bucket_of_group[count] = <int32_t>bucket
                count += 1
                buckets[bucket] = <int32_t>count
            self.group_of[at] = buckets[bucket] - 1
            groups[buckets[bucket] - 1].size += 1
        cdef int32_t* end = self.members
        for at in range(count):
            buckets[self.bucket_of_group[at]] = 0
            end += groups[at].size
            groups[at].members = end
        for at in range(size):
            groups[self.group_of[at]].members -= 1
            (<int32_t*>groups[self.group_of[at]].members)[0] = vertices[at]
        return count


def group_neighbors(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const uint32_t[::1] links,
    const uint32_t[::1] colors, int color_bits, int link_bits,
):
    """Each vertex's typed degrees: (its groups' offsets, their attachments, sizes, members)."""
    cdef Py_ssize_t u, slot, at, group_count, count = 0, most = np.diff(offsets).max()
    cdef Grouper grouper = Grouper(most, color_bits + link_bits)
    room = min(neighbors.shape[0], colors.shape[0] << (color_bits + link_bits))
    result = (
        np.zeros(offsets.shape[0], np.int64), np.empty(room, np.uint32), np.empty(room, np.int32),
        np.empty_like(neighbors),
    )
    cdef int64_t[::1] starts = result[0]
    cdef uint32_t[::1] attachments = result[1]
    cdef int32_t[::1] sizes = result[2], members = result[3]
    with nogil:
        for u in range(colors.shape[0]):
            allow_interrupt(u)
            group_count = grouper.sort_neighbors(
                &neighbors[offsets[u]], &links[offsets[u]], offsets[u + 1] - offsets[u],
                &colors[0], color_bits,
            )
            for at in range(group_count):
                attachments[count] = <uint32_t>grouper.groups[at].attachment
                sizes[count] = <int32_t>grouper.groups[at].size
                count += 1
            for slot in range(offsets[u], offsets[u + 1]):
                members[slot] = grouper.members[slot - offsets[u]]
            starts[u + 1] = count
    return result[0], result[1][:count], result[2][:count], result[3]


@cython.final
@cython.auto_pickle(False)
cdef class CopyCounter:
    """Adds the patterns at every `parts`-th vertex to `table`.

    A paw is counted twice, and every other pattern once. Each time a key is added to, it earns
    `grant` more tries at an example, until `allowance` tries have been made in all.
    """

    cdef readonly CopyTable table
    cdef const int64_t[::1] offsets, splits, group_starts
    cdef const int32_t[::1] neighbors, group_sizes, group_members
    cdef const uint32_t[::1] links, colors, group_attachments
    cdef int k, color_bits, link_bits, turn, third, fourth, last_link
    cdef int64_t grant, allowance, spent, most
    cdef Py_ssize_t part, parts
    cdef object check

    def __init__(self, graph, layout, part, parts, grant, allowance, wanted, check):
        """With `wanted`, the contents of a table, only those keys get examples."""
        self.offsets, self.neighbors, self.splits, self.links, self.colors = graph[:5]
        if layout.k == 4:
            self.group_starts, self.group_attachments = graph[5:7]
            self.group_sizes, self.group_members = graph[7:]
        self.k, self.color_bits, self.link_bits = layout.k, layout.color_bits, layout.link_bits
        self.turn = layout.label_bits if layout.directed else 0
        self.third, self.fourth, self.last_link = layout.offsets
        self.part, self.parts, self.grant, self.check = part, parts, grant, check
        self.allowance = allowance
        self.most = self.offsets[len(self.splits)] - self.offsets[len(self.splits) - 1]
        self.table = CopyTable()
        self.table.first_credit = FIRST_CREDIT * grant if grant and wanted is None else SETTLED
        if wanted is not None:
            wanted = wanted.copy()
            wanted["high"], wanted["low"], wanted["credit"] = 0, 0, FIRST_CREDIT * grant
            self.table.absorb(wanted)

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
        """The groups of a vertex's neighbours, as attached to u."""
        cdef const int32_t* members = &self.group_members[self.offsets[vertex]]
        cdef Py_ssize_t at, first = self.group_starts[vertex]
        for at in range(self.group_starts[vertex + 1] - first):
            groups[at].attachment = self.group_attachments[first + at]
            groups[at].size, groups[at].members = self.group_sizes[first + at], members
            members += groups[at].size
        return self.group_starts[vertex + 1] - first

    cdef inline void fetch_ahead(self, Py_ssize_t u) noexcept nogil:
        """A part's vertices lie too far apart for the processor to foresee their lists."""
        if u + 4 * self.parts < self.splits.shape[0]:
            prefetch(&self.offsets[u + 4 * self.parts])
            prefetch(&self.neighbors[self.offsets[u + 2 * self.parts]])
            prefetch(&self.links[self.offsets[u + 2 * self.parts]])

    def count_stars(self):
        cdef Grouper grouper = Grouper(self.most, self.color_bits + self.link_bits)
        cdef Group* groups = grouper.groups
        cdef Py_ssize_t a, b, c, count, u = self.part
        cdef uint64_t key
        cdef int64_t two, left
        cdef Entry* entry
        with nogil:
            while u < self.splits.shape[0]:
                self.fetch_ahead(u)
                count = grouper.sort_neighbors(
                    &self.neighbors[self.offsets[u]], &self.links[self.offsets[u]],
                    self.offsets[u + 1] - self.offsets[u], &self.colors[0], self.color_bits,
                )
                for a in range(count):
                    for b in range(a, count):
                        two = pairs(groups[a].size) if a == b else groups[a].size * groups[b].size
                        key = self.colors[u] | groups[a].attachment << self.color_bits
                        key |= groups[b].attachment << self.third
                        if self.k == 3 and two:
                            entry = self.table.find(key)
                            add(&entry.copies, two)
                            self.offer_star(entry, u, &groups[a], &groups[b], NULL)
                        for c in range(b, count if self.k == 4 and two else b):
                            left = groups[c].size - (c == a) - (c == b)
                            if left:
                                entry = self.table.find(key | groups[c].attachment << self.fourth)
                                add_share(&entry.copies, two, left, 1 + (c == a) + (c == b))
                                self.offer_star(entry, u, &groups[a], &groups[b], &groups[c])
                        spend(&self.spent, 4 * (count - b), self.check)
                u += self.parts

    def count_around_edges(self):
        """Paths, paws and diamonds, each at its middle edge."""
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
                        found[at] = w
                    v_count = self.load(v, at_v.groups)
                    size = common.sort(&attachments[0], &found[0], size)
                    self.add_at_edge(
                        <int32_t>u, v, self.links[slot], at_u.groups, u_count, at_v.groups, v_count,
                        common.groups, size,
                    )
                    spend(&self.spent, self.offsets[v + 1] - self.offsets[v], self.check)
                for slot in range(self.offsets[u], self.offsets[u + 1]):
                    link_from_u[self.neighbors[slot]] = 0
                u += self.parts

    cdef inline int add_at_edge(
        self, int32_t u, int32_t v, uint64_t link, Group* at_u, Py_ssize_t u_count, Group* at_v,
        Py_ssize_t v_count, Group* common, Py_ssize_t common_count,
    ) except -1 nogil:
        cdef uint64_t base = self.base(u, v, link), color_mask = (1ULL << self.color_bits) - 1
        cdef uint64_t u_mask = (1ULL << (self.color_bits + self.link_bits)) - 1
        # The edge's own ends are in these groups, and must not be used again.
        cdef uint64_t of_v = self.attachment(v, link, 0)
        cdef uint64_t of_u = self.attachment(u, 0, self.reverse(link))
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
                    base, u, v, &at_u[a], &at_v[b],
                    size * (at_v[b].size - (at_v[b].attachment == of_u)),
                )
            spend(&self.spent, 4 * v_count, self.check)
        for a in range(common_count):
            to_u, size = common[a].attachment & u_mask, common[a].size
            to_v = common[a].attachment & (~u_mask | color_mask)
            # A path whose ends are one vertex is a triangle.
            closed = self.table.find(base | to_u << self.third | to_v << self.fourth)
            add_signed(&closed.copies, Wide(0, size), -1)
            self.add_tails(base, u, v, &common[a], at_u, u_count, of_v, to_u)
            self.add_tails(base, u, v, &common[a], at_v, v_count, of_u, to_v)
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
        if not copies:
            return 0
        cdef Entry* entry = self.table.find(
            base | third.attachment << self.third | fourth.attachment << self.fourth
        )
        add(&entry.copies, copies)
        if self.may_try(entry):
            self.try_groups(entry, u, v, third, fourth)
        return 0

    def count_cycles(self):
        """Each 4-cycle at its highest vertex and the opposite one."""
        cdef Grouper between = Grouper(self.most, self.color_bits + 2 * self.link_bits)
        cdef Py_ssize_t vertex_count = self.splits.shape[0]
        cdef int32_t[::1] paths = np.zeros(vertex_count, np.int32)
        cdef int32_t[::1] ends = np.empty(vertex_count + 1, np.int32)
        cdef int64_t[::1] stops = np.empty(vertex_count, np.int64)
        cdef uint32_t[::1] attachments = np.empty(self.neighbors.shape[0], np.uint32)
        cdef int32_t[::1] middles = np.empty(self.neighbors.shape[0], np.int32)
        cdef Py_ssize_t slot, at, end, end_count, listed, count, u = self.part
        cdef int32_t v, w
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
                    at = self.offsets[v]
                    while self.neighbors[at] != u:
                        w = self.neighbors[at]
                        middles[stops[w]] = v
                        attachments[stops[w]] = <uint32_t>self.attachment(
                            v, self.links[slot], self.reverse(self.links[at])
                        )
                        stops[w] += 1
                        at += 1
                for end in range(end_count):
                    w = ends[end]
                    if paths[w] > 1:
                        at = stops[w] - paths[w]
                        count = between.sort(&attachments[at], &middles[at], paths[w])
                        self.add_all_twos(
                            self.base(<int32_t>u, w, 0), <int32_t>u, w, between.groups, count
                        )
                    paths[w] = 0
                spend(&self.spent, 4 * listed, self.check)
                u += self.parts

    def count_cliques(self):
        """The triangles or the 4-cliques, one by one, each at its lowest vertex."""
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
        cdef uint64_t key, attachment, rest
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
                            self.add_clique(key, <int32_t>u, higher[i], higher[j], -1)
                            continue
                        for word in range(j >> 6, words):
                            rest = rows[i, word] & rows[j, word]
                            while rest:
                                l = 64 * word + lowest_bit64(rest)
                                rest &= rest - 1
                                self.add_clique(
                                    key | as_fourth[l] | <uint64_t>links[j, l] << self.last_link,
                                    <int32_t>u, higher[i], higher[j], higher[l],
                                )
                        spend(&self.spent, 4 * (found - at), self.check)
                        as_fourth[j] = attachment << self.fourth
                        links[i, j] = self.links[common[at]]
                        rows[i, j >> 6] |= 1ULL << (j & 63)
                for i in range(count):
                    place[higher[i]] = 0
                u += self.parts

    cdef inline int add_clique(
        self, uint64_t key, int32_t u, int32_t v, int32_t third, int32_t fourth
    ) except -1 nogil:
        cdef Entry* entry = self.table.find(key)
        add(&entry.copies, 1)
        if entry.credit != SETTLED:
            settle(entry, u, v, third, fourth)
        return 0

    cdef inline bint may_try(self, Entry* entry) noexcept nogil:
        if entry.credit == SETTLED or self.allowance <= 0:
            return False
        entry.credit = min(entry.credit + self.grant, self.allowance)
        return entry.credit >= LEAST_CREDIT

    cdef inline int offer_star(
        self, Entry* entry, Py_ssize_t u, Group* second, Group* third, Group* fourth
    ) except -1 nogil:
        cdef Py_ssize_t at
        if self.may_try(entry):
            for at in range(second.size):
                self.try_groups(entry, <int32_t>u, second.members[at], third, fourth)
                if entry.credit <= 0:
                    break
        return 0

    cdef int try_groups(
        self, Entry* entry, int32_t u, int32_t v, Group* third, Group* fourth
    ) except -1 nogil:
        """Look for a copy with no further edge, while the entry's credit lasts."""
        cdef Py_ssize_t a, b
        cdef int32_t x, y
        self.charge(entry)
        if not entry.key >> 2 * self.color_bits & ((1ULL << self.link_bits) - 1):
            if not self.apart(u, v):
                return 0
        for a in range(third.size):
            if entry.credit <= 0:
                return 0
            self.charge(entry)
            x = third.members[a]
            if not self.is_attached_only_so(x, third.attachment, u, v):
                continue
            if fourth == NULL:
                return settle(entry, u, v, x, -1)
            for b in range(min(fourth.size, entry.credit)):
                self.charge(entry)
                y = fourth.members[b]
                if self.apart(x, y) and self.is_attached_only_so(y, fourth.attachment, u, v):
                    return settle(entry, u, v, x, y)
        return 0

    cdef inline int charge(self, Entry* entry) except -1 nogil:
        entry.credit -= 1
        self.allowance -= 1
        return spend(&self.spent, 16, self.check)

    cdef inline bint is_attached_only_so(
        self, int32_t w, uint64_t attachment, int32_t u, int32_t v
    ) noexcept nogil:
        cdef uint64_t links = attachment >> self.color_bits
        if not links >> self.link_bits:
            return self.apart(w, v)
        return links & ((1ULL << self.link_bits) - 1) or self.apart(w, u)

    cdef inline bint apart(self, int32_t a, int32_t b) noexcept nogil:
        """Whether they are two vertices that no edge joins."""
        cdef int32_t lower = min(a, b), higher = max(a, b)
        cdef int64_t stop = self.offsets[lower + 1]
        cdef int64_t slot = first_at_least(&self.neighbors[0], self.splits[lower], stop, higher)
        return a != b and (slot == stop or self.neighbors[slot] != higher)


cdef inline int settle(Entry* entry, int32_t u, int32_t v, int32_t x, int32_t y) noexcept nogil:
    entry.example[0], entry.example[1], entry.example[2], entry.example[3] = u, v, x, y
    entry.credit = SETTLED
    return 0


cdef inline void add_share(Wide* total, uint64_t a, uint64_t b, uint64_t divisor) noexcept nogil:
    """Add a·b / divisor. The divisor is 1 or a prime, and divides the product."""
    if divisor == 1:
        add_product(total, a, b)
    elif b % divisor:
        add_product(total, a // divisor, b)
    else:
        add_product(total, a, b // divisor)
