# Checked growth of C arrays, shared by all kernels.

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
