/* Choosing vector instructions at run time. Every vector path gives the portable path's bytes. */
#ifndef SVGFILL_SIMD_H
#define SVGFILL_SIMD_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "svgfill reads RGBA bytes as little-endian words"
#endif

#if defined(__x86_64__) && defined(__GNUC__) && !defined(_MSC_VER)
#include <immintrin.h>
#define HAVE_AVX2 1
#define AVX2 __attribute__((target("avx2")))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define LOAD8(p) _mm256_loadu_si256((const __m256i *)(p))
#define STORE8(p, v) _mm256_storeu_si256((__m256i *)(p), (v))

static int use_avx2;

/* Each module that includes this header calls it once. SVGFILL_SIMD=0 keeps the portable path. */
static inline void choose_instructions(void) {
    const char *setting = getenv("SVGFILL_SIMD");
    __builtin_cpu_init();
    use_avx2 = __builtin_cpu_supports("avx2") && !(setting && strcmp(setting, "0") == 0);
}

/* Defines `name`, which runs `name##_loop` as the compiler vectorised it for this processor. */
#define VECTORISED(name, parameters, arguments)                     \
    AVX2 static void name##_avx2 parameters { name##_loop arguments; } \
    static inline void name parameters {                            \
        if (use_avx2) name##_avx2 arguments;                        \
        else name##_loop arguments;                                 \
    }
#else
#define ALWAYS_INLINE inline
static inline void choose_instructions(void) {}
#define VECTORISED(name, parameters, arguments) \
    static inline void name parameters { name##_loop arguments; }
#endif

#endif
