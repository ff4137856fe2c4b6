from libc.stdint cimport int32_t

from svgfill._arena cimport Arena
from svgfill.backends.strategy cimport Scan, SpanSink, Strategy, Workspace
from svgfill.compositor._display_list cimport DisplayList
from svgfill.geometry._fixed cimport IntBox

# The rows of one band in the caller's array, and the sink that writes to them.
cdef struct Cells:
    SpanSink sink
    char* first
    Py_ssize_t width, item_size
    int32_t top
    Workspace* workspace

cdef class Sweeper:
    cdef DisplayList display
    cdef object report
    cdef Arena arena
    cdef Workspace workspace

    cdef int fill_band(self, Cells* cells, int32_t top, int32_t bottom, canvas) except -1
    cdef int sweep(self, IntBox band) except -1 nogil
    cdef int fill(self, Py_ssize_t shape, const Strategy* strategy, Scan* scan) except -1 nogil


cdef inline char* row_of(const Cells* cells, int32_t y) noexcept nogil:
    return cells.first + (y - cells.top) * cells.width * cells.item_size
