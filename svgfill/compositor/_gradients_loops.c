/* A gradient's offset for each pixel of a span, and its colour in the ramp.
 *
 * Each offset is computed from its own x, so a span may begin anywhere.
 */
#include "svgfill/compositor/_gradients.h"

ALWAYS_INLINE Floats columns_from(int x) {
    static const uint32_t steps[MOST_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    return to_floats(add32(splat32((uint32_t)x), load(steps)));
}

/* Rounded down, after being held between the bounds. NaN becomes `low`. */
ALWAYS_INLINE Vector cells_at(Floats places, float low, float high) {
    places = at_most(at_least(places, splat(low)), splat(high));
    Vector cells = to_words(places);
    return add32(cells, less(places, to_floats(cells)));
}

ALWAYS_INLINE Vector cells_of(Ramp ramp, Floats offsets) {
    const float far_off = 1 << 30, size = (float)ramp.size;
    Floats places = times(offsets, splat(size));
    return ramp.spread == SPREAD_PAD ? cells_at(places, -1, size)
                                     : cells_at(places, -far_off, far_off);
}

ALWAYS_INLINE Vector colors_at(Ramp ramp, Floats offsets) {
    Vector cells = cells_of(ramp, offsets);
    if (ramp.spread == SPREAD_PAD) return gather32(ramp.colors + 1, cells);
    if (ramp.spread == SPREAD_REFLECT) { /* every second period runs backwards */
        const Vector period = splat32((uint32_t)ramp.size);
        cells = xor_bits(cells, equal32(and_bits(cells, period), period));
    }
    return gather32(ramp.colors + 1, and_bits(cells, splat32((uint32_t)ramp.size - 1)));
}

static void look_up(uint32_t *colors, const Ramp *given, const float *offsets, int count) {
    const Ramp ramp = *given;
    for (int i = 0; i < count; i += LANES)
        store(colors + i, colors_at(ramp, load_floats(offsets + i)));
}

static void linear(
    uint32_t *colors, const Ramp *given, int x, int count, float start, float slope) {
    const Ramp ramp = *given;
    const Floats first = splat(start + slope * (float)x);
    const Floats last = splat(start + slope * (float)(x + count - 1));
    if (is_zero(xor_bits(cells_of(ramp, first), cells_of(ramp, last)))) { /* and all between */
        const Vector color = colors_at(ramp, first);
        for (int i = 0; i < count; i += LANES) store(colors + i, color);
        return;
    }
    for (int i = 0; i < count; i += LANES) {
        Floats offsets = plus(splat(start), times(splat(slope), columns_from(x + i)));
        store(colors + i, colors_at(ramp, offsets));
    }
}

/* The offsets are all found before any is looked up. Each of the two steps is a long chain, and
 * the processor overlaps more of them apart than together. */
static void radial(uint32_t *colors, const Ramp *ramp, int x, int count, const RadialRow *row) {
    const RadialRow r = *row;
    const Floats inverse = splat(1.0f / r.a);
    float offsets[LONGEST_SPAN];
    Floats least = splat(1);
    for (int i = 0; i < count; i += LANES) {
        Floats columns = columns_from(x + i);
        Floats u = plus(splat(r.u), times(splat(r.du), columns));
        Floats v = plus(splat(r.v), times(splat(r.dv), columns));
        Floats b = plus(plus(times(u, splat(r.b_u)), times(v, splat(r.b_v))), splat(r.b_0));
        Floats c = minus(plus(times(u, u), times(v, v)), splat(r.c_0));
        Floats root = square_root(at_least(minus(times(b, b), times(splat(r.a), c)), splat(0)));
        Floats found = times(minus(b, root), inverse);
        store_floats(offsets + i, found);
        least = at_most(least, at_least(found, splat(0)));
    }
    if (ramp->spread != SPREAD_PAD || !is_zero(less(least, splat(1)))) {
        look_up(colors, ramp, offsets, count);
        return;
    }
    const Vector beyond = splat32(ramp->colors[ramp->size + 1]);
    for (int i = 0; i < count; i += LANES) store(colors + i, beyond);
}

ALWAYS_INLINE uint32_t to_level(double value) {
    value = value > 0 ? value : 0;
    return (uint32_t)(int32_t)((value < 1 ? value : 1) * 255 + 0.5);
}

static void mix_stops(uint32_t *cells, int size, int first, int end, Stop from, Stop to) {
    const double width = 1.0 / size;
    for (int i = first; i < end; i++) {
        const double share = ((i + 0.5) * width - from.offset) / (to.offset - from.offset);
        const double alpha = from.color[3] + share * (to.color[3] - from.color[3]);
        uint32_t pixel = to_level(alpha) << 24;
        for (int c = 0; c < 3; c++) {
            const double straight = from.color[c] + share * (to.color[c] - from.color[c]);
            pixel |= to_level(straight * alpha) << 8 * c;
        }
        cells[i] = pixel;
    }
}

DEFINE_LOOPS(GradientLoops, gradient_loops) = {linear, radial, look_up, mix_stops};
