/* Finding where a row of pixels changes, PNG's row filters, its checksum and its bits. */
#include "svgfill/output/_png_rows.h"

ALWAYS_INLINE size_t ones_in(uint64_t bits) {
    bits -= bits >> 1 & 0x5555555555555555u;
    bits = (bits & 0x3333333333333333u) + (bits >> 2 & 0x3333333333333333u);
    return (size_t)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fu) * 0x0101010101010101u >> 56);
}

/* Here and below, `above` is NULL if nothing is to be taken off the row. */
ALWAYS_INLINE uint64_t repeats_at(const uint32_t *row, const uint32_t *above, size_t x) {
    Vector left = load(row + x), right = load(row + x + 1);
    if (above) {
        left = subtract8(left, load(above + x));
        right = subtract8(right, load(above + x + 1));
    }
    return (uint64_t)lane_bits(equal32(left, right)) << x % 64;
}

/* The word of marks that begins at pair `start`. */
ALWAYS_INLINE uint64_t marks_from(
    const uint32_t *row, const uint32_t *above, size_t start, size_t count) {
    uint64_t repeats = 0;
    size_t x = 0;
    row += start, count -= start;
    if (above) above += start;
    if (count >= 64) {
        for (; x < 64; x += LANES) repeats |= repeats_at(row, above, x);
        return ~repeats;
    }
    if (count >= LANES) {
        for (; x < count - LANES; x += LANES) repeats |= repeats_at(row, above, x);
        repeats |= repeats_at(row, above, count - LANES);
    } else {
        for (; x < count; x++) {
            uint32_t left = above ? difference(row[x], above[x]) : row[x];
            uint32_t right = above ? difference(row[x + 1], above[x + 1]) : row[x + 1];
            repeats |= (uint64_t)(left == right) << x;
        }
    }
    return ~repeats & (((uint64_t)1 << count) - 1);
}

static size_t mark_changes(uint64_t *marks, const uint32_t *row, size_t count) {
    size_t total = 0;
    for (size_t x = 0; x < count; x += 64)
        total += ones_in(marks[x / 64] = marks_from(row, NULL, x, count));
    return total;
}

/* Where only one of the rows changes, so does their difference. Only two changes can cancel. */
static size_t mark_differences(
    uint64_t *marks, const uint32_t *row, const uint32_t *above, size_t count,
    const uint64_t *row_marks, const uint64_t *above_marks) {
    size_t total = 0;
    for (size_t x = 0; x < count; x += 64) {
        uint64_t here = row_marks[x / 64], there = above_marks[x / 64];
        marks[x / 64] = here & there ? marks_from(row, above, x, count) : here | there;
        total += ones_in(marks[x / 64]);
    }
    return total;
}

static void subtract(uint32_t *result, const uint32_t *row, const uint32_t *other, size_t count) {
    for (size_t x = 0; x < count; x += LANES)
        store(result + x, subtract8(load(row + x), load(other + x)));
}

ALWAYS_INLINE Vector distance16(Vector a, Vector b) { return subtract16(max16(a, b), min16(a, b)); }

ALWAYS_INLINE Vector pick(Vector where, Vector then, Vector otherwise) {
    return or_bits(and_bits(then, where), and_not(otherwise, where));
}

/* In each half, whichever neighbour is nearest to left + above - corner. */
ALWAYS_INLINE Vector nearest(Vector left, Vector above, Vector corner) {
    Vector from_left = distance16(above, corner), from_above = distance16(left, corner);
    Vector from_corner = distance16(add16(left, above), add16(corner, corner));
    Vector least = min16(from_left, min16(from_above, from_corner));
    return pick(equal16(from_left, least), left, pick(equal16(from_above, least), above, corner));
}

static void paeth(uint32_t *result, const uint32_t *row, const uint32_t *above, size_t count) {
    const Vector low = splat16(255);
    for (size_t x = 0; x < count; x += LANES) {
        Vector a = load(row + x - 1), b = load(above + x), c = load(above + x - 1);
        Vector even = nearest(and_bits(a, low), and_bits(b, low), and_bits(c, low));
        Vector odd = nearest(shift_right16(a, 8), shift_right16(b, 8), shift_right16(c, 8));
        store(result + x, subtract8(load(row + x), or_bits(even, shift_left16(odd, 8))));
    }
}

/* Adler-32 weighs each byte by its distance from the end, so a run is an arithmetic series. The
 * compiler finds the vectors here by itself. */
static Checksum sum_runs(const PixelRun *runs, size_t count, uint32_t pixel_bytes) {
    const uint32_t twice_the_end = 2 * runs[count].start + pixel_bytes;
    uint64_t plain = 0, weighed = 0, nearer = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t run, next;
        memcpy(&run, runs + i, 8);
        memcpy(&next, runs + i + 1, 8);
        const uint32_t pixel = (uint32_t)run, start = run >> 32, stop = next >> 32;
        const uint32_t last = pixel >> 24, two = last + (pixel >> 16 & 255);
        const uint32_t three = two + (pixel >> 8 & 255);
        const uint32_t total = (stop - start) * (three + (pixel & 255));
        plain += total;
        weighed += (uint64_t)total * (twice_the_end - start - stop);
        nearer += (uint64_t)(stop - start) * (last + two + three);
    }
    const Checksum sums = {plain, weighed / 2 - nearer};
    return sums;
}

typedef struct {
    uint64_t bits;
    uint32_t length;
} Bits;

ALWAYS_INLINE Bits spelled(const Spelling *spellings, const uint32_t *token) {
    uint16_t kind, extra;
    memcpy(&kind, token, 2);
    memcpy(&extra, (const char *)token + 2, 2);
    const Spelling *spelling = spellings + kind;
    const Bits bits = {spelling->bits | (uint32_t)extra << spelling->extra_at, spelling->length};
    return bits;
}

ALWAYS_INLINE Bits joined(Bits first, Bits second) {
    const Bits bits = {first.bits | second.bits << first.length, first.length + second.length};
    return bits;
}

/* This has no vectors, but shifts are cheaper on the processors that have the wider ones. */
static void write_tokens(
    BitWriter *given, const Spelling *spellings, const uint32_t *tokens, size_t count) {
    const uint32_t *end = tokens + count;
    BitWriter writer = *given;
    for (; end - tokens >= 4; tokens += 4) {
        Bits early = joined(spelled(spellings, tokens), spelled(spellings, tokens + 1));
        Bits late = joined(spelled(spellings, tokens + 2), spelled(spellings, tokens + 3));
        if (early.length + late.length <= 56)
            late = joined(early, late);
        else
            put_bits(&writer, early.bits, early.length);
        put_bits(&writer, late.bits, late.length);
    }
    for (; tokens < end; tokens++) {
        const Bits last = spelled(spellings, tokens);
        put_bits(&writer, last.bits, last.length);
    }
    *given = writer;
}

DEFINE_LOOPS(PngLoops, png_loops) = {
    mark_changes, mark_differences, subtract, paeth, sum_runs, write_tokens,
};
