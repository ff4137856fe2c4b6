from libc.stdint cimport int32_t

from svgfill._arena cimport Arena
from svgfill.backends.strategy cimport Scan
from svgfill.compositor._fragments cimport Cover, Effort, Ink, SpanEnds
from svgfill.compositor._surface cimport Brush, Surface
from svgfill.geometry._fixed cimport IntBox

cdef struct SeamlessBrush:
    Brush brush
    int32_t y  # the row of pixels
    SpanEnds ends
    Cover cover
    Ink ink
    Effort effort

cdef int open_seamless(SeamlessBrush* seamless, Py_ssize_t width, Arena* arena) except -1 nogil
cdef int open_stretches(Surface* surface, int32_t rows, Arena* arena) except -1 nogil
cdef void free_stretches(Surface* surface, int32_t rows) noexcept nogil
cdef int fill_seamless(SeamlessBrush* seamless, Scan* scan) except -1 nogil
cdef void merge_box(const Surface* surface, IntBox box) noexcept nogil
