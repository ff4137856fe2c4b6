# cython: language_level=3, cdivision=True
"""The kernel: on each row, find where the sides cross it, and sort the crossings."""

from libc.stdlib cimport qsort

from svgfill.backends.compiled cimport (
    Arena,
    FixedPolygon,
    Point,
    Scan,
    Span,
    Strategy,
    add_span,
    allocate,
    count_work,
    crossing_sample,
    first_sample,
    int32_t,
    int64_t,
    is_inside,
    make_kernel,
)

cdef struct Side:
    Point upper, lower
    int32_t winding  # 1 where the ring runs down, and -1 where it runs up

cdef struct Sides:
    Side* items
    Py_ssize_t count

cdef struct Crossing:
    int64_t x
    int32_t winding

cdef enum:
    SIDE_WORK = 2  # about how many nanoseconds it takes to look at a side
    CROSSING_WORK = 50  # and to find and sort a crossing


cdef int prepare(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 nogil:
    """List the sides that are not flat. The scans of all bands share the list."""
    cdef Sides* sides = <Sides*>allocate(arena, 1, sizeof(Sides))
    cdef int32_t ring, i, start = 0
    cdef Point a, b
    sides.items = <Side*>allocate(arena, polygon.ring_ends[polygon.ring_count - 1], sizeof(Side))
    sides.count = 0
    for ring in range(polygon.ring_count):
        for i in range(start, polygon.ring_ends[ring] - 1):
            a, b = polygon.points[i], polygon.points[i + 1]
            if a.y != b.y:
                sides.items[sides.count] = Side(a, b, 1) if a.y < b.y else Side(b, a, -1)
                sides.count += 1
        start = polygon.ring_ends[ring]
    prepared[0] = sides
    return 1


cdef int sample(const Scan* scan, int fineness) except -1 nogil:
    cdef const Sides* sides = <const Sides*>scan.prepared
    cdef Arena* scratch = &scan.workspace.scratch
    cdef Crossing* crossings = <Crossing*>allocate(scratch, sides.count, sizeof(Crossing))
    cdef Span* spans = <Span*>allocate(scratch, sides.count, sizeof(Span))
    cdef Py_ssize_t count
    cdef int32_t y
    for y in range(scan.window.top, scan.window.bottom):
        count = find_crossings(sides, y, fineness, crossings)
        count_work(&scan.workspace.meter, SIDE_WORK * sides.count + CROSSING_WORK * count)
        qsort(crossings, count, sizeof(Crossing), by_x)
        scan.sink.rows(scan.sink, y, 1, spans, find_spans(scan, crossings, count, spans))
    return 0


cdef Py_ssize_t find_crossings(
    const Sides* sides, int32_t y, int fineness, Crossing* crossings
) noexcept nogil:
    cdef Py_ssize_t i, count = 0
    cdef const Side* side
    for i in range(sides.count):
        side = &sides.items[i]
        if first_sample(side.upper.y, fineness) <= y < first_sample(side.lower.y, fineness):
            crossings[count].x = crossing_sample(side.upper, side.lower, y, fineness)
            crossings[count].winding = side.winding
            count += 1
    return count


cdef int by_x(const void* first, const void* second) noexcept nogil:
    cdef int64_t a = (<const Crossing*>first).x, b = (<const Crossing*>second).x
    return (a > b) - (a < b)


cdef Py_ssize_t find_spans(
    const Scan* scan, const Crossing* crossings, Py_ssize_t count, Span* spans
) noexcept nogil:
    """Sum the windings from the left, and keep the stretches that are inside."""
    cdef Py_ssize_t i, found = 0
    cdef int32_t winding = 0
    for i in range(count - 1):
        winding += crossings[i].winding
        if is_inside(winding, scan.polygon.evenodd):
            found = add_span(spans, found, crossings[i].x, crossings[i + 1].x, &scan.window)
    return found


cdef Strategy strategy = Strategy(prepare, sample, NULL)
kernel = make_kernel(&strategy)
