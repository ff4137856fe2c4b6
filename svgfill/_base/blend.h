/* The blend modes of Compositing and Blending 1, for the loops of the compositor and of feBlend.
 *
 * Some steps are in double precision, for which there are no primitives. So each is a plain loop
 * without side effects in its branches, which the compiler turns into vectors.
 */
#include "svgfill/_base/run.h"

enum { /* in the order of scene.BLEND_MODES */
    NORMAL, MULTIPLY, SCREEN, OVERLAY, DARKEN, LIGHTEN, COLOR_DODGE, COLOR_BURN, HARD_LIGHT,
    SOFT_LIGHT, DIFFERENCE, EXCLUSION, HUE, SATURATION, COLOR, LUMINOSITY, PLUS_LIGHTER
};

ALWAYS_INLINE float lesser(float a, float b) { return b < a ? b : a; }
ALWAYS_INLINE float greater(float a, float b) { return b > a ? b : a; }

ALWAYS_INLINE float color_dodge(float top, float bottom) {
    const float brightened = lesser(1, bottom / (1 - top));
    return bottom <= 0 ? 0 : top >= 1 ? 1 : brightened;
}

ALWAYS_INLINE float color_burn(float top, float bottom) {
    const float darkened = 1 - lesser(1, (1 - bottom) / top);
    return bottom >= 1 ? 1 : top <= 0 ? 0 : darkened;
}

ALWAYS_INLINE float hard_light(double top, double bottom) {
    return (float)(top <= 0.5 ? 2 * top * bottom : 1 - 2 * (1 - top) * (1 - bottom));
}

ALWAYS_INLINE float soft_light(float top, float bottom) {
    const float cubic = (float)(((16.0 * bottom - 12) * bottom + 4) * bottom), root = sqrtf(bottom);
    const float lifted = bottom <= 0.25f ? cubic : root;
    const float darker = (float)(bottom - (1 - 2.0 * top) * bottom * (1.0 - bottom));
    const float lighter = (float)(bottom + (2.0 * top - 1) * (lifted - bottom));
    return top <= 0.5f ? darker : lighter;
}

/* The result replaces `tops`. */
ALWAYS_INLINE void mix_channel(int mode, float *tops, const float *bottoms, int count) {
#define MODE(name, value)                                   \
    case name:                                              \
        for (int i = 0; i < count; i++) {                   \
            const float top = tops[i], bottom = bottoms[i]; \
            tops[i] = (value);                              \
        }                                                   \
        break
    switch (mode) {
        MODE(MULTIPLY, top * bottom);
        MODE(SCREEN, top + bottom - top * bottom);
        MODE(OVERLAY, hard_light(bottom, top));
        MODE(DARKEN, lesser(top, bottom));
        MODE(LIGHTEN, greater(top, bottom));
        MODE(COLOR_DODGE, color_dodge(top, bottom));
        MODE(COLOR_BURN, color_burn(top, bottom));
        MODE(HARD_LIGHT, hard_light(top, bottom));
        MODE(SOFT_LIGHT, soft_light(top, bottom));
        MODE(DIFFERENCE, fabsf(top - bottom));
        MODE(EXCLUSION, (float)(top + bottom - 2.0 * top * bottom));
    }
#undef MODE
}

typedef struct {
    float red, green, blue;
} Rgb;

ALWAYS_INLINE Rgb rgb_at(const Run *run, int i) {
    const Rgb color = {run->channel[0][i], run->channel[1][i], run->channel[2][i]};
    return color;
}

ALWAYS_INLINE float lowest(Rgb color) { return lesser(lesser(color.red, color.green), color.blue); }

ALWAYS_INLINE float highest(Rgb color) {
    return greater(greater(color.red, color.green), color.blue);
}

ALWAYS_INLINE float luminosity(Rgb color) {
    return (float)(0.3 * color.red + 0.59 * color.green + 0.11 * color.blue);
}

ALWAYS_INLINE Rgb with_saturation(Rgb hue, float wanted) {
    const float low = lowest(hue), spread = highest(hue) - low, range = spread > 0 ? spread : 1;
    const Rgb color = {
        (hue.red - low) * wanted / range,
        (hue.green - low) * wanted / range,
        (hue.blue - low) * wanted / range,
    };
    return color;
}

/* Shift a colour to a luminosity, then pull it towards that grey until it is in gamut. */
ALWAYS_INLINE Rgb with_luminosity(Rgb color, float wanted) {
    const float shift = wanted - luminosity(color);
    const float low = lowest(color) + shift, high = highest(color) + shift;
    const float up = wanted / (wanted - low), down = (float)((1.0 - wanted) / (high - wanted));
    const float pull = low < lesser(0, wanted) ? up : high > greater(1, wanted) ? down : 1;
    color.red = wanted + (color.red + shift - wanted) * pull;
    color.green = wanted + (color.green + shift - wanted) * pull;
    color.blue = wanted + (color.blue + shift - wanted) * pull;
    return color;
}

/* Take hue, saturation and luminosity each from the colour that the mode names. */
ALWAYS_INLINE void mix_colors(int mode, Run *top, const Run *bottom, int count) {
    const Run *hues = mode == HUE || mode == COLOR ? top : bottom;
    const Run *saturations = mode == SATURATION || mode == COLOR ? top : bottom;
    const Run *luminosities = mode == LUMINOSITY ? top : bottom;
    Run mixed;
    for (int i = 0; i < count; i++) {
        const Rgb saturated = rgb_at(saturations, i);
        Rgb color = with_saturation(rgb_at(hues, i), highest(saturated) - lowest(saturated));
        color = with_luminosity(color, luminosity(rgb_at(luminosities, i)));
        mixed.channel[0][i] = color.red;
        mixed.channel[1][i] = color.green;
        mixed.channel[2][i] = color.blue;
    }
    for (int c = 0; c < ALPHA; c++) memcpy(top->channel[c], mixed.channel[c], 4 * count);
}

/* Blend `source` onto `backdrop`, in any mode but the normal one. Both are premultiplied. */
static void blend_run(int mode, const Run *source, Run *backdrop, int count) {
    const float *aboves = source->channel[ALPHA];
    float *belows = backdrop->channel[ALPHA];
    Run top, bottom;
    if (mode == PLUS_LIGHTER) {
        for (int c = 0; c <= ALPHA; c++)
            for (int i = 0; i < count; i++) {
                const float sum = source->channel[c][i] + backdrop->channel[c][i];
                backdrop->channel[c][i] = lesser(sum, 1);
            }
        return;
    }
    for (int c = 0; c < ALPHA; c++) {
        for (int i = 0; i < count; i++) {
            top.channel[c][i] = lesser(source->channel[c][i] / aboves[i], 1);
            bottom.channel[c][i] = lesser(backdrop->channel[c][i] / belows[i], 1);
        }
        if (mode < HUE) mix_channel(mode, top.channel[c], bottom.channel[c], count);
    }
    if (mode >= HUE) mix_colors(mode, &top, &bottom, count);
    for (int c = 0; c < ALPHA; c++) {
        for (int i = 0; i < count; i++) {
            const float above = aboves[i], below = belows[i], mixed = top.channel[c][i];
            const float alone = source->channel[c][i], kept = backdrop->channel[c][i] * (1 - above);
            const float blended = alone * (1 - below) + kept + above * below * mixed;
            backdrop->channel[c][i] = lesser(above, below) > 0 ? blended : alone + kept;
        }
    }
    for (int i = 0; i < count; i++) belows[i] = aboves[i] + belows[i] * (1 - aboves[i]);
}
