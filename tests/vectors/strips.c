#include "svgfill/backends/_strips_loops.c"
#include "tests/vectors/check.h"

#define MOST 90

int main(void) {
    static Track tracks[MOST], starts[MOST];
    for (int trial = 0; trial < TRIALS; trial++) {
        const int count = between(1, MOST);
        for (int i = 0; i < 2 * count; i++) {
            SideSteps side;
            side.denominator = between(1, 5000);
            side.numerator = between(0, (int)side.denominator - 1);
            side.numerator_step = between(0, (int)side.denominator - 1);
            side.x = (uint32_t)between(-900, 900);
            side.x_step = (uint32_t)between(-40, 40);
            side.winding = between(-1, 1);
            follow_side(tracks + i / 2, i % 2 ? between(0, 15) : 0, &side, -800, 700);
        }
        report("crossings", tracks, count * sizeof(Track));
        sort_tracks(tracks, count);
        report("sorted", tracks, count * sizeof(Track));
        const ptrdiff_t found = pair_tracks(tracks, starts, count, trial % 2);
        report("starts", starts, found * sizeof(Track));
        report("ends", tracks, found * sizeof(Track));
    }
    return 0;
}
