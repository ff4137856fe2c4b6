/* Moving pixels between the planes of a raster and runs of floats, or RGBA bytes. */
#include "svgfill/filters/_raster_vectors.h"

ALWAYS_INLINE Colors load_colors(const Run *run, int x) {
    Colors colors = {
        load_floats(run->channel[0] + x),
        load_floats(run->channel[1] + x),
        load_floats(run->channel[2] + x),
        load_floats(run->channel[ALPHA] + x),
    };
    return colors;
}

ALWAYS_INLINE void store_colors(Run *run, int x, Colors colors) {
    store_floats(run->channel[0] + x, colors.red);
    store_floats(run->channel[1] + x, colors.green);
    store_floats(run->channel[2] + x, colors.blue);
    store_floats(run->channel[ALPHA] + x, colors.alpha);
}

static void read_run(Run *run, const Source *given, int straight, int count) {
    const Source source = *given;
    for (int x = 0; x < count; x += LANES) {
        const Colors colors = read_colors(&source, x);
        store_colors(run, x, straight ? straightened(colors) : colors);
    }
}

static void add_to_run(Run *run, const Source *given, int straight, float weight, int count) {
    const Source source = *given;
    for (int x = 0; x < count; x += LANES) {
        Colors colors = read_colors(&source, x), total = load_colors(run, x);
        if (straight) colors = straightened(colors);
        total.red = plus(total.red, times(splat(weight), colors.red));
        total.green = plus(total.green, times(splat(weight), colors.green));
        total.blue = plus(total.blue, times(splat(weight), colors.blue));
        total.alpha = plus(total.alpha, times(splat(weight), colors.alpha));
        store_colors(run, x, total);
    }
}

static void write_run(const Target *given, const Run *run, int straight, int count) {
    const Target target = *given;
    for (int x = 0; x < count; x += LANES) {
        const Colors colors = load_colors(run, x);
        write_colors(&target, x, straight ? premultiplied(colors) : colors);
    }
}

static void split(const Target *target, const uint32_t *pixels, ptrdiff_t count) {
    for (int c = target->first; c <= ALPHA; c++) {
        uint16_t *samples = target->samples[c];
        ptrdiff_t x = 0;
        for (; x + LANES <= count; x += LANES) {
            Vector levels = and_bits(shift_right32_by(load(pixels + x), 8 * c), splat32(255));
            store_narrowed16(samples + x, or_bits(levels, shift_left32(levels, 8)));
        }
        for (; x < count; x++) samples[x] = (uint16_t)((pixels[x] >> 8 * c & 255) * 257);
    }
}

/* For a channel and the one after the next: a sample times this, over 65536, is a level with
 * eight bits of fraction. */
ALWAYS_INLINE Vector scales(const Source *source, int c) {
    const double most = 65281.0 * FULL;
    const uint32_t high = (uint32_t)(source->gain[c + 2] * most + 0.5);
    return splat32((uint32_t)(source->gain[c] * most + 0.5) | high << 16);
}

ALWAYS_INLINE Vector levels_at(const Source *source, int c, Vector scale, ptrdiff_t x) {
    const Vector high = shift_left32(load_widened16(source->samples[c + 2] + x), 16);
    const Vector both = or_bits(load_widened16(source->samples[c] + x), high);
    return shift_right16(add16(multiply_high16(both, scale), splat16(128)), 8);
}

ALWAYS_INLINE Vector pixels_at(const Source *source, Vector even, Vector odd, ptrdiff_t x) {
    return or_bits(levels_at(source, 0, even, x), shift_left16(levels_at(source, 1, odd, x), 8));
}

static void interleave(uint32_t *pixels, const Source *given, ptrdiff_t count) {
    const Source source = *given;
    const Vector even = scales(&source, 0), odd = scales(&source, 1);
    const ptrdiff_t last = count - LANES;
    if (last < 0) {
        uint32_t few[LANES];
        store(few, pixels_at(&source, even, odd, 0));
        memcpy(pixels, few, 4 * count);
        return;
    }
    for (ptrdiff_t x = 0; x < last; x += LANES) store(pixels + x, pixels_at(&source, even, odd, x));
    store(pixels + last, pixels_at(&source, even, odd, last));
}

DEFINE_LOOPS(RasterLoops, raster_loops) = {read_run, add_to_run, write_run, split, interleave};
