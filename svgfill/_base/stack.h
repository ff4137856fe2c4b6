/* How much is left of the calling thread's stack. Stacks grow downwards on every platform here. */

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32)
#include <windows.h>
#define SVGFILL_PER_THREAD __declspec(thread)
#else
#include <pthread.h>
#define SVGFILL_PER_THREAD __thread
#endif
#if defined(__linux__)
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>
#endif

/* What the work below the last check may need: an import, a font, the painting of a band. */
#define SVGFILL_STACK_RESERVE (64 * 1024)
/* What a stack is taken to have left where the system does not tell. */
#define SVGFILL_STACK_GUESS (256 * 1024)

/* Find the lowest address of the stack and its size. `here` is an address on it. */
static void svgfill_find_stack(uintptr_t here, uintptr_t *bottom, size_t *size) {
    *size = SVGFILL_STACK_GUESS;
    *bottom = here - *size;
#if defined(_WIN32)
    ULONG_PTR low, high;
    GetCurrentThreadStackLimits(&low, &high);
    *bottom = low;
    *size = high - low;
#elif defined(__APPLE__)
    *size = pthread_get_stacksize_np(pthread_self());
    *bottom = (uintptr_t)pthread_get_stackaddr_np(pthread_self()) - *size;
#elif defined(__linux__)
    pthread_attr_t attributes;
    void *low;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return;
    if (pthread_attr_getstack(&attributes, &low, size) == 0) *bottom = (uintptr_t)low;
    pthread_attr_destroy(&attributes);
#if !defined(__GLIBC__)
    /* For the main thread musl gives only what is mapped so far, though that may grow. */
    struct rlimit limit;
    if (getpid() == syscall(SYS_gettid) && getrlimit(RLIMIT_STACK, &limit) == 0) {
        size_t room = limit.rlim_cur < (64 << 20) ? limit.rlim_cur / 2 : 32 << 20;
        *bottom = *bottom + *size - room;
        *size = room;
    }
#endif
#endif
}

static int svgfill_stack_is_low(void) {
    static SVGFILL_PER_THREAD uintptr_t bottom, reserve;
#if defined(__GNUC__)
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
#else
    char local;
    uintptr_t here = (uintptr_t)&local;
#endif
    if (reserve == 0) {
        size_t size;
        svgfill_find_stack(here, &bottom, &size);
        reserve = size / 2 < SVGFILL_STACK_RESERVE ? size / 2 : SVGFILL_STACK_RESERVE;
    }
    /* Unsigned, so that a coroutine's own stack elsewhere in memory never counts as low. */
    return here - bottom < reserve;
}
