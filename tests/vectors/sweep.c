#include "svgfill/filters/_sweep_loops.c"
#include "tests/vectors/check.h"

#define LONGEST 60
#define CHECK(call) (call, report(#call, results, 2 * ABREAST * lines.wanted))

static Boxes boxes_of(int d) {
    const int e = d | 1;
    const uint64_t volume = (uint64_t)d * d * e;
    Boxes boxes = {{0, d, 2 * d, e, e + d, e + 2 * d}, (2 * d + e - 3) / 2, 0, 0};
    while (volume * 65535 >> boxes.shift >> 31) boxes.shift++;
    boxes.scale = (float)((double)((uint64_t)1 << boxes.shift) / (double)volume);
    return boxes;
}

int main(void) {
    static uint16_t samples[LONGEST * ABREAST], results[LONGEST * ABREAST];
    static uint16_t spare[LONGEST * ABREAST];
    static const uint16_t weights[] = {26148, 15862, 3541, 291};
    for (int trial = 0; trial < TRIALS; trial++) {
        const int given = between(1, LONGEST), first = between(-9, 9), wanted = between(1, LONGEST);
        const int width = between(1, ABREAST);
        const Bundle lines = {samples, results, spare, given, first, wanted};
        const Boxes narrow = boxes_of(between(2, 39)), wide = boxes_of(between(41, 200));
        scramble(samples, sizeof samples);
        CHECK(weigh(&lines, weights, 3));
        CHECK(sum_narrow_boxes(&lines, &narrow));
        CHECK(sum_wide_boxes(&lines, &wide));
        CHECK(transpose(samples, ABREAST, results, LONGEST, width, given));
        CHECK(find_extremes(&lines, 1 + trial % 7, trial & 1 ? 65535 : 0));
    }
    return 0;
}
