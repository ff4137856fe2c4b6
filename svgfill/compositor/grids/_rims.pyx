"""Find a polygon's rim: the parts of its sides that have some of its area beside them.

The winding number changes across a side, so under either rule one of its hands is inside. The
exception is sides that lie on one line and cancel, as in a spike or a ring without area. So sides
are grouped by their line, and where a line has several, their directions are summed along it.
"""

from libc.math cimport fabs
from libc.stdint cimport int32_t
from libc.stdlib cimport qsort

from svgfill._arena cimport Arena, allocate
from svgfill.backends._sorting cimport KeyedList, append, make_list, sort
from svgfill.backends.strategy cimport is_inside
from svgfill.geometry._polygon cimport Rings
from svgfill.geometry._types cimport Vec

# x = intercept + slope * y, or the same with x and y exchanged if it is flat.
cdef struct Line:
    double slope, intercept
    bint is_flat

cdef struct Side:
    Segment ends
    Line line
    bint shares_line

# Where a side begins or ends on its line.
cdef struct Stop:
    const Line* line
    Vec point
    int32_t change


cdef Py_ssize_t find_rim(
    const Rings* rings, bint evenodd, Segment* rim, Arena* scratch
) except -1 nogil:
    """Fill `rim`, which has room for a segment to each point; return how many there are."""
    cdef Py_ssize_t i, count = rings.offsets[rings.count] - rings.offsets[0], found = 0, shared = 0
    cdef Side* sides = <Side*>allocate(scratch, count, sizeof(Side))
    count = list_sides(rings, sides)
    mark_shared_lines(sides, count, scratch)
    for i in range(count):
        if sides[i].shares_line:
            sides[shared] = sides[i]
            shared += 1
        else:
            rim[found] = sides[i].ends
            found += 1
    return found + sum_along_lines(sides, shared, evenodd, rim + found, scratch)


cdef Py_ssize_t list_sides(const Rings* rings, Side* sides) noexcept nogil:
    cdef Py_ssize_t ring, i, start, end, count = 0
    cdef Vec a, b
    for ring in range(rings.count):
        start, end = rings.offsets[ring], rings.offsets[ring + 1]
        for i in range(start, end):
            a, b = rings.points[i - 1 if i > start else end - 1], rings.points[i]
            if a.x != b.x or a.y != b.y:
                sides[count] = Side(Segment(a, b), line_through(a, b), False)
                count += 1
    return count


cdef inline Line line_through(Vec a, Vec b) noexcept nogil:
    """Each number is one quotient, so it rounds alike for any two points of a line on a grid."""
    cdef bint is_flat = fabs(b.x - a.x) > fabs(b.y - a.y)
    if is_flat:
        a, b = Vec(a.y, a.x), Vec(b.y, b.x)
    if a.y > b.y:
        a, b = b, a
    cdef double dx = b.x - a.x, dy = b.y - a.y
    return Line(dx / dy, (a.x * dy - a.y * dx) / dy if dx else a.x, is_flat)


cdef int mark_shared_lines(Side* sides, Py_ssize_t count, Arena* scratch) except -1 nogil:
    """Equal lines have equal keys. Marking a few others as well does no harm."""
    cdef Py_ssize_t i
    cdef KeyedList order
    cdef double key
    make_list(&order, count, scratch)
    for i in range(count):
        key = sides[i].line.intercept + 0.618034 * sides[i].line.slope + 0.3 * sides[i].line.is_flat
        if key == key:
            append(&order, key, &sides[i])
    sort(&order)
    for i in range(1, order.count):
        if order.entries[i - 1].key == order.entries[i].key:
            (<Side*>order.entries[i - 1].item).shares_line = True
            (<Side*>order.entries[i].item).shares_line = True
    return 0


cdef Py_ssize_t sum_along_lines(
    const Side* sides, Py_ssize_t count, bint evenodd, Segment* rim, Arena* scratch
) except -1 nogil:
    cdef Stop* stops = <Stop*>allocate(scratch, count, 2 * sizeof(Stop))
    cdef Py_ssize_t i, found = 0
    cdef int32_t winding = 0
    cdef Vec start = Vec(0, 0)
    for i in range(count):
        stops[2 * i] = Stop(&sides[i].line, sides[i].ends.a, 1)
        stops[2 * i + 1] = Stop(&sides[i].line, sides[i].ends.b, -1)
    qsort(stops, 2 * count, sizeof(Stop), compare_stops)
    for i in range(2 * count):
        if not is_inside(winding, evenodd):
            start = stops[i].point
        winding += stops[i].change
        if not is_inside(winding, evenodd) and compare_points(start, stops[i].point, stops[i].line):
            rim[found] = Segment(start, stops[i].point)
            found += 1
    return found


cdef int compare_stops(const void* first, const void* second) noexcept nogil:
    cdef const Stop* a = <const Stop*>first
    cdef const Stop* b = <const Stop*>second
    return (
        a.line.is_flat - b.line.is_flat
        or compare(a.line.slope, b.line.slope)
        or compare(a.line.intercept, b.line.intercept)
        or compare_points(a.point, b.point, a.line)
    )


cdef inline int compare_points(Vec a, Vec b, const Line* line) noexcept nogil:
    return compare(a.x, b.x) if line.is_flat else compare(a.y, b.y)


cdef inline int compare(double a, double b) noexcept nogil:
    return (a > b) - (a < b)
