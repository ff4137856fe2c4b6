from svgfill._arena cimport Arena
from svgfill.backends.strategy cimport Strategy
from svgfill.geometry._fixed cimport FixedPolygon

cdef class Snapped:
    cdef Arena arena
    cdef FixedPolygon fixed

cdef class Kernel:
    cdef const Strategy* strategy
    cdef readonly str name
    cdef readonly bint needs_gil
    cdef object owner
