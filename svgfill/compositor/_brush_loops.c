/* From cells to pixels in one pass: the running sum stays in a register and is blended at once. */
#include "svgfill/compositor/_brush.h"
#include "svgfill/compositor/_pixel_vectors.h"
#include "svgfill/compositor/_pixels.h"

/* Added to every sum, so that one which rounding has left below zero is still positive. */
#define BIAS (1 << 23)
/* In a window up to this wide, looking for runs costs more than summing every cell. */
#define NARROW 56

/* Paint one group. `sums` holds the coverage left of it, and then right of it. The cells are
 * cleared unless another row will use them. */
ALWAYS_INLINE void paint_group(
    uint32_t *pixels, int32_t *cells, int clear, Vector colors, Vector *sums) {
    for (int i = 0; i < GROUP; i += LANES) {
        const Vector changes = running_sums32(load(cells + i));
        Vector levels = shift_right32(add32(*sums, changes), 8);
        levels = low_halves(min16(subtract16_or_zero(levels, splat32(BIAS >> 8)), splat16(255)));
        *sums = add32(*sums, splat_last32(changes));
        if (clear) store(cells + i, splat32(0));
        /* `faded` and `laid_over`, without joining the channels in between. */
        const Vector backdrop = load(pixels + i), bytes = splat16(255);
        Vector even = over_255(multiply16(and_bits(colors, bytes), levels));
        Vector odd = over_255(multiply16(shift_right16(colors, 8), levels));
        const Vector rest = xor_bits(high_halves(odd), bytes);
        even = add16(even, over_255(multiply16(and_bits(backdrop, bytes), rest)));
        odd = add16(odd, over_255(multiply16(shift_right16(backdrop, 8), rest)));
        store(pixels + i, add32(even, shift_left16(odd, 8)));
    }
}

/* Paint whole groups that no line touches, and return how many pixels that changed. */
ALWAYS_INLINE int32_t paint_gap(uint32_t *pixels, int32_t count, uint32_t color, Vector sums) {
    int32_t lanes[LANES];
    store(lanes, sums);
    const int32_t cover = lanes[0] - BIAS;
    if ((cover < 256) | (count == 0)) return 0;
    if (cover < 255 << 8) color = fade(color, to_level(cover));
    const Vector colors = splat32(color);
    if (color >> 24 == 255)
        for (ptrdiff_t i = 0; i < count; i += LANES) store(pixels + i, colors);
    else
        for (ptrdiff_t i = 0; i < count; i += LANES)
            store(pixels + i, laid_over(colors, pixels + i));
    return count;
}

ALWAYS_INLINE int32_t paint_row(
    const CellRows *rows, int row, int clear, uint32_t *pixels, int32_t groups, uint32_t color) {
    int32_t *cells = rows->cells + row * rows->stride;
    const Vector colors = splat32(color);
    const int32_t end = GROUP * groups, rest = rows->width - end;
    Vector sums = splat32(BIAS);
    Runs runs = start_runs(rows, row, groups);
    int32_t painted = 0;
    ptrdiff_t x = 0;
    while (next_run(&runs)) {
        painted += paint_gap(pixels + x, runs.start - (int32_t)x, color, sums);
        painted += 4 * (runs.end - runs.start);
        x = runs.start;
        do paint_group(pixels + x, cells + x, clear, colors, &sums);
        while ((x += GROUP) < runs.end);
    }
    painted += paint_gap(pixels + x, end - (int32_t)x, color, sums);
    if (rest > 0) { /* the surface ends within a group */
        uint32_t last[GROUP] = {0};
        memcpy(last, pixels + end, 4 * rest);
        paint_group(last, cells + end, clear, colors, &sums);
        memcpy(pixels + end, last, 4 * rest);
    }
    return painted;
}

ALWAYS_INLINE int64_t paint_narrow(
    const CellRows *rows, uint32_t *pixels, ptrdiff_t stride, uint32_t color) {
    const Vector colors = splat32(color);
    const ptrdiff_t width = rows->stride - GROUP;
    int32_t *cells = rows->cells;
    int64_t painted = 0;
    for (int row = 0; row < rows->count; row++, cells += width + GROUP) {
        uint32_t *line = pixels + (rows->tops[row] - rows->tops[0]) * stride;
        for (int32_t i = rows->repeats[row]; i > 0; i--, line += stride) {
            Vector sums = splat32(BIAS);
            for (ptrdiff_t x = 0; x < width; x += GROUP)
                paint_group(line + x, cells + x, i == 1, colors, &sums);
            painted += 4 * width;
        }
    }
    return painted;
}

static int64_t paint_cells(
    const CellRows *rows, uint32_t *pixels, ptrdiff_t stride, int32_t room, uint32_t color) {
    const int32_t padded = rows->stride - GROUP, groups = (padded < room ? padded : room) / GROUP;
    if (padded <= NARROW && padded <= room) return paint_narrow(rows, pixels, stride, color);
    int64_t painted = 0;
    for (int row = 0; row < rows->count; row++) {
        uint32_t *line = pixels + (rows->tops[row] - rows->tops[0]) * stride;
        for (int32_t i = rows->repeats[row]; i > 1; i--, line += stride)
            painted += paint_row(rows, row, 0, line, groups, color);
        painted += paint_row(rows, row, 1, line, groups, color);
    }
    return painted;
}

DEFINE_LOOPS(BrushLoops, brush_loops) = {paint_cells};
