# Small functions that every compiled module inlines.

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t, uint16_t, uint32_t, uint64_t

cdef extern from *:
    """
    #if defined(__GNUC__) || defined(__clang__)
    #define ksub_prefetch(address) __builtin_prefetch(address)
    #define ksub_lowest_bit(word) __builtin_ctz(word)
    #define ksub_lowest_bit64(word) __builtin_ctzll(word)
    #else
    #define ksub_prefetch(address) ((void)(address))
    #define ksub_lowest_bit64(word) ksub_lowest_bit(word)
    static int ksub_lowest_bit(unsigned long long word) {
        int position = 0;
        while (!(word >> position & 1)) position++;
        return position;
    }
    #endif

    static inline int ksub_portable_popcount(unsigned long long word) {
        word -= word >> 1 & 0x5555555555555555ULL;
        word = (word & 0x3333333333333333ULL) + (word >> 2 & 0x3333333333333333ULL);
        return (int)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL >> 56);
    }

    #if defined(KSUB_PORTABLE) || !defined(__GNUC__)
    #define ksub_popcount(word) ksub_portable_popcount(word)
    #elif defined(__x86_64__) && !defined(__POPCNT__)
    /* Not every x86-64 has the instruction, so ask the one that loads the module. */
    #include <cpuid.h>
    static int ksub_has_popcnt;
    __attribute__((constructor)) static void ksub_detect_popcnt(void) {
        unsigned int a, b, c, d;
        ksub_has_popcnt = __get_cpuid(1, &a, &b, &c, &d) && (c & bit_POPCNT);
    }
    static inline int ksub_popcount(unsigned long long word) {
        if (__builtin_expect(!ksub_has_popcnt, 0)) return ksub_portable_popcount(word);
        __asm__ volatile("popcnt %0, %0" : "+r"(word) : : "cc");
        return (int)word;
    }
    #else
    #define ksub_popcount(word) __builtin_popcountll(word)
    #endif
    """
    int popcount "ksub_popcount"(uint64_t word) noexcept nogil
    void prefetch "ksub_prefetch"(const void* address) noexcept nogil
    int lowest_bit "ksub_lowest_bit"(unsigned int word) noexcept nogil
    int lowest_bit64 "ksub_lowest_bit64"(uint64_t word) noexcept nogil

cdef enum:
    MAX_K = 16


cdef inline uint32_t flood(const uint16_t* bits, uint32_t members) noexcept nogil:
    """The component of the lowest member, in the subgraph that `members` induce."""
    cdef uint32_t reached = members & (~members + 1), visited = 0, waiting = reached
    while waiting:
        visited |= waiting & (~waiting + 1)
        reached |= bits[lowest_bit(waiting)] & members
        waiting = reached & ~visited
    return reached


cdef inline bint spans(const uint16_t* bits, int k) noexcept nogil:
    """Whether the subgraph is connected. On a small one, sweeps beat `flood`, which branches."""
    cdef uint32_t reached = bits[0] | 1U, everyone = (1U << k) - 1
    cdef int member, _sweep
    if k > 5:
        return flood(bits, everyone) == everyone
    for _sweep in range(k - 2):
        for member in range(1, k):
            reached |= bits[member] & (0U - (reached >> member & 1))
    return reached == everyone


cdef inline int64_t first_at_least(
    const int32_t* values, int64_t start, int64_t stop, int32_t target
) noexcept nogil:
    """Binary search of an ascending range, with no branch on the data."""
    cdef int64_t length = stop - start, half
    if length == 0:
        return start
    while length > 1:
        half = length >> 1
        start += half if values[start + half - 1] < target else 0
        length -= half
    return start + (values[start] < target)


cdef inline int allow_interrupt(int64_t iteration) except -1 nogil:
    """Let Ctrl-C through now and then, in loops that run for seconds on a large graph."""
    if iteration & 0x3FFFF == 0x3FFFF:
        with gil:
            PyErr_CheckSignals()
    return 0


# Hashing and random numbers are both SplitMix64 (Steele, Lea and Flood, 2014). Each kernel call
# is seeded from its batch's NumPy generator.

cdef inline uint64_t mix(uint64_t word) noexcept nogil:
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9ULL
    word = (word ^ (word >> 27)) * 0x94D049BB133111EBULL
    return word ^ (word >> 31)


cdef inline uint64_t random_word(uint64_t* state) noexcept nogil:
    state[0] += 0x9E3779B97F4A7C15ULL
    return mix(state[0])


cdef inline double random_fraction(uint64_t* state) noexcept nogil:
    return <int64_t>(random_word(state) >> 11) * (1.0 / 9007199254740992.0)


cdef inline int64_t random_below(uint64_t* state, int64_t bound) noexcept nogil:
    return <int64_t>(random_fraction(state) * bound)


cdef inline uint64_t random_slot(uint64_t* state, uint64_t bound) noexcept nogil:
    """A position below `bound` < 2**32 in the high half, and a fair coin in the low half."""
    cdef uint64_t word = random_word(state)
    return (word >> 32) * bound + (((word & 0xFFFFFFFFULL) * bound) >> 32)


cdef inline int32_t alias_choice(const int32_t* entry, uint32_t coin) noexcept nogil:
    """An alias table's entry is (threshold, own item, other item). A mask avoids a branch."""
    return entry[1] ^ ((entry[1] ^ entry[2]) & -<int32_t>(coin >= <uint32_t>entry[0]))
