/* The vector loops of _textures.pyx. */
#ifndef SVGFILL_TEXTURES_H
#define SVGFILL_TEXTURES_H

#include "svgfill/_base/vectors/choice.h"

#define MOST_SAMPLED 256 /* the CHUNK of _shader.pxd */

typedef struct {
    const uint32_t *pixels;
    int32_t width, height;
    int repeat;              /* or else its edges are drawn out */
    double a, b, c, d, e, f; /* from pixels to texels */
} Sampled;

/* These go on to a whole number of vectors, so `colors` needs room for a multiple of MOST_LANES. */
typedef struct {
    void (*nearest)(uint32_t *colors, const Sampled *texture, int32_t x, int32_t y, int count);
    void (*linear)(uint32_t *colors, const Sampled *texture, int32_t x, int32_t y, int count);
    /* For each 256th of a texel there are four weights, which sum to 1024. */
    void (*cubic)(
        uint32_t *colors, const Sampled *texture, int32_t x, int32_t y, int count,
        const int32_t *weights);
} TextureLoops;
DECLARE_LOOPS(TextureLoops, texture_loops);

#endif
