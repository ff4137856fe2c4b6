/* From premultiplied to straight alpha. The target may be the source, and may be unaligned. */
#ifndef SVGFILL_STRAIGHTEN_H
#define SVGFILL_STRAIGHTEN_H

#include "svgfill/compositor/_simd.h"

static inline uint32_t straight_pixel(uint32_t pixel) {
    uint32_t alpha = pixel >> 24, result = pixel & 0xff000000u;
    if (alpha == 255) return pixel;
    if (alpha == 0) return 0;
    float gain = 255.0f / (float)alpha;
    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t level = (uint32_t)((float)(pixel >> shift & 255) * gain + 0.5f);
        result |= (level < 255 ? level : 255) << shift;
    }
    return result;
}

#ifdef HAVE_AVX2
AVX2 static size_t straighten_avx2(uint8_t *target, const uint32_t *pixels, size_t count) {
    const __m256i byte = _mm256_set1_epi32(255), top = _mm256_slli_epi32(byte, 24);
    size_t i = 0;
    for (; i + 8 <= count; i += 8) {
        __m256i eight = LOAD8(pixels + i);
        if (_mm256_testc_si256(eight, top) || _mm256_testz_si256(eight, eight)) {
            STORE8(target + 4 * i, eight);
            continue;
        }
        __m256 alpha = _mm256_cvtepi32_ps(_mm256_srli_epi32(eight, 24));
        __m256 gain = _mm256_and_ps(_mm256_div_ps(_mm256_set1_ps(255), alpha),
                                    _mm256_cmp_ps(alpha, _mm256_setzero_ps(), _CMP_NEQ_OQ));
        __m256i result = _mm256_and_si256(eight, top);
        for (int shift = 0; shift < 24; shift += 8) {
            __m256i level = _mm256_and_si256(_mm256_srli_epi32(eight, shift), byte);
            __m256 scaled = _mm256_mul_ps(_mm256_cvtepi32_ps(level), gain);
            level = _mm256_cvttps_epi32(_mm256_add_ps(scaled, _mm256_set1_ps(0.5f)));
            level = _mm256_slli_epi32(_mm256_min_epi32(level, byte), shift);
            result = _mm256_or_si256(result, level);
        }
        STORE8(target + 4 * i, result);
    }
    return i;
}
#endif

static inline void straighten_pixels(uint8_t *target, const uint32_t *pixels, size_t count) {
    size_t i = 0;
#ifdef HAVE_AVX2
    if (use_avx2) i = straighten_avx2(target, pixels, count);
#endif
    for (; i < count; i++) {
        uint32_t pixel = straight_pixel(pixels[i]);
        memcpy(target + 4 * i, &pixel, 4);
    }
}

#endif
