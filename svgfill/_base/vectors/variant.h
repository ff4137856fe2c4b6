/* Compiles the file named by LOOPS over one set of vector primitives.
 *
 * With VECTORS_AVX2 that is AVX2, on processors that may have it, and otherwise the baseline.
 * plain.h says what each primitive does. No compiler flags are needed, and no extension of C but
 * the intrinsics.
 */
#include <math.h>

#include "svgfill/_base/vectors/choice.h"

#if !defined(VECTORS_AVX2)
#define DEFINE_LOOPS(Table, name) const Table name##_baseline
#include "svgfill/_base/vectors/baseline.h"
#include LOOPS

#elif defined(VECTORS_ON_X86)
#define DEFINE_LOOPS(Table, name) const Table name##_avx2
#include <immintrin.h>
#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2,bmi,bmi2,popcnt"))), apply_to = function)
#elif defined(__GNUC__)
#pragma GCC target("avx2,bmi,bmi2,popcnt")
#endif
#include "svgfill/_base/vectors/x86.h"
#include LOOPS
#if defined(__clang__)
#pragma clang attribute pop
#endif
#endif
