/* From boundary lines to areas, and from cells to levels of coverage. */
#include "svgfill/backends/_coverage.h"

ALWAYS_INLINE int32_t clamped(int32_t value, int32_t most) {
    value = value > 0 ? value : 0;
    return value < most ? value : most;
}

/* A line cuts a triangle from its first pixel and another from its last, or else it divides one
 * pixel. Both are worked out and one is masked away, which lets the compiler vectorise this. */
static void find_ends(Lines *lines, int count, int32_t window_left, int32_t window_right) {
    const int32_t width = window_right - window_left;
    for (int i = 0; i < count; i++) {
        const double a = lines->a[i], b = lines->b[i], left = a < b ? a : b, right = a > b ? a : b;
        const int32_t height = lines->heights[i], origin = lines->origins[i];
        int32_t first = pixel_at(left), last = pixel_at(right);
        const int32_t single = -(first == last);
        const double border = first + 1, near = border - left, far = right - last;
        const double rate = height / (right - left - single);
        const int32_t head = (int32_t)(0.5 * rate * near * near);
        const int32_t tail = (int32_t)(0.5 * rate * far * far);
        const int32_t part = (int32_t)((height & single) * (border - 0.5 * (left + right)));
        first -= window_left;
        last -= window_left;
        lines->rates[i] = rate;
        lines->heads[i] = head & ~single & -(first >= 0);
        lines->tails[i] = ((tail & ~single) | ((height - part) & single)) & -(last >= 0);
        lines->first[i] = origin + clamped(first, width);
        lines->inner[i] = origin + clamped(first + 1, width);
        lines->last[i] = origin + clamped(last, width);
    }
}

static int32_t sum_cells(int32_t *cells, uint8_t *levels, int32_t cover, int count) {
    Vector before = splat32(cover);
    for (int i = 0; i < count; i += LANES) {
        const Vector sums = running_sums32(load(cells + i));
        store(cells + i, splat32(0));
        store_narrowed8(levels + i, shift_right_signed32(add32(before, sums), 8));
        before = add32(before, splat_last32(sums));
    }
    int32_t covers[LANES];
    store(covers, before);
    return covers[0];
}

DEFINE_LOOPS(CoverageLoops, coverage_loops) = {find_ends, sum_cells};
