# Write a list of tokens as one block of deflate (RFC 1951), with codes made to fit it.
#
# A token's low bits say what it is, and look up all that is written for it. So the loops over
# tokens have no branches.

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.stdlib cimport malloc
from libc.string cimport memcpy, memset

from svgfill.output._huffman cimport LARGEST_ALPHABET, Code, make_code


cdef extern from "svgfill/output/_png_rows.h" nogil:
    enum:
        KIND_BITS
        KIND

    ctypedef struct Spelling:
        uint32_t bits
        uint8_t length, extra_at

    ctypedef struct BitWriter:
        uint8_t* end
        uint64_t pending
        uint32_t count

    ctypedef void (*WriteTokens)(
        BitWriter* writer, const Spelling* spellings, const uint32_t* tokens, size_t count
    ) noexcept nogil

    int highest_bit(uint64_t bits)
    void put_bits(BitWriter* writer, uint64_t bits, uint32_t count)

cdef enum:
    SHORTEST_COPY = 3
    LONGEST_COPY = 258
    FARTHEST_COPY = 32768

cdef enum:  # Tokens. One below 256 is that byte.
    END = 256
    COPY = 257 - SHORTEST_COPY  # plus a length; a distance follows
    REPEAT = COPY + 256  # plus a length: a copy from one pixel back
    DISTANCE = REPEAT + LONGEST_COPY + 1  # plus its symbol, with the extra bits above KIND_BITS
    KINDS = DISTANCE + 30

cdef enum:  # With these, no token takes more than 28 bits, and two are written at once.
    LONGEST_BYTE_CODE = 14
    LONGEST_DISTANCE_CODE = 9
    LARGEST_HEADER = 320  # bytes: 74 bits, and 7 for each of 316 lengths

cdef struct Block:
    Code bytes, distances  # the first has the lengths of copies too
    uint32_t[2][KINDS] counts  # two, so that equal tokens do not wait for each other
    Spelling[KINDS] spellings


cdef inline uint32_t distance_token(uint32_t distance) noexcept nogil:
    cdef uint32_t beyond = distance - 1, extra = highest_bit(beyond | 2) - 1
    return DISTANCE + 2 * extra + (beyond >> extra) | (beyond & (1u << extra) - 1) << KIND_BITS


cdef inline int _length_extra(int length) noexcept nogil:
    """How many bits follow the symbol of a copy's length."""
    return 0 if length == LONGEST_COPY else highest_bit(length - SHORTEST_COPY | 4) - 2


cdef inline int _length_symbol(int length) noexcept nogil:
    cdef int extra = _length_extra(length)
    return 285 if length == LONGEST_COPY else 257 + 4 * extra + (length - SHORTEST_COPY >> extra)


