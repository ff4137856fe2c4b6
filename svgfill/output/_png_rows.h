/* The vector loops of the PNG writer. A pixel is a word, however many channels are kept. */
#ifndef SVGFILL_PNG_ROWS_H
#define SVGFILL_PNG_ROWS_H

#include "svgfill/_base/vectors/choice.h"

/* Each byte of `a` less the same byte of `b`. */
static inline uint32_t difference(uint32_t a, uint32_t b) {
    const uint32_t tops = 0x80808080u;
    return ((a | tops) - (b & ~tops)) ^ ((a ^ ~b) & tops);
}

typedef struct {
    uint32_t pixel; /* filtered, and with zeros for the channels that are left out */
    uint32_t start; /* among the band's filtered bytes; it ends where the next one starts */
} PixelRun;

/* The sum of some bytes, and the sum of those running sums: the two halves of Adler-32. */
typedef struct {
    uint64_t low, high;
} Checksum;

/* A token's low bits say what it is. Those above them follow its code. */
enum { KIND_BITS = 16, KIND = (1 << KIND_BITS) - 1 };

typedef struct {
    uint32_t bits;
    uint8_t length, extra_at;
} Spelling;

typedef struct {
    uint8_t *end; /* there must be room for eight bytes beyond it */
    uint64_t pending;
    uint32_t count; /* of the pending bits, which is below 8 */
} BitWriter;

/* Write up to 56 bits. */
ALWAYS_INLINE void put_bits(BitWriter *writer, uint64_t bits, uint32_t count) {
    const uint64_t pending = writer->pending | bits << writer->count;
    count += writer->count;
    memcpy(writer->end, &pending, 8);
    writer->end += count >> 3;
    writer->pending = pending >> (count & 56);
    writer->count = count & 7;
}

/* Write tokens, none of which may take more than 28 bits. */
typedef void (*WriteTokens)(
    BitWriter *writer, const Spelling *spellings, const uint32_t *tokens, size_t count);

/* Changes are marked in 64-bit words: bit x is set if pixel x + 1 differs from pixel x. Both
 * functions that mark them compare `count` pairs, and return how many differ. */
typedef struct {
    size_t (*mark_changes)(uint64_t *marks, const uint32_t *row, size_t count);
    /* In the row's difference from the one above, given the marks of both. */
    size_t (*mark_differences)(
        uint64_t *marks, const uint32_t *row, const uint32_t *above, size_t count,
        const uint64_t *row_marks, const uint64_t *above_marks);
    /* PNG's filters. These go on to a whole number of vectors, and `paeth` reads one pixel before
     * both rows. */
    void (*subtract)(uint32_t *result, const uint32_t *row, const uint32_t *other, size_t count);
    void (*paeth)(uint32_t *result, const uint32_t *row, const uint32_t *above, size_t count);
    /* Of the runs of one row, which has at most 2^22 bytes. One more run marks its end. Both sums
     * come out `pixel_bytes` times too large. */
    Checksum (*sum_runs)(const PixelRun *runs, size_t count, uint32_t pixel_bytes);
    WriteTokens write_tokens;
} PngLoops;
DECLARE_LOOPS(PngLoops, png_loops);

#endif
