/* Choosing an instruction set at run time.
 *
 * A module's vector loops are in NAME_loops.c, which is compiled once for each instruction set
 * (see variant.h). Each copy ends with a table of its functions, and the module picks one table
 * when it is imported. Every table gives the same bytes.
 */
#ifndef SVGFILL_VECTORS_CHOICE_H
#define SVGFILL_VECTORS_CHOICE_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "svgfill reads RGBA bytes as little-endian words"
#endif

#if defined(_MSC_VER)
#include <intrin.h>
#define ALWAYS_INLINE static __forceinline
#else
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#endif

/* How many 32-bit values a vector holds: at least the first, and at most the second. */
#define FEWEST_LANES 4
#define MOST_LANES 8

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define VECTORS_ON_X86 1

static inline int processor_has_avx2(void) {
#if defined(_MSC_VER)
    const int avx_and_xsave = 3 << 27, avx2 = 1 << 5;
    int registers[4];
    __cpuid(registers, 1);
    if ((registers[2] & avx_and_xsave) != avx_and_xsave) return 0;
    if ((_xgetbv(0) & 6) != 6) return 0; /* the system does not save the wide registers */
    __cpuidex(registers, 7, 0);
    return (registers[1] & avx2) != 0;
#else
    __builtin_cpu_init();
    /* The compiler may also use the bit instructions that came with it: see variant.h. */
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
#endif
}

/* SVGFILL_SIMD=0 keeps to the baseline, which is the 128 bits that every processor has. */
static inline int wants_avx2(void) {
    const char *setting = getenv("SVGFILL_SIMD");
    return processor_has_avx2() && !(setting && strcmp(setting, "0") == 0);
}

#define DECLARE_LOOPS(Table, name) extern const Table name##_baseline, name##_avx2
#define CHOOSE_LOOPS(name) (wants_avx2() ? &name##_avx2 : &name##_baseline)
#else
#define DECLARE_LOOPS(Table, name) extern const Table name##_baseline
#define CHOOSE_LOOPS(name) (&name##_baseline)
#endif

/* The place of the lowest and of the highest set bit. There must be one. */
#if defined(_MSC_VER)
ALWAYS_INLINE int lowest_bit(uint64_t bits) {
    unsigned long place;
    _BitScanForward64(&place, bits);
    return (int)place;
}
ALWAYS_INLINE int highest_bit(uint64_t bits) {
    unsigned long place;
    _BitScanReverse64(&place, bits);
    return (int)place;
}
#else
ALWAYS_INLINE int lowest_bit(uint64_t bits) { return __builtin_ctzll(bits); }
ALWAYS_INLINE int highest_bit(uint64_t bits) { return 63 - __builtin_clzll(bits); }
#endif

#endif
