/* The vector loops of _sweep.pyx. */
#ifndef SVGFILL_SWEEP_H
#define SVGFILL_SWEEP_H

#include "svgfill/_base/vectors/choice.h"

#define ABREAST 32 /* lines that are swept together */

/* `given` steps of ABREAST samples, and room for `wanted`, which begin at step `first`. */
typedef struct {
    uint16_t *samples, *results, *spare;
    ptrdiff_t given, first, wanted;
} Bundle;

typedef struct {
    ptrdiff_t lags[6], reach;
    int shift; /* brings a sum within 31 bits */
    float scale;
} Boxes;

typedef struct {
    /* `weights` go by distance, up to `reach`, and those of both sides sum to 65536. */
    void (*weigh)(const Bundle *lines, const uint16_t *weights, int reach);
    /* For sums that fit 32 bits, and for those that do not. */
    void (*sum_narrow_boxes)(const Bundle *lines, const Boxes *boxes);
    void (*sum_wide_boxes)(const Bundle *lines, const Boxes *boxes);
    /* The largest sample in reach, or with a `flip` of all ones the smallest. */
    void (*find_extremes)(const Bundle *lines, ptrdiff_t reach, uint16_t flip);
    void (*transpose)(
        const uint16_t *from, ptrdiff_t from_stride, uint16_t *to, ptrdiff_t to_stride,
        ptrdiff_t width, ptrdiff_t height);
} SweepLoops;
DECLARE_LOOPS(SweepLoops, sweep_loops);

#endif
