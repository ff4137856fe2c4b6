/* The vector loops of the PNG writer. A pixel is a word, however many channels are kept. */
#ifndef SVGFILL_PNG_ROWS_H
#define SVGFILL_PNG_ROWS_H

#include "svgfill/_base/vectors/choice.h"

/* Each byte of `a` less the same byte of `b`. */
static inline uint32_t difference(uint32_t a, uint32_t b) {
    const uint32_t tops = 0x80808080u;
    return ((a | tops) - (b & ~tops)) ^ ((a ^ ~b) & tops);
}

/* Changes are marked in 64-bit words: bit x is set if pixel x + 1 differs from pixel x. Both
 * functions that mark them compare `count` pairs, and return how many differ. */
typedef struct {
    size_t (*mark_changes)(uint64_t *marks, const uint32_t *row, size_t count);
    /* In the row's difference from the one above, given the marks of both. */
    size_t (*mark_differences)(
        uint64_t *marks, const uint32_t *row, const uint32_t *above, size_t count,
        const uint64_t *row_marks, const uint64_t *above_marks);
    /* PNG's filters. These go on to a whole number of vectors, and `paeth` reads one pixel before
     * both rows. */
    void (*subtract)(uint32_t *result, const uint32_t *row, const uint32_t *other, size_t count);
    void (*paeth)(uint32_t *result, const uint32_t *row, const uint32_t *above, size_t count);
} PngLoops;
DECLARE_LOOPS(PngLoops, png_loops);

#endif
