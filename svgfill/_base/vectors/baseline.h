/* The primitives that need no choice at run time: SSE2 or NEON.
 *
 * Where there is neither, or VECTORS_PLAIN asks for it, they are plain C.
 */
#ifndef SVGFILL_VECTORS_BASELINE_H
#define SVGFILL_VECTORS_BASELINE_H

#include <math.h>

#include "svgfill/_base/vectors/choice.h"

#if defined(VECTORS_ON_X86) && !defined(VECTORS_PLAIN)
#include <emmintrin.h>

#include "svgfill/_base/vectors/x86.h"
#elif (defined(__aarch64__) || defined(_M_ARM64)) && !defined(VECTORS_PLAIN)
#include "svgfill/_base/vectors/neon.h"
#else
#include "svgfill/_base/vectors/plain.h"
#endif

#endif
