/* Source-over on rows of premultiplied RGBA. A pixel is a word with alpha in its top byte. */
#ifndef SVGFILL_PIXELS_H
#define SVGFILL_PIXELS_H

#include "svgfill/compositor/_simd.h"

/* a * b / 255, rounded to nearest. */
static inline uint32_t multiply(uint32_t a, uint32_t b) { return ((a * b + 128) * 257) >> 16; }

/* The same for all four channels, spread over one 64-bit word. */
static inline uint32_t fade(uint32_t pixel, uint32_t level) {
    const uint64_t low = 0x00ff00ff00ff00ffu;
    uint64_t wide = (((uint64_t)pixel << 24 | pixel) & low) * level + 0x0080008000800080u;
    wide = (wide + (wide >> 8 & low)) >> 8 & low;
    return (uint32_t)(wide >> 24 | wide);
}

static inline uint32_t over(uint32_t source, uint32_t backdrop) {
    return source + fade(backdrop, 255 - (source >> 24));
}

#ifdef HAVE_AVX2
/* Eight pixels at a time. `levels` has a value in both 16-bit halves of each word. */
AVX2 static inline __m256i fade8(__m256i pixels, __m256i levels) {
    const __m256i low = _mm256_set1_epi16(255), half = _mm256_set1_epi16(128);
    const __m256i scale = _mm256_set1_epi16(257);
    __m256i even = _mm256_mullo_epi16(_mm256_and_si256(pixels, low), levels);
    __m256i odd = _mm256_mullo_epi16(_mm256_srli_epi16(pixels, 8), levels);
    even = _mm256_mulhi_epu16(_mm256_add_epi16(even, half), scale);
    odd = _mm256_mulhi_epu16(_mm256_add_epi16(odd, half), scale);
    return _mm256_or_si256(even, _mm256_slli_epi16(odd, 8));
}

AVX2 static inline __m256i both_halves(__m256i values) {
    return _mm256_or_si256(values, _mm256_slli_epi32(values, 16));
}

AVX2 static inline __m256i over8(__m256i source, __m256i backdrop) {
    __m256i clear = _mm256_srli_epi32(_mm256_xor_si256(source, _mm256_set1_epi8(-1)), 24);
    return _mm256_add_epi32(source, fade8(backdrop, both_halves(clear)));
}

AVX2 static inline __m256i load_levels(const uint8_t *levels) {
    return both_halves(_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)levels)));
}

/* These do whole groups of eight, and return how many pixels that was. */

AVX2 static int fill_avx2(uint32_t *row, uint32_t color, int count) {
    const __m256i colors = _mm256_set1_epi32((int)color);
    for (int i = 0; i + 8 < count; i += 8) STORE8(row + i, colors);
    STORE8(row + count - 8, colors);
    return count;
}

AVX2 static int blend_color_avx2(uint32_t *row, uint32_t color, int count) {
    const __m256i colors = _mm256_set1_epi32((int)color);
    int i = 0;
    for (; i + 8 <= count; i += 8) STORE8(row + i, over8(colors, LOAD8(row + i)));
    return i;
}

AVX2 static int blend_covered_avx2(uint32_t *row, uint32_t color, const uint8_t *covers, int count) {
    const __m256i colors = _mm256_set1_epi32((int)color);
    int i = 0;
    for (; i + 8 <= count; i += 8)
        STORE8(row + i, over8(fade8(colors, load_levels(covers + i)), LOAD8(row + i)));
    return i;
}

AVX2 static int blend_row_avx2(
    uint32_t *row, const uint32_t *source, const uint8_t *covers, uint32_t cover, int count) {
    const __m256i level = _mm256_set1_epi16((short)cover);
    int i = 0;
    for (; i + 8 <= count; i += 8) {
        __m256i pixels = LOAD8(source + i);
        if (_mm256_testz_si256(pixels, pixels)) continue;
        if (covers) pixels = fade8(pixels, load_levels(covers + i));
        else if (cover != 255) pixels = fade8(pixels, level);
        STORE8(row + i, over8(pixels, LOAD8(row + i)));
    }
    return i;
}
#define WIDE_PART(call) (count >= 8 && use_avx2 ? (call) : 0)
#else
#define WIDE_PART(call) 0
#endif

static inline void fill(uint32_t *row, uint32_t color, int count) {
    for (int i = WIDE_PART(fill_avx2(row, color, count)); i < count; i++) row[i] = color;
}

static inline void blend_color(uint32_t *row, uint32_t color, int count) {
    for (int i = WIDE_PART(blend_color_avx2(row, color, count)); i < count; i++)
        row[i] = over(color, row[i]);
}

static inline void blend_covered(uint32_t *row, uint32_t color, const uint8_t *covers, int count) {
    for (int i = WIDE_PART(blend_covered_avx2(row, color, covers, count)); i < count; i++)
        row[i] = over(fade(color, covers[i]), row[i]);
}

/* Faded by `covers`, or by `cover` if that is NULL. */
static inline void blend_row(
    uint32_t *row, const uint32_t *source, const uint8_t *covers, uint32_t cover, int count) {
    for (int i = WIDE_PART(blend_row_avx2(row, source, covers, cover, count)); i < count; i++)
        if (source[i]) row[i] = over(fade(source[i], covers ? covers[i] : cover), row[i]);
}

#endif
