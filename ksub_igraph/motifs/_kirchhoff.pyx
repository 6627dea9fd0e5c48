# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Whether a pattern has a spanning tree, and how many, by Kirchhoff's theorem."""

import numpy as np

from libc.stdint cimport uint8_t, uint16_t

from ksub_igraph._inline cimport MAX_K, popcount, spans


def are_connected(const uint16_t[:, ::1] bits):
    result = np.empty(bits.shape[0], np.bool_)
    cdef uint8_t[::1] flags = result.view(np.uint8)
    cdef Py_ssize_t row
    with nogil:
        for row in range(bits.shape[0]):
            flags[row] = spans(&bits[row, 0], <int>bits.shape[1])
    return result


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
