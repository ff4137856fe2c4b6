/* The primitives of plain.h in AVX2 and in SSE2. Most differ only in their prefix. */

#if defined(VECTORS_AVX2)
#define LANES 8
#define X86(name) _mm256_##name
#define X86_WHOLE(name) _mm256_##name##_si256
typedef __m256i Vector;
typedef __m256 Floats;

ALWAYS_INLINE Vector load_widened8(const uint8_t *from) {
    return _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)from));
}
ALWAYS_INLINE Vector load_widened16(const uint16_t *from) {
    return _mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)from));
}
ALWAYS_INLINE void store_narrowed16(uint16_t *to, Vector a) {
    __m128i halves = _mm_packus_epi32(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1));
    _mm_storeu_si128((__m128i *)to, halves);
}
ALWAYS_INLINE void store_narrowed8(uint8_t *to, Vector a) {
    __m128i halves = _mm_packs_epi32(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1));
    _mm_storel_epi64((__m128i *)to, _mm_packus_epi16(halves, halves));
}
ALWAYS_INLINE Vector running_sums32(Vector a) {
    a = _mm256_add_epi32(a, _mm256_slli_si256(a, 4));
    a = _mm256_add_epi32(a, _mm256_slli_si256(a, 8));
    Vector totals = _mm256_shuffle_epi32(a, 0xff); /* of each half; the first carries over */
    return _mm256_add_epi32(a, _mm256_permute2x128_si256(totals, totals, 0x08));
}
#define splat_last32(a) _mm256_permutevar8x32_epi32(a, _mm256_set1_epi32(7))
ALWAYS_INLINE Vector in_both_lanes(int a, int b, int c, int d) {
    return _mm256_setr_epi32(a, b, c, d, a, b, c, d);
}
#define low_halves(a) \
    _mm256_shuffle_epi8(a, in_both_lanes(0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c))
#define high_halves(a) \
    _mm256_shuffle_epi8(a, in_both_lanes(0x03020302, 0x07060706, 0x0b0a0b0a, 0x0f0e0f0e))
ALWAYS_INLINE int is_zero(Vector a) { return _mm256_testz_si256(a, a); }
#define min16 _mm256_min_epu16
#define max16 _mm256_max_epu16
#define min_signed32 _mm256_min_epi32
#define max_signed32 _mm256_max_epi32
#define as_floats _mm256_castsi256_ps
#define less(a, b) _mm256_castps_si256(_mm256_cmp_ps(a, b, _CMP_LT_OQ))
#define gather32(table, places) _mm256_i32gather_epi32((const int *)(table), places, 4)

#else
#define LANES 4
#define X86(name) _mm_##name
#define X86_WHOLE(name) _mm_##name##_si128
typedef __m128i Vector;
typedef __m128 Floats;

