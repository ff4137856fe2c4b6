# Summing the area to the right of boundary lines. `_coverage.pyx` has the method.

from libc.stdint cimport int32_t, uint8_t

from svgfill.backends.strategy cimport Scan, Span, SpanSink

ctypedef int32_t Fixed16_16

cdef enum:
    FULL = 65536  # the height of a row, and the area of a pixel

cdef extern from "svgfill/backends/_coverage.h" nogil:
    enum:
        MOST_LINES

    ctypedef struct Lines:
        double* a
        double* b
        Fixed16_16* heights
        int32_t* origins
        double* rates
        int32_t* first
        int32_t* inner
        int32_t* last
        Fixed16_16* heads
        Fixed16_16* tails

    int32_t pixel_at(double x)

cdef extern from "svgfill/backends/_cells.h" nogil:
    ctypedef struct CellRows:
        Fixed16_16* cells
        uint8_t* marks
        int32_t stride, count, left, width
        int32_t* tops
        int32_t* repeats

# A sink whose `rows` is NULL sums the cells itself. Only the built-in backends know of this.
cdef struct CellSink:
    SpanSink sink
    int (*cells)(CellSink* sink, const CellRows* rows) except -1 nogil

cdef struct Coverage:
    const Scan* scan
    CellRows rows  # those that have ended but have not been sent
    int32_t most_rows
    int32_t origin  # the first cell of the row that takes lines
    Py_ssize_t line_count
    Lines lines  # those whose area is not yet in the cells
    uint8_t* levels
    Span* spans


cdef int open_coverage(Coverage* coverage, const Scan* scan) except -1 nogil
cdef int add_lines_to_cells(Coverage* coverage) except -1 nogil
cdef int send_rows(Coverage* coverage) except -1 nogil


cdef inline int add_line(Coverage* coverage, double a, double b, Fixed16_16 height) except -1 nogil:
    """Add a straight boundary whose ends are at x = a and x = b. Lines may come in any order."""
    cdef Lines* lines = &coverage.lines
    cdef Py_ssize_t i = coverage.line_count
    lines.a[i], lines.b[i], lines.heights[i], lines.origins[i] = a, b, height, coverage.origin
    coverage.line_count = i = i + (height != 0)
    return add_lines_to_cells(coverage) if i == MOST_LINES else 0


cdef inline int end_row(Coverage* coverage, int32_t y, int32_t repeats) except -1 nogil:
    """The lines so far are those of `repeats` rows from y on. Call `send_rows` after the last."""
    cdef CellRows* rows = &coverage.rows
    cdef int32_t row = rows.count
    rows.tops[row], rows.repeats[row], rows.count = y, repeats, row + 1
    coverage.origin += rows.stride
    return send_rows(coverage) if row + 1 == coverage.most_rows else 0