cdef inline uint8_t* deflate(
    Block* block, uint32_t* tokens, size_t count, int pixel_bytes, bint is_last,
    WriteTokens write_tokens, size_t* size,
) noexcept nogil:
    """Return `size` new bytes, or NULL if memory ran out. `tokens` needs room for one more."""
    cdef size_t bits
    tokens[count] = END
    count += 1
    _count_symbols(block, tokens, count, pixel_bytes)
    make_code(&block.bytes, LARGEST_ALPHABET, LONGEST_BYTE_CODE)
    make_code(&block.distances, 30, LONGEST_DISTANCE_CODE)
    bits = _spell_tokens(block, pixel_bytes)
    cdef uint8_t* start = <uint8_t*>malloc(LARGEST_HEADER + bits // 8 + 16)
    if start == NULL:
        return NULL
    cdef BitWriter writer = _write_header(BitWriter(start, 0, 0), block, is_last)
    write_tokens(&writer, block.spellings, tokens, count)
    if not is_last:  # An empty stored block ends on a whole byte, so that another can follow.
        put_bits(&writer, 0, 3)
    put_bits(&writer, 0, -writer.count & 7)
    if not is_last:
        put_bits(&writer, 0xffff0000u, 32)
    size[0] = writer.end - start
    return start


cdef inline void _count_symbols(
    Block* block, const uint32_t* tokens, size_t count, int pixel_bytes
) noexcept nogil:
    cdef uint32_t* counts = block.counts[0]
    cdef size_t i
    cdef int length, symbol
    memset(block.counts, 0, sizeof(block.counts))
    for i in range(0, count - 1, 2):
        block.counts[0][tokens[i] & KIND] += 1
        block.counts[1][tokens[i + 1] & KIND] += 1
    for i in range(<size_t>KINDS):
        counts[i] += block.counts[1][i]
    counts[<int>END] = 1
    memset(block.bytes.counts, 0, sizeof(block.bytes.counts))
    memcpy(block.bytes.counts, counts, (END + 1) * sizeof(uint32_t))
    memcpy(block.distances.counts, counts + <int>DISTANCE, 30 * sizeof(uint32_t))
    for length in range(SHORTEST_COPY, LONGEST_COPY + 1):
        symbol = _length_symbol(length)
        block.bytes.counts[symbol] += counts[COPY + length] + counts[REPEAT + length]
        block.distances.counts[pixel_bytes - 1] += counts[REPEAT + length]


cdef inline size_t _spell_tokens(Block* block, int pixel_bytes) noexcept nogil:
    """Fill in the spellings, and return how many bits all the tokens take."""
    cdef const Code* code = &block.distances
    cdef Spelling* spellings = block.spellings
    cdef Spelling copy, back
    cdef int symbol, length, extra
    cdef size_t total = 0
    for symbol in range(30):
        length, extra = code.lengths[symbol], max(symbol // 2 - 1, 0)
        spellings[DISTANCE + symbol] = Spelling(code.bits[symbol], length + extra, length)
    code, back = &block.bytes, spellings[DISTANCE + pixel_bytes - 1]
    for symbol in range(END + 1):
        spellings[symbol] = Spelling(code.bits[symbol], code.lengths[symbol], 0)
    for length in range(SHORTEST_COPY, LONGEST_COPY + 1):
        symbol, extra = _length_symbol(length), _length_extra(length)
        copy = spellings[COPY + length] = Spelling(
            code.bits[symbol] | (length - SHORTEST_COPY & (1 << extra) - 1) << code.lengths[symbol],
            code.lengths[symbol] + extra,
            0,
        )
        spellings[REPEAT + length] = Spelling(
            copy.bits | back.bits << copy.length, copy.length + back.length, 0
        )
    for symbol in range(KINDS):
        total += <size_t>block.counts[0][symbol] * spellings[symbol].length
    return total


cdef inline BitWriter _write_header(
    BitWriter writer, const Block* block, bint is_last
) noexcept nogil:
    """The lengths of both codes, with repeats counted, in a third code."""
    cdef int[19] order = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]
    cdef uint8_t[LARGEST_ALPHABET + 30] lengths, symbols, extras
    cdef Code code
    cdef int i, symbol, count, bytes_used = LARGEST_ALPHABET, distances_used = 30
    while block.bytes.lengths[bytes_used - 1] == 0:
        bytes_used -= 1
    while block.distances.lengths[distances_used - 1] == 0:
        distances_used -= 1
    memcpy(lengths, block.bytes.lengths, bytes_used)
    memcpy(&lengths[bytes_used], block.distances.lengths, distances_used)
    count = _fold_repeats(lengths, bytes_used + distances_used, symbols, extras)
    memset(code.counts, 0, 19 * sizeof(uint32_t))
    for i in range(count):
        code.counts[symbols[i]] += 1
    make_code(&code, 19, 7)

    put_bits(&writer, is_last | 2 << 1, 3)
    put_bits(&writer, bytes_used - 257 | distances_used - 1 << 5 | 19 - 4 << 10, 14)
    for i in range(19):
        put_bits(&writer, code.lengths[order[i]], 3)
    for i in range(count):
        symbol = symbols[i]
        put_bits(
            &writer,
            code.bits[symbol] | extras[i] << code.lengths[symbol],
            code.lengths[symbol] + (0 if symbol < 16 else 7 if symbol == 18 else symbol - 14),
        )
    return writer


cdef inline int _fold_repeats(
    const uint8_t* lengths, int size, uint8_t* symbols, uint8_t* extras
) noexcept nogil:
    """16 repeats the last length 3 to 6 times; 17 is 3 to 10 zeros, and 18 up to 138."""
    cdef int same, most, i = 0, count = 0
    while i < size:
        most = 138 if lengths[i] == 0 else 6 if i and lengths[i] == lengths[i - 1] else 1
        same = 1
        while same < most and i + same < size and lengths[i + same] == lengths[i]:
            same += 1
        if same < 3:
            symbols[count], extras[count], same = lengths[i], 0, 1
        elif same < 11:
            symbols[count], extras[count] = 16 if lengths[i] else 17, same - 3
        else:
            symbols[count], extras[count] = 18, same - 11
        i += same
        count += 1
    return count
