# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Builds the neighbour index from a list of edges."""

import numpy as np

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t

from ksub_igraph._inline cimport allow_interrupt, first_at_least, prefetch

cdef object INT32 = np.dtype(np.int32)

cdef enum:
    AHEAD = 16  # how many iterations early a scattered address is fetched


def are_ids(array, int32_t stop):
    """Say whether an array is already one that kernels can read, with all entries below `stop`."""
    flags = array.flags
    if array.dtype is not INT32 or not (flags.c_contiguous and flags.aligned):
        return False
    cdef Py_buffer buffer
    cdef Py_ssize_t at
    cdef uint32_t strays = 0, bound = <uint32_t>stop  # read as unsigned, a negative id is huge
    PyObject_GetBuffer(array, &buffer, PyBUF_SIMPLE)
    with nogil:
        for at in range(buffer.len // 4):
            strays |= (<const uint32_t*>buffer.buf)[at] >= bound
    PyBuffer_Release(&buffer)
    return not strays


def neighbor_lists(Py_ssize_t vertex_count, const int32_t[::1] sources, const int32_t[::1] targets):
    """Return ascending lists without loops or repeats, as (offsets, neighbors)."""
    offsets = np.zeros(vertex_count + 1, np.int64)
    cdef int64_t[::1] starts = offsets
    cdef Py_ssize_t vertex
    count_ends(sources, targets, starts[1:])
    for vertex in range(vertex_count):
        starts[vertex + 1] += starts[vertex]
    neighbors = np.empty(starts[vertex_count], np.int32)
    cdef int32_t[::1] lists = neighbors
    scatter_ends(sources, targets, offsets.copy(), lists)
    cdef int order = list_order(starts, lists)
    if order < 0:
        unsorted, neighbors = neighbors, np.empty_like(neighbors)
        transpose(offsets, unsorted, offsets.copy(), neighbors)
        del unsorted
    if order <= 0 and drop_repeats(offsets, neighbors) < len(neighbors):
        neighbors = neighbors[:offsets[vertex_count]].copy()
    return offsets, neighbors


cdef int count_ends(
    const int32_t[::1] sources, const int32_t[::1] targets, int64_t[::1] counts
) except -1:
    cdef Py_ssize_t edge
    with nogil:
        for edge in range(sources.shape[0]):
            allow_interrupt(edge)
            prefetch(&counts[targets[min(edge + 2 * AHEAD, sources.shape[0] - 1)]])
            if sources[edge] != targets[edge]:
                counts[sources[edge]] += 1
                counts[targets[edge]] += 1
    return 0


cdef int scatter_ends(
    const int32_t[::1] sources, const int32_t[::1] targets, int64_t[::1] ends,
    int32_t[::1] neighbors,
) except -1:
    cdef Py_ssize_t edge, edge_count = sources.shape[0]
    cdef int32_t source, target
    with nogil:
        for edge in range(edge_count):
            allow_interrupt(edge)
            if edge + 2 * AHEAD < edge_count:
                prefetch(&ends[targets[edge + 2 * AHEAD]])
                prefetch(&neighbors[ends[targets[edge + AHEAD]]])
            source, target = sources[edge], targets[edge]
            if source != target:
                neighbors[ends[source]] = target
                neighbors[ends[target]] = source
                ends[source] += 1
                ends[target] += 1
    return 0


cdef int list_order(const int64_t[::1] offsets, const int32_t[::1] neighbors) noexcept:
    """1 if every list rises strictly, 0 if some repeat a vertex, -1 if some fall."""
    cdef Py_ssize_t vertex, slot
    cdef int64_t falls = 0, repeats = 0
    with nogil:
        # Compare all along the array, then take back the pairs that straddle two lists.
        for slot in range(1, neighbors.shape[0]):
            falls += neighbors[slot] < neighbors[slot - 1]
            repeats += neighbors[slot] == neighbors[slot - 1]
        for vertex in range(offsets.shape[0] - 1):
            slot = offsets[vertex]
            if 0 < slot < offsets[vertex + 1]:
                falls -= neighbors[slot] < neighbors[slot - 1]
                repeats -= neighbors[slot] == neighbors[slot - 1]
    return -1 if falls else 0 if repeats else 1


cdef int transpose(
    const int64_t[::1] offsets, const int32_t[::1] unsorted, int64_t[::1] ends,
    int32_t[::1] neighbors,
) except -1:
    """A symmetric matrix is its own transpose, and transposing sorts its rows in linear time."""
    cdef Py_ssize_t vertex, slot
    with nogil:
        for vertex in range(offsets.shape[0] - 1):
            for slot in range(offsets[vertex], offsets[vertex + 1]):
                allow_interrupt(slot)
                neighbors[ends[unsorted[slot]]] = <int32_t>vertex
                ends[unsorted[slot]] += 1
    return 0


cdef int64_t drop_repeats(int64_t[::1] offsets, int32_t[::1] neighbors) noexcept:
    cdef Py_ssize_t vertex, slot
    cdef int64_t start = 0, kept = 0
    cdef int32_t previous, neighbor
    with nogil:
        for vertex in range(1, offsets.shape[0]):
            previous = -1
            for slot in range(start, offsets[vertex]):
                neighbor = neighbors[slot]
                neighbors[kept] = neighbor
                kept += neighbor != previous
                previous = neighbor
            start, offsets[vertex] = offsets[vertex], kept
    return kept


cdef inline int32_t root_of(int32_t* parents, int32_t vertex) noexcept nogil:
    while parents[vertex] != vertex:
        parents[vertex] = parents[parents[vertex]]
        vertex = parents[vertex]
    return vertex


def components(const int64_t[::1] offsets, const int32_t[::1] neighbors):
    """The smallest vertex of each vertex's component.

    SciPy's routine wants a float for each edge and a transposed copy: five times the index.
    """
    labels = np.arange(offsets.shape[0] - 1, dtype=np.int32)
    cdef int32_t[::1] parents = labels
    cdef Py_ssize_t vertex, slot
    cdef int32_t own, other
    with nogil:
        for vertex in range(parents.shape[0]):
            allow_interrupt(vertex)
            own = <int32_t>vertex
            for slot in range(offsets[vertex], offsets[vertex + 1]):
                prefetch(&parents[neighbors[min(slot + 2 * AHEAD, neighbors.shape[0] - 1)]])
                if neighbors[slot] > vertex:
                    continue
                other = root_of(&parents[0], neighbors[slot])
                if other != own:
                    parents[max(own, other)] = min(own, other)
                    own = min(own, other)
        for vertex in range(parents.shape[0]):
            parents[vertex] = parents[parents[vertex]]
    return labels


def slots(
    const int64_t[::1] offsets, const int32_t[::1] neighbors,
    const int32_t[::1] sources, const int32_t[::1] targets,
):
    """Where each target stands in its source's list, as an index into `neighbors`, or -1."""
    result = np.empty(sources.shape[0], np.int64)
    cdef int64_t[::1] found = result
    cdef Py_ssize_t edge
    cdef int64_t slot, stop
    with nogil:
        for edge in range(sources.shape[0]):
            allow_interrupt(edge)
            stop = offsets[sources[edge] + 1]
            slot = first_at_least(&neighbors[0], offsets[sources[edge]], stop, targets[edge])
            found[edge] = slot if slot < stop and neighbors[slot] == targets[edge] else -1
    return result


def mirrored(const int64_t[::1] offsets, const int32_t[::1] neighbors, const uint16_t[::1] values):
    """Each slot's value, moved to the slot of the same edge at its other end."""
    result = np.empty(values.shape[0], np.uint16)
    cdef uint16_t[::1] moved = result
    cdef int64_t[::1] ends = np.array(offsets)
    cdef Py_ssize_t slot
    with nogil:
        for slot in range(neighbors.shape[0]):
            allow_interrupt(slot)
            moved[ends[neighbors[slot]]] = values[slot]
            ends[neighbors[slot]] += 1
    return result


def degeneracy(
    const int64_t[::1] offsets, const int32_t[::1] neighbors, const uint8_t[::1] counted, int most
):
    """The least d for which peeling off vertices of degree d or less leaves none, or `most`."""
    cdef Py_ssize_t vertex, slot, done = 0, peeled = 0, count = offsets.shape[0] - 1
    cdef int32_t[::1] degrees = np.zeros(count, np.int32), queue = np.empty(count, np.int32)
    cdef int limit = -1
    with nogil:
        for vertex in range(count):
            for slot in range(offsets[vertex], offsets[vertex + 1]):
                degrees[vertex] += counted[slot]
        while peeled < count and limit < most:
            limit += 1
            for vertex in range(count):
                if degrees[vertex] == limit:
                    queue[peeled] = <int32_t>vertex
                    peeled += 1
            while done < peeled:
                allow_interrupt(done)
                for slot in range(offsets[queue[done]], offsets[queue[done] + 1]):
                    vertex = neighbors[slot]
                    if counted[slot] and degrees[vertex] > limit:
                        degrees[vertex] -= 1
                        if degrees[vertex] == limit:
                            queue[peeled] = <int32_t>vertex
                            peeled += 1
                done += 1
    return max(limit, 0)
