#include "svgfill/filters/_raster_loops.c"
#include "tests/vectors/check.h"
#include "tests/vectors/planes.h"

int main(void) {
    uint32_t pixels[WIDEST];
    Run run;
    for (int trial = 0; trial < TRIALS; trial++) {
        const int count = between(1, trial & 4 ? WIDEST : 12);
        const Source first = some_source(0), second = some_source(1);
        const Target target = some_target();
        read_run(&run, &first, trial & 1, count);
        add_to_run(&run, &second, trial & 1, near_zero(1), count);
        for (int c = 0; c < 4; c++) report("read and add", run.channel[c], 4 * count);
        write_run(&target, &run, trial & 2, count);
        report_target("write", &target, count);
        some_pixels(pixels, WIDEST);
        split(&target, pixels, count);
        report_target("split", &target, count);
        interleave(pixels, &first, count);
        report("interleave", pixels, sizeof pixels);
    }
    return 0;
}
