# cython: language_level=3
"""Copies the edge vectors out of an igraph_t, whose layout is private to igraph."""

from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t, uintptr_t

cdef struct Vector:
    const int64_t* begin
    const int64_t* capacity
    const int64_t* end

cdef struct Graph:
    int64_t vertex_count
    uint8_t directed
    Vector sources, targets, by_source, by_target, source_starts, target_starts


cdef bint holds(const Vector* vector, int64_t length) noexcept:
    cdef uintptr_t begin = <uintptr_t>vector.begin, end = <uintptr_t>vector.end
    return begin and end - begin == <uintptr_t>length * 8 and end <= <uintptr_t>vector.capacity


def copy_edges(capsule, int64_t vertex_count, bint directed, bint sort, ends):
    """Fill the (2, edges) int32 array `ends`, or return False if the memory is not as expected.

    With `sort` the edges come by source and then target, and otherwise by id. The GIL stays held,
    so that no other thread can change the graph meanwhile.
    """
    cdef Py_buffer buffer
    PyObject_GetBuffer(ends, &buffer, PyBUF_WRITABLE)
    try:
        return copy(
            <const Graph*>PyCapsule_GetPointer(capsule, NULL), vertex_count, directed, sort,
            <int32_t*>buffer.buf, buffer.len // 8,
        )
    finally:
        PyBuffer_Release(&buffer)


cdef bint copy(
    const Graph* graph, int64_t vertex_count, bint directed, bint sort, int32_t* ends,
    int64_t edge_count,
) noexcept:
    cdef int64_t at
    cdef uint64_t edge, source, target
    if not (
        graph.vertex_count == vertex_count and graph.directed == directed
        and holds(&graph.sources, edge_count) and holds(&graph.targets, edge_count)
        and holds(&graph.by_source, edge_count) and holds(&graph.by_target, edge_count)
        and holds(&graph.source_starts, vertex_count + 1)
        and holds(&graph.target_starts, vertex_count + 1)
    ):
        return False
    for at in range(edge_count):
        edge = graph.by_source.begin[at] if sort else at
        if edge >= <uint64_t>edge_count:
            return False
        source, target = graph.sources.begin[edge], graph.targets.begin[edge]
        if max(source, target) >= <uint64_t>vertex_count:
            return False
        ends[at], ends[edge_count + at] = <int32_t>source, <int32_t>target
    return True
