from libc.stdint cimport int32_t, uint16_t, uint64_t

from svgfill._arena cimport Arena
from svgfill.backends.strategy cimport Scan
from svgfill.compositor._fragments cimport FragmentPool, Samples
from svgfill.compositor._surface cimport Brush, Surface
from svgfill.geometry._fixed cimport IntBox

# Gathers the span ends of sixteen sample rows. An end toggles every sample right of it: those
# of its own pixel in `toggles`, and all further ones through its row's bit in `carries`.
cdef struct SeamlessBrush:
    Brush brush
    FragmentPool pool
    Samples* toggles  # these three count from `left`, and are zero between rows
    uint16_t* carries
    uint64_t* touched  # a bit for each pixel
    int32_t left, y
    int32_t first, last  # touched pixels

cdef int open_seamless(SeamlessBrush* seamless, Py_ssize_t width, Arena* arena) except -1 nogil
cdef int fill_seamless(SeamlessBrush* seamless, Scan* scan) except -1 nogil
cdef void merge_box(FragmentPool* pool, const Surface* surface, IntBox box) noexcept nogil
