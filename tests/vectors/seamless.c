#include "svgfill/compositor/_seamless_loops.c"
#include "tests/vectors/check.h"

static Samples toggles[STRETCH + 1];
static uint32_t touched[2];
static Effort effort;

static void some_cover(Cover *cover) {
    SpanEnds ends = {toggles, touched, 160, INT32_MAX, -1, {{0}}};
    int32_t x0[16], x1[16];
    const int start = between(160, 460), end = start + between(0, 130), wobble = between(0, 40);
    for (int row = 0; row < 16; row++) {
        x0[row] = start + between(0, wobble);
        x1[row] = between(0, 40) ? end + wobble + between(0, wobble) : x0[row];
    }
    add_spans(&ends, x0, x1);
    take_cover(&ends, 0, cover);
}

int main(void) {
    static Stretch stretch, clip;
    for (int trial = 0; trial < TRIALS; trial++) {
        uint32_t pixels[STRETCH], clip_pixels[STRETCH] = {0};
        Cover cover;
        Ink ink;
        clip = stretch;
        memset(&stretch, 0, sizeof stretch);
        some_pixels(pixels, STRETCH);
        for (int left = between(1, 120); left > 0; left--) {
            some_cover(&cover);
            if (between(0, 9) == 0) clip_cover(&cover, &clip, clip_pixels, &effort);
            some_pixels(ink.colors, STRETCH);
            ink.is_plain = between(0, 1);
            ink.is_opaque = between(0, 9) == 0;
            for (int x = 0; x < STRETCH; x++)
                ink.colors[x] = ink.colors[ink.is_plain ? 0 : x] | (ink.is_opaque ? 255u << 24 : 0);
            paint(&stretch, pixels, &cover, &ink, &effort);
        }
        Stretch merged = stretch;
        merge(&merged, pixels);
        report("pixels", pixels, sizeof pixels);
        report("effort", &effort, sizeof effort);
    }
    return effort.crowded_pixels == 0;
}
