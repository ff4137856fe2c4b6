/* Every primitive by itself, over arrays, so that the number of lanes does not show. */
#include "tests/vectors/check.h"

#define WORDS 64

static uint32_t first[WORDS], second[WORDS], result[WORDS];
static float reals[WORDS], others[WORDS];

#define RUN(name, statement)                                                  \
    memset(result, 0, sizeof result);                                         \
    for (int i = 0; i < WORDS; i += LANES) {                                  \
        const Vector a = load(first + i), b = load(second + i);               \
        const Floats x = load_floats(reals + i), y = load_floats(others + i); \
        (void)a, (void)b, (void)x, (void)y;                                   \
        statement;                                                            \
    }                                                                         \
    report(name, result, sizeof result)
#define WORDS_OF(value) RUN(#value, store(result + i, value))
#define FLOATS_OF(value) RUN(#value, store_floats((float *)result + i, value))

static void check_memory(void) {
    WORDS_OF(load_widened8((uint8_t *)first + i + 1));
    WORDS_OF(load_widened16((uint16_t *)first + i + 1));
    WORDS_OF(gather32(second + 32, shift_right_signed32(a, 26)));
    RUN("store_narrowed8", store_narrowed8((uint8_t *)result + i, shift_right_signed32(a, 22)));
    RUN("store_narrowed8", store_narrowed8((uint8_t *)result + i, a));
    RUN("store_narrowed16", store_narrowed16((uint16_t *)result + i, shift_right32(a, 16)));
    transpose_block((uint16_t *)first, 11, (uint16_t *)result, 9);
    report("transpose_block", result, sizeof result);
}

static void check_integers(int count) {
    WORDS_OF(splat16((uint16_t)first[0]));
    WORDS_OF(splat32(first[0]));
    WORDS_OF(and_bits(a, b));
    WORDS_OF(or_bits(a, b));
    WORDS_OF(xor_bits(a, b));
    WORDS_OF(and_not(a, b));
    WORDS_OF(shift_left16(a, 3));
    WORDS_OF(shift_right16(a, 15));
    WORDS_OF(shift_left32(a, 17));
    WORDS_OF(shift_right32(a, 1));
    WORDS_OF(shift_right32_by(a, count));
    WORDS_OF(subtract8(a, b));
    WORDS_OF(add16(a, b));
    WORDS_OF(subtract16(a, b));
    WORDS_OF(min16(a, b));
    WORDS_OF(max16(a, b));
    WORDS_OF(multiply16(a, b));
    WORDS_OF(multiply_high16(a, b));
    WORDS_OF(over_255(multiply16(shift_right16(a, 8), shift_right16(b, 8))));
    WORDS_OF(add32(a, b));
    WORDS_OF(subtract32(a, b));
    WORDS_OF(min_signed32(a, b));
    WORDS_OF(max_signed32(a, b));
    WORDS_OF(equal16(a, b));
    WORDS_OF(equal32(a, b));
}

static void check_across_lanes(void) {
    Vector before = splat32(0);
    RUN("running_sums32", (store(result + i, add32(before, running_sums32(a))),
                           before = splat_last32(load(result + i))));
    RUN("lane_bits", result[i / 32] |= lane_bits(equal32(a, b)) << i % 32);
    RUN("is_zero", result[i / MOST_LANES] |= !is_zero(a));
}

static void check_floats(void) {
    FLOATS_OF(plus(x, y));
    FLOATS_OF(minus(x, y));
    FLOATS_OF(plus(times(x, y), x)); /* rounded twice */
    FLOATS_OF(divided(x, plus(times(y, y), splat(1e-3f))));
    FLOATS_OF(square_root(times(x, x)));
    FLOATS_OF(to_floats(a));
    WORDS_OF(to_words(x));
    /* All ones are NaN. */
    FLOATS_OF(at_most(as_floats(a), y));
    FLOATS_OF(at_least(as_floats(a), y));
    FLOATS_OF(at_least(times(x, splat(0)), splat(0)));
    WORDS_OF(less(as_floats(a), y));
}

int main(void) {
    for (int trial = 0; trial < TRIALS; trial++) {
        scramble(first, sizeof first);
        scramble(second, sizeof second);
        for (int i = 0; i < WORDS; i++) reals[i] = near_zero(777), others[i] = near_zero(3);
        check_memory();
        check_integers(trial % 32);
        check_across_lanes();
        check_floats();
    }
    return 0;
}
