cimport cython

from svgfill.svg.text._spans cimport Content
from svgfill.text._clusters cimport Cluster


@cython.final
cdef class Layout:
    cdef Content content
    cdef bint rtl  # the direction of the outermost span
    cdef double along, across  # the current text position
    cdef readonly int line_step

    cpdef list shape_text(self, set breaks, bint rigid=*)
    cdef set chunk_starts(self)
    cdef bint is_rigid(self, set starts) except -1
    cdef list set_chunks(self, list clusters, set starts)
    cdef int change_track(self, old, new) except -1
    cdef double anchor(self, list chunk) except? -1
    cdef double line_up(self, list chunk) except? -1
    cdef int sum_steps(self, list chunk) except -1
    cdef int set_straight(self, list chunk, double start) except -1
    cdef list set_on_track(self, list chunk, track)
    cdef int rotate(self, Cluster cluster) except -1
