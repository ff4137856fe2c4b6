# Edges, and walking down one from sample row to sample row in whole numbers.

from libc.stdint cimport int32_t, int64_t

from svgfill.geometry._fixed cimport FIXED_BITS, FIXED_ONE, Fixed24_8, Point

# A run of a ring's sides that never leads upwards, seen from its top. A flattened curve has
# hundreds of sides but only a few such runs. The first and last sides are not horizontal.
cdef struct Edge:
    const Point* top
    const Point* bottom
    Fixed24_8 top_y, bottom_y  # theirs, at hand for choosing among edges
    int32_t winding  # 1 if the ring runs down here, else -1; also the step from point to point

# An edge's crossing of the current sample row. With sample centres shifted to whole numbers,
# the crossing is at  x + (numerator + 1 - denominator) / denominator,  so x is the first
# sample at or right of it.
cdef struct Crossing:
    int64_t x, numerator
    int64_t x_step, numerator_step, denominator
    const Point* lower  # the lower end of the current side
    const Point* bottom
    int32_t side_end  # the first row below the current side
    int32_t winding


cdef inline Edge make_edge(const Point* top, const Point* bottom, int32_t winding) noexcept nogil:
    return Edge(top, bottom, top.y, bottom.y, winding)


cdef inline int64_t floor_divide(int64_t value, int64_t divisor) noexcept nogil:
    """Divide by a positive number, rounding down where C rounds towards zero."""
    return value // divisor - (value % divisor < 0)


cdef inline int32_t first_sample(Fixed24_8 position, int fineness) noexcept nogil:
    """Return the first sample whose centre is at or after `position`."""
    return (position + (FIXED_ONE >> (fineness + 1)) - 1) >> (FIXED_BITS - fineness)


cdef inline void aim(
    Crossing* crossing, Point a, Point b, int32_t row, int fineness
) noexcept nogil:
    """Put the crossing where the line from a down to b meets `row`."""
    cdef int64_t pitch = FIXED_ONE >> fineness
    cdef int64_t dx = <int64_t>b.x - a.x, dy = <int64_t>b.y - a.y
    cdef int64_t below = row * pitch + pitch // 2 - a.y
    cdef int64_t exact = (a.x - pitch // 2) * dy + below * dx + dy * pitch - 1
    crossing.denominator = dy * pitch
    crossing.x = floor_divide(exact, crossing.denominator)
    crossing.numerator = exact - crossing.x * crossing.denominator
    crossing.x_step = floor_divide(dx, dy)
    crossing.numerator_step = (dx - crossing.x_step * dy) * pitch


cdef inline void step(Crossing* crossing) noexcept nogil:
    """Move one row down the same line: add, and carry."""
    cdef int64_t numerator = crossing.numerator + crossing.numerator_step
    cdef int64_t carry = numerator >= crossing.denominator
    crossing.numerator = numerator - (crossing.denominator & -carry)
    crossing.x += crossing.x_step + carry


cdef inline void skip_rows(Crossing* crossing, int32_t count) noexcept nogil:
    """Take several steps at once."""
    cdef int64_t numerator = crossing.numerator + count * crossing.numerator_step
    crossing.x += count * crossing.x_step + numerator // crossing.denominator
    crossing.numerator = numerator % crossing.denominator


cdef inline bint enter_side(Crossing* crossing, int32_t row, int fineness) noexcept nogil:
    """Go on to the side that is active on `row`. False if the edge ends above it."""
    while crossing.lower != crossing.bottom:
        crossing.lower += crossing.winding
        crossing.side_end = first_sample(crossing.lower.y, fineness)
        if crossing.side_end > row:
            aim(crossing, (crossing.lower - crossing.winding)[0], crossing.lower[0], row, fineness)
            return True
    return False


cdef inline const Point* vertex_above(const Edge* edge, int64_t y) noexcept nogil:
    """Return the upper end of the side that leads on from height y, or the top if y is above."""
    cdef Py_ssize_t low = 0, high = (edge.bottom - edge.top) * edge.winding, middle
    if edge.top_y >= y:
        return edge.top
    while high - low > 1:
        middle = (low + high) // 2
        if edge.top[middle * edge.winding].y <= y:
            low = middle
        else:
            high = middle
    return edge.top + low * edge.winding


cdef inline bint start_crossing(
    Crossing* crossing, const Edge* edge, int32_t row, int fineness
) noexcept nogil:
    """Begin at `row`, which is not above the edge. False if the edge ends above it."""
    crossing.lower = vertex_above(edge, <int64_t>row * (FIXED_ONE >> fineness))
    crossing.bottom, crossing.winding = edge.bottom, edge.winding
    return enter_side(crossing, row, fineness)


cdef inline bint advance(Crossing* crossing, int32_t row, int fineness) noexcept nogil:
    """Move to `row` from the row above it. False if the edge has ended."""
    if row < crossing.side_end:
        step(crossing)
        return True
    return enter_side(crossing, row, fineness)
