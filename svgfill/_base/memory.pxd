# Checked growth of C arrays, and prefetching, shared by all kernels.

from libc.stdlib cimport realloc


cdef inline bint reserve(
    void* array, Py_ssize_t* capacity, Py_ssize_t wanted, size_t item_size
) noexcept nogil:
    """Make room for `wanted` items behind the pointer at `array`. False if memory ran out."""
    if wanted <= capacity[0]:
        return True
    if <size_t>wanted > ((<size_t>-1) >> 3) // item_size:
        return False
    cdef Py_ssize_t grown = max(wanted, 2 * capacity[0], 16)
    cdef void* moved = realloc((<void**>array)[0], grown * item_size)
    if moved == NULL:
        return False
    (<void**>array)[0] = moved
    capacity[0] = grown
    return True


cdef extern from *:
    """
    #if defined(__GNUC__)
    #define svgfill_prefetch __builtin_prefetch
    #elif defined(_M_X64) && !defined(_M_ARM64EC)
    #include <xmmintrin.h>
    #define svgfill_prefetch(address) _mm_prefetch((const char *)(address), _MM_HINT_T0)
    #else
    #define svgfill_prefetch(address) ((void)(address))
    #endif
    """
    # Start to bring memory into the cache. The address need not be valid.
    void prefetch "svgfill_prefetch" (const void* address) nogil
