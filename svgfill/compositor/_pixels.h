/* Arithmetic on premultiplied RGBA. A pixel is a word with alpha in its top byte. */
#ifndef SVGFILL_PIXELS_H
#define SVGFILL_PIXELS_H

#include "svgfill/_base/vectors/choice.h"

/* a * b / 255, rounded to nearest. */
static inline uint32_t multiply(uint32_t a, uint32_t b) { return ((a * b + 128) * 257) >> 16; }

/* The same for all four channels, spread over one 64-bit word. */
static inline uint32_t fade(uint32_t pixel, uint32_t level) {
    const uint64_t low = 0x00ff00ff00ff00ffu;
    uint64_t wide = (((uint64_t)pixel << 24 | pixel) & low) * level + 0x0080008000800080u;
    wide = (wide + (wide >> 8 & low)) >> 8 & low;
    return (uint32_t)(wide >> 24 | wide);
}

static inline uint32_t over(uint32_t source, uint32_t backdrop) {
    return source + fade(backdrop, 255 - (source >> 24));
}

/* The luma of ITU-R BT.601, in 16 bits. Pillow's is the same. */
static inline uint32_t to_grey(uint32_t pixel) {
    uint32_t red = pixel & 255, green = pixel >> 8 & 255, blue = pixel >> 16 & 255;
    return (19595 * red + 38470 * green + 7471 * blue + 32768) >> 16;
}

/* Loops over a row. The first four need at least one whole vector of pixels. */
typedef struct {
    void (*fill)(uint32_t *row, uint32_t color, int count);
    void (*blend_color)(uint32_t *row, uint32_t color, int count);
    void (*blend_covered)(uint32_t *row, uint32_t color, const uint8_t *covers, int count);
    /* The source is faded by `covers`, or by `cover` if that is NULL. */
    void (*blend_row)(
        uint32_t *row, const uint32_t *source, const uint8_t *covers, uint32_t cover, int count);
    /* Fade by the mask's alpha, or by its luminance. */
    void (*mask_row)(uint32_t *row, const uint32_t *mask, int by_luminance, size_t count);
    /* From premultiplied to straight alpha, in place. */
    void (*straighten)(uint32_t *row, size_t count);
} PixelLoops;
DECLARE_LOOPS(PixelLoops, pixel_loops);

#endif
