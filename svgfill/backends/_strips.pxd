from libc.stdint cimport int32_t

from svgfill.backends._edges cimport Crossing
from svgfill.backends.strategy cimport STRIP_ROWS, Scan

cdef extern from "svgfill/backends/_strips.h" nogil:
    ctypedef struct Track:
        int32_t* rows

# The sample rows top <= y < bottom, which lie in one group of STRIP_ROWS.
cdef struct Strip:
    const Scan* scan
    int32_t top, bottom
    int fineness


cdef bint follow_edge(
    const Strip* strip, Crossing* crossing, int32_t y, Track* track
) noexcept nogil
cdef int send_strip(const Strip* strip, Track* tracks, Py_ssize_t count) except -1 nogil


cdef inline Strip strip_from(const Scan* scan, int32_t y, int fineness) noexcept nogil:
    return Strip(scan, y, min((y | (STRIP_ROWS - 1)) + 1, scan.window.bottom), fineness)
