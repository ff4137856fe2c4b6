# A sweep that cuts a polygon into slabs: horizontal strips in which no side begins, ends or
# crosses another. Heights are counted in levels of 1/1024 pixel, and the order of the sides on
# a level is exact.

from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.stdlib cimport qsort

from svgfill._arena cimport Arena, allocate
from svgfill.backends._edge_table cimport EdgeTable, Upcoming, select_edges, take_edge
from svgfill.backends._edges cimport Edge, floor_divide
from svgfill.geometry._fixed cimport FIXED_ONE, Point

cdef enum:
    LEVELS_PER_STEP = 4  # to each 1/256 pixel
    LEVELS = 1024

# whole + numerator / denominator, in 1/256 pixel
cdef struct Position:
    int64_t whole
    uint64_t numerator, denominator

# One straight side of the polygon, and the rest of its edge.
cdef struct Side:
    const Point* lower
    const Point* bottom
    int32_t winding
    Position x  # at the top of the slab

cdef struct Slabs:
    Upcoming upcoming
    Side* sides  # of the current slab, from left to right
    Py_ssize_t count


cdef inline int open_slabs(
    Slabs* slabs, const EdgeTable* table, int64_t top, int64_t bottom, Arena* scratch
) except -1 nogil:
    select_edges(table, top >> 2, bottom >> 2, scratch, &slabs.upcoming)
    slabs.sides = <Side*>allocate(scratch, slabs.upcoming.count, sizeof(Side))
    slabs.count = 0
    return 0


cdef inline int64_t level_of(const Point* point) noexcept nogil:
    return <int64_t>point.y * LEVELS_PER_STEP


cdef inline const Point* upper_end(const Side* side) noexcept nogil:
    return side.lower - side.winding


cdef inline Position position(const Side* side, int64_t level) noexcept nogil:
    cdef const Point* upper = upper_end(side)
    cdef int64_t height = level_of(side.lower) - level_of(upper)
    cdef int64_t run = (level - level_of(upper)) * (side.lower.x - upper.x)
    cdef int64_t whole = floor_divide(run, height)
    return Position(upper.x + whole, run - whole * height, height)


cdef inline double in_pixels(Position x) noexcept nogil:
    return (x.whole + <double>x.numerator / x.denominator) / <int>FIXED_ONE


cdef inline int compare(Position a, Position b) noexcept nogil:
    if a.whole != b.whole:
        return 1 if a.whole > b.whole else -1
    cdef uint64_t left = a.numerator * b.denominator, right = b.numerator * a.denominator
    return (left > right) - (left < right)


cdef inline int compare_sides(const void* first, const void* second) noexcept nogil:
    """By position; sides that touch go by where they lead, and then by their place in the ring."""
    cdef const Side* a = <const Side*>first
    cdef const Side* b = <const Side*>second
    cdef int order = compare(a.x, b.x)
    if order:
        return order
    cdef int64_t lean_a = <int64_t>(a.lower.x - upper_end(a).x) * (b.lower.y - upper_end(b).y)
    cdef int64_t lean_b = <int64_t>(b.lower.x - upper_end(b).x) * (a.lower.y - upper_end(a).y)
    if lean_a != lean_b:
        return 1 if lean_a > lean_b else -1
    return a.winding - b.winding if a.lower == b.lower else 1 if a.lower > b.lower else -1


cdef inline int64_t next_slab(
    Slabs* slabs, int64_t top, int64_t bottom, int64_t thinnest
) noexcept nogil:
    """Arrange the sides of the slab that begins at `top`; return its end, `bottom` at most.

    Crossings in the first `thinnest` levels do not end it.
    """
    cdef const Edge* edge
    cdef Side side
    cdef Py_ssize_t i, kept = 0
    cdef bint in_order = True
    while (edge := take_edge(&slabs.upcoming, top >> 2)) != NULL:
        side.lower, side.bottom, side.winding = edge.top, edge.bottom, edge.winding
        slabs.sides[slabs.count] = side
        slabs.count += 1
    if slabs.upcoming.taken < slabs.upcoming.count:
        bottom = min(bottom, level_of(slabs.upcoming.edges[slabs.upcoming.taken].top))

    for i in range(slabs.count):
        side = slabs.sides[i]
        if level_of(side.bottom) <= top:
            continue
        while level_of(side.lower) <= top:
            side.lower += side.winding
        side.x = position(&side, top)
        bottom = min(bottom, level_of(side.lower))
        in_order = in_order and (kept == 0 or compare_sides(&slabs.sides[kept - 1], &side) < 0)
        slabs.sides[kept] = side
        kept += 1
    slabs.count = kept
    if not in_order:
        qsort(slabs.sides, kept, sizeof(Side), compare_sides)

    # The first crossing is always one between neighbours.
    for i in range(1, kept):
        if bottom - top <= thinnest:
            break
        bottom = max(first_disorder(&slabs.sides[i - 1], top, bottom), top + thinnest)
    return bottom


cdef inline int64_t first_disorder(const Side* pair, int64_t top, int64_t bottom) noexcept nogil:
    """Return the first level on which two neighbours have changed places, or `bottom`."""
    cdef int64_t middle
    if compare(position(pair, bottom), position(pair + 1, bottom)) <= 0:
        return bottom
    while bottom - top > 1:
        middle = top + (bottom - top) // 2
        if compare(position(pair, middle), position(pair + 1, middle)) <= 0:
            top = middle
        else:
            bottom = middle
    return bottom
