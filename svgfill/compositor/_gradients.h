/* What the vector loops know of a gradient. */
#ifndef SVGFILL_GRADIENTS_H
#define SVGFILL_GRADIENTS_H

#include "svgfill/_base/vectors/choice.h"

#define LONGEST_SPAN 256 /* the CHUNK of _shader.pxd */

enum { SPREAD_PAD, SPREAD_REFLECT, SPREAD_REPEAT };

typedef struct {
    /* The colour before offset 0, `size` equal cells (a power of two), and the colour after 1. */
    const uint32_t *colors;
    int size, spread;
} Ramp;

/* A point p = (u, v) from the focus lies on the circle of offset t where
 * a t^2 - 2 b t + c = 0, with b = p . (b_u, b_v) + b_0 and c = p . p - c_0. Here a < 0. */
typedef struct {
    float u, v, du, dv, b_u, b_v, b_0, c_0, a;
} RadialRow;

typedef struct {
    double offset, color[4]; /* straight RGBA, from 0 to 1 */
} Stop;

/* The first three go on to a whole number of vectors, so buffers need room for a multiple of
 * MOST_LANES. */
typedef struct {
    void (*linear)(uint32_t *colors, const Ramp *ramp, int x, int count, float start, float slope);
    void (*radial)(uint32_t *colors, const Ramp *ramp, int x, int count, const RadialRow *row);
    void (*look_up)(uint32_t *colors, const Ramp *ramp, const float *offsets, int count);
    /* Set the cells from `first` up to `end`, which lie between two stops. */
    void (*mix_stops)(uint32_t *cells, int size, int first, int end, Stop from, Stop to);
} GradientLoops;
DECLARE_LOOPS(GradientLoops, gradient_loops);

#endif
