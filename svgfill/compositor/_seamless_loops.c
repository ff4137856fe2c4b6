/* From span ends to sets of samples, and from those to fragments and back to pixels. */
#include "svgfill/compositor/_fragments.h"
#include "svgfill/compositor/_pixel_vectors.h"
#include "svgfill/compositor/_pixels.h"
#include "svgfill/compositor/_sample_vectors.h"

/* With more fragments than this, a stretch is crowded. */
#define MOST_FRAGMENTS 256
/* The fragments that are looked through at a time: one for each bit of a word. */
#define BATCH 64
#define CACHE_LINE 64
#define MINUS_ONE 0xbf800000 /* as a float */

#define EACH_BIT(bits, of) for (uint64_t bits = (of); bits; bits &= bits - 1)
#define FOUR_BITS(n) 1u << (n), 2u << (n), 4u << (n), 8u << (n)

static const uint32_t BITS[STRETCH] = {FOUR_BITS(0),  FOUR_BITS(4),  FOUR_BITS(8),  FOUR_BITS(12),
                                       FOUR_BITS(16), FOUR_BITS(20), FOUR_BITS(24), FOUR_BITS(28)};

/* ---- Span ends ---- */

ALWAYS_INLINE void touch(SpanEnds *ends, uint32_t first, uint32_t last) {
    uint32_t bits = ~0u << first % STRETCH, stretch = first / STRETCH;
    for (; stretch < last / STRETCH; stretch++, bits = ~0u) ends->touched[stretch] |= bits;
    ends->touched[stretch] |= bits & ~0u >> (STRETCH - 1 - last % STRETCH);
}

/* The columns from the n-th on are the bits of -2^n, which a float gives without a shift by n. */
ALWAYS_INLINE void toggle(SpanEnds *ends, const int32_t *xs) {
    uint32_t places[16], columns[16];
    uint16_t *toggles = (uint16_t *)ends->toggles;
    for (int row = 0; row < 16; row += LANES) {
        const Vector x = subtract32(load(xs + row), splat32(ends->origin));
        const Vector exponent = shift_left32(and_bits(x, splat32(15)), 23);
        store(places + row, and_not(x, splat32(15)));
        store(columns + row, to_words(as_floats(add32(exponent, splat32(MINUS_ONE)))));
    }
    for (size_t row = 0; row < 16; row++) toggles[places[row] + row] ^= (uint16_t)columns[row];
}

static void add_spans(SpanEnds *ends, const int32_t *x0, const int32_t *x1) {
    const int32_t origin = ends->origin;
    int32_t first_start = INT32_MAX, last_start = -1, first_end = INT32_MAX, last_end = -1;
    for (int row = 0; row < 16; row++) { /* written so that the compiler vectorises it */
        const int32_t empty = -(x0[row] == x1[row]);
        const int32_t start = x0[row] - origin, end = x1[row] - origin;
        const int32_t late_start = (start | empty) & INT32_MAX, early_start = start | empty;
        const int32_t late_end = (end | empty) & INT32_MAX, early_end = end | empty;
        first_start = late_start < first_start ? late_start : first_start;
        last_start = early_start > last_start ? early_start : last_start;
        first_end = late_end < first_end ? late_end : first_end;
        last_end = early_end > last_end ? early_end : last_end;
    }
    if (last_end < 0) return;
    touch(ends, (uint32_t)first_start / 16, (uint32_t)last_start / 16);
    touch(ends, (uint32_t)first_end / 16, (uint32_t)last_end / 16);
    first_start /= 16 * STRETCH, last_end /= 16 * STRETCH;
    ends->first = first_start < ends->first ? first_start : ends->first;
    ends->last = last_end > ends->last ? last_end : ends->last;
    toggle(ends, x0);
    toggle(ends, x1);
}

