/* The two things that the filter kernels cannot say in Cython. */

#ifndef SVGFILL_FILTERS_VECTOR_H
#define SVGFILL_FILTERS_VECTOR_H

#include <stddef.h>
#include <stdint.h>

/* A function marked WIDE is compiled twice, and the loader picks the copy that the processor can
   run. Both copies do the same arithmetic in the same order. */
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__) && \
    !defined(SVGFILL_PORTABLE)
#define WIDE __attribute__((flatten, target_clones("avx2", "default")))
#else
#define WIDE
#endif

/* Copy a block of 8 by 8 samples, turning its rows into columns. */
#if (defined(__SSE2__) || defined(_M_X64)) && !defined(SVGFILL_PORTABLE)
#include <emmintrin.h>

static inline void transpose_block(const uint16_t *from, ptrdiff_t from_stride, uint16_t *to,
                                   ptrdiff_t to_stride) {
    __m128i rows[8], mixed[8];
    for (int i = 0; i < 8; i++) rows[i] = _mm_loadu_si128((const __m128i *)(from + i * from_stride));
    /* Each perfect shuffle rotates a sample's 6-bit index by one: three swap row and column. */
    for (int round = 0; round < 3; round++) {
        for (int i = 0; i < 4; i++) {
            mixed[2 * i] = _mm_unpacklo_epi16(rows[i], rows[i + 4]);
            mixed[2 * i + 1] = _mm_unpackhi_epi16(rows[i], rows[i + 4]);
        }
        for (int i = 0; i < 8; i++) rows[i] = mixed[i];
    }
    for (int i = 0; i < 8; i++) _mm_storeu_si128((__m128i *)(to + i * to_stride), rows[i]);
}
#else
static inline void transpose_block(const uint16_t *from, ptrdiff_t from_stride, uint16_t *to,
                                   ptrdiff_t to_stride) {
    for (int y = 0; y < 8; y++)
        for (int x = 0; x < 8; x++) to[x * to_stride + y] = from[y * from_stride + x];
}
#endif

#endif
