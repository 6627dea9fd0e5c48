# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Answers the protocol's batched questions from the neighbour index."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from ksub_igraph._inline cimport (
    MAX_K, allow_interrupt, first_at_least, flood, lowest_bit, popcount, prefetch, spans,
)

cdef enum:
    PAIRS = 1024  # look-ups in flight at once: enough to hide the latency of memory
    MATRIX_VERTICES = 4096  # up to here a whole bit matrix fits the processor's cache
    LOOKUP_COST = 4  # in list entries scanned, as are the next two
    WORD_COST = 3  # of one word of the members' rows of the matrix
    SCAN_OVERHEAD = 20


cdef struct Graph:
    # Passed by value, so that the compiler can keep it in registers.
    const int64_t* offsets
    const int32_t* neighbors
    uint64_t* sieve
    uint64_t words
    uint64_t matrix_width  # in words; 0 where the sieve is a Bloom filter


cdef struct Shape:
    # What a state's degree needs to know of its induced subgraph H.
    uint32_t removable  # the members v for which H - v is connected
    int cut_count
    uint32_t pieces[MAX_K][MAX_K]  # for each other member, the components of H - v, then 0


@cython.final
@cython.auto_pickle(False)
cdef class Queries:
    """Neighbour lists behind a sieve that rules out most pairs in one read.

    On a small graph the sieve is the bit matrix, and its answer is final. Otherwise it is a Bloom
    filter of 16 bits an edge, and a binary search confirms what passes.
    """

    cdef Graph graph
    cdef object arrays  # keeps alive what `graph` points into
    cdef int64_t vertex_count, max_degree

    def __init__(self, const int64_t[::1] offsets, const int32_t[::1] neighbors):
        self.vertex_count, self.max_degree = offsets.shape[0] - 1, np.diff(offsets).max(initial=0)
        width = self.vertex_count // 64 + 1 if self.vertex_count <= MATRIX_VERTICES else 0
        words = min(width * self.vertex_count or neighbors.shape[0] // 8 + 1, 2**32 - 1)
        cdef uint64_t[::1] sieve = np.zeros(words, np.uint64)
        self.graph = Graph(&offsets[0], &neighbors[0], &sieve[0], words, width)
        self.arrays = offsets.base, neighbors.base, sieve.base
        with nogil:
            if self.graph.matrix_width:
                fill_matrix(self.graph, self.vertex_count)
            else:
                fill_filter(self.graph, self.vertex_count)

    def neighbor_at(self, const int32_t[::1] vertices, const int32_t[::1] positions):
        """The chosen entry of each list, or -1 where the list is too short."""
        result = np.empty(vertices.shape[0], np.int32)
        cdef int32_t[::1] found = result
        cdef Graph graph = self.graph
        cdef Py_ssize_t i
        with nogil:
            for i in range(vertices.shape[0]):
                if positions[i] < degree(graph, vertices[i]):
                    found[i] = graph.neighbors[graph.offsets[vertices[i]] + positions[i]]
                else:
                    found[i] = -1
        return result

    def add_edges(self, const int32_t[:, ::1] rows, uint16_t[:, ::1] bits):
        """Complete each row's adjacency. Pairs that `bits` already joins need no look-up."""
        cdef int k = <int>rows.shape[1]
        cdef Py_ssize_t count, start = 0, stride = PAIRS // max(1, k * (k - 1) // 2)
        with nogil:
            while start < rows.shape[0]:
                count = min(stride, rows.shape[0] - start)
                if self.graph.matrix_width:
                    add_from_matrix(self.graph, &rows[start, 0], &bits[start, 0], count, k)
                else:
                    add_from_lists(self.graph, &rows[start, 0], &bits[start, 0], count, k)
                start += count

    def state_degrees(self, const int32_t[:, ::1] rows, const uint16_t[:, ::1] bits):
        """The degree of each state, given its adjacency."""
        result = np.empty(rows.shape[0], np.int64)
        cdef int64_t[::1] degrees = result
        cdef int k = <int>rows.shape[1]
        cdef uint16_t[::1] touches = np.zeros(self.vertex_count + 1, np.uint16)
        cdef int32_t[::1] shared = np.empty(min(k * self.max_degree, self.vertex_count) + 1, "i4")
        cdef Graph graph = self.graph
        cdef Py_ssize_t row
        with nogil:
            for row in range(rows.shape[0]):
                degrees[row] = state_degree(
                    graph, &rows[row, 0], &bits[row, 0], k, &touches[0], &shared[0]
                )
        return result


def connected(const int32_t[:, ::1] rows, const uint16_t[:, ::1] bits):
    """Whether each row is free of repeats and connected, given its adjacency."""
    result = np.empty(rows.shape[0], np.bool_)
    cdef uint8_t[::1] flags = result.view(np.uint8)
    cdef int i, j, k = <int>rows.shape[1]
    cdef Py_ssize_t row
    with nogil:
        for row in range(rows.shape[0]):
            flags[row] = spans(&bits[row, 0], k)
        for i in range(k):
            for j in range(i):
                for row in range(rows.shape[0]):
                    flags[row] &= rows[row, i] != rows[row, j]
    return result


cdef inline int64_t degree(Graph graph, int32_t vertex) noexcept nogil:
    return graph.offsets[<int64_t>vertex + 1] - graph.offsets[vertex]


cdef inline uint32_t in_matrix(Graph graph, uint32_t u, uint32_t v) noexcept nogil:
    return graph.sieve[u * graph.matrix_width + (v >> 6)] >> (v & 63) & 1


cdef inline uint64_t pair_hash(uint32_t u, uint32_t v) noexcept nogil:
    cdef uint64_t code = (<uint64_t>(u ^ v) << 32 | min(u, v)) * 0x9E3779B97F4A7C15ULL
    return (code ^ (code >> 32)) * 0xBF58476D1CE4E5B9ULL


cdef inline uint64_t* word_of(Graph graph, uint64_t code) noexcept nogil:
    return graph.sieve + (((code >> 32) * graph.words) >> 32)


cdef inline bint in_filter(Graph graph, uint64_t code) noexcept nogil:
    cdef uint64_t word = word_of(graph, code)[0]
    return word >> (code >> 26 & 63) & word >> (code >> 20 & 63) & word >> (code >> 14 & 63) & 1


cdef inline uint32_t in_lists(Graph graph, int32_t u, int32_t v) noexcept nogil:
    cdef int32_t near = u ^ ((u ^ v) & -<int32_t>(degree(graph, u) > degree(graph, v)))
    cdef int64_t stop = graph.offsets[<int64_t>near + 1]
    cdef int64_t slot = first_at_least(graph.neighbors, graph.offsets[near], stop, u ^ v ^ near)
    return slot < stop and graph.neighbors[slot] == u ^ v ^ near


cdef inline uint32_t joined(Graph graph, int32_t u, int32_t v) noexcept nogil:
    if graph.matrix_width:
        return in_matrix(graph, u, v)
    return in_filter(graph, pair_hash(u, v)) and in_lists(graph, u, v)


cdef void fill_matrix(Graph graph, int64_t vertex_count) noexcept nogil:
    cdef int64_t vertex, slot
    cdef uint32_t other
    for vertex in range(vertex_count):
        for slot in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
            other = graph.neighbors[slot]
            graph.sieve[vertex * graph.matrix_width + (other >> 6)] |= 1ULL << (other & 63)


cdef int fill_filter(Graph graph, int64_t vertex_count) except -1 nogil:
    cdef uint64_t codes[PAIRS + 1]
    cdef int64_t vertex, slot, count = 0
    for vertex in range(vertex_count):
        allow_interrupt(vertex)
        for slot in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
            codes[count] = pair_hash(<uint32_t>vertex, graph.neighbors[slot])
            count += graph.neighbors[slot] < vertex
            if count == PAIRS:
                enter(graph, codes, count)
                count = 0
    enter(graph, codes, count)
    return 0


cdef void enter(Graph graph, const uint64_t* codes, int64_t count) noexcept nogil:
    cdef int64_t at
    cdef uint64_t code
    for at in range(count):
        prefetch(word_of(graph, codes[min(at + 32, count - 1)]))
        code = codes[at]
        word_of(graph, code)[0] |= (
            1ULL << (code >> 26 & 63) | 1ULL << (code >> 20 & 63) | 1ULL << (code >> 14 & 63)
        )


cdef void add_from_matrix(
    Graph graph, const int32_t* rows, uint16_t* bits, Py_ssize_t count, int k
) noexcept nogil:
    cdef Py_ssize_t row
    cdef uint32_t edge
    cdef int i, j
    for i in range(k):
        for j in range(i):
            for row in range(count):
                # Earlier columns tend to hold hubs, whose rows of the matrix stay in cache.
                edge = in_matrix(graph, rows[row * k + j], rows[row * k + i])
                bits[row * k + i] |= edge << j
                bits[row * k + j] |= edge << i


cdef void add_from_lists(
    Graph graph, const int32_t* rows, uint16_t* bits, Py_ssize_t count, int k
) noexcept nogil:
    # Each pass shortens the list of pairs, and fetches what the next one reads.
    cdef uint32_t pairs[PAIRS + 1]  # the row's offset, then the two columns in four bits each
    cdef uint64_t codes[PAIRS]
    cdef Py_ssize_t row, at, unknown = 0, passed = 0
    cdef uint32_t edge
    cdef int i, j
    for i in range(k):
        for j in range(i):
            for row in range(count):
                pairs[unknown] = <uint32_t>(row * k << 8 | i << 4 | j)
                unknown += ~bits[row * k + i] >> j & 1
    for at in range(unknown):
        row, i, j = pairs[at] >> 8, pairs[at] >> 4 & 15, pairs[at] & 15
        codes[at] = pair_hash(rows[row + i], rows[row + j])
        prefetch(word_of(graph, codes[at]))
    for at in range(unknown):
        pairs[passed] = pairs[at]
        passed += in_filter(graph, codes[at])
    for at in range(passed):
        row, i, j = pairs[at] >> 8, pairs[at] >> 4 & 15, pairs[at] & 15
        prefetch(graph.offsets + rows[row + i])
        prefetch(graph.offsets + rows[row + j])
    for at in range(passed):
        row, i, j = pairs[at] >> 8, pairs[at] >> 4 & 15, pairs[at] & 15
        i = i if degree(graph, rows[row + i]) < degree(graph, rows[row + j]) else j
        prefetch(graph.neighbors + graph.offsets[rows[row + i]] + degree(graph, rows[row + i]) // 2)
    for at in range(passed):
        row, i, j = pairs[at] >> 8, pairs[at] >> 4 & 15, pairs[at] & 15
        edge = in_lists(graph, rows[row + i], rows[row + j])
        bits[row + i] |= edge << j
        bits[row + j] |= edge << i


cdef inline int64_t state_degree(
    Graph graph, const int32_t* members, const uint16_t* bits, int k, uint16_t* touches,
    int32_t* shared,
) noexcept nogil:
    cdef Shape shape
    cdef int64_t alone[MAX_K]
    cdef int64_t at, total = 0, scanned = 0, largest = 0
    cdef uint32_t touched
    cdef int i, hub
    describe(&shape, bits, k)
    for i in range(k):
        scanned += degree(graph, members[i])
        largest = max(largest, degree(graph, members[i]) << 4 | i)
    scanned, hub = scanned - (largest >> 4), largest & 15
    if 0 < WORD_COST * <int64_t>graph.matrix_width < scanned + SCAN_OVERHEAD:
        return degree_from_matrix(graph, members, &shape, k)
    # Count as if each list entry touched its owner alone, then correct for the members themselves,
    # and for the vertices that touch several members.
    for i in range(k):
        alone[i] = popcount(shape.removable & ~(1U << i))
        total += alone[i] * degree(graph, members[i]) - swaps(&shape, bits[i])
    for at in range(find_shared(graph, members, k, hub, scanned, touches, shared)):
        touched = touches[shared[at]]
        total += swaps(&shape, touched)
        while touched:
            total -= alone[lowest_bit(touched)]
            touched &= touched - 1
    for i in range(k):
        if i != hub:
            for at in range(graph.offsets[members[i]], graph.offsets[members[i] + 1]):
                touches[graph.neighbors[at]] = 0
    return total


cdef inline int64_t find_shared(
    Graph graph, const int32_t* members, int k, int hub, int64_t scanned, uint16_t* touches,
    int32_t* shared,
) noexcept nogil:
    """List the vertices next to several members, and mark which members those are."""
    cdef int64_t at, count = 0
    cdef int32_t outsider, hub_vertex = members[hub]
    cdef uint32_t before, after
    cdef int i
    # A hub with a long list is asked about the others' neighbours, and never scanned.
    cdef bint ask_hub = graph.matrix_width or degree(graph, hub_vertex) > LOOKUP_COST * scanned
    for i in range(k):
        if i == hub:
            continue
        for at in range(graph.offsets[members[i]], graph.offsets[members[i] + 1]):
            outsider = graph.neighbors[at]
            before = touches[outsider]
            after = before | 1U << i
            if ask_hub:
                after |= joined(graph, hub_vertex, outsider) << hub
            touches[outsider] = <uint16_t>after
            shared[count] = outsider
            count += (before & (before - 1) == 0) & (after & (after - 1) != 0)
    if not ask_hub:
        for at in range(graph.offsets[hub_vertex], graph.offsets[hub_vertex + 1]):
            outsider = graph.neighbors[at]
            before = touches[outsider]
            touches[outsider] = <uint16_t>(before | <uint32_t>(before != 0) << hub)
            shared[count] = outsider
            count += (before != 0) & (before & (before - 1) == 0)
    return count


cdef inline int64_t degree_from_matrix(
    Graph graph, const int32_t* members, Shape* shape, int k
) noexcept nogil:
    """For each member v, count the outsiders that touch all the components of H - v, 64 at once."""
    cdef uint64_t around[MAX_K]
    cdef uint64_t word, inside, once, twice, of_removable, of_all, of_piece
    cdef int64_t total = 0
    cdef const uint32_t* piece
    cdef int i, cut
    for word in range(graph.matrix_width):
        inside = once = twice = of_removable = 0
        for i in range(k):
            around[i] = graph.sieve[members[i] * graph.matrix_width + word]
            inside |= <uint64_t>(<uint64_t>members[i] >> 6 == word) << (members[i] & 63)
            twice |= once & around[i]
            once |= around[i]
            of_removable |= around[i] & (0 - <uint64_t>(shape.removable >> i & 1))
        total += (k - shape.cut_count) * popcount(once & ~inside)
        total -= popcount(of_removable & ~twice & ~inside)
        for cut in range(shape.cut_count if twice & ~inside else 0):
            piece, of_all = shape.pieces[cut], ~inside
            while piece[0]:
                of_piece = 0
                for i in range(k):
                    of_piece |= around[i] & (0 - <uint64_t>(piece[0] >> i & 1))
                of_all &= of_piece
                piece += 1
            total += popcount(of_all)
    return total


cdef inline void describe(Shape* shape, const uint16_t* bits, int k) noexcept nogil:
    cdef uint32_t rest, piece, inner = 0
    cdef int i, count
    shape.removable, shape.cut_count = (1U << k) - 1, 0
    for i in range(k):
        inner |= <uint32_t>(bits[i] & (bits[i] - 1) != 0) << i  # a leaf never cuts
    while inner:
        i, count = lowest_bit(inner), 0
        inner &= inner - 1
        rest = ((1U << k) - 1) & ~(1U << i)
        while rest:
            piece = flood(bits, rest)
            shape.pieces[shape.cut_count][count] = piece
            rest &= ~piece
            count += 1
        shape.pieces[shape.cut_count][count] = 0
        shape.cut_count += count > 1
        shape.removable &= ~(<uint32_t>(count > 1) << i)


cdef inline int swaps(Shape* shape, uint32_t touched) noexcept nogil:
    """How many members an outsider that touches these members could replace."""
    cdef int cut, meets_all
    cdef int count = popcount(shape.removable & ~(touched if touched & (touched - 1) == 0 else 0))
    cdef const uint32_t* piece
    for cut in range(shape.cut_count):
        piece, meets_all = shape.pieces[cut], 1
        while piece[0]:
            meets_all &= piece[0] & touched != 0
            piece += 1
        count += meets_all
    return count
