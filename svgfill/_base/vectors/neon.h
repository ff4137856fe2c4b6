/* The primitives of plain.h in 64-bit ARM's NEON. */
#include <arm_neon.h>

#define LANES 4
typedef uint32x4_t Vector;
typedef float32x4_t Floats;

#define AS8 vreinterpretq_u8_u32
#define AS16 vreinterpretq_u16_u32
#define FROM8 vreinterpretq_u32_u8
#define FROM16 vreinterpretq_u32_u16

#define load(from) FROM8(vld1q_u8((const uint8_t *)(from)))
#define store(to, a) vst1q_u8((uint8_t *)(to), AS8(a))
ALWAYS_INLINE Vector load_widened8(const uint8_t *from) {
    uint32_t bytes;
    memcpy(&bytes, from, 4);
    return vmovl_u16(vget_low_u16(vmovl_u8(vreinterpret_u8_u32(vdup_n_u32(bytes)))));
}
#define load_widened16(from) vmovl_u16(vld1_u16(from))
#define store_narrowed16(to, a) vst1_u16(to, vmovn_u32(a))
ALWAYS_INLINE void store_narrowed8(uint8_t *to, Vector a) {
    uint16x4_t halves = vqmovun_s32(vreinterpretq_s32_u32(a));
    uint8x8_t twice = vqmovn_u16(vcombine_u16(halves, halves));
    uint32_t bytes = vget_lane_u32(vreinterpret_u32_u8(twice), 0);
    memcpy(to, &bytes, 4);
}
ALWAYS_INLINE Vector gather32(const void *table, Vector places) {
    int32_t at[4];
    uint32_t words[4];
    vst1q_s32(at, vreinterpretq_s32_u32(places));
    for (int i = 0; i < 4; i++) memcpy(&words[i], (const uint32_t *)table + at[i], 4);
    return vld1q_u32(words);
}

#define splat16(value) FROM16(vdupq_n_u16((uint16_t)(value)))
#define splat32(value) vdupq_n_u32((uint32_t)(value))

#define and_bits vandq_u32
#define or_bits vorrq_u32
#define xor_bits veorq_u32
#define and_not vbicq_u32
#define is_zero(a) (vmaxvq_u32(a) == 0)

#define shift_left16(a, n) FROM16(vshlq_n_u16(AS16(a), n))
#define shift_right16(a, n) FROM16(vshrq_n_u16(AS16(a), n))
#define shift_left32 vshlq_n_u32
#define shift_right32 vshrq_n_u32
#define shift_right_signed32(a, n) vreinterpretq_u32_s32(vshrq_n_s32(vreinterpretq_s32_u32(a), n))
#define shift_right32_by(a, n) vshlq_u32(a, vdupq_n_s32(-(n)))

#define subtract8(a, b) FROM8(vsubq_u8(AS8(a), AS8(b)))
#define add16(a, b) FROM16(vaddq_u16(AS16(a), AS16(b)))
#define subtract16(a, b) FROM16(vsubq_u16(AS16(a), AS16(b)))
#define min16(a, b) FROM16(vminq_u16(AS16(a), AS16(b)))
#define max16(a, b) FROM16(vmaxq_u16(AS16(a), AS16(b)))
#define subtract16_or_zero(a, b) FROM16(vqsubq_u16(AS16(a), AS16(b)))
ALWAYS_INLINE Vector low_halves(Vector a) { return FROM16(vtrn1q_u16(AS16(a), AS16(a))); }
ALWAYS_INLINE Vector high_halves(Vector a) { return FROM16(vtrn2q_u16(AS16(a), AS16(a))); }
#define multiply16(a, b) FROM16(vmulq_u16(AS16(a), AS16(b)))
ALWAYS_INLINE Vector multiply_high16(Vector a, Vector b) {
    Vector first = vmull_u16(vget_low_u16(AS16(a)), vget_low_u16(AS16(b)));
    return FROM16(vuzp2q_u16(AS16(first), AS16(vmull_high_u16(AS16(a), AS16(b)))));
}
ALWAYS_INLINE Vector over_255(Vector a) {
    return FROM16(vrshrq_n_u16(vrsraq_n_u16(AS16(a), AS16(a), 8), 8));
}
#define add32 vaddq_u32
#define subtract32 vsubq_u32
#define min_signed32(a, b) \
    vreinterpretq_u32_s32(vminq_s32(vreinterpretq_s32_u32(a), vreinterpretq_s32_u32(b)))
#define max_signed32(a, b) \
    vreinterpretq_u32_s32(vmaxq_s32(vreinterpretq_s32_u32(a), vreinterpretq_s32_u32(b)))
ALWAYS_INLINE Vector running_sums32(Vector a) {
    a = vaddq_u32(a, vextq_u32(vdupq_n_u32(0), a, 3));
    return vaddq_u32(a, vextq_u32(vdupq_n_u32(0), a, 2));
}
#define splat_last32(a) vdupq_laneq_u32(a, 3)

#define equal16(a, b) FROM16(vceqq_u16(AS16(a), AS16(b)))
#define equal32 vceqq_u32
#define less vcltq_f32
ALWAYS_INLINE uint32_t lane_bits(Vector a) {
    static const uint32_t bits[4] = {1, 2, 4, 8};
    return vaddvq_u32(vandq_u32(a, vld1q_u32(bits)));
}

#define load_floats vld1q_f32
#define store_floats vst1q_f32
#define splat vdupq_n_f32
#define plus vaddq_f32
#define minus vsubq_f32
#define times vmulq_f32
#define divided vdivq_f32
#define square_root vsqrtq_f32
/* Not NEON's own minimum and maximum, which differ from x86's on NaN and on the sign of zero. */
ALWAYS_INLINE Floats at_most(Floats a, Floats bound) {
    return vbslq_f32(vcltq_f32(a, bound), a, bound);
}
ALWAYS_INLINE Floats at_least(Floats a, Floats bound) {
    return vbslq_f32(vcgtq_f32(a, bound), a, bound);
}
#define to_floats(a) vcvtq_f32_s32(vreinterpretq_s32_u32(a))
#define to_words(a) vreinterpretq_u32_s32(vcvtq_s32_f32(a))
#define as_floats vreinterpretq_f32_u32

ALWAYS_INLINE void transpose_block(
    const uint16_t *from, ptrdiff_t from_stride, uint16_t *to, ptrdiff_t to_stride) {
    uint16x8_t rows[8], mixed[8];
    for (int i = 0; i < 8; i++) rows[i] = vld1q_u16(from + i * from_stride);
    /* Each perfect shuffle rotates a sample's 6-bit index by one: three swap row and column. */
    for (int round = 0; round < 3; round++) {
        for (int i = 0; i < 4; i++) {
            mixed[2 * i] = vzip1q_u16(rows[i], rows[i + 4]);
            mixed[2 * i + 1] = vzip2q_u16(rows[i], rows[i + 4]);
        }
        for (int i = 0; i < 8; i++) rows[i] = mixed[i];
    }
    for (int i = 0; i < 8; i++) vst1q_u16(to + i * to_stride, rows[i]);
}
