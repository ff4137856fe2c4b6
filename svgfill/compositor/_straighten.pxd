from libc.stdint cimport uint8_t, uint32_t

cdef void straighten_row(uint8_t* target, const uint32_t* pixels, size_t count) noexcept nogil
