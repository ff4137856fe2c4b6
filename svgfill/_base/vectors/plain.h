/* The vector primitives in plain C: their definition, and the reference for the others.
 *
 * A Vector is LANES words, which a primitive may also read as halves or as bytes: the number in
 * its name says which. All integers are unsigned and wrap around, unless it says otherwise.
 * Memory need not be aligned. No loop may let LANES show in its results.
 */
#define LANES 4

typedef union {
    uint8_t u8[4 * LANES];
    uint16_t u16[2 * LANES];
    uint32_t u32[LANES];
    int32_t i32[LANES];
} Vector;

typedef struct {
    float f[LANES];
} Floats;

/* The body of a function that sets each element of `field` in its result. */
#define EACH(Type, field, value)                                                \
    {                                                                           \
        Type result;                                                            \
        for (size_t i = 0; i < sizeof result.field / sizeof *result.field; i++) \
            result.field[i] = (value);                                          \
        return result;                                                          \
    }
#define SMALLER(a, b) ((a) < (b) ? (a) : (b))
#define LARGER(a, b) ((a) > (b) ? (a) : (b))

static inline Vector load(const void *from) EACH(Vector, u8, ((const uint8_t *)from)[i])
static inline void store(void *to, Vector a) { memcpy(to, &a, sizeof a); }
/* LANES bytes or halves, each in a word of its own. */
static inline Vector load_widened8(const uint8_t *from) EACH(Vector, u32, from[i])
static inline Vector load_widened16(const uint16_t *from) EACH(Vector, u32, from[i])
/* Write the words as LANES halves. Each must fit in one. */
static inline void store_narrowed16(uint16_t *to, Vector a) {
    for (int i = 0; i < LANES; i++) to[i] = (uint16_t)a.u32[i];
}
/* Write the signed words as LANES bytes, each held between 0 and 255. */
static inline void store_narrowed8(uint8_t *to, Vector a) {
    for (int i = 0; i < LANES; i++) to[i] = (uint8_t)LARGER(SMALLER(a.i32[i], 255), 0);
}
/* The words of a table of 32-bit values at signed `places`. */
static inline Vector gather32(const void *table, Vector places) {
    Vector result;
    for (int i = 0; i < LANES; i++)
        memcpy(&result.u32[i], (const uint32_t *)table + places.i32[i], 4);
    return result;
}

static inline Vector splat16(uint16_t value) EACH(Vector, u16, value)
static inline Vector splat32(uint32_t value) EACH(Vector, u32, value)

static inline Vector and_bits(Vector a, Vector b) EACH(Vector, u32, a.u32[i] & b.u32[i])
static inline Vector or_bits(Vector a, Vector b) EACH(Vector, u32, a.u32[i] | b.u32[i])
static inline Vector xor_bits(Vector a, Vector b) EACH(Vector, u32, a.u32[i] ^ b.u32[i])
static inline Vector and_not(Vector a, Vector b) EACH(Vector, u32, a.u32[i] & ~b.u32[i])
static inline int is_zero(Vector a) { return !(a.u32[0] | a.u32[1] | a.u32[2] | a.u32[3]); }

/* The count must be a constant, from 1 to the width less 1. */
static inline Vector shift_left16(Vector a, int n) EACH(Vector, u16, (uint16_t)(a.u16[i] << n))
static inline Vector shift_right16(Vector a, int n) EACH(Vector, u16, a.u16[i] >> n)
static inline Vector shift_left32(Vector a, int n) EACH(Vector, u32, a.u32[i] << n)
static inline Vector shift_right32(Vector a, int n) EACH(Vector, u32, a.u32[i] >> n)
static inline Vector shift_right_signed32(Vector a, int n) EACH(Vector, i32, a.i32[i] >> n)
/* Here it may vary, from 0 to 31. */
static inline Vector shift_right32_by(Vector a, int n) EACH(Vector, u32, a.u32[i] >> n)

static inline Vector subtract8(Vector a, Vector b) EACH(Vector, u8, (uint8_t)(a.u8[i] - b.u8[i]))

static inline Vector add16(Vector a, Vector b) EACH(Vector, u16, (uint16_t)(a.u16[i] + b.u16[i]))
static inline Vector subtract16(Vector a, Vector b)
    EACH(Vector, u16, (uint16_t)(a.u16[i] - b.u16[i]))
