/* Each program here runs some vector code on fixed random data, and prints digests of the results.
 *
 * It is compiled as the loops are, through variant.h, and test_instruction_sets.py compares what
 * it prints. Draw one random number to a statement: compilers order arguments differently.
 */
#include <stdio.h>

#define TRIALS 200
#define WIDEST 200 /* a multiple of MOST_LANES */
#define COUNT(array) (sizeof(array) / sizeof *(array))

static uint64_t state = 1;

static inline uint32_t any_word(void) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 32);
}

/* Both bounds are included. */
static inline int between(int low, int high) {
    return low + (int)(any_word() % (uint32_t)(high - low + 1));
}

static inline float near_zero(float reach) { return (float)between(-4096, 4096) / 4096 * reach; }

/* Stretches of zeros, of all ones and of noise. */
static inline void scramble(void *data, size_t size) {
    int kind = 2;
    for (size_t i = 0; i < size; i++) {
        if (between(0, 40) == 0) kind = between(0, 3);
        ((uint8_t *)data)[i] = (uint8_t)(kind == 0 ? 0 : kind == 1 ? 255 : any_word());
    }
}

/* Premultiplied, with long runs and many that are clear or opaque. */
static inline void some_pixels(uint32_t *pixels, int count) {
    const int restlessness = between(0, 20);
    for (int i = 0; i < count; i++) {
        if (i && between(0, 20) > restlessness) {
            pixels[i] = pixels[i - 1];
            continue;
        }
        int alpha = between(-200, 500);
        alpha = alpha < 0 ? 0 : alpha > 255 ? 255 : alpha;
        pixels[i] = (uint32_t)alpha << 24;
        for (int c = 0; c < 3; c++) pixels[i] |= (uint32_t)between(0, alpha) << 8 * c;
    }
}

static inline void report(const char *name, const void *data, size_t size) {
    uint32_t digest = 2166136261u;
    for (size_t i = 0; i < size; i++) digest = (digest ^ ((const uint8_t *)data)[i]) * 16777619u;
    printf("%s %08x\n", name, (unsigned)digest);
}
