/* Source-over, masking and un-premultiplying, a vector of pixels at a time.
 *
 * A row that is no whole number of vectors ends with one that overlaps its neighbour. That last
 * vector is worked out first, so that the pixels which the two share are blended only once.
 */
#include "svgfill/compositor/_pixel_vectors.h"
#include "svgfill/compositor/_pixels.h"

static void fill(uint32_t *row, uint32_t color, int count) {
    const Vector colors = splat32(color);
    uint32_t *end = row + count;
    for (; end - row > 4 * LANES; row += 4 * LANES)
        for (int i = 0; i < 4; i++) store(row + i * LANES, colors);
    for (; end - row > LANES; row += LANES) store(row, colors);
    store(end - LANES, colors);
}

static void blend_color(uint32_t *row, uint32_t color, int count) {
    const int last = count - LANES;
    const Vector colors = splat32(color), ending = laid_over(colors, row + last);
    for (int i = 0; i < last; i += LANES) store(row + i, laid_over(colors, row + i));
    store(row + last, ending);
}

static void blend_covered(uint32_t *row, uint32_t color, const uint8_t *covers, int count) {
    const int last = count - LANES;
    const Vector colors = splat32(color);
    const Vector ending = laid_over(covered(colors, covers + last), row + last);
    for (int i = 0; i < last; i += LANES)
        store(row + i, laid_over(covered(colors, covers + i), row + i));
    store(row + last, ending);
}

static void blend_row(
    uint32_t *row, const uint32_t *source, const uint8_t *covers, uint32_t cover, int count) {
    const int last = count - LANES;
    const Vector level = splat16(cover);
    Vector ending = load(source + last);
    ending = laid_over(covers ? covered(ending, covers + last) : faded(ending, level), row + last);
    if (covers) {
        for (int i = 0; i < last; i += LANES)
            store(row + i, laid_over(covered(load(source + i), covers + i), row + i));
    } else {
        for (int i = 0; i < last; i += LANES) {
            Vector pixels = load(source + i);
            if (is_zero(pixels)) continue;
            if (cover != 255) pixels = faded(pixels, level);
            store(row + i, are_opaque(pixels) ? pixels : laid_over(pixels, row + i));
        }
    }
    store(row + last, ending);
}

ALWAYS_INLINE Floats low_bytes(Vector words) { return to_floats(and_bits(words, splat32(255))); }

/* 0.2125, 0.7154 and 0.0721 in 16 bits. The sum stays below 2^24, where floats are exact. */
ALWAYS_INLINE Vector luminance(Vector pixels) {
    Floats sum = plus(splat(32768), times(low_bytes(pixels), splat(13926)));
    sum = plus(sum, times(low_bytes(shift_right32(pixels, 8)), splat(46885)));
    sum = plus(sum, times(low_bytes(shift_right32(pixels, 16)), splat(4725)));
    return shift_right32(to_words(sum), 16);
}

ALWAYS_INLINE void mask_vector(uint32_t *row, const uint32_t *mask, int by_luminance) {
    Vector pixels = load(row), levels = shift_right32(load(mask), 24);
    if (is_zero(pixels)) return;
    if (by_luminance) { /* the colour already holds the alpha */
        levels = and_not(luminance(load(mask)), equal32(levels, splat32(0)));
    }
    store(row, faded(pixels, in_both_halves(levels)));
}

static void mask_row(uint32_t *row, const uint32_t *mask, int by_luminance, size_t count) {
    uint32_t rest[2][LANES] = {{0}};
    for (; count >= LANES; count -= LANES, row += LANES, mask += LANES)
        mask_vector(row, mask, by_luminance);
    memcpy(rest[0], row, 4 * count);
    memcpy(rest[1], mask, 4 * count);
    mask_vector(rest[0], rest[1], by_luminance);
    memcpy(row, rest[0], 4 * count);
}

ALWAYS_INLINE Vector straight_level(Vector words, Floats gain) {
    return to_words(at_most(plus(times(low_bytes(words), gain), splat(0.5f)), splat(255)));
}

/* Adding 1 to an alpha of 255 or 0 leaves no bit but its lowest, and such pixels are straight. */
ALWAYS_INLINE Vector translucency(Vector pixels) {
    return and_bits(add32(pixels, splat32(1u << 24)), splat32(254u << 24));
}

ALWAYS_INLINE void straighten_vector(uint32_t *row) {
    Vector pixels = load(row), alpha = shift_right32(pixels, 24);
    if (is_zero(translucency(pixels))) return;
    Floats gain = divided(splat(255), at_least(to_floats(alpha), splat(1)));
    Vector red = straight_level(pixels, gain);
    Vector green = shift_left32(straight_level(shift_right32(pixels, 8), gain), 8);
    Vector blue = shift_left32(straight_level(shift_right32(pixels, 16), gain), 16);
    store(row, or_bits(or_bits(red, green), or_bits(blue, shift_left32(alpha, 24))));
}

static void straighten(uint32_t *row, size_t count) {
    uint32_t rest[LANES] = {0};
    for (; count >= 4 * LANES; count -= 4 * LANES, row += 4 * LANES) {
        Vector any = splat32(0);
        for (int i = 0; i < 4; i++) any = or_bits(any, translucency(load(row + i * LANES)));
        if (is_zero(any)) continue;
        for (int i = 0; i < 4; i++) straighten_vector(row + i * LANES);
    }
    for (; count >= LANES; count -= LANES, row += LANES) straighten_vector(row);
    if (count == 0) return;
    memcpy(rest, row, 4 * count);
    straighten_vector(rest);
    memcpy(row, rest, 4 * count);
}

DEFINE_LOOPS(PixelLoops, pixel_loops) = {
    fill, blend_color, blend_covered, blend_row, mask_row, straighten,
};
