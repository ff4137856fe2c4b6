/* The data that the vector loops of _strips.pyx work on. */
#ifndef SVGFILL_STRIPS_H
#define SVGFILL_STRIPS_H

#include "svgfill/_base/vectors/choice.h"

#define TRACK_ROWS 16

/* One value for each row of a strip. Until they are paired, the values are crossings:
 * 4 x + winding + 1, with a winding of 0 on the rows that an edge does not reach. */
typedef struct {
    int32_t rows[TRACK_ROWS];
} Track;

/* A side meets the i-th row from its first at
 * x + i x_step + floor((numerator + i numerator_step) / denominator). */
typedef struct {
    double numerator, numerator_step, denominator;
    uint32_t x, x_step; /* these may wrap around, but only below the side's end */
    int32_t winding;
} SideSteps;

typedef struct {
    /* Set the rows from `first` on to the side's crossings, kept between `left` and `right`. */
    void (*follow_side)(
        Track *track, int32_t first, const SideSteps *side, int32_t left, int32_t right);
    /* Sort the crossings of each row. Returns how many pairs of tracks that compared. */
    int64_t (*sort_tracks)(Track *tracks, ptrdiff_t count);
    /* Pair sorted crossings by the fill rule. The ends of the spans replace the first tracks,
     * and their number is returned. */
    ptrdiff_t (*pair_tracks)(Track *tracks, Track *starts, ptrdiff_t count, int evenodd);
} StripLoops;
DECLARE_LOOPS(StripLoops, strip_loops);

#endif
