/* The vector loop of _layers.pyx. */
#ifndef SVGFILL_LAYERS_H
#define SVGFILL_LAYERS_H

#include "svgfill/_base/vectors/choice.h"

typedef struct {
    /* Fade the source by `opacity`, and blend it onto the row in any mode but the normal one. */
    void (*blend_in_mode)(
        uint32_t *row, const uint32_t *source, int mode, uint32_t opacity, ptrdiff_t count);
} LayerLoops;
DECLARE_LOOPS(LayerLoops, layer_loops);

#endif
