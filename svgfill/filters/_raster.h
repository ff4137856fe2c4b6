/* Runs of pixels as the vector loops of the filters see them. */
#ifndef SVGFILL_RASTER_H
#define SVGFILL_RASTER_H

#include "svgfill/_base/run.h"
#include "svgfill/_base/vectors/choice.h"

enum {
    FULL = 65535,
    /* Loops go on to a multiple of this at most, which spares them a slow end of single pixels.
     * Runs, and the rows of a blank raster, have room for the excess. */
    BATCH = MOST_LANES
};

/* A run in the planes of a raster that is read. A sample times the gain is a channel. */
typedef struct {
    const uint16_t *samples[4];
    float gain[4];
} Source;

/* And of one that is written. It takes the channels from `first` to ALPHA. */
typedef struct {
    uint16_t *samples[4];
    int first;
} Target;

typedef struct {
    /* With `straight`, the colours are divided by their alpha. */
    void (*read)(Run *run, const Source *source, int straight, int count);
    /* The same, but `weight` times each channel is added to the run. */
    void (*add)(Run *run, const Source *source, int straight, float weight, int count);
    /* With `straight`, the colours are first multiplied by their alpha. */
    void (*write)(const Target *target, const Run *run, int straight, int count);
    /* From and to premultiplied RGBA bytes. These write exactly `count` pixels. */
    void (*split)(const Target *target, const uint32_t *pixels, ptrdiff_t count);
    void (*interleave)(uint32_t *pixels, const Source *source, ptrdiff_t count);
} RasterLoops;
DECLARE_LOOPS(RasterLoops, raster_loops);

#endif