/* A pixel that is not touched is like the last column of the one before. */
static void take_cover(SpanEnds *ends, int32_t stretch, Cover *cover) {
    Samples *toggles = ends->toggles + (size_t)stretch * STRETCH;
    SampleSet inside = load_set(&ends->inside);
    const uint32_t touched = ends->touched[stretch];
    uint32_t some = 0, all = 0, some_after = 0, all_after = 0;
    const uint32_t some_before = any_of(inside), all_before = all_of(inside);
    const SampleSet before = inside;
    if (touched == 0 && some_before == all_before) {
        cover->whole = 0 - all_before, cover->partly = 0;
        return;
    }
    ends->touched[stretch] = 0;
    EACH_BIT(bits, touched) {
        const int x = lowest_bit(bits);
        const SampleSet samples = toggled(inside, load_set(toggles + x));
        const uint32_t bit = (uint32_t)(bits & (0 - bits));
        store_set(toggles + x, all_or_none(0));
        store_set(cover->samples + x, samples);
        inside = by_last_column(samples);
        some |= bit & (0 - any_of(samples)), some_after |= bit & (0 - any_of(inside));
        all |= bit & (0 - all_of(samples)), all_after |= bit & (0 - all_of(inside));
    }
    store_set(&ends->inside, inside);
    /* A carry runs from a touched pixel through the gap that follows it. */
    some |= ~touched & ~(~touched + (some_after << 1 | some_before));
    all |= ~touched & ~(~touched + (all_after << 1 | all_before));
    cover->whole = all, cover->partly = some & ~all;
    EACH_BIT(bits, cover->partly & ~touched) {
        const int x = lowest_bit(bits);
        Samples *samples = cover->samples + x;
        store_set(samples, x ? by_last_column(load_set(samples - 1)) : before);
    }
}

static void clip_cover(Cover *cover, const Stretch *clip, const uint32_t *pixels, Effort *effort) {
    const Fragments list = clip->fragments;
    const uint32_t whole = cover->whole;
    uint32_t shut = 0;
    for (int x = 0; x < STRETCH; x += LANES)
        shut |= lane_bits(equal32(load(pixels + x), splat32(0))) << x;
    shut &= whole | cover->partly;
    cover->whole &= ~shut, cover->partly &= ~shut;
    if (shut == 0 || (list.count == 0 && !clip->is_crowded)) return;
    Samples open[STRETCH] = {0};
    for (uint32_t i = 0; i < list.count; i++) {
        Samples *samples = open + lowest_bit(list.pixels[i]);
        store_set(samples, toggled(load_set(samples), load_set(list.samples + i)));
    }
    effort->visited += list.count;
    effort->crowded_pixels += clip->is_crowded * count_bits(shut);
    EACH_BIT(bits, shut) {
        const int x = lowest_bit(bits);
        SampleSet samples = load_set(open + x);
        if (clip->is_crowded) samples = painted_in_grid(clip->grid + x * PIXEL_SAMPLES);
        if (!(whole >> x & 1)) samples = both(samples, load_set(cover->samples + x));
        store_set(cover->samples + x, samples);
        cover->partly |= any_of(samples) << x;
    }
}

/* ---- Painting ---- */

/* Each array begins a line of the cache, and holds a whole number of vectors. */
static int make_room(Stretch *stretch, uint32_t wanted, Effort *effort) {
    const size_t capacity = (wanted + wanted / 2) / 16 * 16 + 16;
    const size_t size = capacity * (sizeof(Samples) + 2 * sizeof(uint32_t)) + CACHE_LINE;
    char *memory = (char *)calloc(size, 1);
    if (memory == NULL) return 0;
    const Fragments old = stretch->fragments;
    Fragments *list = &stretch->fragments;
    list->pixels = (uint32_t *)(memory + (0 - (uintptr_t)memory) % CACHE_LINE);
    list->colors = list->pixels + capacity;
    list->samples = (Samples *)(list->colors + capacity);
    if (old.count) {
        memcpy(list->pixels, old.pixels, old.count * sizeof(uint32_t));
        memcpy(list->colors, old.colors, old.count * sizeof(uint32_t));
        memcpy(list->samples, old.samples, old.count * sizeof(Samples));
    }
    free(stretch->memory);
    stretch->memory = memory, stretch->capacity = (uint32_t)capacity;
    effort->new_bytes += size;
    return 1;
}

ALWAYS_INLINE int has_room(Stretch *stretch, uint32_t more, Effort *effort) {
    const uint32_t wanted = stretch->fragments.count + more;
    return wanted <= stretch->capacity || make_room(stretch, wanted, effort);
}

/* Go through one batch of fragments. Blend a colour over those of the pixels `whole`, and return
 * a bit for each of those of the pixels `wanted`. */
ALWAYS_INLINE uint64_t pass_batch(
    Fragments list, size_t first, size_t end, uint32_t whole, uint32_t color, uint32_t wanted) {
    const Vector source = splat32(color), clear = splat16(255 - (color >> 24));
    uint64_t found = 0;
    for (size_t i = first; i < end; i += LANES) {
        const Vector pixels = load(list.pixels + i);
        const Vector chosen = equal32(and_bits(pixels, splat32(whole)), pixels);
        const Vector is_wanted = equal32(and_bits(pixels, splat32(wanted)), pixels);
        if (whole)
            store(list.colors + i, over_chosen(source, clear, load(list.colors + i), chosen));
        found |= (uint64_t)lane_bits(is_wanted) << i % BATCH;
    }
    return found & ~(uint64_t)0 >> (first + BATCH - end);
}

