/* Blend modes, from bytes to bytes. */
#include "svgfill/_base/blend.h"
#include "svgfill/compositor/_layers.h"
#include "svgfill/compositor/_pixel_vectors.h"

#define PIECE 64 /* pixels that are passed over together, if the source has none of them */

ALWAYS_INLINE void spread_out(Run *run, int x, Vector pixels) {
    for (int c = 0; c <= ALPHA; c++) {
        const Vector levels = and_bits(shift_right32_by(pixels, 8 * c), splat32(255));
        store_floats(run->channel[c] + x, divided(to_floats(levels), splat(255)));
    }
}

ALWAYS_INLINE uint32_t level_at(const Run *run, int c, int x) {
    const float value = lesser(lesser(run->channel[c][x], run->channel[ALPHA][x]), 1);
    return (uint32_t)(int32_t)(greater(0, value) * 255.0 + 0.5) << 8 * c;
}

/* `count` is a whole number of vectors. */
static void blend_piece(
    uint32_t *row, const uint32_t *source, int mode, uint32_t opacity, int count) {
    Run above, below;
    Vector any = splat32(0);
    for (int x = 0; x < count; x += LANES) any = or_bits(any, load(source + x));
    if (is_zero(any)) return;
    for (int x = 0; x < count; x += LANES) {
        spread_out(&above, x, faded(load(source + x), splat16(opacity)));
        spread_out(&below, x, load(row + x));
    }
    blend_run(mode, &above, &below, count);
    for (int x = 0; x < count; x++)
        row[x] = level_at(&below, 0, x) | level_at(&below, 1, x) | level_at(&below, 2, x) |
                 level_at(&below, ALPHA, x);
}

static void blend_in_mode(
    uint32_t *row, const uint32_t *source, int mode, uint32_t opacity, ptrdiff_t count) {
    uint32_t rest[2][LANES] = {{0}};
    while (count >= LANES) {
        const int length = count < PIECE ? (int)count & -LANES : PIECE;
        blend_piece(row, source, mode, opacity, length);
        row += length, source += length, count -= length;
    }
    memcpy(rest[0], row, 4 * count);
    memcpy(rest[1], source, 4 * count);
    blend_piece(rest[0], rest[1], mode, opacity, LANES);
    memcpy(row, rest[0], 4 * count);
}

DEFINE_LOOPS(LayerLoops, layer_loops) = {blend_in_mode};
