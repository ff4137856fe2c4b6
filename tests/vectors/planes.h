/* Runs of rasters, for the checks of the filters. */
static uint16_t inputs[2][4][WIDEST], output[4][WIDEST];

static Source some_source(int number) {
    Source source;
    scramble(inputs[number], sizeof inputs[number]);
    for (int c = 0; c < 4; c++) {
        source.samples[c] = inputs[number][c];
        source.gain[c] = (float)between(700, 1000) / 1000 / FULL;
    }
    return source;
}

static Target some_target(void) {
    const Target target = {{output[0], output[1], output[2], output[3]}, between(0, 1) * ALPHA};
    return target;
}

static void report_target(const char *name, const Target *target, int count) {
    for (int c = target->first; c <= ALPHA; c++) report(name, target->samples[c], 2 * count);
}
