#include "svgfill/output/_png_rows_loops.c"
#include "tests/vectors/check.h"

int main(void) {
    uint32_t row[WIDEST + 1], above[WIDEST + 1], result[WIDEST];
    for (int trial = 0; trial < TRIALS; trial++) {
        const size_t count = between(0, trial & 1 ? WIDEST : 20);
        uint64_t marks[3][WIDEST / 64 + 1] = {{0}};
        size_t totals[3];
        some_pixels(row, WIDEST + 1);
        some_pixels(above, WIDEST + 1);
        memcpy(above, row, 4 * between(0, WIDEST));
        totals[0] = mark_changes(marks[0], row, count);
        totals[1] = mark_changes(marks[1], above, count);
        totals[2] = mark_differences(marks[2], row, above, count, marks[0], marks[1]);
        report("marks", marks, sizeof marks);
        report("totals", totals, sizeof totals);
        subtract(result, row, above, count);
        report("subtract", result, 4 * count);
        paeth(result, row + 1, above + 1, count);
        report("paeth", result, 4 * count);
    }
    return 0;
}
