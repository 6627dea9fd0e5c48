# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The random choices of the paper's samplers. These see degrees and bits, never the graph."""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint16_t, uint32_t, uint64_t

from ksub_igraph._inline cimport (
    alias_choice, allow_interrupt, flood, prefetch, random_below, random_fraction, random_slot,
    spans,
)

cdef enum:
    AHEAD = 16


def alias_tables(
    const int64_t[::1] offsets, const int32_t[::1] items, const double[::1] weights,
    int32_t[:, ::1] entries, double[::1] sums,
):
    """Write Walker's alias table for each list of items, and each list's total weight.

    `weights` is indexed by item. A table's `entries` share its list's offsets.
    """
    longest = np.diff(offsets).max(initial=0) + 1
    cdef double[::1] mass = np.empty(longest)
    cdef int32_t[::1] light = np.empty(longest, np.int32), heavy = np.empty(longest, np.int32)
    cdef Py_ssize_t owner, slot
    cdef double total
    with nogil:
        for owner in range(sums.shape[0]):
            total = 0
            for slot in range(offsets[owner], offsets[owner + 1]):
                allow_interrupt(slot)
                prefetch(&weights[items[min(slot + AHEAD, items.shape[0] - 1)]])
                mass[slot - offsets[owner]] = weights[items[slot]]
                total += weights[items[slot]]
            sums[owner] = total
            fill_table(
                &entries[offsets[owner], 0], &items[offsets[owner]],
                <int32_t>(offsets[owner + 1] - offsets[owner]), &mass[0], total,
                &light[0], &heavy[0],
            )


cdef void fill_table(
    int32_t* table, const int32_t* items, int32_t length, double* mass, double total,
    int32_t* light, int32_t* heavy,
) noexcept nogil:
    cdef Py_ssize_t at, donor, light_count = 0, heavy_count = 0
    cdef double scale = length / total if total > 0 else 0
    for at in range(length):
        table[3 * at], table[3 * at + 1], table[3 * at + 2] = 0, items[at], items[at]
        mass[at] *= scale
        light[light_count] = heavy[heavy_count] = <int32_t>at
        light_count += mass[at] < 1
        heavy_count += mass[at] >= 1
    while light_count and heavy_count:
        light_count -= 1
        at, donor = light[light_count], heavy[heavy_count - 1]
        table[3 * at] = <int32_t><uint32_t>(mass[at] * 4294967296.0)
        table[3 * at + 2] = items[donor]
        mass[donor] = (mass[donor] + mass[at]) - 1
        light[light_count] = <int32_t>donor
        light_count += mass[donor] < 1
        heavy_count -= mass[donor] < 1


def forks(const int32_t[:, ::1] table, const int64_t[::1] degrees, Py_ssize_t count, uint64_t seed):
    """Vertices from an alias table, each with two uniform positions in its list.

    The positions differ wherever the degree allows. The three are the rows of the result.
    """
    result = np.empty((3, count), np.int32)
    cdef int32_t[:, ::1] drawn = result
    cdef Py_ssize_t i
    cdef uint64_t slot
    cdef int64_t degree, first, second
    with nogil:
        for i in range(count):
            slot = random_slot(&seed, table.shape[0])
            drawn[0, i] = alias_choice(&table[slot >> 32, 0], <uint32_t>slot)
        for i in range(count):
            degree = degrees[drawn[0, i]]
            first, second = random_below(&seed, degree), random_below(&seed, degree - 1)
            drawn[1, i] = <int32_t>first
            drawn[2, i] = <int32_t>min(second + (second >= first), degree - 1)
    return result


