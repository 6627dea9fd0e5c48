# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Looks for one induced occurrence of each class by backtracking, in a graph numbered by degree.

A role is a vertex of the class. The search begins at a lead, which proposes a vertex for one role
or two. It leaves a lead that takes long, since the next may be easy, and comes back with more
patience later.
"""

from libc.math cimport sqrt
from libc.stdint cimport int8_t, int32_t, int64_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from ksub_igraph._inline cimport first_at_least, lowest_bit, popcount, random_below
from ksub_igraph.exact._sums cimport spend

cdef enum:
    MOST_ROLES = 5  # the formulas reach no further
    LOOKUP_STEPS = 4  # a step reads one slot of a list, and a short binary search reads a few
    LEAST_PATIENCE = 256  # enough steps to finish with a lead where degrees are small


cdef struct Search:
    # The graph. Labels, colours and triangles are NULL where it has none.
    const int64_t* offsets
    const int64_t* splits
    const int32_t* neighbors
    const uint32_t* labels
    const uint16_t* colors
    const int32_t* triangles
    # The class. A set of roles is a word of bits.
    int k
    const uint16_t* matrix
    uint32_t joined[MOST_ROLES]
    uint32_t links[MOST_ROLES][MOST_ROLES]  # the labels of a slot from one role to another
    uint32_t first_roles  # those worth trying for a vertex: one of each orbit
    int8_t next_role[1 << MOST_ROLES]  # by the set of filled roles; -1 until it is needed
    # The attempt.
    int32_t vertices[MOST_ROLES]
    int64_t patience
    uint64_t random


def search(
    graph, const int32_t[::1] triangles, const uint16_t[:, :, ::1] matrices, leads,
    int64_t allowance, check, int32_t[:, ::1] examples,
):
    """Search about `allowance` steps for each class whose row of `examples` begins with -1.

    `matrices` is (classes, k, k), with colours on the diagonal, and `examples` is (classes, k).
    `leads` has the leads of just those classes, or is None to try every vertex. `triangles` is
    None, or has the triangles on each slot's edge. It returns how many classes are still lacking,
    and the steps taken.
    """
    cdef const int64_t[::1] offsets = graph.offsets, splits = graph.splits, starts = None
    cdef const int32_t[::1] neighbors = graph.neighbors
    cdef const uint32_t[::1] labels = graph.labels
    cdef const uint16_t[::1] colors = graph.colors
    cdef const int32_t[:, ::1] own_leads = None
    cdef Search state
    cdef Py_ssize_t row, role, sought = 0, lacking = 0
    cdef int64_t count = splits.shape[0], steps = 0, spent = 0
    cdef const int32_t* first = NULL
    cdef bint has_leads = leads is not None
    memset(&state, 0, sizeof(state))
    state.offsets, state.splits, state.neighbors = &offsets[0], &splits[0], &neighbors[0]
    if labels is not None:
        state.labels, state.colors = &labels[0], &colors[0]
    if triangles is not None:
        state.triangles = &triangles[0]
    if has_leads:
        starts, own_leads = leads
    state.k, state.random = <int>matrices.shape[1], allowance
    with nogil:
        for row in range(matrices.shape[0]):
            if examples[row, 0] >= 0:
                continue
            if has_leads:
                first, count = &own_leads[starts[sought], 0], starts[sought + 1] - starts[sought]
            sought += 1
            take_class(&state, &matrices[row, 0, 0])
            if count and follow_leads(&state, first, count, allowance, &steps, &spent, check):
                for role in range(state.k):
                    examples[row, role] = state.vertices[role]
            else:
                lacking += 1
    return lacking, steps


cdef void take_class(Search* search, const uint16_t* matrix) noexcept nogil:
    cdef int a, b, k = search.k
    cdef int kinds[MOST_ROLES]
    cdef uint16_t arcs[2]
    search.matrix, search.first_roles = matrix, (1U << k) - 1
    memset(search.next_role, -1, sizeof(search.next_role))
    for a in range(k):
        search.joined[a] = 0
        for b in range(k):
            arcs[0], arcs[1] = matrix[b * k + a], matrix[a * k + b]
            memcpy(&search.links[a][b], arcs, sizeof(arcs))
            search.joined[a] |= <uint32_t>((a != b) & (search.links[a][b] != 0)) << b
    if search.labels:
        return
    # Up to five vertices, a vertex's degree and the sum of its neighbours' degrees give its orbit.
    for a in range(k):
        kinds[a] = 0
        for b in range(k):
            kinds[a] += (search.joined[a] >> b & 1) * (k * k + popcount(search.joined[b]))
        for b in range(a):
            if kinds[a] == kinds[b]:
                search.first_roles &= ~(1U << a)


cdef int follow_leads(
    Search* search, const int32_t* leads, int64_t count, int64_t allowance, int64_t* steps,
    int64_t* spent, check,
) except -1 nogil:
    """Go round the leads in a scattered order, until one succeeds or all are known to fail.

    A lead may read its vertex's list once for each role. Beyond that, patience grows as the root
    of the steps taken, as the number of leads tried does, and at least doubles with each lap.
    """
    # A prime above the count visits every lead. This one is Knuth's, near 2³² / golden ratio.
    cdef int64_t stride = 2654435761LL % count
    # The first lead has the lowest degrees, and is the quickest to follow.
    cdef int64_t at = 0 if leads else random_below(&search.random, count)
    cdef int64_t patience, before, taken = 0, failed = 0
    cdef int32_t anywhere[4]
    cdef const int32_t* lead
    cdef bint found = False
    anywhere[1] = anywhere[2] = anywhere[3] = -1
    while not found and taken < allowance and failed < count:
        anywhere[0] = <int32_t>at
        lead, before = leads + 4 * at if leads else anywhere, taken
        patience = LEAST_PATIENCE + search.k * degree(search, lead[0])
        patience += max(<int64_t>sqrt(4.0 * taken), taken // count)
        found = follow(search, lead, patience, &failed, &taken)
        spend(spent, taken - before, check)
        at += stride - count * (at + stride >= count)
    steps[0] += taken
    return found


cdef inline bint follow(
    Search* search, const int32_t* lead, int64_t patience, int64_t* failed, int64_t* taken
) noexcept nogil:
    """Try a lead, which is two vertices and their roles. `failed` counts sure failures in a row."""
    cdef bint found = False
    cdef uint32_t filled, roles = search.first_roles if lead[2] < 0 else 1U << lead[2]
    cdef int role
    failed[0] += 1
    while roles and not found:
        role, roles = lowest_bit(roles), roles & (roles - 1)
        search.patience, filled = patience, 1U << role
        if fill(search, role, lead[0], 0):
            if lead[1] < 0:
                found = extend(search, filled)
            elif fill(search, lead[3], lead[1], filled):
                found = extend(search, filled | 1U << lead[3])
        taken[0] += patience - search.patience
        failed[0] *= search.patience > 0
    return found


cdef bint extend(Search* search, uint32_t filled) noexcept nogil:
    """Fill the other roles. Candidates come from the shortest list, from a random slot on."""
    if filled == (1U << search.k) - 1:
        return True
    cdef int other, anchor = -1, role = next_role(search, filled)
    for other in range(search.k):
        if (search.joined[role] & filled) >> other & 1:
            if anchor < 0 or search.vertices[other] < search.vertices[anchor]:
                anchor = other
    cdef int32_t u = search.vertices[anchor]
    cdef int64_t start = search.offsets[u], stop = search.offsets[u + 1]
    cdef int64_t middle = start + random_below(&search.random, stop - start)
    return (
        try_slots(search, filled, anchor, role, middle, stop)
        or try_slots(search, filled, anchor, role, start, middle)
    )


cdef inline bint try_slots(
    Search* search, uint32_t filled, int anchor, int role, int64_t slot, int64_t stop
) noexcept nogil:
    cdef int64_t first, last
    while slot < stop and search.patience > 0:
        first, last = slot, min(stop, slot + search.patience) - 1
        if search.labels:  # most slots have other labels, so they get a loop of their own
            while slot < last and search.labels[slot] != search.links[anchor][role]:
                slot += 1
        search.patience -= 1 + slot - first
        if (
            edge_fits(search, slot, anchor, role, search.vertices[anchor], search.neighbors[slot])
            and fill(search, role, search.neighbors[slot], filled ^ 1U << anchor)
            and extend(search, filled | 1U << role)
        ):
            return True
        slot += 1
    return False


cdef inline int next_role(Search* search, uint32_t filled) noexcept nogil:
    """Choose the role with the most filled neighbours, so that a wrong start fails early."""
    cdef int role, score, best = 0
    if search.next_role[filled] < 0:
        for role in range(search.k):
            score = MOST_ROLES * popcount(search.joined[role] & filled)
            score += popcount(search.joined[role])
            if score > best and not filled >> role & 1:
                best, search.next_role[filled] = score, <int8_t>role
    return search.next_role[filled]


cdef inline bint fill(Search* search, int role, int32_t vertex, uint32_t unchecked) noexcept nogil:
    """Give a role to a vertex, if it is joined to the `unchecked` roles as the class says."""
    cdef int other
    search.patience -= 1
    if search.colors and search.colors[vertex] != search.matrix[role * search.k + role]:
        return False
    if degree(search, vertex) < popcount(search.joined[role]):
        return False
    search.vertices[role] = vertex
    while unchecked:
        other = lowest_bit(unchecked)
        unchecked &= unchecked - 1
        search.patience -= LOOKUP_STEPS
        if not pair_fits(search, role, other):
            return False
    return True


cdef inline bint pair_fits(Search* search, int a, int b) noexcept nogil:
    """Look the pair up at its lower vertex, whose higher neighbours are few."""
    if search.vertices[a] > search.vertices[b]:
        a, b = b, a
    cdef int32_t u = search.vertices[a], v = search.vertices[b]
    cdef int64_t stop = search.offsets[u + 1]
    cdef int64_t slot = first_at_least(search.neighbors, search.splits[u], stop, v)
    if slot < stop and search.neighbors[slot] == v:
        return search.joined[a] >> b & 1 and edge_fits(search, slot, a, b, u, v)
    return u != v and not search.joined[a] >> b & 1


cdef inline bint edge_fits(
    Search* search, int64_t slot, int a, int b, int32_t u, int32_t v
) noexcept nogil:
    """Say whether the edge at a slot of u's list can join the roles a and b.

    It needs their labels, and as many neighbours of both ends, and of either alone, as they have.
    """
    if search.labels:
        return search.labels[slot] == search.links[a][b]
    if not search.triangles:
        return True
    cdef int64_t spare = search.triangles[slot] - popcount(search.joined[a] & search.joined[b])
    return (
        0 <= spare <= degree(search, u) - popcount(search.joined[a])
        and spare <= degree(search, v) - popcount(search.joined[b])
    )


cdef inline int64_t degree(Search* search, int32_t vertex) noexcept nogil:
    return search.offsets[vertex + 1] - search.offsets[vertex]
