/* Pixels that edges have split, for seamless antialiasing. _seamless.pyx has the method. */
#ifndef SVGFILL_FRAGMENTS_H
#define SVGFILL_FRAGMENTS_H

#include "svgfill/_base/vectors/choice.h"

#define STRETCH 32 /* pixels of a row that keep their fragments together: one for each bit */
#define PIXEL_SAMPLES 256

/* A set of a pixel's samples: sixteen rows of sixteen bits. */
typedef struct {
    uint16_t rows[16];
} Samples;

/* A fragment is a set of one pixel's samples that have one colour. No two share a sample, and
 * the samples in none have the colour that is stored in the pixel itself. */
typedef struct {
    Samples *samples;
    uint32_t *pixels; /* the bit of each one's pixel */
    uint32_t *colors;
    uint32_t count;
} Fragments;

/* All zero is a stretch with no split pixel. It keeps its two blocks of memory for reuse. */
typedef struct {
    Fragments fragments; /* a crowded stretch has none */
    uint32_t capacity, is_crowded;
    void *memory;   /* of the fragments */
    uint32_t *grid; /* in a crowded stretch, the colour of each sample, pixel after pixel */
} Stretch;

/* What a polygon covers of one stretch. */
typedef struct {
    uint32_t whole, partly; /* a bit for each pixel */
    Samples samples[STRETCH]; /* of those that are covered partly */
} Cover;

typedef struct {
    uint32_t colors[STRETCH];
    int is_plain, is_opaque;
} Ink;

/* The span ends of sixteen sample rows. An end toggles the samples right of it in its own pixel,
 * and so that pixel's last column says which rows change from there on. */
typedef struct {
    Samples *toggles;  /* for each pixel; zero between rows, like the next */
    uint32_t *touched; /* for each stretch, the pixels that may have toggles */
    int32_t origin;      /* the first sample of the first pixel */
    int32_t first, last; /* the stretches that are touched */
    Samples inside;      /* the rows that are inside at the end of the stretch last read */
} SpanEnds;

/* What painting has done, for the meter. */
typedef struct {
    int64_t passed, visited; /* fragments: in the vector loop, and one by one */
    int64_t crowded_pixels, new_bytes;
} Effort;

/* `pixels` is always a whole stretch of them. */
typedef struct {
    /* Take one span, perhaps empty, on each of the sixteen rows. */
    void (*add_spans)(SpanEnds *ends, const int32_t *x0, const int32_t *x1);
    /* Read and clear a stretch. They must be read in turn, from the first to the last. */
    void (*take_cover)(SpanEnds *ends, int32_t stretch, Cover *cover);
    /* Keep to the samples that are painted in a clip. A clip is only ever added to. */
    void (*clip_cover)(Cover *cover, const Stretch *clip, const uint32_t *pixels, Effort *effort);
    /* Uses up the cover. Returns 0 if there is no memory. */
    int (*paint)(Stretch *stretch, uint32_t *pixels, Cover *cover, const Ink *ink, Effort *effort);
    /* Set each split pixel to the mean of its samples, and drop the fragments. */
    void (*merge)(Stretch *stretch, uint32_t *pixels);
} FragmentLoops;
DECLARE_LOOPS(FragmentLoops, fragment_loops);

#endif
