/* Blur and morphology along ABREAST lines at once. _sweep.pyx explains the methods. */
#include "svgfill/filters/_sweep.h"

#define HALVES (2 * LANES)

ALWAYS_INLINE const uint16_t *step_at(const Bundle *lines, ptrdiff_t index) {
    static const uint16_t zeros[ABREAST] = {0};
    return (size_t)index < (size_t)lines->given ? lines->samples + index * ABREAST : zeros;
}

/* A 32-bit sum for each half of a vector, with no widening. Whole words are added as they are, so
 * `words` holds the sum of the low halves plus 65536 times that of the high ones. */
typedef struct {
    Vector words, highs;
} Sums;

ALWAYS_INLINE Sums sums_of(Vector halves) {
    Sums sums = {halves, shift_right32(halves, 16)};
    return sums;
}

ALWAYS_INLINE Sums added(Sums a, Sums b) {
    Sums sums = {add32(a.words, b.words), add32(a.highs, b.highs)};
    return sums;
}

ALWAYS_INLINE Sums difference_at(const uint16_t *a, const uint16_t *b, int line) {
    const Sums more = sums_of(load(a + line)), fewer = sums_of(load(b + line));
    Sums sums = {subtract32(more.words, fewer.words), subtract32(more.highs, fewer.highs)};
    return sums;
}

ALWAYS_INLINE Vector lows_of(Sums sums) {
    return subtract32(sums.words, shift_left32(sums.highs, 16));
}

static void weigh(const Bundle *given, const uint16_t *weights, int reach) {
    const Bundle lines = *given;
    for (ptrdiff_t i = 0; i < lines.wanted; i++) {
        /* The high halves of the products, and the low ones, of which only the carry counts. */
        Vector wholes[ABREAST / HALVES];
        Sums parts[ABREAST / HALVES];
        for (int v = 0; v < ABREAST / HALVES; v++)
            wholes[v] = splat16(0), parts[v] = sums_of(splat16(32768));
        for (int k = -reach; k <= reach; k++) {
            const uint16_t *step = step_at(&lines, lines.first + i + k);
            const Vector weight = splat16(weights[k < 0 ? -k : k]);
            for (int v = 0; v < ABREAST / HALVES; v++) {
                const Vector samples = load(step + v * HALVES);
                wholes[v] = add16(wholes[v], multiply_high16(samples, weight));
                parts[v] = added(parts[v], sums_of(multiply16(samples, weight)));
            }
        }
        for (int v = 0; v < ABREAST / HALVES; v++) {
            const Vector lows = shift_right32(lows_of(parts[v]), 16);
            const Vector carries = or_bits(lows, and_not(parts[v].highs, splat32(65535)));
            store(lines.results + i * ABREAST + v * HALVES, add16(wholes[v], carries));
        }
    }
}

ALWAYS_INLINE Vector mean_of(Vector sums, const Boxes *boxes) {
    const Floats values = to_floats(shift_right32_by(sums, boxes->shift));
    return to_words(plus(times(values, splat(boxes->scale)), splat(0.5f)));
}

static void sum_narrow_boxes(const Bundle *given_lines, const Boxes *given_boxes) {
    const Bundle lines = *given_lines;
    const Boxes boxes = *given_boxes;
    const ptrdiff_t begin = lines.first + boxes.reach;
    Sums once[ABREAST / HALVES], twice[ABREAST / HALVES], thrice[ABREAST / HALVES];
    for (int v = 0; v < ABREAST / HALVES; v++) once[v] = twice[v] = thrice[v] = sums_of(splat16(0));
    for (ptrdiff_t t = begin < 0 ? begin : 0; t < begin + lines.wanted; t++) {
        const uint16_t *taps[6];
        for (int k = 0; k < 6; k++) taps[k] = step_at(&lines, t - boxes.lags[k]);
        for (int v = 0; v < ABREAST / HALVES; v++) {
            const int line = v * HALVES;
            const Sums middle = difference_at(taps[4], taps[1], line);
            const Sums ends =
                added(difference_at(taps[0], taps[3], line), difference_at(taps[2], taps[5], line));
            once[v] = added(once[v], added(ends, added(middle, middle)));
            twice[v] = added(twice[v], once[v]);
            thrice[v] = added(thrice[v], twice[v]);
            if (t < begin) continue;
            const Vector highs = shift_left32(mean_of(thrice[v].highs, &boxes), 16);
            const Vector means = or_bits(mean_of(lows_of(thrice[v]), &boxes), highs);
            store(lines.results + (t - begin) * ABREAST + line, means);
        }
    }
}

