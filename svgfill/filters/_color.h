/* The vector loops of _color.pyx. */
#ifndef SVGFILL_COLOR_H
#define SVGFILL_COLOR_H

#include "svgfill/filters/_raster.h"

/* Looking up the nearest of this many steps is right to a tenth of an sRGB level. */
#define STEPS 16383

/* Makes a run from the same run of one input, or of two. */
typedef void (*ColorLoop)(const Target *target, const Source *inputs, const float *k, int count);

typedef struct {
    ColorLoop convert;      /* k is the curve, at each step from 0 to 1 */
    ColorLoop color_matrix; /* k is four rows of five */
    ColorLoop scale_alpha;  /* k0 alpha + k1 */
    ColorLoop composite;    /* a (k0 + k1 b's alpha) + b (k2 + k3 a's alpha) */
    ColorLoop arithmetic;   /* k0 a b + k1 a + k2 b + k3 */
    void (*blend)(int mode, const Run *source, Run *backdrop, int count);
} ColorLoops;
DECLARE_LOOPS(ColorLoops, color_loops);

#endif
