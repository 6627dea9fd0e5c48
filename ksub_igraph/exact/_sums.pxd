# cython: boundscheck=False, wraparound=False, initializedcheck=False
# The formulas' kernels share these: sums of 128 bits, sizes, and a way to be stopped.

from libc.stdint cimport int64_t, uint32_t, uint64_t

from ksub_igraph._inline cimport popcount

cdef struct Wide:
    uint64_t high, low

cdef enum:
    WORK_BETWEEN_CHECKS = 0x1000000  # a few hundredths of a second, at a nanosecond or two a step


cdef inline void add(Wide* total, uint64_t term) noexcept nogil:
    total.low += term
    total.high += total.low < term


cdef inline void add_signed(Wide* total, Wide term, int sign) noexcept nogil:
    if sign > 0:
        total.high += term.high
        add(total, term.low)
    else:
        total.high -= term.high + (total.low < term.low)
        total.low -= term.low


cdef inline void add_product(Wide* total, uint64_t a, uint64_t b) noexcept nogil:
    if not (a | b) >> 32:
        add(total, a * b)
        return
    cdef uint64_t a_high = a >> 32, a_low = a & 0xFFFFFFFFULL
    cdef uint64_t b_high = b >> 32, b_low = b & 0xFFFFFFFFULL
    add(total, a_low * b_low)
    add(total, a_high * b_low << 32)
    add(total, a_low * b_high << 32)
    total.high += a_high * b_high + (a_high * b_low >> 32) + (a_low * b_high >> 32)


cdef inline list as_ints(const Wide* sums, int count):
    return [(<object>sums[at].high << 64) + <object>sums[at].low for at in range(count)]


cdef inline uint32_t grown(const Wide* sums, uint64_t* before, int count) noexcept nogil:
    """Return a bit for each sum that has changed since the last call, which `before` remembers."""
    cdef uint32_t bits = 0
    cdef int at
    for at in range(count):
        bits |= <uint32_t>(sums[at].low != before[at]) << at
        before[at] = sums[at].low
    return bits


cdef inline int64_t pairs(int64_t count) noexcept nogil:
    return count * (count - 1) // 2


cdef inline int64_t overlap(
    const uint64_t* first, const uint64_t* second, Py_ssize_t start, Py_ssize_t stop
) noexcept nogil:
    """Count the bits that two rows share, in this range of words."""
    cdef int64_t count = 0
    cdef Py_ssize_t word
    for word in range(start, stop):
        count += popcount(first[word] & second[word])
    return count


cdef inline Py_ssize_t most_higher(
    const int64_t[::1] offsets, const int64_t[::1] splits, Py_ssize_t part, Py_ssize_t parts
) noexcept nogil:
    """Return the most higher neighbours that a vertex of this part has."""
    cdef Py_ssize_t most = 0, u = part
    while u < splits.shape[0]:
        most = max(most, offsets[u + 1] - splits[u])
        u += parts
    return most


cdef inline int spend(int64_t* spent, int64_t work, object check) except -1 nogil:
    """Call `check` every few hundredths of a second. It raises to stop the kernel."""
    spent[0] += work
    if spent[0] > WORK_BETWEEN_CHECKS:
        spent[0] = 0
        with gil:
            check()
    return 0