def swaps(
    const int32_t[:, ::1] states, const int64_t[::1] origins, const int64_t[::1] degrees,
    uint64_t seed,
):
    """For each of the states at `origins`, a uniform slot in its lists and another member to drop.

    The rows of the result are the slot's vertex, its position, its column and the dropped column.
    """
    result = np.empty((4, origins.shape[0]), np.int32)
    cdef int32_t[:, ::1] drawn = result
    cdef int column, anchor, dropped, size = <int>states.shape[1]
    cdef const int32_t* state
    cdef Py_ssize_t at
    cdef int64_t slot, total, position
    with nogil:
        for at in range(origins.shape[0]):
            state, total = &states[origins[at], 0], 0
            for column in range(size):
                total += degrees[state[column]]
            position = slot = random_below(&seed, total)
            anchor = 0
            for column in range(size - 1):
                slot -= degrees[state[column]]
                anchor += slot >= 0
                position = <int64_t>min(<uint64_t>slot, <uint64_t>position)  # its last above 0
            dropped = <int>random_below(&seed, size - 1)
            drawn[0, at], drawn[1, at] = state[anchor], <int32_t>position
            drawn[2, at], drawn[3, at] = anchor, dropped + (dropped >= anchor)
    return result


def swapped(
    const int32_t[:, ::1] states, const int64_t[::1] origins, const int32_t[::1] dropped,
    const int32_t[::1] newcomers,
):
    """The states at `origins`, each without its dropped member and with its newcomer last."""
    cdef int column, last = <int>states.shape[1] - 1
    result = np.empty((origins.shape[0], last + 1), np.int32)
    cdef int32_t[:, ::1] after = result
    cdef Py_ssize_t at
    with nogil:
        for at in range(origins.shape[0]):
            for column in range(last):
                after[at, column] = states[origins[at], column + (column >= dropped[at])]
            after[at, last] = newcomers[at]
    return result


def valid_swaps(
    const int32_t[:, ::1] states, const int64_t[::1] origins, const int32_t[::1] anchors,
    const int32_t[::1] dropped, const int32_t[:, ::1] after, const uint16_t[:, ::1] bits,
):
    """The swaps that bring in an outsider through its first neighbour and leave a connected set.

    Of several in a row from one origin, which are equally uniform, only the first is listed.
    """
    result = np.empty(origins.shape[0] + 1, np.int64)
    cdef int64_t[::1] valid = result
    cdef int column, last = <int>states.shape[1] - 1
    cdef Py_ssize_t at, count = 0
    cdef int64_t served = -1
    cdef bint fits
    with nogil:
        for at in range(origins.shape[0]):
            fits = bits[at, last] & ((1U << (anchors[at] - (anchors[at] > dropped[at]))) - 1) == 0
            for column in range(last + 1):
                fits &= states[origins[at], column] != after[at, last]
            fits &= (origins[at] != served) & spans(&bits[at, 0], last + 1)
            served = origins[at] if fits else served
            valid[count] = at
            count += fits
    return result[:count]


def parent_pairs(const uint16_t[:, ::1] bits):
    """C(m, 2) for each subgraph, where m of its vertices can go and leave it connected."""
    result = np.empty(bits.shape[0])
    cdef double[::1] pairs = result
    cdef int column, removable, size = <int>bits.shape[1]
    cdef uint32_t rest
    cdef Py_ssize_t row
    with nogil:
        for row in range(bits.shape[0]):
            removable = 0
            for column in range(size):
                rest = ((1U << size) - 1) & ~(1U << column)
                if bits[row, column] & (bits[row, column] - 1) == 0:  # a leaf never cuts
                    removable += 1
                else:
                    removable += flood(&bits[row, 0], rest) == rest
            pairs[row] = removable * (removable - 1) // 2
    return result


def run_chains(
    int32_t[:, ::1] states, double[::1] weights, const int64_t[::1] offers,
    const int32_t[:, ::1] proposals, const double[::1] proposal_weights, uint64_t seed,
):
    """Offer each chain its share of the proposals in turn, under the Metropolis rule, in place."""
    cdef Py_ssize_t chain, at, taken, start = 0
    cdef double weight
    cdef bint accepted
    cdef int column
    with nogil:
        for chain in range(offers.shape[0]):
            weight, taken = weights[chain], -1
            for at in range(start, start + offers[chain]):
                accepted = random_fraction(&seed) * weight < proposal_weights[at]
                weight = proposal_weights[at] if accepted else weight
                taken = at if accepted else taken
            start += offers[chain]
            if taken >= 0:
                weights[chain] = weight
                for column in range(states.shape[1]):
                    states[chain, column] = proposals[taken, column]
