from libc.stdint cimport int32_t

from svgfill.backends._coverage cimport CoverageRow, Fixed16_16
from svgfill.backends._pieces cimport Piece
from svgfill.backends._sorting cimport KeyedList
from svgfill.backends.strategy cimport Workspace

# At height y within the row, a winding number changes by `change`.
cdef struct Step:
    Fixed16_16 y
    int32_t change

# The winding number down a vertical line through the row. Vertices lie on 255 inner heights.
cdef struct Profile:
    int32_t at_top
    int32_t step_count
    Step steps[256]

cdef struct Correction:
    Step step
    Py_ssize_t previous  # the same piece's correction before this one, or -1

cdef struct ActivePiece:
    Piece piece
    Py_ssize_t last_correction, correction_count

cdef struct BoundaryFinder:
    Workspace* workspace
    bint evenodd
    Profile profile
    Correction* corrections
    Py_ssize_t correction_count, correction_capacity
    KeyedList steps
    Py_ssize_t step_capacity
    int32_t* windings
    Py_ssize_t winding_capacity

cdef void start_finder(BoundaryFinder* finder, Workspace* workspace, bint evenodd) noexcept nogil
cdef int add_boundary(
    BoundaryFinder* finder, const KeyedList* pieces, CoverageRow* row
) except -1 nogil
