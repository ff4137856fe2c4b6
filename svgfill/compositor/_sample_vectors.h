/* Sets of a pixel's samples, held in vectors. Include it after the primitives. */

#define PARTS (8 / LANES)
#define EACH_PART for (int part = 0; part < PARTS; part++)

typedef struct {
    Vector parts[PARTS];
} SampleSet;

ALWAYS_INLINE SampleSet load_set(const Samples *from) {
    SampleSet set;
    EACH_PART set.parts[part] = load(from->rows + 2 * LANES * part);
    return set;
}

ALWAYS_INLINE void store_set(Samples *to, SampleSet set) {
    EACH_PART store(to->rows + 2 * LANES * part, set.parts[part]);
}

ALWAYS_INLINE SampleSet all_or_none(int all) {
    SampleSet set;
    EACH_PART set.parts[part] = splat32(0u - (uint32_t)all);
    return set;
}

ALWAYS_INLINE SampleSet both(SampleSet a, SampleSet b) {
    EACH_PART a.parts[part] = and_bits(a.parts[part], b.parts[part]);
    return a;
}

ALWAYS_INLINE SampleSet toggled(SampleSet a, SampleSet b) {
    EACH_PART a.parts[part] = xor_bits(a.parts[part], b.parts[part]);
    return a;
}

ALWAYS_INLINE uint32_t any_of(SampleSet set) {
    return !is_zero(or_bits(set.parts[0], set.parts[PARTS - 1]));
}

ALWAYS_INLINE uint32_t all_of(SampleSet set) { return !any_of(toggled(set, all_or_none(1))); }

/* The whole of each row whose last sample is in the set. */
ALWAYS_INLINE SampleSet by_last_column(SampleSet set) {
    EACH_PART set.parts[part] = subtract16(splat16(0), shift_right16(set.parts[part], 15));
    return set;
}

/* Compilers know this sum, and use one instruction where there is one. */
ALWAYS_INLINE uint32_t count_bits(uint64_t word) {
    word -= word >> 1 & 0x5555555555555555u;
    word = (word & 0x3333333333333333u) + (word >> 2 & 0x3333333333333333u);
    return (uint32_t)(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fu) * 0x0101010101010101u >> 56);
}

ALWAYS_INLINE uint32_t count_samples(const Samples *samples) {
    uint64_t words[4];
    memcpy(words, samples, sizeof words);
    uint32_t count = 0;
    for (int i = 0; i < 4; i++) count += count_bits(words[i]);
    return count;
}

/* Blend `source` over the words of `backdrop` that a comparison has chosen. `clear` is 255 less
 * the source's alpha, in each half. */
ALWAYS_INLINE Vector over_chosen(Vector source, Vector clear, Vector backdrop, Vector chosen) {
    const Vector blended = add32(source, faded(backdrop, clear));
    return xor_bits(backdrop, and_bits(xor_bits(blended, backdrop), chosen));
}

/* A grid has a colour for each sample of a pixel: for each bit of a word from the top one down,
 * those of the set's eight words. */
ALWAYS_INLINE void paint_grid(uint32_t *grid, SampleSet set, uint32_t color, int replaces) {
    const Vector source = splat32(color), clear = splat16(255 - (color >> 24));
    for (int bit = 0; bit < 32; bit++) {
        EACH_PART {
            uint32_t *colors = grid + 8 * bit + LANES * part;
            const Vector chosen = shift_right_signed32(set.parts[part], 31);
            if (replaces)
                store(colors, or_bits(and_bits(source, chosen), and_not(load(colors), chosen)));
            else
                store(colors, over_chosen(source, clear, load(colors), chosen));
            set.parts[part] = shift_left32(set.parts[part], 1);
        }
    }
}

ALWAYS_INLINE void cover_grid(uint32_t *grid, uint32_t color) {
    const Vector source = splat32(color), clear = splat16(255 - (color >> 24));
    for (int i = 0; i < PIXEL_SAMPLES; i += LANES)
        store(grid + i, add32(source, faded(load(grid + i), clear)));
}

/* The samples that are not transparent. */
ALWAYS_INLINE SampleSet painted_in_grid(const uint32_t *grid) {
    SampleSet set = all_or_none(0);
    for (int bit = 0; bit < 32; bit++) {
        EACH_PART {
            const Vector is_clear = equal32(load(grid + 8 * bit + LANES * part), splat32(0));
            set.parts[part] = add32(shift_left32(set.parts[part], 1), add32(is_clear, splat32(1)));
        }
    }
    return set;
}

ALWAYS_INLINE uint32_t mean_of_grid(const uint32_t *grid) {
    Vector even = splat16(0), odd = splat16(0);
    for (int i = 0; i < PIXEL_SAMPLES; i += LANES) {
        even = add16(even, and_bits(load(grid + i), splat16(255)));
        odd = add16(odd, shift_right16(load(grid + i), 8));
    }
    uint32_t evens[LANES], odds[LANES], even_sum = 0x00800080, odd_sum = 0x00800080;
    store(evens, even);
    store(odds, odd);
    for (int i = 0; i < LANES; i++) even_sum += evens[i], odd_sum += odds[i];
    return (even_sum >> 8 & 0x00ff00ff) | (odd_sum & 0xff00ff00);
}
