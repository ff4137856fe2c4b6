/* Up to RUN neighbouring pixels of one row, from 0 to 1, for loops to calculate with. */
#ifndef SVGFILL_RUN_H
#define SVGFILL_RUN_H

enum { ALPHA = 3, RUN = 256 };

typedef struct {
    float channel[4][RUN];
} Run;

#endif
