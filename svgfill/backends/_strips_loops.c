/* The steps of a scanline, each for sixteen rows side by side. */
#include "svgfill/backends/_strips.h"

#define VECTORS (TRACK_ROWS / LANES)

/* The half keeps the quotient further from a whole number than its rounding can move it. */
static void follow_side(
    Track *track, int32_t first, const SideSteps *side, int32_t left, int32_t right) {
    const double numerator = side->numerator + 0.5, step = side->numerator_step;
    const double reciprocal = 1 / side->denominator;
    const uint32_t start = side->x, x_step = side->x_step;
    const int32_t winding = side->winding + 1;
    for (int32_t row = 0; row < TRACK_ROWS; row++) {
        const int32_t i = row - first, above = i >> 31;
        const int32_t carry = (int32_t)((numerator + i * step) * reciprocal);
        int32_t x = (int32_t)(start + (uint32_t)i * x_step + (uint32_t)carry);
        x = x > left ? x : left;
        x = x < right ? x : right;
        track->rows[row] = (track->rows[row] & above) | ((4 * x + winding) & ~above);
    }
}

/* Give `a` the lesser crossing of each row, and return whether that changed any. */
ALWAYS_INLINE int exchange(Track *a, Track *b) {
    Vector changed = splat32(0);
    for (int i = 0; i < TRACK_ROWS; i += LANES) {
        const Vector first = load(a->rows + i), second = load(b->rows + i);
        const Vector least = min_signed32(first, second);
        store(a->rows + i, least);
        store(b->rows + i, max_signed32(first, second));
        changed = or_bits(changed, xor_bits(first, least));
    }
    return !is_zero(changed);
}

/* Batcher's odd-even merge sort, whose comparisons do not depend on the order that it finds. */
static int64_t sort_by_network(Track *tracks, ptrdiff_t count) {
    int64_t compared = 0;
    for (ptrdiff_t run = 1; run < count; run *= 2)
        for (ptrdiff_t gap = run; gap > 0; gap /= 2, compared += count / 2)
            for (ptrdiff_t block = gap % run; block + gap < count; block += 2 * gap)
                for (ptrdiff_t i = block; i < block + gap && i + gap < count; i++)
                    if ((i ^ (i + gap)) < 2 * run) exchange(tracks + i, tracks + i + gap);
    return compared;
}

/* By insertion, for as long as the tracks turn out to be nearly in order. */
static int64_t sort_tracks(Track *tracks, ptrdiff_t count) {
    int64_t compared = count;
    for (ptrdiff_t i = 1; i < count; i++) {
        for (ptrdiff_t j = i; j > 0 && exchange(tracks + j - 1, tracks + j); j--) compared++;
        if (compared > 16 * (int64_t)count) return compared + sort_by_network(tracks, count);
    }
    return compared;
}

static ptrdiff_t pair_tracks(Track *tracks, Track *starts, ptrdiff_t count, int evenodd) {
    const Vector zero = splat32(0), rule = splat32(evenodd ? 1 : ~0u);
    Vector winding[VECTORS], start[VECTORS], outside[VECTORS];
    ptrdiff_t found = 0;
    for (int v = 0; v < VECTORS; v++) winding[v] = start[v] = zero, outside[v] = splat32(~0u);
    for (ptrdiff_t i = 0; i < count; i++) {
        Vector lengths = zero;
        for (int v = 0; v < VECTORS; v++) {
            const Vector crossings = load(tracks[i].rows + v * LANES);
            const Vector x = shift_right_signed32(crossings, 2);
            winding[v] = add32(winding[v], subtract32(and_bits(crossings, splat32(3)), splat32(1)));
            start[v] = add32(start[v], and_bits(subtract32(x, start[v]), outside[v]));
            outside[v] = equal32(and_bits(winding[v], rule), zero);
            const Vector length = and_bits(subtract32(x, start[v]), outside[v]);
            store(starts[found].rows + v * LANES, subtract32(x, length));
            store(tracks[found].rows + v * LANES, x);
            lengths = or_bits(lengths, length);
        }
        found += !is_zero(lengths);
    }
    return found;
}

DEFINE_LOOPS(StripLoops, strip_loops) = {follow_side, sort_tracks, pair_tracks};
