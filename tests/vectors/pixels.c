#include "svgfill/compositor/_pixels_loops.c"
#include "tests/vectors/check.h"

/* What lies beyond `count` is reported too: it must stay as it was. */
#define CHECK(call) (some_pixels(row, WIDEST), call, report(#call, row, sizeof row))

int main(void) {
    uint32_t row[WIDEST], source[WIDEST];
    uint8_t covers[WIDEST];
    for (int trial = 0; trial < TRIALS; trial++) {
        const int count = between(MOST_LANES, WIDEST), few = between(0, WIDEST);
        const uint32_t cover = trial & 1 ? 255 : between(0, 255);
        some_pixels(source, WIDEST);
        scramble(covers, sizeof covers);
        CHECK(fill(row, source[0], count));
        CHECK(blend_color(row, source[0], count));
        CHECK(blend_covered(row, source[0], covers, count));
        CHECK(blend_row(row, source, covers, 0, count));
        CHECK(blend_row(row, source, NULL, cover, count));
        CHECK(mask_row(row, source, trial & 1, few));
        CHECK(straighten(row, few));
    }
    return 0;
}
