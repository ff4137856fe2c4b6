# Rows in which no edge begins, ends, bends or crosses another. Each edge then either bounds the
# region all the way down or not at all, and can be walked alone.

from libc.stdint cimport int32_t

from svgfill._base.prices.painting cimport CALM_EDGE
from svgfill.backends._coverage cimport (
    FULL, MOST_LINES, Coverage, Lines, add_lines_to_cells, end_row,
)
from svgfill.backends._crowds cimport NEVER_CROWDED
from svgfill.backends._pieces cimport Piece, x_on_side
from svgfill.backends._profile cimport boundary_sign
from svgfill.backends._sorting cimport Keyed
from svgfill.backends.strategy cimport count_work
from svgfill.geometry._fixed cimport FIXED_BITS, FIXED_ONE, Fixed24_8

cdef enum:
    FEWEST_CALM_ROWS = 3  # that repay the search for them


cdef inline int32_t add_calm_rows(
    Coverage* coverage, const Keyed* pieces, Py_ssize_t count, int32_t y, Fixed24_8 next_vertex
) except? -1 nogil:
    """Do the rows from y to the one with the next vertex, if the pieces keep their order that far.

    Returns the row that is next.
    """
    cdef int32_t end = min((next_vertex - 1) >> FIXED_BITS, coverage.scan.window.bottom)
    if end - y < FEWEST_CALM_ROWS or count > NEVER_CROWDED or not stay_apart(pieces, count, end):
        return y
    cdef int32_t row, rows
    if are_upright(pieces, count):
        add_sides(coverage, pieces, count, y, 1)
        end_row(coverage, y, end - y)
        return end
    while y < end:
        rows = min(end - y, coverage.most_rows - coverage.rows.count)
        add_sides(coverage, pieces, count, y, rows)
        for row in range(y, y + rows):
            end_row(coverage, row, 1)
        y += rows
    return end


cdef inline bint stay_apart(const Keyed* pieces, Py_ssize_t count, int32_t end) noexcept nogil:
    """Whether each edge is clearly left of the next, both where it is and at the top of a row."""
    cdef double bottom = end * FIXED_ONE
    cdef const Piece* a
    cdef const Piece* b
    cdef Py_ssize_t i
    for i in range(1, count):
        a, b = <Piece*>pieces[i - 1].item, <Piece*>pieces[i].item
        if min(b.x - a.x, x_on_side(b, bottom) - x_on_side(a, bottom)) < 1e-6:
            return False
    return True


cdef inline bint are_upright(const Keyed* pieces, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        if (<Piece*>pieces[i].item).slope != 0:
            return False
    return True


cdef inline int add_sides(
    Coverage* coverage, const Keyed* pieces, Py_ssize_t count, int32_t y, int32_t rows
) except -1 nogil:
    cdef int32_t sign, winding = 0
    cdef Piece* piece
    cdef Py_ssize_t i
    for i in range(count):
        piece = <Piece*>pieces[i].item
        sign = boundary_sign(winding, piece.winding, coverage.scan.polygon.evenodd)
        winding += piece.winding
        if sign:
            add_side(coverage, piece[0], y, rows, sign)
        piece.x = x_on_side(piece, (y + rows) * FIXED_ONE)
    return count_work(&coverage.scan.workspace.meter, CALM_EDGE * count)


cdef inline int add_side(
    Coverage* coverage, Piece side, int32_t y, int32_t rows, int32_t sign
) except -1 nogil:
    """Add a line to the current row and to each of the next."""
    cdef Lines* lines = &coverage.lines
    cdef double bottom = y * FIXED_ONE
    cdef int32_t origin = coverage.origin, stride = coverage.rows.stride
    cdef Py_ssize_t i
    if coverage.line_count + rows >= MOST_LINES:
        add_lines_to_cells(coverage)
    for i in range(coverage.line_count, coverage.line_count + rows):
        bottom += FIXED_ONE
        lines.a[i], side.x = side.x, x_on_side(&side, bottom)
        lines.b[i], lines.heights[i], lines.origins[i] = side.x, sign * FULL, origin
        origin += stride
    coverage.line_count += rows
    return 0
