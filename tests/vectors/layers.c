#include "svgfill/compositor/_layers_loops.c"
#include "tests/vectors/check.h"

int main(void) {
    uint32_t row[WIDEST], source[WIDEST];
    for (int trial = 0; trial < TRIALS; trial++) {
        for (int mode = MULTIPLY; mode <= PLUS_LIGHTER; mode++) {
            const int count = between(0, WIDEST), opacity = trial & 1 ? 255 : between(0, 255);
            some_pixels(row, WIDEST);
            some_pixels(source, WIDEST);
            blend_in_mode(row, source, mode, opacity, count);
            report("blend_in_mode", row, sizeof row);
        }
    }
    return 0;
}
