# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Looks for one occurrence of an undirected class, by backtracking from scattered edges."""

from libc.stdint cimport int32_t, int64_t, uint16_t, uint64_t

from ksub_igraph._inline cimport MAX_K, first_at_least, lowest_bit64, popcount, random_below
from ksub_igraph.exact._sums cimport spend

cdef enum:
    LEAST_PATIENCE = 16  # candidates tried from one edge


cdef struct Search:
    const int64_t* offsets
    const int32_t* neighbors
    int k
    uint16_t earlier[MAX_K]  # for each position, the earlier ones that it is joined to
    int degree[MAX_K]
    int32_t* vertices
    int64_t patience
    uint64_t state


def find_examples(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const uint16_t[:, ::1] forms,
    int32_t[:, ::1] examples, int64_t attempts, check,
):
    """Fill in each row of `examples` that begins with -1, unless `attempts` candidates fail."""
    cdef Search search
    cdef Py_ssize_t row
    search.offsets, search.neighbors, search.k = &offsets[0], &neighbors[0], <int>forms.shape[1]
    with nogil:
        for row in range(forms.shape[0]):
            if examples[row, 0] < 0:
                plan(&search, &forms[row, 0])
                search.vertices, search.state = &examples[row, 0], 0
                if not try_edges(&search, offsets.shape[0] - 1, attempts, check):
                    examples[row, 0] = -1


cdef void plan(Search* search, const uint16_t* form) noexcept nogil:
    """Place next the vertex with the most placed neighbours, so that a wrong start fails early."""
    cdef int order[MAX_K]
    cdef int position, vertex, earlier, score, best
    cdef uint64_t placed = 0
    for position in range(search.k):
        best = -1
        for vertex in range(search.k):
            score = MAX_K * popcount(form[vertex] & placed) + popcount(form[vertex])
            if score > best and not placed >> vertex & 1:
                best, order[position] = score, vertex
        vertex = order[position]
        placed |= 1ULL << vertex
        search.degree[position], search.earlier[position] = popcount(form[vertex]), 0
        for earlier in range(position):
            search.earlier[position] |= (form[vertex] >> order[earlier] & 1) << earlier


cdef int try_edges(Search* search, Py_ssize_t count, int64_t attempts, check) except -1 nogil:
    """Start in turn from any edge, from any vertex, and from two hubs, where dense classes lie.

    Of every two rounds one has twice the patience, and so on, so each patience gets an equal share.
    """
    cdef int64_t slots = search.offsets[count], slot = 0, tried = 0, spent = 0, allowed, used
    cdef int64_t slot_stride = even_stride(slots), vertex_stride = even_stride(count), vertex = 0
    cdef int32_t first, second
    while attempts > 0:
        allowed = search.patience = <int64_t>LEAST_PATIENCE << lowest_bit64(tried // 3 + 1)
        if tried % 3 == 0:
            slot = (slot + slot_stride) % slots
            first, second = search.neighbors[slot], owner_of(search.offsets, count, slot)
        elif tried % 3 == 1:
            vertex = (vertex + vertex_stride) % count
            first, second = <int32_t>vertex, high_neighbor(search, <int32_t>vertex, 1)
        else:
            second = high_neighbor(search, search.neighbors[slot], allowed // 4)
            first = high_neighbor(search, second, allowed // 4)
        if degree_of(search, first) >= search.degree[0]:
            search.vertices[0] = first
            if fits(search, 1, second, 0) and extend(search, 2):
                return True
        tried += 1
        used = 1 + allowed - search.patience
        attempts -= used
        spend(&spent, 16 * used, check)
    return False


cdef int32_t high_neighbor(Search* search, int32_t vertex, int64_t looks) noexcept nogil:
    """The highest degree among a few random neighbours. An isolated vertex gives itself."""
    cdef int64_t degree = degree_of(search, vertex), look
    cdef int32_t other, best = vertex
    for look in range(min(looks, degree)):
        other = search.neighbors[search.offsets[vertex] + random_below(&search.state, degree)]
        search.patience -= 1
        if not look or degree_of(search, other) > degree_of(search, best):
            best = other
    return best


cdef int64_t even_stride(int64_t count) noexcept nogil:
    """A step that visits every position once. The golden section spreads them evenly."""
    cdef int64_t stride = <int64_t>(0.618 * count)
    while common_divisor(stride, count) > 1:
        stride += 1
    return stride


cdef bint extend(Search* search, int position) noexcept nogil:
    if position == search.k:
        return True
    cdef int earlier, anchor = -1
    cdef int64_t size = 0, at, _step
    for earlier in range(position):
        if search.earlier[position] >> earlier & 1:
            if anchor < 0 or degree_of(search, search.vertices[earlier]) < size:
                anchor, size = earlier, degree_of(search, search.vertices[earlier])
    cdef const int32_t* candidates = search.neighbors + search.offsets[search.vertices[anchor]]
    at = random_below(&search.state, size)
    for _step in range(size):
        if search.patience <= 0:
            break
        search.patience -= 1
        at = at + 1 if at + 1 < size else 0
        if fits(search, position, candidates[at], anchor) and extend(search, position + 1):
            return True
    return False


cdef inline bint fits(Search* search, int position, int32_t vertex, int anchor) noexcept nogil:
    """Put a neighbour of the vertex at `anchor` at a position, and say whether it belongs there."""
    cdef int earlier, joined
    cdef int32_t other
    if degree_of(search, vertex) < search.degree[position]:
        return False
    for earlier in range(position):
        other = search.vertices[earlier]
        joined = search.earlier[position] >> earlier & 1
        if earlier != anchor and (other == vertex or adjacent(search, other, vertex) != joined):
            return False
    search.vertices[position] = vertex
    return True


cdef inline int64_t degree_of(Search* search, int32_t vertex) noexcept nogil:
    return search.offsets[vertex + 1] - search.offsets[vertex]


cdef inline int adjacent(Search* search, int32_t u, int32_t v) noexcept nogil:
    if degree_of(search, u) > degree_of(search, v):
        u, v = v, u
    cdef int64_t stop = search.offsets[u + 1]
    cdef int64_t slot = first_at_least(search.neighbors, search.offsets[u], stop, v)
    return slot < stop and search.neighbors[slot] == v


cdef inline int32_t owner_of(const int64_t* offsets, Py_ssize_t count, int64_t slot) noexcept nogil:
    cdef Py_ssize_t half, low = 0
    while count > 1:
        half = count >> 1
        low += half if offsets[low + half] <= slot else 0
        count -= half
    return <int32_t>low


cdef inline int64_t common_divisor(int64_t a, int64_t b) noexcept nogil:
    while b:
        a, b = b, a % b
    return a
