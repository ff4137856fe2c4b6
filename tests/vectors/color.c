#include "svgfill/filters/_color_loops.c"
#include "tests/vectors/check.h"
#include "tests/vectors/planes.h"

#define CHECK(loop, k) (loop(&target, sources, k, count), report_target(#loop, &target, count))

int main(void) {
    static float curve[STEPS + 1];
    for (int i = 0; i <= STEPS; i++) curve[i] = 0.5f + near_zero(0.5f);
    for (int trial = 0; trial < TRIALS; trial++) {
        const int count = between(1, WIDEST);
        Target target = some_target();
        Source sources[2];
        float k[20];
        for (int i = 0; i < 2; i++) sources[i] = some_source(i);
        for (size_t i = 0; i < COUNT(k); i++) k[i] = 0.2f + near_zero(1);
        CHECK(convert, curve);
        CHECK(color_matrix, k);
        CHECK(composite, k);
        CHECK(arithmetic, k);
        target.first = ALPHA;
        CHECK(scale_alpha, k);
    }
    return 0;
}
