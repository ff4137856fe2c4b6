/* The vector loop of _brush.pyx. */
#ifndef SVGFILL_BRUSH_H
#define SVGFILL_BRUSH_H

#include "svgfill/backends/_cells.h"

typedef struct {
    /* Sum rows of cells and blend one colour by their coverage. `pixels` is where the first row
     * meets the window's left, and has `room` pixels from there to the end of its row. Those
     * between the window and the end of its last group may change too. Returns how many pixels
     * were painted, with those near lines counted four times. */
    int64_t (*paint_cells)(
        const CellRows *rows, uint32_t *pixels, ptrdiff_t stride, int32_t room, uint32_t color);
} BrushLoops;
DECLARE_LOOPS(BrushLoops, brush_loops);

#endif