/* Count the steps from `t` that read no sample and give no result, to take them at once. */
ALWAYS_INLINE ptrdiff_t idle_steps(const Bundle *lines, const Boxes *boxes, ptrdiff_t t) {
    ptrdiff_t until = lines->first + boxes->reach;
    if (t < lines->given || t >= until) return 0;
    for (int k = 0; k < 6; k++)
        if (t < boxes->lags[k] + lines->given && boxes->lags[k] < until) until = boxes->lags[k];
    return until - t;
}

/* There are no primitives for 64 bits: the compiler finds the vectors here by itself. */
static void sum_wide_boxes(const Bundle *given_lines, const Boxes *given_boxes) {
    const Bundle lines = *given_lines;
    const Boxes boxes = *given_boxes;
    const ptrdiff_t begin = lines.first + boxes.reach;
    uint64_t once[ABREAST] = {0}, twice[ABREAST] = {0}, thrice[ABREAST] = {0};
    for (ptrdiff_t t = begin < 0 ? begin : 0; t < begin + lines.wanted; t++) {
        const ptrdiff_t idle = idle_steps(&lines, &boxes, t);
        if (idle > 0) {
            for (int i = 0; i < ABREAST; i++) {
                thrice[i] += idle * twice[i] + (uint64_t)idle * (idle + 1) / 2 * once[i];
                twice[i] += idle * once[i];
            }
            t += idle - 1;
            continue;
        }
        const uint16_t *taps[6];
        for (int k = 0; k < 6; k++) taps[k] = step_at(&lines, t - boxes.lags[k]);
        for (int i = 0; i < ABREAST; i++) {
            const int ends = taps[0][i] + taps[2][i] - taps[3][i] - taps[5][i];
            once[i] += ends + 2 * (taps[4][i] - taps[1][i]);
            twice[i] += once[i];
            thrice[i] += twice[i];
        }
        if (t < begin) continue;
        uint16_t *results = lines.results + (t - begin) * ABREAST;
        for (int i = 0; i < ABREAST; i++) {
            const float sum = (float)(int)(thrice[i] >> boxes.shift);
            results[i] = (uint16_t)(int)(sum * boxes.scale + 0.5f);
        }
    }
}

ALWAYS_INLINE void larger(uint16_t *results, const uint16_t *a, const uint16_t *b, uint16_t flip) {
    for (int i = 0; i < ABREAST; i += HALVES)
        store(results + i, xor_bits(max16(load(a + i), load(b + i)), splat16(flip)));
}

static void find_extremes(const Bundle *lines, ptrdiff_t reach, uint16_t flip) {
    const ptrdiff_t given = lines->given, block = 2 * reach + 1;
    uint16_t *heads = lines->spare, *tails = lines->samples;
    for (ptrdiff_t i = 0; i < given; i++) {
        uint16_t *head = heads + i * ABREAST, *tail = tails + i * ABREAST;
        larger(tail, tail, tail, flip);
        larger(head, tail, i % block ? head - ABREAST : tail, 0);
    }
    for (ptrdiff_t i = given - 1; i > 0; i--) {
        uint16_t *tail = tails + i * ABREAST;
        if (i % block) larger(tail - ABREAST, tail - ABREAST, tail, 0);
    }
    for (ptrdiff_t i = 0; i < lines->wanted; i++) {
        const ptrdiff_t low = lines->first + i - reach, high = lines->first + i + reach;
        if (high < 0 || low >= given || (flip && (low < 0 || high >= given))) {
            memset(lines->results + i * ABREAST, 0, 2 * ABREAST);
            continue;
        }
        /* A window that sticks out of the line may be only a head, or only a tail. */
        const uint16_t *head = heads + (high < given ? high : given - 1) * ABREAST;
        const uint16_t *tail = low < 0 ? head : tails + low * ABREAST;
        if (low >= 0 && high >= given && low / block == (given - 1) / block) head = tail;
        larger(lines->results + i * ABREAST, head, tail, flip);
    }
}

static void transpose(
    const uint16_t *from, ptrdiff_t from_stride, uint16_t *to, ptrdiff_t to_stride, ptrdiff_t width,
    ptrdiff_t height) {
    if (width < 8 || height < 8) {
        for (ptrdiff_t y = 0; y < height; y++)
            for (ptrdiff_t x = 0; x < width; x++) to[x * to_stride + y] = from[y * from_stride + x];
        return;
    }
    /* The last block each way overlaps its neighbour instead of being partial. */
    for (ptrdiff_t row = 0; row < height; row += 8) {
        const ptrdiff_t y = row < height - 8 ? row : height - 8;
        for (ptrdiff_t column = 0; column < width; column += 8) {
            const ptrdiff_t x = column < width - 8 ? column : width - 8;
            transpose_block(
                from + y * from_stride + x, from_stride, to + x * to_stride + y, to_stride);
        }
    }
}

DEFINE_LOOPS(SweepLoops, sweep_loops) = {
    weigh, sum_narrow_boxes, sum_wide_boxes, find_extremes, transpose,
};
