/* Tells libFuzzer which parts of a kernel an input has reached.
 *
 * Clang can do this itself, but GCC only offers a call in each basic block. This header, forced
 * into every kernel, answers that call by counting under a hash of the caller's address.
 */
#include <stdint.h>

enum { FUZZ_COUNTERS = 4096 };
static uint8_t fuzz_counters[FUZZ_COUNTERS];
static uintptr_t fuzz_addresses[2 * FUZZ_COUNTERS]; /* libFuzzer wants two words a counter */

/* Weak, so that the same build also runs without a fuzzer. */
__attribute__((weak)) void __sanitizer_cov_8bit_counters_init(uint8_t *, uint8_t *);
__attribute__((weak)) void __sanitizer_cov_pcs_init(const uintptr_t *, const uintptr_t *);

#ifdef __clang__
__attribute__((no_sanitize("coverage")))
#else
__attribute__((no_sanitize_coverage))
#endif
/* Weak, since a module may be linked from several C files. */
__attribute__((weak, visibility("hidden"), no_sanitize("address", "undefined")))
void __sanitizer_cov_trace_pc(void) {
    uint32_t offset = (uint32_t)((uintptr_t)__builtin_return_address(0) - (uintptr_t)fuzz_counters);
    fuzz_counters[offset * 2654435761u >> 20]++;
}

__attribute__((constructor)) static void fuzz_register_counters(void) {
    if (__sanitizer_cov_8bit_counters_init && __sanitizer_cov_pcs_init) {
        __sanitizer_cov_8bit_counters_init(fuzz_counters, fuzz_counters + FUZZ_COUNTERS);
        __sanitizer_cov_pcs_init(fuzz_addresses, fuzz_addresses + 2 * FUZZ_COUNTERS);
    }
}