ALWAYS_INLINE Vector load_widened8(const uint8_t *from) {
    const Vector zero = _mm_setzero_si128();
    int bytes;
    memcpy(&bytes, from, 4);
    return _mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_cvtsi32_si128(bytes), zero), zero);
}
ALWAYS_INLINE Vector load_widened16(const uint16_t *from) {
    return _mm_unpacklo_epi16(_mm_loadl_epi64((const __m128i *)from), _mm_setzero_si128());
}
ALWAYS_INLINE void store_narrowed16(uint16_t *to, Vector a) { /* SSE2 packs only signed values */
    a = _mm_srai_epi32(_mm_slli_epi32(a, 16), 16);
    _mm_storel_epi64((__m128i *)to, _mm_packs_epi32(a, a));
}
ALWAYS_INLINE void store_narrowed8(uint8_t *to, Vector a) {
    Vector halves = _mm_packs_epi32(a, a);
    int bytes = _mm_cvtsi128_si32(_mm_packus_epi16(halves, halves));
    memcpy(to, &bytes, 4);
}
ALWAYS_INLINE Vector running_sums32(Vector a) {
    a = _mm_add_epi32(a, _mm_slli_si128(a, 4));
    return _mm_add_epi32(a, _mm_slli_si128(a, 8));
}
#define splat_last32(a) _mm_shuffle_epi32(a, 0xff)
#define low_halves(a) _mm_shufflehi_epi16(_mm_shufflelo_epi16(a, 0xa0), 0xa0)
#define high_halves(a) _mm_shufflehi_epi16(_mm_shufflelo_epi16(a, 0xf5), 0xf5)
ALWAYS_INLINE int is_zero(Vector a) {
    return _mm_movemask_epi8(_mm_cmpeq_epi8(a, _mm_setzero_si128())) == 0xffff;
}
ALWAYS_INLINE Vector min16(Vector a, Vector b) { return _mm_sub_epi16(a, _mm_subs_epu16(a, b)); }
ALWAYS_INLINE Vector max16(Vector a, Vector b) { return _mm_add_epi16(b, _mm_subs_epu16(a, b)); }
ALWAYS_INLINE Vector min_signed32(Vector a, Vector b) {
    return _mm_xor_si128(a, _mm_and_si128(_mm_xor_si128(a, b), _mm_cmpgt_epi32(a, b)));
}
ALWAYS_INLINE Vector max_signed32(Vector a, Vector b) {
    return _mm_xor_si128(b, _mm_and_si128(_mm_xor_si128(a, b), _mm_cmpgt_epi32(a, b)));
}
#define as_floats _mm_castsi128_ps
#define less(a, b) _mm_castps_si128(_mm_cmplt_ps(a, b))
ALWAYS_INLINE Vector gather32(const void *table, Vector places) {
    int at[4], words[4];
    _mm_storeu_si128((__m128i *)at, places);
    for (int i = 0; i < 4; i++) memcpy(&words[i], (const int *)table + at[i], 4);
    return _mm_setr_epi32(words[0], words[1], words[2], words[3]);
}
#endif

#define load(from) X86_WHOLE(loadu)((const Vector *)(from))
#define store(to, a) X86_WHOLE(storeu)((Vector *)(to), a)
#define splat16(value) X86(set1_epi16)((short)(value))
#define splat32(value) X86(set1_epi32)((int)(value))

#define and_bits X86_WHOLE(and)
#define or_bits X86_WHOLE(or)
#define xor_bits X86_WHOLE(xor)
#define and_not(a, b) X86_WHOLE(andnot)(b, a)

#define shift_left16 X86(slli_epi16)
#define shift_right16 X86(srli_epi16)
#define shift_left32 X86(slli_epi32)
#define shift_right32 X86(srli_epi32)
#define shift_right_signed32 X86(srai_epi32)
#define shift_right32_by(a, n) X86(srl_epi32)(a, _mm_cvtsi32_si128(n))

#define subtract8 X86(sub_epi8)
#define add16 X86(add_epi16)
#define subtract16 X86(sub_epi16)
#define subtract16_or_zero X86(subs_epu16)
#define multiply16 X86(mullo_epi16)
#define multiply_high16 X86(mulhi_epu16)
#define over_255(a) multiply_high16(add16(a, splat16(128)), splat16(257))
#define add32 X86(add_epi32)
#define subtract32 X86(sub_epi32)

#define equal16 X86(cmpeq_epi16)
#define equal32 X86(cmpeq_epi32)
#define lane_bits(a) ((uint32_t)X86(movemask_ps)(as_floats(a)))

#define load_floats X86(loadu_ps)
#define store_floats X86(storeu_ps)
#define splat X86(set1_ps)
#define plus X86(add_ps)
#define minus X86(sub_ps)
#define times X86(mul_ps)
#define divided X86(div_ps)
#define square_root X86(sqrt_ps)
#define at_most X86(min_ps)
#define at_least X86(max_ps)
#define to_floats X86(cvtepi32_ps)
#define to_words X86(cvttps_epi32)

ALWAYS_INLINE void transpose_block(
    const uint16_t *from, ptrdiff_t from_stride, uint16_t *to, ptrdiff_t to_stride) {
    __m128i rows[8], mixed[8];
    for (int i = 0; i < 8; i++)
        rows[i] = _mm_loadu_si128((const __m128i *)(from + i * from_stride));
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
