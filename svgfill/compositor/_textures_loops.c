/* Sampling a texture along a row of pixels: find the places, fetch the texels, and mix them. */
#include "svgfill/compositor/_pixel_vectors.h"
#include "svgfill/compositor/_textures.h"

/* Where each pixel falls on one axis: in a texel, and some 256ths into it. */
typedef struct {
    int32_t texels[MOST_SAMPLED], parts[MOST_SAMPLED];
} Places;

/* Far places, and NaN, are pulled in to where 32 bits hold them. All are moved `back` 256ths. */
ALWAYS_INLINE void place(double position, int back, int32_t *texel, int32_t *part) {
    position = position > -1e9 ? position : -1e9;
    position = position < 1e9 ? position : 1e9;
    const double parts = position * 256 + 256e9 + 0.5 + (256 - back); /* positive, for the casts */
    const int32_t whole = (int32_t)(parts * (1.0 / 256));
    *part = (int32_t)(parts - 256.0 * whole);
    *texel = whole - 1000000001;
}

ALWAYS_INLINE void find_places(
    Places *places, double step, double row, double shift, int32_t x, int back, int count) {
    if (step == 0) { /* as on one axis of every upright texture */
        int32_t texel, part;
        place(row + shift, back, &texel, &part);
        for (int i = 0; i < count; i++) places->texels[i] = texel, places->parts[i] = part;
        return;
    }
    for (int i = 0; i < count; i++)
        place(step * (x + i + 0.5) + row + shift, back, &places->texels[i], &places->parts[i]);
}

ALWAYS_INLINE void locate(
    Places *across, Places *down, const Sampled *texture, int32_t x, int32_t y, int back,
    int count) {
    find_places(across, texture->a, texture->c * (y + 0.5), texture->e, x, back, count);
    find_places(down, texture->b, texture->d * (y + 0.5), texture->f, x, back, count);
}

/* Bring the texels that lie `step` on from the places within a side of the texture. */
ALWAYS_INLINE void fold(
    int32_t *folded, const Places *places, int step, int32_t size, int repeat, int count) {
    const double inverse = 1.0 / size;
    if (repeat) {
        for (int i = 0; i < count; i++) {
            int32_t texel = places->texels[i] + step;
            texel -= size * (int32_t)(texel * inverse);
            texel += texel < 0 ? size : 0;
            folded[i] = texel < size ? texel : texel - size;
        }
    } else {
        for (int i = 0; i < count; i++) {
            const int32_t texel = places->texels[i] + step > 0 ? places->texels[i] + step : 0;
            folded[i] = texel < size - 1 ? texel : size - 1;
        }
    }
}

ALWAYS_INLINE int whole_vectors(int count) { return (count + LANES - 1) & -LANES; }

static void nearest(uint32_t *colors, const Sampled *given, int32_t x, int32_t y, int count) {
    const Sampled texture = *given;
    Places across, down;
    int32_t columns[MOST_SAMPLED], rows[MOST_SAMPLED];
    count = whole_vectors(count);
    locate(&across, &down, &texture, x, y, 0, count);
    fold(columns, &across, 0, texture.width, texture.repeat, count);
    fold(rows, &down, 0, texture.height, texture.repeat, count);
    for (int i = 0; i < count; i++)
        colors[i] = texture.pixels[(ptrdiff_t)rows[i] * texture.width + columns[i]];
}

/* `shares` has the 256ths of `b` in both halves of each word. */
ALWAYS_INLINE Vector mixed(Vector a, Vector b, Vector shares) {
    const Vector even = splat16(255), rest = subtract16(splat16(256), shares);
    Vector low = add16(multiply16(and_bits(a, even), rest), multiply16(and_bits(b, even), shares));
    Vector high = multiply16(shift_right16(a, 8), rest);
    high = add16(high, multiply16(shift_right16(b, 8), shares));
    low = shift_right16(add16(low, splat16(128)), 8);
    return or_bits(low, and_not(add16(high, splat16(128)), even));
}

static void linear(uint32_t *colors, const Sampled *given, int32_t x, int32_t y, int count) {
    const Sampled texture = *given;
    Places across, down;
    int32_t columns[2][MOST_SAMPLED], rows[2][MOST_SAMPLED];
    uint32_t corners[4][MOST_SAMPLED];
    count = whole_vectors(count);
    locate(&across, &down, &texture, x, y, 128, count); /* from the centre above and left */
    for (int k = 0; k < 2; k++) {
        fold(columns[k], &across, k, texture.width, texture.repeat, count);
        fold(rows[k], &down, k, texture.height, texture.repeat, count);
    }
    for (int i = 0; i < count; i++) {
        const uint32_t *upper = texture.pixels + (ptrdiff_t)rows[0][i] * texture.width;
        const uint32_t *lower = texture.pixels + (ptrdiff_t)rows[1][i] * texture.width;
        const int32_t left = columns[0][i], right = columns[1][i];
        corners[0][i] = upper[left], corners[1][i] = upper[right];
        corners[2][i] = lower[left], corners[3][i] = lower[right];
    }
    for (int i = 0; i < count; i += LANES) {
        const Vector shares = in_both_halves(load(across.parts + i));
        const Vector upper = mixed(load(corners[0] + i), load(corners[1] + i), shares);
        const Vector lower = mixed(load(corners[2] + i), load(corners[3] + i), shares);
        store(colors + i, mixed(upper, lower, in_both_halves(load(down.parts + i))));
    }
}

