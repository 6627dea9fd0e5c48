# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Canonical forms of graphs on up to 16 vertices, by colour refinement and backtracking.

A motif's id spells out its canonical form. Any change to the hashing or the order here changes
ids that users have stored, so there must be none.
"""

import numpy as np

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from ksub_igraph._inline cimport MAX_K, lowest_bit, mix


cdef struct Search:
    int k, twin_classes
    uint16_t label[MAX_K][MAX_K]
    uint64_t weight[MAX_K][MAX_K]  # a hash of the labels both ways; 0 for no edge
    uint32_t twins[MAX_K]  # the vertices that can swap with this one, itself included
    int degree[MAX_K]
    int path[MAX_K]
    # The least leaf so far.
    bint found
    uint64_t best_sum
    uint16_t best[MAX_K * MAX_K]
    uint8_t best_order[MAX_K]
    int best_path[MAX_K]


def canonical(const uint16_t[:, ::1] patterns, int k):
    """Each pattern's canonical form, and the order of its vertices that gives it.

    A pattern is either k bit rows, or a k×k matrix of labels with the vertices' on its diagonal.
    """
    all_forms = np.empty((patterns.shape[0], patterns.shape[1]), np.uint16)
    all_orders = np.empty((patterns.shape[0], k), np.uint8)
    cdef uint16_t[:, ::1] forms = all_forms
    cdef uint8_t[:, ::1] orders = all_orders
    cdef bint packed = patterns.shape[1] == k
    cdef uint64_t colors[MAX_K]
    cdef Search search
    cdef Py_ssize_t row
    cdef int i, j
    cdef uint32_t bits
    search.k = k
    with nogil:
        for row in range(patterns.shape[0]):
            load(&search, &patterns[row, 0], packed)
            for i in range(k):
                colors[i] = mix(search.label[i][i] + 1 + (<uint64_t>search.degree[i] << 32))
            descend(&search, colors, 0)
            for i in range(k):
                orders[row, i] = search.best_order[i]
                if packed:
                    bits = 0
                    for j in range(k):
                        bits |= <uint32_t>search.best[i * k + j] << j
                    forms[row, i] = <uint16_t>bits
                else:
                    for j in range(k):
                        forms[row, i * k + j] = search.best[i * k + j]
    return all_forms, all_orders


cdef void load(Search* search, const uint16_t* pattern, bint packed) noexcept nogil:
    cdef int u, v, k = search.k
    cdef uint32_t both
    cdef uint32_t adjacent[MAX_K]
    cdef uint64_t plain_edge = mix(0x10001) | 1
    search.found, search.twin_classes = False, 0
    for u in range(k):
        adjacent[u], search.degree[u] = 0, 0
        for v in range(k):
            if packed:
                both = search.label[u][v] = pattern[u] >> v & 1
                search.weight[u][v] = both * plain_edge
            else:
                search.label[u][v] = pattern[u * k + v]
                both = (<uint32_t>pattern[u * k + v] << 16 | pattern[v * k + u]) * (u != v)
                search.weight[u][v] = mix(both) | 1 if both else 0
            adjacent[u] |= <uint32_t>(both != 0) << v
            search.degree[u] += both != 0
    for u in range(k):
        search.twins[u] = 1U << u
        for v in range(u):
            both = (adjacent[u] ^ adjacent[v]) & ~(1U << u | 1U << v) == 0
            if not packed and both:
                both = same_labels(search, u, v)
            search.twins[u] |= both << v
            search.twins[v] |= both << u
        search.twin_classes += search.twins[u] == 1U << u


cdef bint same_labels(Search* search, int u, int v) noexcept nogil:
    cdef int w
    for w in range(search.k):
        if w != u and w != v and search.weight[u][w] != search.weight[v][w]:
            return False
    return search.label[u][u] == search.label[v][v] and search.label[u][v] == search.label[v][u]


cdef inline int distinct(const uint64_t* colors, int k) noexcept nogil:
    cdef int u, v, seen, count = 0
    for u in range(k):
        seen = 0
        for v in range(u):
            seen |= colors[u] == colors[v]
        count += 1 - seen
    return count


cdef bint refine(Search* search, uint64_t* colors) noexcept nogil:
    """Hash neighbours into each colour until that splits nothing. True if only twins are alike."""
    cdef uint64_t sums[MAX_K]
    cdef uint64_t total
    cdef int u, v, k = search.k, before = 0, count = distinct(colors, k)
    while before < count < search.twin_classes:
        for u in range(k):
            total = colors[u]
            for v in range(k):
                total += search.weight[u][v] * colors[v]
            sums[u] = total
        for u in range(k):
            colors[u] = mix(sums[u])
        before, count = count, distinct(colors, k)
    return count >= search.twin_classes


cdef int descend(Search* search, uint64_t* colors, int depth) noexcept nogil:
    """Try each way to break the least tied colour. Returns the depth at which to go on."""
    cdef uint64_t child[MAX_K]
    cdef uint32_t alike, cell = 0
    cdef int u, v, resume, k = search.k
    if refine(search, colors) or depth == k:
        return visit_leaf(search, colors, depth)
    for u in range(k):
        alike = 0
        for v in range(k):
            alike |= <uint32_t>(colors[u] == colors[v]) << v
        if alike != search.twins[u] and (not cell or colors[u] < colors[lowest_bit(cell)]):
            cell = alike
    while cell:
        u = search.path[depth] = lowest_bit(cell)
        cell &= ~search.twins[u]
        for v in range(k):
            child[v] = mix(colors[v] + depth + 1) if search.twins[u] >> v & 1 else colors[v]
        resume = descend(search, child, depth + 1)
        if resume < depth:
            return resume
    return depth


cdef int visit_leaf(Search* search, const uint64_t* colors, int depth) noexcept nogil:
    cdef uint64_t keys[MAX_K]
    cdef uint8_t order[MAX_K]
    cdef uint64_t total = 0
    cdef int u, v, rank, k = search.k, verdict = 0
    for u in range(k):  # by falling degree, then by colour; twins tie, in either order
        keys[u] = <uint64_t>(MAX_K - 1 - search.degree[u]) << 60 | colors[u] >> 8 << 4 | u
        total += colors[u]
    for u in range(k):
        rank = 0
        for v in range(k):
            rank += keys[v] < keys[u]
        order[rank] = u
    if search.found:
        verdict = (total > search.best_sum) - (total < search.best_sum)
        for u in range(k * k):
            if verdict:
                break
            verdict = <int>search.label[order[u // k]][order[u % k]] - <int>search.best[u]
        if verdict > 0:
            return depth
        if verdict == 0:
            # An automorphism maps the best leaf here, so from where their paths part, this
            # subtree repeats one that is done.
            for u in range(depth):
                if search.path[u] != search.best_path[u]:
                    return u
            return depth
    search.found, search.best_sum = True, total
    for u in range(k):
        search.best_order[u] = order[u]
        search.best_path[u] = search.path[u] if u < depth else -1
        for v in range(k):
            search.best[u * k + v] = search.label[order[u]][order[v]]
    return depth