/* Translucent ink divides a fragment that it half covers. Those samples leave the cover. */
ALWAYS_INLINE uint32_t divide_fragments(
    Fragments list, size_t first, uint64_t found, Cover *cover, const Ink *ink) {
    size_t count = list.count;
    EACH_BIT(bits, found) {
        const size_t i = first + lowest_bit(bits), x = lowest_bit(list.pixels[i]);
        const SampleSet had = load_set(list.samples + i), samples = load_set(cover->samples + x);
        const SampleSet covered = both(had, samples), rest = toggled(had, covered);
        const size_t is_left = any_of(rest), place = i + ((count - i) & (0 - is_left));
        store_set(cover->samples + x, toggled(samples, covered));
        store_set(list.samples + i, rest);
        store_set(list.samples + place, covered);
        list.colors[place] = over(ink->colors[x], list.colors[i]);
        list.pixels[place] = list.pixels[i];
        count += is_left & any_of(covered);
    }
    return (uint32_t)count;
}

/* Opaque ink takes its samples from a fragment. If none are left, the last takes its place. */
ALWAYS_INLINE uint32_t trim_fragments(
    Fragments list, size_t first, uint64_t found, const Cover *cover) {
    size_t count = list.count;
    for (; found; found ^= (uint64_t)1 << highest_bit(found)) {
        const size_t i = first + highest_bit(found), x = lowest_bit(list.pixels[i]);
        const SampleSet had = both(load_set(list.samples + i), all_or_none(cover->partly >> x & 1));
        const SampleSet rest = toggled(had, both(had, load_set(cover->samples + x)));
        const size_t is_gone = !any_of(rest), from = i + ((count - 1 - i) & (0 - is_gone));
        store_set(list.samples + i, rest);
        list.samples[i] = list.samples[from];
        list.colors[i] = list.colors[from];
        list.pixels[i] = list.pixels[from];
        count -= is_gone;
    }
    return (uint32_t)count;
}

/* From the last batch to the first, so that fragments which come or go upset none still ahead. */
ALWAYS_INLINE int paint_fragments(Stretch *stretch, Cover *cover, const Ink *ink, Effort *effort) {
    Fragments *list = &stretch->fragments;
    const uint32_t whole = cover->whole, partly = cover->partly;
    effort->passed += list->count;
    for (size_t end = list->count, first; end > 0; end = first) {
        first = (end - 1) / BATCH * BATCH;
        uint64_t found;
        if (ink->is_opaque) {
            found = pass_batch(*list, first, end, 0, 0, whole | partly);
            list->count = trim_fragments(*list, first, found, cover);
        } else {
            EACH_BIT(bits, ink->is_plain ? 0 : pass_batch(*list, first, end, 0, 0, whole)) {
                const size_t i = first + lowest_bit(bits);
                list->colors[i] = over(ink->colors[lowest_bit(list->pixels[i])], list->colors[i]);
                effort->visited++;
            }
            const uint32_t in_one_color = ink->is_plain ? whole : 0;
            found = pass_batch(*list, first, end, in_one_color, ink->colors[0], partly);
            if (!has_room(stretch, count_bits(found), effort)) return 0;
            list->count = divide_fragments(*list, first, found, cover, ink);
        }
        effort->visited += count_bits(found);
    }
    return 1;
}

/* Blend the ink over all the pixels into `blended`, and keep that where it covers them whole. */
ALWAYS_INLINE void paint_pixels(
    uint32_t *pixels, uint32_t whole, const Ink *ink, uint32_t *blended) {
    const int is_opaque = ink->is_opaque, is_plain = ink->is_plain;
    const Vector plain = splat32(ink->colors[0]), clear = splat16(255 - (ink->colors[0] >> 24));
    for (int x = 0; x < STRETCH; x += LANES) {
        const Vector bits = load(BITS + x), backdrop = load(pixels + x);
        const Vector chosen = equal32(and_bits(splat32(whole), bits), bits);
        Vector colors = load(ink->colors + x);
        if (!is_opaque && is_plain) colors = add32(plain, faded(backdrop, clear));
        else if (!is_opaque) colors = laid_over(colors, pixels + x);
        store(blended + x, colors);
        store(pixels + x, xor_bits(backdrop, and_bits(xor_bits(colors, backdrop), chosen)));
    }
}

