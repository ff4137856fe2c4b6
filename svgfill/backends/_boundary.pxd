from libc.stdint cimport int32_t, int64_t

from svgfill.backends._coverage cimport Coverage, Fixed16_16
from svgfill.backends._crowds cimport Sampler
from svgfill.backends._pieces cimport Piece
from svgfill.backends._profile cimport Profile, Step
from svgfill.backends._sorting cimport KeyedList

cdef struct Correction:
    Step step
    Py_ssize_t previous  # the same piece's correction before this one

# A piece, and by how much the winding number on its left differs from the profile's.
cdef struct ActivePiece:
    Piece piece
    int32_t at_top
    int32_t correction_count  # of steps below its top
    Py_ssize_t last_correction

cdef struct BoundaryFinder:
    Coverage* coverage
    bint evenodd
    double right  # the furthest that the pieces passed so far reach
    Fixed16_16 added  # and the coverage that their lines add up to
    int64_t work
    Correction* corrections
    Py_ssize_t correction_count, correction_capacity
    KeyedList steps
    Py_ssize_t step_capacity
    Sampler sampler
    Profile profile

cdef void open_finder(BoundaryFinder* finder, Coverage* coverage) noexcept nogil
cdef int add_boundary(BoundaryFinder* finder, const KeyedList* pieces) except -1 nogil
