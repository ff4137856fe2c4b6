from libc.stdint cimport int64_t

from svgfill.compositor._display_list cimport Operation
from svgfill.compositor._surface cimport Surface
from svgfill.geometry._fixed cimport IntBox

cdef void clear_box(const Surface* surface, IntBox box, unsigned int color) noexcept nogil
cdef void mask_box(const Surface* target, const Surface* mask, IntBox box, int mode) noexcept nogil
cdef int64_t composite_box(
    const Surface* target, const Surface* source, IntBox box, const Operation* operation
) noexcept nogil
