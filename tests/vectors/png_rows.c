#include "svgfill/output/_png_rows_loops.c"
#include "tests/vectors/check.h"

static void check_checksum(size_t count, uint32_t pixel_bytes) {
    PixelRun runs[WIDEST + 1];
    uint32_t start = any_word() >> 2;
    for (size_t i = 0; i <= count; i++, start += pixel_bytes * between(1, 5000)) {
        runs[i].pixel = any_word() >> 8 * (4 - pixel_bytes);
        runs[i].start = start;
    }
    const Checksum sums = sum_runs(runs, count, pixel_bytes);
    report("sum_runs", &sums, sizeof sums);
}

static void check_tokens(size_t count) {
    static const Spelling spellings[] = {{1, 2, 2}, {77, 22, 9}, {0xfedcba9, 28, 28}};
    uint32_t tokens[WIDEST];
    uint8_t bytes[4 * WIDEST + 8];
    BitWriter writer = {bytes, 0, 0};
    for (size_t i = 0; i < count; i++) {
        tokens[i] = between(0, 2);
        if (tokens[i] == 1) tokens[i] |= between(0, 8191) << KIND_BITS;
    }
    write_tokens(&writer, spellings, tokens, count);
    report("write_tokens", bytes, writer.end - bytes);
}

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
        check_checksum(count, 1 + trial % 4);
        check_tokens(count);
    }
    return 0;
}
