#include "svgfill/compositor/_gradients_loops.c"
#include "tests/vectors/check.h"

#define CHECK(call) (call, report(#call, colors, 4 * count))

int main(void) {
    uint32_t table[1024 + 2], colors[WIDEST];
    float offsets[WIDEST];
    for (size_t i = 0; i < COUNT(table); i++) table[i] = any_word();
    for (int trial = 0; trial < TRIALS; trial++) {
        const int count = between(1, WIDEST), x = between(-300, 300);
        const Ramp ramp = {table, 64 << between(0, 4), trial % 3};
        float k[8];
        for (size_t i = 0; i < COUNT(k); i++) k[i] = near_zero(0.7f);
        const RadialRow row = {k[0], k[1], k[2] / 99, k[3] / 99, k[4], k[5], k[6], 0.1f, k[7] - 1};
        scramble(offsets, sizeof offsets); /* huge, tiny and NaN */
        CHECK(linear(colors, &ramp, x, count, k[0], k[1] / 50));
        CHECK(linear(colors, &ramp, x, count, k[0], k[1] / 50000));
        CHECK(radial(colors, &ramp, x, count, &row));
        CHECK(look_up(colors, &ramp, offsets, count));
        const Stop from = {0, {k[0], k[1], k[2], 1}}, to = {0.9, {k[3], k[4], 1.2, k[5]}};
        CHECK(mix_stops(colors, 256, 0, count, from, to));
    }
    return 0;
}
