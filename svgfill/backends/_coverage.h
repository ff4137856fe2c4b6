/* The data that the vector loops of _coverage.pyx work on. Areas and heights are 16.16 numbers. */
#ifndef SVGFILL_COVERAGE_H
#define SVGFILL_COVERAGE_H

#include "svgfill/_base/vectors/choice.h"

#define MOST_LINES 128

/* Round down. The cast truncates, so shift past the furthest pixel that a polygon can reach. */
static inline int32_t pixel_at(double x) { return (int32_t)(x + (1 << 22)) - (1 << 22); }

/* Boundary lines, each within one row. */
typedef struct {
    double a[MOST_LINES], b[MOST_LINES]; /* x at either end */
    int32_t heights[MOST_LINES];
    int32_t origins[MOST_LINES]; /* the first cell of each one's row */
    /* The rest is what `find_ends` works out. */
    double rates[MOST_LINES]; /* its height for each pixel of width */
    /* The cells of its first pixel, of the next, and of its last, kept within the window. */
    int32_t first[MOST_LINES], inner[MOST_LINES], last[MOST_LINES];
    int32_t heads[MOST_LINES]; /* the area right of it in its first pixel */
    int32_t tails[MOST_LINES]; /* the area left of it in its last */
} Lines;

typedef struct {
    void (*find_ends)(Lines *lines, int count, int32_t window_left, int32_t window_right);
    /* Add whole vectors of cells to `cover` one by one, note each sum as a level from 0 to 255,
     * and clear them. Returns the last sum. */
    int32_t (*sum_cells)(int32_t *cells, uint8_t *levels, int32_t cover, int count);
} CoverageLoops;
DECLARE_LOOPS(CoverageLoops, coverage_loops);

#endif
