/* A vector of pixels between a raster and registers. Include it after the primitives. */
#include "svgfill/filters/_raster.h"

typedef struct {
    Floats red, green, blue, alpha;
} Colors;

/* NaN becomes 0. */
ALWAYS_INLINE Floats within_unit(Floats values) {
    return at_most(at_least(values, splat(0)), splat(1));
}

ALWAYS_INLINE Floats read_channel(const Source *source, int channel, ptrdiff_t x) {
    Floats samples = to_floats(load_widened16(source->samples[channel] + x));
    return times(samples, splat(source->gain[channel]));
}

ALWAYS_INLINE Colors read_colors(const Source *source, ptrdiff_t x) {
    Colors colors = {
        read_channel(source, 0, x),
        read_channel(source, 1, x),
        read_channel(source, 2, x),
        read_channel(source, ALPHA, x),
    };
    return colors;
}

/* Returns what was written, before it was rounded down. */
ALWAYS_INLINE Floats write_channel(uint16_t *samples, Floats values, Floats highest) {
    values = at_most(at_least(plus(times(values, splat(FULL)), splat(0.5f)), splat(0)), highest);
    store_narrowed16(samples, to_words(values));
    return values;
}

ALWAYS_INLINE Floats write_alpha(const Target *target, ptrdiff_t x, Floats alpha) {
    return write_channel(target->samples[ALPHA] + x, alpha, splat(FULL));
}

/* The colours are held to at most their alpha. */
ALWAYS_INLINE void write_colors(const Target *target, ptrdiff_t x, Colors colors) {
    const Floats alpha = write_alpha(target, x, colors.alpha);
    if (target->first == ALPHA) return;
    write_channel(target->samples[0] + x, colors.red, alpha);
    write_channel(target->samples[1] + x, colors.green, alpha);
    write_channel(target->samples[2] + x, colors.blue, alpha);
}

ALWAYS_INLINE Colors straightened(Colors colors) {
    const Floats alpha = at_least(colors.alpha, splat(1e-12f));
    colors.red = within_unit(divided(colors.red, alpha));
    colors.green = within_unit(divided(colors.green, alpha));
    colors.blue = within_unit(divided(colors.blue, alpha));
    return colors;
}

ALWAYS_INLINE Colors premultiplied(Colors colors) {
    const Floats alpha = within_unit(colors.alpha);
    colors.red = times(colors.red, alpha);
    colors.green = times(colors.green, alpha);
    colors.blue = times(colors.blue, alpha);
    return colors;
}
