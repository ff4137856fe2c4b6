/* The two gradient loops that are worth vectorising. They fill `offsets`, then look them up. */
#ifndef SVGFILL_GRADIENTS_H
#define SVGFILL_GRADIENTS_H

#include <math.h>

#include "svgfill/compositor/_simd.h"

/* Each offset is computed from its own x, so a span may begin anywhere. */
static ALWAYS_INLINE void linear_offsets_loop(
    float *offsets, int x, int count, float start, float slope) {
    for (int i = 0; i < count; i++) offsets[i] = start + slope * (float)(x + i);
}
VECTORISED(linear_offsets, (float *offsets, int x, int count, float start, float slope),
           (offsets, x, count, start, slope))

/* A point p = (u, v) from the focus lies on the circle of offset t where
 * a t^2 - 2 b t + c = 0, with b = p . (b_u, b_v) + b_0 and c = p . p - c_0. Here a < 0. */
typedef struct {
    float u, v, du, dv, b_u, b_v, b_0, c_0, a;
} RadialRow;

static ALWAYS_INLINE void radial_offsets_loop(float *offsets, int x, int count, RadialRow r) {
    const float inverse = 1.0f / r.a;
    for (int i = 0; i < count; i++) {
        float u = r.u + r.du * (float)(x + i), v = r.v + r.dv * (float)(x + i);
        float b = u * r.b_u + v * r.b_v + r.b_0;
        float square = b * b - r.a * (u * u + v * v - r.c_0);
        offsets[i] = (b - sqrtf(square > 0 ? square : 0)) * inverse;
    }
}
VECTORISED(radial_offsets, (float *offsets, int x, int count, RadialRow r), (offsets, x, count, r))

/* The ramp has size + 2 entries: the colour before offset 0, `size` equal cells (a power of
 * two), and the colour after 1. `spread` is 0 to pad, 1 to reflect, 2 to repeat. */
static ALWAYS_INLINE void look_up_loop(
    uint32_t *colors, const float *offsets, int count, const uint32_t *ramp, int size, int spread) {
    const float far = 1 << 30, low = spread ? -far : -1.0f, high = spread ? far : (float)size;
    const int period = spread == 0 ? -1 : spread == 1 ? 2 * size - 1 : size - 1;
    const int mirror = spread == 1 ? 2 * size - 1 : 1 << 30;
    for (int i = 0; i < count; i++) {
        float scaled = offsets[i] * (float)size;
        scaled = scaled > low ? scaled : low; /* NaN becomes `low` */
        scaled = scaled < high ? scaled : high;
        int cell = ((int)scaled - (scaled < (float)(int)scaled)) & period;
        colors[i] = (uint32_t)((cell < mirror - cell ? cell : mirror - cell) + 1);
    }
    for (int i = 0; i < count; i++) colors[i] = ramp[colors[i]];
}
VECTORISED(look_up,
           (uint32_t *colors, const float *offsets, int count, const uint32_t *ramp, int size,
            int spread),
           (colors, offsets, count, ramp, size, spread))

#endif
