#include "svgfill/compositor/_textures_loops.c"
#include "tests/vectors/check.h"

#define CHECK(call) (call, report(#call, colors, 4 * count))

int main(void) {
    uint32_t texels[20 * 20], colors[WIDEST];
    int32_t weights[256 * 4];
    for (size_t i = 0; i < COUNT(weights); i++) weights[i] = between(-100, 600);
    for (int trial = 0; trial < TRIALS; trial++) {
        const int count = between(1, WIDEST), x = between(-99, 99), y = between(-99, 99);
        const int width = between(1, 20), height = between(1, 20), upright = between(0, 1);
        float m[6];
        for (int i = 0; i < 6; i++) m[i] = near_zero(trial % 9 ? 0.3f : 1e8f);
        const Sampled texture = {
            texels, width, height, trial & 1, m[0], upright ? 0 : m[1], m[2], m[3], m[4], m[5],
        };
        some_pixels(texels, COUNT(texels));
        CHECK(nearest(colors, &texture, x, y, count));
        CHECK(linear(colors, &texture, x, y, count));
        CHECK(cubic(colors, &texture, x, y, count, weights));
    }
    return 0;
}
