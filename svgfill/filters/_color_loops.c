/* The kernels that make each pixel from the same pixel of their inputs.
 *
 * Each copies its arguments first, or the compiler would read them again after every store.
 */
#include "svgfill/_base/blend.h"
#include "svgfill/filters/_color.h"
#include "svgfill/filters/_raster_vectors.h"

ALWAYS_INLINE Floats on_curve(const float *curve, Floats values) {
    return as_floats(gather32(curve, to_words(plus(times(values, splat(STEPS)), splat(0.5f)))));
}

static void convert(const Target *given, const Source *inputs, const float *curve, int count) {
    const Target target = *given;
    const Source source = inputs[0];
    for (int x = 0; x < count; x += LANES) {
        Colors colors = read_colors(&source, x);
        if (!is_zero(less(splat(0), colors.alpha))) {
            colors = straightened(colors);
            colors.red = times(on_curve(curve, colors.red), colors.alpha);
            colors.green = times(on_curve(curve, colors.green), colors.alpha);
            colors.blue = times(on_curve(curve, colors.blue), colors.alpha);
        }
        write_colors(&target, x, colors);
    }
}

ALWAYS_INLINE Floats weighed(const float *row, Colors colors) {
    Floats sum = plus(times(splat(row[0]), colors.red), times(splat(row[1]), colors.green));
    sum = plus(sum, times(splat(row[2]), colors.blue));
    sum = plus(sum, times(splat(row[3]), colors.alpha));
    return plus(sum, splat(row[4]));
}

static void color_matrix(const Target *given, const Source *inputs, const float *k, int count) {
    const Target target = *given;
    const Source source = inputs[0];
    for (int x = 0; x < count; x += LANES) {
        const Colors old = straightened(read_colors(&source, x));
        const Colors colors = {
            weighed(k, old), weighed(k + 5, old), weighed(k + 10, old), weighed(k + 15, old),
        };
        write_colors(&target, x, premultiplied(colors));
    }
}

static void scale_alpha(const Target *given, const Source *inputs, const float *k, int count) {
    const Target target = *given;
    const Source source = inputs[0];
    const Floats slope = splat(k[0]), offset = splat(k[1]);
    for (int x = 0; x < count; x += LANES)
        write_alpha(&target, x, plus(times(slope, read_channel(&source, ALPHA, x)), offset));
}

static void composite(const Target *given, const Source *inputs, const float *k, int count) {
    const Target target = *given;
    const Source top = inputs[0], bottom = inputs[1];
    const Floats k0 = splat(k[0]), k1 = splat(k[1]), k2 = splat(k[2]), k3 = splat(k[3]);
    for (int x = 0; x < count; x += LANES) {
        Floats a = read_channel(&top, ALPHA, x), b = read_channel(&bottom, ALPHA, x);
        const Floats of_top = plus(k0, times(k1, b)), of_bottom = plus(k2, times(k3, a));
        const Floats alpha = write_alpha(&target, x, plus(times(a, of_top), times(b, of_bottom)));
        if (target.first == ALPHA) continue;
        for (int c = 0; c < ALPHA; c++) {
            a = read_channel(&top, c, x), b = read_channel(&bottom, c, x);
            const Floats mixed = plus(times(a, of_top), times(b, of_bottom));
            write_channel(target.samples[c] + x, mixed, alpha);
        }
    }
}

ALWAYS_INLINE Floats polynomial(const Floats *k, const Source *inputs, int channel, int x) {
    const Floats a = read_channel(&inputs[0], channel, x), b = read_channel(&inputs[1], channel, x);
    return plus(plus(times(plus(times(k[0], b), k[1]), a), times(k[2], b)), k[3]);
}

static void arithmetic(const Target *given, const Source *inputs, const float *k, int count) {
    const Target target = *given;
    const Source both[2] = {inputs[0], inputs[1]};
    const Floats factors[4] = {splat(k[0]), splat(k[1]), splat(k[2]), splat(k[3])};
    for (int x = 0; x < count; x += LANES) {
        const Floats alpha = write_alpha(&target, x, polynomial(factors, both, ALPHA, x));
        if (target.first == ALPHA) continue;
        for (int c = 0; c < ALPHA; c++)
            write_channel(target.samples[c] + x, polynomial(factors, both, c, x), alpha);
    }
}

DEFINE_LOOPS(ColorLoops, color_loops) = {
    convert, color_matrix, scale_alpha, composite, arithmetic, blend_run,
};