/* The samples that are still in the cover become a fragment for each pixel. */
ALWAYS_INLINE uint32_t add_fragments(Fragments list, const Cover *cover, const uint32_t *colors) {
    size_t count = list.count;
    EACH_BIT(bits, cover->partly) {
        const size_t x = lowest_bit(bits);
        const SampleSet samples = load_set(cover->samples + x);
        list.pixels[count] = BITS[x];
        list.colors[count] = colors[x];
        store_set(list.samples + count, samples);
        count += any_of(samples);
    }
    return (uint32_t)count;
}

static int spread_to_grid(Stretch *stretch, const uint32_t *pixels, Effort *effort) {
    if (stretch->grid == NULL) {
        const size_t size = STRETCH * PIXEL_SAMPLES * sizeof(uint32_t);
        if ((stretch->grid = (uint32_t *)malloc(size)) == NULL) return 0;
        effort->new_bytes += size;
    }
    for (int i = 0; i < STRETCH * PIXEL_SAMPLES; i += LANES)
        store(stretch->grid + i, splat32(pixels[i / PIXEL_SAMPLES]));
    const Fragments list = stretch->fragments;
    for (uint32_t i = 0; i < list.count; i++) {
        uint32_t *grid = stretch->grid + lowest_bit(list.pixels[i]) * PIXEL_SAMPLES;
        paint_grid(grid, load_set(list.samples + i), list.colors[i], 1);
    }
    effort->crowded_pixels += STRETCH + list.count;
    stretch->fragments.count = 0, stretch->is_crowded = 1;
    return 1;
}

static void paint_grids(uint32_t *grids, const Cover *cover, const Ink *ink, Effort *effort) {
    EACH_BIT(bits, cover->whole | cover->partly) {
        const int x = lowest_bit(bits), is_whole = cover->whole >> x & 1;
        uint32_t *grid = grids + x * PIXEL_SAMPLES;
        const SampleSet samples = is_whole ? all_or_none(1) : load_set(cover->samples + x);
        if (ink->is_opaque) paint_grid(grid, samples, ink->colors[x], 1);
        else if (is_whole) cover_grid(grid, ink->colors[x]);
        else paint_grid(grid, samples, ink->colors[x], 0);
        effort->crowded_pixels++;
    }
}

static int paint(Stretch *stretch, uint32_t *pixels, Cover *cover, const Ink *ink, Effort *effort) {
    Fragments *list = &stretch->fragments;
    uint32_t blended[STRETCH];
    if (ink->is_opaque && cover->whole == ~0u) list->count = stretch->is_crowded = 0;
    if (list->count > MOST_FRAGMENTS && !spread_to_grid(stretch, pixels, effort)) return 0;
    paint_pixels(pixels, cover->whole, ink, blended);
    if (stretch->is_crowded) {
        paint_grids(stretch->grid, cover, ink, effort);
        return 1;
    }
    if (!paint_fragments(stretch, cover, ink, effort)) return 0;
    const uint32_t partly = count_bits(cover->partly);
    if (partly == 0) return 1;
    if (!has_room(stretch, partly, effort)) return 0;
    list->count = add_fragments(*list, cover, blended);
    effort->visited += partly;
    return 1;
}

/* ---- Merging ---- */

/* Channels are summed two to a word. A fragment adds its difference from the pixel's own colour;
 * what a lower half borrows for that is paid back by the end. */
static void merge(Stretch *stretch, uint32_t *pixels) {
    const Fragments list = stretch->fragments;
    const uint32_t low = 0x00ff00ff;
    uint32_t even[STRETCH], odd[STRETCH], even_sums[STRETCH], odd_sums[STRETCH];
    for (int x = 0; x < STRETCH; x++) {
        even[x] = pixels[x] & low, odd[x] = pixels[x] >> 8 & low;
        even_sums[x] = even[x] * PIXEL_SAMPLES + 0x00800080;
        odd_sums[x] = odd[x] * PIXEL_SAMPLES + 0x00800080;
    }
    for (size_t i = 0; i < list.count; i++) {
        const size_t x = lowest_bit(list.pixels[i]);
        const uint32_t count = count_samples(list.samples + i);
        even_sums[x] += ((list.colors[i] & low) - even[x]) * count;
        odd_sums[x] += ((list.colors[i] >> 8 & low) - odd[x]) * count;
    }
    for (int x = 0; x < STRETCH; x++) pixels[x] = (even_sums[x] >> 8 & low) | (odd_sums[x] & ~low);
    for (int x = 0; stretch->is_crowded && x < STRETCH; x++)
        pixels[x] = mean_of_grid(stretch->grid + x * PIXEL_SAMPLES);
    stretch->fragments.count = stretch->is_crowded = 0;
}

DEFINE_LOOPS(FragmentLoops, fragment_loops) = {add_spans, take_cover, clip_cover, paint, merge};
