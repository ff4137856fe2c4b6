#include "svgfill/backends/_coverage_loops.c"
#include "tests/vectors/check.h"

int main(void) {
    static Lines lines;
    int32_t cells[WIDEST];
    uint8_t levels[WIDEST] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        const int count = between(1, MOST_LINES), width = MOST_LANES * between(1, 25);
        for (int i = 0; i < count; i++) {
            lines.a[i] = near_zero(99);
            lines.b[i] = lines.a[i] + near_zero(i & 1 ? 1 : 30);
            lines.heights[i] = between(-65536, 65536);
            lines.origins[i] = between(0, 999);
        }
        find_ends(&lines, count, -40, 70);
        report("find_ends", &lines, sizeof lines);
        for (int i = 0; i < WIDEST; i++) cells[i] = between(-20000, 20000);
        const int32_t cover = sum_cells(cells, levels, between(0, 65536), width);
        report("cover", &cover, sizeof cover);
        report("cells", cells, sizeof cells);
        report("levels", levels, sizeof levels);
    }
    return 0;
}