static inline Vector min16(Vector a, Vector b) EACH(Vector, u16, SMALLER(a.u16[i], b.u16[i]))
static inline Vector max16(Vector a, Vector b) EACH(Vector, u16, LARGER(a.u16[i], b.u16[i]))
/* 0 where `b` is the larger. */
static inline Vector subtract16_or_zero(Vector a, Vector b)
    EACH(Vector, u16, (uint16_t)(LARGER(a.u16[i], b.u16[i]) - b.u16[i]))
/* Each word's low half, or its high half, in both. */
static inline Vector low_halves(Vector a) EACH(Vector, u16, a.u16[i & ~1u])
static inline Vector high_halves(Vector a) EACH(Vector, u16, a.u16[i | 1])
/* The low and the high half of the product. */
static inline Vector multiply16(Vector a, Vector b)
    EACH(Vector, u16, (uint16_t)((uint32_t)a.u16[i] * b.u16[i]))
static inline Vector multiply_high16(Vector a, Vector b)
    EACH(Vector, u16, (uint16_t)((uint32_t)a.u16[i] * b.u16[i] >> 16))
/* A product of two bytes over 255, rounded to nearest. */
static inline Vector over_255(Vector a) EACH(Vector, u16, (uint16_t)((a.u16[i] + 127) / 255))

static inline Vector add32(Vector a, Vector b) EACH(Vector, u32, a.u32[i] + b.u32[i])
static inline Vector subtract32(Vector a, Vector b) EACH(Vector, u32, a.u32[i] - b.u32[i])
static inline Vector min_signed32(Vector a, Vector b) EACH(Vector, i32, SMALLER(a.i32[i], b.i32[i]))
static inline Vector max_signed32(Vector a, Vector b) EACH(Vector, i32, LARGER(a.i32[i], b.i32[i]))
/* Each word plus all those before it. */
static inline Vector running_sums32(Vector a) {
    for (int i = 1; i < LANES; i++) a.u32[i] += a.u32[i - 1];
    return a;
}
static inline Vector splat_last32(Vector a) EACH(Vector, u32, a.u32[LANES - 1])

/* A comparison sets all bits of each element for which it holds. */
static inline Vector equal16(Vector a, Vector b) EACH(Vector, u16, a.u16[i] == b.u16[i] ? 65535 : 0)
static inline Vector equal32(Vector a, Vector b) EACH(Vector, i32, -(a.u32[i] == b.u32[i]))
static inline Vector less(Floats a, Floats b) EACH(Vector, i32, -(a.f[i] < b.f[i]))
/* A bit for each word of a comparison, the first lowest. */
static inline uint32_t lane_bits(Vector a) {
    return (a.u32[0] & 1) | (a.u32[1] & 2) | (a.u32[2] & 4) | (a.u32[3] & 8);
}

/* Each operation rounds once, as IEEE 754 says. */
static inline Floats load_floats(const float *from) EACH(Floats, f, from[i])
static inline void store_floats(float *to, Floats a) { memcpy(to, &a, sizeof a); }
static inline Floats splat(float value) EACH(Floats, f, value)
static inline Floats plus(Floats a, Floats b) EACH(Floats, f, a.f[i] + b.f[i])
static inline Floats minus(Floats a, Floats b) EACH(Floats, f, a.f[i] - b.f[i])
static inline Floats times(Floats a, Floats b) EACH(Floats, f, a.f[i] * b.f[i])
static inline Floats divided(Floats a, Floats b) EACH(Floats, f, a.f[i] / b.f[i])
static inline Floats square_root(Floats a) EACH(Floats, f, sqrtf(a.f[i]))
/* Where `a` is NaN these give the bound. */
static inline Floats at_most(Floats a, Floats bound) EACH(Floats, f, SMALLER(a.f[i], bound.f[i]))
static inline Floats at_least(Floats a, Floats bound) EACH(Floats, f, LARGER(a.f[i], bound.f[i]))
/* From and to signed words. A value must fit, and is rounded towards zero. */
static inline Floats to_floats(Vector a) EACH(Floats, f, (float)a.i32[i])
static inline Vector to_words(Floats a) EACH(Vector, i32, (int32_t)a.f[i])
/* The same bits. */
static inline Floats as_floats(Vector a) {
    Floats result;
    memcpy(&result, &a, sizeof a);
    return result;
}

/* Copy a block of 8 by 8 halves, turning its rows into columns. */
static inline void transpose_block(
    const uint16_t *from, ptrdiff_t from_stride, uint16_t *to, ptrdiff_t to_stride) {
    for (int y = 0; y < 8; y++)
        for (int x = 0; x < 8; x++) to[x * to_stride + y] = from[y * from_stride + x];
}
