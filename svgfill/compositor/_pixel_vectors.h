/* The arithmetic of _pixels.h on a vector of pixels. Include it after the primitives. */

/* Copy the low half of each word to its high half. */
ALWAYS_INLINE Vector in_both_halves(Vector words) {
    return or_bits(words, shift_left32(words, 16));
}

/* `levels` has a level from 0 to 255 in both halves of each word. */
ALWAYS_INLINE Vector faded(Vector pixels, Vector levels) {
    Vector even = over_255(multiply16(and_bits(pixels, splat16(255)), levels));
    Vector odd = over_255(multiply16(shift_right16(pixels, 8), levels));
    return or_bits(even, shift_left16(odd, 8));
}

ALWAYS_INLINE Vector laid_over(Vector source, const uint32_t *backdrop) {
    Vector clear = shift_right32(xor_bits(source, splat32(~0u)), 24);
    return add32(source, faded(load(backdrop), in_both_halves(clear)));
}

ALWAYS_INLINE Vector covered(Vector pixels, const uint8_t *covers) {
    return faded(pixels, in_both_halves(load_widened8(covers)));
}

ALWAYS_INLINE int are_opaque(Vector pixels) {
    return is_zero(and_not(splat32(255u << 24), pixels));
}
