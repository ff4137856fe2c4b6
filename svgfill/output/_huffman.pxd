# The prefix codes of deflate (RFC 1951).

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

cdef enum:
    LARGEST_ALPHABET = 286
    LONGEST_CODE = 15

cdef struct Code:
    uint32_t[LARGEST_ALPHABET] counts  # how often each symbol is used
    uint8_t[LARGEST_ALPHABET] lengths
    uint16_t[LARGEST_ALPHABET] bits  # the first to be written is the lowest


cdef inline void make_code(Code* code, int size, int longest) noexcept nogil:
    """Give the first `size` symbols lengths and bits to suit their counts."""
    cdef uint16_t[LARGEST_ALPHABET] used
    cdef uint32_t[LONGEST_CODE + 1] of_length
    cdef int symbol, length, count = 0
    cdef uint32_t _
    memset(code.lengths, 0, size)
    for symbol in range(size):
        used[count] = symbol
        count += code.counts[symbol] != 0
    while count < 2:  # some decoders refuse a code with a gap
        used[count] = count == 1 and used[0] == 0
        count += 1
    _sort_by_count(used, count, code.counts)
    _count_lengths(code.counts, used, count, longest, of_length)
    for length in range(1, longest + 1):
        for _ in range(of_length[length]):
            count -= 1
            code.lengths[used[count]] = length
    _assign_bits(code, size, of_length)


cdef inline void _sort_by_count(
    uint16_t* symbols, int size, const uint32_t* counts
) noexcept nogil:
    """A radix sort, rarest first, six bits at a time."""
    cdef uint16_t[LARGEST_ALPHABET] unsorted
    cdef uint16_t[65] places
    cdef uint64_t any_count = 0
    cdef int i, digit, shift = 0
    for i in range(size):
        any_count |= counts[symbols[i]]
    while any_count >> shift:
        memcpy(unsorted, symbols, 2 * size)
        memset(places, 0, sizeof(places))
        for i in range(size):
            places[(counts[unsorted[i]] >> shift & 63) + 1] += 1
        for i in range(1, 64):
            places[i] += places[i - 1]
        for i in range(size):
            digit = counts[unsorted[i]] >> shift & 63
            symbols[places[digit]] = unsorted[i]
            places[digit] += 1
        shift += 6


cdef inline void _count_lengths(
    const uint32_t* counts, const uint16_t* rarest_first, int leaves, int longest,
    uint32_t* of_length,
) noexcept nogil:
    """Build Huffman's tree, and count its leaves at each depth down to `longest`.

    Joined nodes come out in order of weight, so the lightest node is the first leaf or the first
    joined node that has no parent yet.
    """
    cdef uint32_t[2 * LARGEST_ALPHABET] weights
    cdef uint16_t[2 * LARGEST_ALPHABET] parents, depths
    cdef int node, child, length, _, leaf = 0, joined = leaves, root = 2 * leaves - 2
    cdef bint is_leaf
    for node in range(leaves):
        weights[node] = counts[rarest_first[node]]
    for node in range(leaves, root + 1):
        weights[node] = 0
        for _ in range(2):
            is_leaf = (leaf < leaves) & ((joined == node) | (weights[leaf] <= weights[joined]))
            child = leaf if is_leaf else joined
            leaf, joined = leaf + is_leaf, joined + 1 - is_leaf
            weights[node] += weights[child]
            parents[child] = node
    depths[root] = 0
    for node in range(root - 1, -1, -1):
        depths[node] = depths[parents[node]] + 1

    # Lifting the leaves that are too deep overfills the code, by `excess` leaves of the deepest
    # row. Each goes to share the place of a higher leaf.
    cdef int excess = -(1 << longest)
    memset(of_length, 0, (LONGEST_CODE + 1) * sizeof(uint32_t))
    for node in range(leaves):
        length = min(<int>depths[node], longest)
        of_length[length] += 1
        excess += 1 << (longest - length)
    for _ in range(excess):
        length = longest - 1
        while of_length[length] == 0:
            length -= 1
        of_length[length] -= 1
        of_length[length + 1] += 2
        of_length[longest] -= 1


cdef inline void _assign_bits(Code* code, int size, const uint32_t* of_length) noexcept nogil:
    """Codes count upwards, the shorter first, and are written from their highest bit."""
    cdef uint32_t[LONGEST_CODE + 1] following
    cdef uint32_t bits
    cdef int symbol, length
    following[0] = 0
    for length in range(1, LONGEST_CODE + 1):
        following[length] = 2 * (following[length - 1] + of_length[length - 1])
    for symbol in range(size):
        length = code.lengths[symbol]
        bits = following[length]
        following[length] += 1
        bits = (bits & 0x5555) << 1 | bits >> 1 & 0x5555
        bits = (bits & 0x3333) << 2 | bits >> 2 & 0x3333
        bits = (bits & 0x0f0f) << 4 | bits >> 4 & 0x0f0f
        code.bits[symbol] = ((bits & 0xff) << 8 | bits >> 8) >> (16 - length)
