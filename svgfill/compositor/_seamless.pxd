from libc.stdint cimport int32_t, uint8_t

from svgfill._arena cimport Arena
from svgfill.backends.strategy cimport Scan
from svgfill.compositor._fragments cimport FragmentPool, Samples
from svgfill.compositor._surface cimport Brush, Surface
from svgfill.geometry._fixed cimport IntBox

# Gathers the span ends of sixteen sample rows. An end toggles the samples right of it in its own
# pixel, and so that pixel's last column says which rows change from there on.
cdef struct SeamlessBrush:
    Brush brush
    FragmentPool pool
    Samples* toggles  # these two count from `left`, and are zero between rows
    uint8_t* touched
    int32_t left, y
    int32_t first, last  # of the ends, in samples from `left`

cdef int open_seamless(SeamlessBrush* seamless, Py_ssize_t width, Arena* arena) except -1 nogil
cdef int fill_seamless(SeamlessBrush* seamless, Scan* scan) except -1 nogil
cdef void merge_box(FragmentPool* pool, const Surface* surface, IntBox box) noexcept nogil