/* List the columns of four texels that the pixels need, and return how many there are. Each pixel
 * weighs the four from its `firsts` on, of which it mostly shares three or all with the last. */
ALWAYS_INLINE int list_columns(
    Places *across, Places *down, int32_t *firsts, const Places *x, const Places *y, int count) {
    int listed = 0;
    for (int i = 0; i < count; i++) {
        int fresh = 4;
        if (i && y->texels[i] == y->texels[i - 1] && y->parts[i] == y->parts[i - 1] &&
            (uint32_t)(x->texels[i] - x->texels[i - 1]) < 4)
            fresh = x->texels[i] - x->texels[i - 1];
        for (int k = 0; k < 4; k++) { /* those too many are overwritten */
            across->texels[listed + k] = x->texels[i] + 3 - fresh + k;
            down->texels[listed + k] = y->texels[i];
            down->parts[listed + k] = y->parts[i];
        }
        listed += fresh;
        firsts[i] = listed - 4;
    }
    return listed;
}

ALWAYS_INLINE void sum_columns(
    int32_t *sums, const Sampled *texture, const Places *across, const Places *down,
    const int32_t *weights, int count) {
    int32_t columns[MOST_SAMPLED], rows[MOST_SAMPLED], shares[4][MOST_SAMPLED];
    uint32_t texels[4][MOST_SAMPLED];
    fold(columns, across, 0, texture->width, texture->repeat, count);
    for (int k = 0; k < 4; k++) {
        fold(rows, down, k - 1, texture->height, texture->repeat, count);
        for (int i = 0; i < count; i++) {
            texels[k][i] = texture->pixels[(ptrdiff_t)rows[i] * texture->width + columns[i]];
            shares[k][i] = weights[4 * down->parts[i] + k];
        }
    }
    for (int i = 0; i < count; i++) {
        for (int c = 0; c < 4; c++) {
            int32_t sum = 0;
            for (int k = 0; k < 4; k++)
                sum += (int16_t)shares[k][i] * (int16_t)(texels[k][i] >> 8 * c & 255);
            sums[4 * i + c] = sum;
        }
    }
}

/* No colour may be above its alpha. */
ALWAYS_INLINE Vector within_alpha(Vector pixels) {
    const Vector alpha = in_both_halves(shift_right32(pixels, 24));
    const Vector even = min16(and_bits(pixels, splat16(255)), alpha);
    return or_bits(even, shift_left16(min16(shift_right16(pixels, 8), alpha), 8));
}

/* `count` is a whole number of vectors, and at most a quarter of MOST_SAMPLED. */
static void cubic_piece(
    uint32_t *colors, const Sampled *texture, int32_t x, int32_t y, int count,
    const int32_t *weights) {
    Places across, down, column_across, column_down;
    int32_t firsts[MOST_SAMPLED / 4], sums[4 * MOST_SAMPLED], totals[MOST_SAMPLED];
    locate(&across, &down, texture, x, y, 128, count);
    const int listed = list_columns(&column_across, &column_down, firsts, &across, &down, count);
    sum_columns(sums, texture, &column_across, &column_down, weights, listed);
    for (int i = 0; i < count; i++) {
        const int32_t *s = sums + 4 * firsts[i], *w = weights + 4 * across.parts[i];
        for (int c = 0; c < 4; c++)
            totals[4 * i + c] = w[0] * s[c] + w[1] * s[4 + c] + w[2] * s[8 + c] + w[3] * s[12 + c];
    }
    for (int i = 0; i < 4 * count; i += LANES) {
        const Vector levels = shift_right_signed32(add32(load(totals + i), splat32(1 << 19)), 20);
        store_narrowed8((uint8_t *)colors + i, levels);
    }
    for (int i = 0; i < count; i += LANES) store(colors + i, within_alpha(load(colors + i)));
}

static void cubic(
    uint32_t *colors, const Sampled *texture, int32_t x, int32_t y, int count,
    const int32_t *weights) {
    const int piece = MOST_SAMPLED / 4;
    for (int i = 0; i < count; i += piece) {
        const int length = count - i < piece ? whole_vectors(count - i) : piece;
        cubic_piece(colors + i, texture, x + i, y, length, weights);
    }
}

DEFINE_LOOPS(TextureLoops, texture_loops) = {nearest, linear, cubic};
