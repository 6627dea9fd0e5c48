# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Degree-preserving edge swaps."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from ksub_igraph._inline cimport lowest_bit64, mix, prefetch, random_slot

cdef enum:
    ARCS, TWO_MODE, UNDIRECTED  # as in `edge_groups.Ends`

cdef enum:
    AHEAD = 4  # steps between asking memory for something and using it
    QUEUE = 16  # attempts under way: a power of two above twice that
    LANES = 8
    MIN_BUCKETS = 64

# A bucket is one word: seven lanes that each hold a byte of an edge's hash, or 0, and on top the
# number of edges that found it full and went on. So nearly every look-up reads one word, and takes
# the same branches.
cdef extern from *:
    """
    #define KSUB_EACH_LANE 0x0001010101010101ULL
    #define KSUB_LOW_BITS 0x7F7F7F7F7F7F7F7FULL
    #define KSUB_ONE_OVERFLOW (1ULL << 56)
    """
    const int PY_BIG_ENDIAN
    const uint64_t EACH_LANE "KSUB_EACH_LANE"
    const uint64_t LOW_BITS "KSUB_LOW_BITS"
    const uint64_t ONE_OVERFLOW "KSUB_ONE_OVERFLOW"


cdef struct Edge:
    int32_t ends[2]
    int64_t place  # its lane among those of all buckets, inverted if that is not its own bucket


cdef struct Table:
    Edge* edges
    uint64_t* buckets
    uint32_t* rows  # the edge in each lane
    uint64_t last_bucket
    bint opposite


cdef struct Attempt:
    int64_t first, second, group
    int first_end, second_end  # the ends that change places
    uint64_t ad, cb  # the hashes of the two new edges
    uint64_t first_before, second_before  # the ends from which those were worked out


