/* Rows of cells, which _coverage.pyx fills and a CellSink sums. Areas are 16.16 numbers. */
#ifndef SVGFILL_CELLS_H
#define SVGFILL_CELLS_H

#include "svgfill/_base/vectors/choice.h"

#define GROUP 8 /* cells that are marked, summed and painted together */
#define MOST_ROWS 16

/* A cell is the change of coverage from the pixel before. Whoever sums a row clears its cells. */
typedef struct {
    int32_t *cells; /* row after row, each from the window's left to one group past its right */
    uint8_t *marks; /* for each group of cells, 1 if a line has touched it */
    int32_t stride, count;
    int32_t left, width;                         /* of the window */
    int32_t tops[MOST_ROWS], repeats[MOST_ROWS]; /* one row of cells may stand for several */
} CellRows;

/* Goes through the runs of marked groups in one row. Between runs, coverage is constant. */
typedef struct {
    int32_t start, end; /* of the current run, in pixels from the window's left */
    const uint8_t *marks;
    int32_t groups, first; /* how many there are, and the one that the lowest bit stands for */
    uint64_t bits;
} Runs;

#define GROUPS_AT_ONCE 56

ALWAYS_INLINE Runs start_runs(const CellRows *rows, int row, int32_t groups) {
    Runs runs = {0, 0, rows->marks + (uint32_t)(row * rows->stride) / GROUP, groups, 0, 0};
    runs.first = -GROUPS_AT_ONCE;
    return runs;
}

/* A bit for each marked group, and for those in gaps that cost less to sum than to pass over. */
ALWAYS_INLINE uint64_t marked_groups(const uint8_t *marks, int32_t count) {
    uint64_t eight, bits = 0;
    for (int i = 0; i < count; i += 8) {
        memcpy(&eight, marks + i, 8);
        bits |= eight * 0x0102040810204080u >> 56 << i;
    }
    bits &= ((uint64_t)1 << count) - 1;
    bits |= bits << 1 | bits << 2;
    return bits & bits >> 1 & bits >> 2;
}

ALWAYS_INLINE int next_run(Runs *runs) {
    while (runs->bits == 0) {
        runs->first += GROUPS_AT_ONCE;
        const int32_t rest = runs->groups - runs->first;
        if (rest <= 0) return 0;
        runs->bits =
            marked_groups(runs->marks + runs->first, rest < GROUPS_AT_ONCE ? rest : GROUPS_AT_ONCE);
    }
    runs->start = GROUP * (runs->first + lowest_bit(runs->bits));
    runs->bits += runs->bits & (0 - runs->bits); /* the carry stops at the end of the run */
    runs->end = GROUP * (runs->first + lowest_bit(runs->bits));
    runs->bits &= runs->bits - 1;
    return 1;
}

/* Each of the 256 levels stands for an equal range of areas. */
ALWAYS_INLINE uint32_t to_level(int32_t cover) {
    return cover < 0 ? 0 : cover > 65535 ? 255 : (uint32_t)cover >> 8;
}

#endif
