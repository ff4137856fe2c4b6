from libc.stdint cimport int32_t

from svgfill._arena cimport Arena
from svgfill.backends.strategy cimport SpanSink, Strategy
from svgfill.geometry._fixed cimport FixedPolygon

cdef struct Triple:
    int32_t y, x0, x1

# The sink that keeps the spans it is sent.
cdef struct Collector:
    SpanSink sink
    Arena* arena
    Triple* triples
    Py_ssize_t count, capacity

cdef class Snapped:
    cdef Arena arena
    cdef FixedPolygon fixed

cdef class Kernel:
    cdef const Strategy* strategy
    cdef readonly str name
    cdef readonly bint needs_gil
    cdef object owner

cdef Collector start_collector(Arena* arena) noexcept nogil