@cython.final
@cython.auto_pickle(False)
cdef class Swapper:
    """Rewires a copy of `ends`, and never makes a loop or a parallel edge.

    Rows swap only within their group, and group g is ``bounds[g]:bounds[g + 1]``. With `opposite`,
    an arc may run against another. With `exchange`, two edges may also change places with two of
    another group.

    The rows take turns, and each tries a random partner. In any one turn a move is as likely as its
    reverse and a refused one counts as a step, so every turn keeps the uniform law.
    """

    cdef Table table
    cdef int32_t[:, ::1] edge_storage
    cdef uint64_t[::1] bucket_storage
    cdef uint32_t[::1] row_storage
    cdef const int64_t[::1] bounds
    cdef const uint8_t[::1] sorts
    cdef int64_t count, next_row
    cdef bint exchange

    def __init__(self, ends, bounds, sorts, bint opposite, bint exchange):
        self.count, self.bounds, self.sorts, self.exchange = len(ends), bounds, sorts, exchange
        edges = np.zeros((self.count + 1, sizeof(Edge) // sizeof(int32_t)), np.int32)
        edges[:self.count, :2] = ends
        bucket_count = max(1 << (len(ends) // 2).bit_length(), MIN_BUCKETS)
        self.edge_storage = edges
        self.bucket_storage = np.zeros(bucket_count, np.uint64)
        self.row_storage = np.empty(bucket_count * LANES, np.uint32)
        self.table.edges = <Edge*>&self.edge_storage[0, 0]
        self.table.buckets, self.table.rows = &self.bucket_storage[0], &self.row_storage[0]
        self.table.last_bucket, self.table.opposite = bucket_count - 1, opposite
        cdef int64_t row
        with nogil:
            for row in range(self.count):
                enter(&self.table, row)

    def ends(self):
        return np.array(np.asarray(self.edge_storage)[:self.count, :2], order="C")

    def rows_of(self, const int32_t[:, ::1] pairs):
        """The row that now joins each pair, or -1."""
        result = np.empty(pairs.shape[0], np.int64)
        cdef int64_t[::1] rows = result
        cdef Py_ssize_t at
        with nogil:
            for at in range(pairs.shape[0]):
                rows[at] = find(&self.table, pairs[at, 0], pairs[at, 1])
        return result

    def run(self, uint64_t attempts, uint64_t seed):
        """Return how many of the attempts changed the graph."""
        if not self.count:
            return 0
        cdef Attempt queue[QUEUE]
        cdef Attempt* move
        cdef Table table = self.table  # a copy, which no store through its pointers can alias
        cdef uint64_t step
        cdef int64_t changes = 0, row = self.next_row, group = self.group_of(row)
        with nogil:
            for step in range(attempts + 2 * AHEAD):
                if row == self.count:
                    row = group = 0
                while row == self.bounds[group + 1]:
                    group += 1
                self.draw(&queue[step % QUEUE], row, group, &seed)
                row += 1
                if step >= AHEAD:
                    look_ahead(&table, &queue[(step - AHEAD) % QUEUE])
                if step >= 2 * AHEAD:
                    move = &queue[(step - 2 * AHEAD) % QUEUE]
                    changes += swap_plainly(&table, move) or self.attempt(move)
        self.next_row = (self.next_row + attempts) % self.count
        return changes

    cdef inline int64_t group_of(self, int64_t row) noexcept nogil:
        cdef int64_t half, group = 0, length = self.sorts.shape[0]
        while length > 1:
            half = length >> 1
            group += half if self.bounds[group + half] <= row else 0
            length -= half
        return group

    cdef inline void draw(
        self, Attempt* move, int64_t first, int64_t group, uint64_t* seed
    ) noexcept nogil:
        cdef int64_t start = self.bounds[group]
        cdef uint64_t drawn = random_slot(seed, self.bounds[group + 1] - start)
        cdef int sort = self.sorts[group], first_end = <int>(drawn >> 31 & 1) | (sort == ARCS)
        move.second_end = <int>(drawn >> 30 & 1) if sort == UNDIRECTED else first_end
        move.first, move.second = first, start + (drawn >> 32)
        move.group, move.first_end = group, first_end
        prefetch(&self.table.edges[move.second])

    cdef bint attempt(self, const Attempt* move) noexcept nogil:
        """Try to turn a-b and c-d into a-d and c-b."""
        cdef Table* table = &self.table
        cdef int32_t* first = table.edges[move.first].ends
        cdef int32_t* second = table.edges[move.second].ends
        cdef int32_t a = first[1 - move.first_end], b = first[move.first_end]
        cdef int32_t c = second[1 - move.second_end], d = second[move.second_end]
        if b == c and self.sorts[move.group] == ARCS:
            return self.reverse_triangle(table, move)
        if move.first == move.second or a == d or c == b:
            return False
        cdef int64_t on_ad = find(table, a, d), on_cb = find(table, c, b)
        cdef bint occupied = on_ad >= 0 or on_cb >= 0
        if occupied:
            if not self.may_exchange(move, on_ad, on_cb):
                return False
            remove(table, on_ad)
            remove(table, on_cb)
        remove(table, move.first)
        remove(table, move.second)
        first[move.first_end], second[move.second_end] = d, b
        enter(table, move.first)
        enter(table, move.second)
        if occupied:
            move_end(table, on_ad, d, b)
            move_end(table, on_cb, b, d)
        return True

    cdef inline bint may_exchange(
        self, const Attempt* move, int64_t one, int64_t other
    ) noexcept nogil:
        if not self.exchange or one < 0 or other < 0:
            return False
        return self.group_of(one) == self.group_of(other) != move.group

    cdef bint reverse_triangle(self, Table* table, const Attempt* move) noexcept nogil:
        """Swaps of two arcs cannot turn a directed triangle round, so it needs its own move."""
        cdef Edge* edges = table.edges
        cdef int32_t a = edges[move.first].ends[0], b = edges[move.first].ends[1]
        cdef int32_t c = edges[move.second].ends[1]
        cdef int64_t third = find(table, c, a)
        if third < 0 or self.group_of(third) != move.group or edges[third].ends[0] != c:
            return False
        if table.opposite and max(find(table, b, a), find(table, c, b), find(table, a, c)) >= 0:
            return False
        remove(table, move.first)
        remove(table, move.second)
        remove(table, third)
        move_end(table, move.first, b, c)
        move_end(table, move.second, c, a)
        move_end(table, third, a, b)
        return True


cdef inline uint64_t hash_of(const Table* table, uint64_t source, uint64_t target) noexcept nogil:
    cdef uint64_t high = source if table.opposite else min(source, target)
    return mix(high << 32 | (source ^ target))


cdef inline uint64_t tag_of(uint64_t hashed) noexcept nogil:
    return hashed >> 56 | (hashed < ONE_OVERFLOW)


cdef inline uint64_t empty_lanes(uint64_t bucket) noexcept nogil:
    """The top bit of each lane that is 0."""
    return ~(((bucket & LOW_BITS) + LOW_BITS) | bucket) & (EACH_LANE << 7)


cdef inline void look_ahead(const Table* table, Attempt* move) noexcept nogil:
    """Do the part of an attempt that waits for no other, and fetch what the rest will need."""
    cdef const Edge* first = &table.edges[move.first]
    cdef const Edge* second = &table.edges[move.second]
    move.first_before, move.second_before = both_ends(first), both_ends(second)
    move.ad = hash_of(table, first.ends[1 - move.first_end], second.ends[move.second_end])
    move.cb = hash_of(table, second.ends[1 - move.second_end], first.ends[move.first_end])
    prefetch(&table.buckets[move.ad & table.last_bucket])
    prefetch(&table.buckets[move.cb & table.last_bucket])
    prefetch(&table.rows[(move.ad & table.last_bucket) * LANES])
    prefetch(&table.rows[(move.cb & table.last_bucket) * LANES])
    prefetch(&table.buckets[<uint64_t>first.place // LANES & table.last_bucket])
    prefetch(&table.buckets[<uint64_t>second.place // LANES & table.last_bucket])


cdef inline bint swap_plainly(Table* table, const Attempt* move) noexcept nogil:
    """The usual case of `Swapper.attempt`, with every read before the first write.

    It does nothing, and says so, wherever anything at all is in the way.
    """
    cdef Edge* first = &table.edges[move.first]
    cdef Edge* second = &table.edges[move.second]
    cdef int first_end = move.first_end, second_end = move.second_end
    cdef int32_t a = first.ends[1 - first_end], b = first.ends[first_end]
    cdef int32_t c = second.ends[1 - second_end], d = second.ends[second_end]
    cdef int64_t first_row = move.first, second_row = move.second
    cdef int64_t first_place = first.place, second_place = second.place
    cdef uint64_t ad = move.ad & table.last_bucket, cb = move.cb & table.last_bucket
    cdef uint64_t ad_tag = tag_of(move.ad), cb_tag = tag_of(move.cb)
    cdef uint64_t ad_bucket = table.buckets[ad], cb_bucket = table.buckets[cb]
    cdef uint64_t ad_room = empty_lanes(ad_bucket), cb_room = empty_lanes(cb_bucket)
    if (
        empty_lanes(ad_bucket ^ ad_tag * EACH_LANE) | empty_lanes(cb_bucket ^ cb_tag * EACH_LANE)
        or both_ends(first) != move.first_before or both_ends(second) != move.second_before
        or a == d or c == b or ad == cb or (first_place | second_place) < 0
        or (ad_bucket | cb_bucket) >= ONE_OVERFLOW or not ad_room or not cb_room
    ):
        return False
    ad = ad * LANES + (lowest_bit64(ad_room) >> 3)
    cb = cb * LANES + (lowest_bit64(cb_room) >> 3)
    set_lane(table, first_place, 0)
    set_lane(table, second_place, 0)
    set_lane(table, ad, ad_tag)
    set_lane(table, cb, cb_tag)
    table.rows[ad], table.rows[cb] = <uint32_t>first_row, <uint32_t>second_row
    first.ends[first_end], first.place = d, <int64_t>ad
    second.ends[second_end], second.place = b, <int64_t>cb
    return True


cdef inline uint64_t both_ends(const Edge* edge) noexcept nogil:
    cdef uint64_t word
    memcpy(&word, edge.ends, sizeof(word))
    return word


cdef inline void set_lane(Table* table, uint64_t place, uint64_t tag) noexcept nogil:
    (<uint8_t*>table.buckets)[place ^ (LANES - 1) * PY_BIG_ENDIAN] = <uint8_t>tag


cdef inline int64_t find(const Table* table, int32_t source, int32_t target) noexcept nogil:
    cdef uint64_t matches, hashed = hash_of(table, source, target), at = hashed & table.last_bucket
    cdef int64_t row
    while True:
        matches = empty_lanes(table.buckets[at] ^ tag_of(hashed) * EACH_LANE)
        while matches:
            row = table.rows[at * LANES + (lowest_bit64(matches) >> 3)]
            # The hash is one to one, so it stands for the pair.
            if hash_of(table, table.edges[row].ends[0], table.edges[row].ends[1]) == hashed:
                return row
            matches &= matches - 1
        if table.buckets[at] < ONE_OVERFLOW:
            return -1
        at = (at + 1) & table.last_bucket


cdef inline void enter(Table* table, int64_t row) noexcept nogil:
    cdef Edge* edge = &table.edges[row]
    cdef uint64_t hashed = hash_of(table, edge.ends[0], edge.ends[1])
    cdef uint64_t at = hashed & table.last_bucket
    cdef bint displaced = False
    while not empty_lanes(table.buckets[at]):
        table.buckets[at] += ONE_OVERFLOW
        at, displaced = (at + 1) & table.last_bucket, True
    cdef int64_t place = <int64_t>at * LANES + (lowest_bit64(empty_lanes(table.buckets[at])) >> 3)
    set_lane(table, place, tag_of(hashed))
    table.rows[place] = <uint32_t>row
    edge.place = ~place if displaced else place


cdef inline void remove(Table* table, int64_t row) noexcept nogil:
    cdef const Edge* edge = &table.edges[row]
    cdef uint64_t at, place = <uint64_t>edge.place
    if edge.place < 0:
        place = ~place
        at = hash_of(table, edge.ends[0], edge.ends[1]) & table.last_bucket
        while at != place // LANES:
            table.buckets[at] -= ONE_OVERFLOW
            at = (at + 1) & table.last_bucket
    set_lane(table, place, 0)


cdef inline void move_end(Table* table, int64_t row, int32_t old, int32_t new) noexcept nogil:
    """Put back an edge that was removed, with one end changed."""
    cdef int32_t* ends = table.edges[row].ends
    ends[ends[1] == old] = new
    enter(table, row)
