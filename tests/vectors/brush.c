#include "svgfill/compositor/_brush_loops.c"
#include "tests/vectors/check.h"

#define STRIDE (WIDEST + GROUP)

int main(void) {
    static int32_t cells[2 * STRIDE];
    static uint32_t pixels[3 * WIDEST];
    for (int trial = 0; trial < TRIALS; trial++) {
        uint8_t marks[2 * STRIDE / GROUP + 8] = {0};
        const int width = between(WIDEST - GROUP + 1, WIDEST);
        const CellRows rows = {cells, marks, STRIDE, 2, 0, width, {0, 1}, {1, 2}};
        for (int row = 0; row < 2; row++) {
            int32_t cover = 0;
            for (int x = between(0, 30); x < width; x += between(1, 1 + trial % 60)) {
                const int32_t next = between(0, 2) ? between(0, 65536) : 65536;
                cells[row * STRIDE + x] = next - cover;
                marks[(row * STRIDE + x) / GROUP] = 1;
                cover = next;
            }
        }
        some_pixels(pixels, 3 * WIDEST);
        const int64_t painted = paint_cells(&rows, pixels, WIDEST, width, pixels[0]);
        report("painted", &painted, sizeof painted);
        report("pixels", pixels, sizeof pixels);
        report("cells", cells, sizeof cells);
    }
    return 0;
}
