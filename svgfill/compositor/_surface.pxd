# A layer's pixels within one band, and what a fill needs to paint on them.

from libc.stdint cimport int32_t

from svgfill.backends._coverage cimport CellRows, CellSink
from svgfill.backends.strategy cimport Meter, SpanSink
from svgfill.compositor._display_list cimport Operation
from svgfill.compositor._fragments cimport Stretch, stretches_in
from svgfill.compositor._pixels cimport Pixel

cdef struct Surface:
    Pixel* pixels
    Stretch* stretches  # in seamless mode, the fragments of the pixels that edges have split
    Py_ssize_t stride
    int32_t left, top

# The sink that paints one polygon's spans.
cdef struct Brush:
    SpanSink sink
    int (*cells)(CellSink* sink, const CellRows* rows) except -1 nogil  # as in a CellSink
    const Operation* fill
    Surface target
    const Surface* clip  # or NULL
    Meter* meter


cdef inline Py_ssize_t index_at(const Surface* surface, int32_t x, int32_t y) noexcept nogil:
    """All the surfaces of a band have the same layout, so one index serves for each."""
    return (y - surface.top) * surface.stride + (x - surface.left)


cdef inline Stretch* stretches_of(const Surface* surface, int32_t y) noexcept nogil:
    return surface.stretches + (y - surface.top) * stretches_in(surface.stride)
