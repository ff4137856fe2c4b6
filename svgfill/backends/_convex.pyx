"""The convex backend: two edges and no table, for a ring that no row crosses more than twice."""

from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy

from svgfill._arena cimport Arena, allocate
from svgfill._base.prices.painting cimport SPAN_END
from svgfill.backends._calm_rows cimport add_calm_rows
from svgfill.backends._coverage cimport (
    Coverage,
    Fixed16_16,
    add_line,
    end_row,
    open_coverage,
    send_rows,
)
from svgfill.backends._edges cimport (
    Crossing, Edge, advance, first_sample, make_edge, start_crossing,
)
from svgfill.backends._pieces cimport (
    Knot,
    Piece,
    Race,
    add_part,
    add_piece,
    cut_piece,
    keeps_order,
    most_knots,
    next_swap,
    start_piece,
    start_race,
)
from svgfill.backends._sorting cimport Keyed
from svgfill.backends._strips cimport Strip, Track, follow_edge, send_strip, strip_from
from svgfill.backends.strategy cimport (
    STRIP_ROWS, Scan, Span, Strategy, add_span, capsule_name, count_work,
)
from svgfill.geometry._fixed cimport FIXED_BITS, FIXED_ONE, FixedPolygon, IntBox, Point

cdef enum:
    SHORT_RING = 48

# The two ways from a ring's top to its bottom. They may cross, as in an hourglass.
cdef struct Flanks:
    Edge down, up


cdef int prepare(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 nogil:
    """Store the flanks of a long ring. A short one is quicker to read again than to fetch."""
    cdef Py_ssize_t sides = polygon.ring_ends[0] - 1 if polygon.ring_count == 1 else 0
    if sides == 0 or count_turns(polygon.points, sides) > 2:
        return 0
    prepared[0] = NULL
    if sides > SHORT_RING and not is_box(polygon):
        prepared[0] = find_flanks(polygon, arena)
    return 1


cdef inline bint is_box(const FixedPolygon* polygon) noexcept nogil:
    """Whether the bounds say all there is to know."""
    cdef const Point* p = polygon.points
    return polygon.bounds.top == polygon.bounds.bottom or polygon.ring_ends[0] == 5 and (
        (p[0].x == p[1].x and p[1].y == p[2].y and p[2].x == p[3].x and p[3].y == p[0].y)
        or (p[0].y == p[1].y and p[1].x == p[2].x and p[2].y == p[3].y and p[3].x == p[0].x)
    )


cdef inline const Flanks* flanks_of(const Scan* scan) except NULL nogil:
    if scan.prepared != NULL:
        return <const Flanks*>scan.prepared
    return find_flanks(scan.polygon, &scan.workspace.scratch)


cdef const Flanks* find_flanks(const FixedPolygon* polygon, Arena* arena) except NULL nogil:
    """Copy the ring so that it begins at its top."""
    cdef const Point* points = polygon.points
    cdef Py_ssize_t sides = polygon.ring_ends[0] - 1, top = 0
    while points[top].y != polygon.bounds.top:
        top += 1
    cdef Flanks* flanks = <Flanks*>allocate(arena, 1, sizeof(Flanks))
    cdef Point* ring = <Point*>allocate(arena, sides + 1, sizeof(Point))
    memcpy(ring, points + top, (sides - top) * sizeof(Point))
    memcpy(ring + sides - top, points, (top + 1) * sizeof(Point))
    flanks.down = flank(ring, 1, polygon.bounds.bottom)
    flanks.up = flank(ring + sides, -1, polygon.bounds.bottom)
    return flanks


cdef inline int count_turns(const Point* points, Py_ssize_t sides) noexcept nogil:
    """Count the changes between going down and going up, as far as three.

    The one at the first point is left out; their number round a ring is even anyway.
    """
    cdef Py_ssize_t i
    cdef int turns = 0, heading = 0, rise
    for i in range(sides):
        rise = (points[i + 1].y > points[i].y) - (points[i + 1].y < points[i].y)
        if rise and rise != heading:
            turns += heading != 0
            heading = rise
            if turns > 2:
                break
    return turns


cdef inline Edge flank(const Point* top, int32_t winding, int32_t lowest) noexcept nogil:
    while top[winding].y == top.y:
        top += winding
    cdef const Point* bottom = top
    while bottom.y != lowest:
        bottom += winding
    return make_edge(top, bottom, winding)


cdef int sample(const Scan* scan, int fineness) except -1 nogil:
    cdef IntBox bounds = scan.polygon.bounds
    cdef int32_t y, top = max(first_sample(bounds.top, fineness), scan.window.top)
    cdef int32_t bottom = min(first_sample(bounds.bottom, fineness), scan.window.bottom)
    cdef Crossing a, b
    cdef Span span
    if top >= bottom:
        return 0
    if is_box(scan.polygon):
        a.x, b.x = first_sample(bounds.left, fineness), first_sample(bounds.right, fineness)
        if add_span(&span, 0, a.x, b.x, &scan.window):
            scan.sink.rows(scan.sink, top, bottom - top, &span, 1)
        return 0
    cdef const Flanks* flanks = flanks_of(scan)
    if not (
        start_crossing(&a, &flanks.down, top, fineness)
        and start_crossing(&b, &flanks.up, top, fineness)
    ):
        return 0
    if scan.sink.strip != NULL:
        return sample_strips(scan, &a, &b, top, bottom, fineness)
    count_work(&scan.workspace.meter, 2 * SPAN_END * <int64_t>(bottom - top))
    for y in range(top, bottom):
        if add_span(&span, 0, min(a.x, b.x), max(a.x, b.x), &scan.window):
            scan.sink.rows(scan.sink, y, 1, &span, 1)
        advance(&a, y + 1, fineness)
        advance(&b, y + 1, fineness)
    return 0


cdef int sample_strips(
    const Scan* scan, Crossing* a, Crossing* b, int32_t y, int32_t bottom, int fineness
) except -1 nogil:
    cdef Track[4] tracks
    cdef Strip strip = strip_from(scan, max(y & -STRIP_ROWS, scan.window.top), fineness)
    while y < bottom:
        follow_edge(&strip, a, y, &tracks[0])
        follow_edge(&strip, b, y, &tracks[1])
        send_strip(&strip, tracks, 2)
        y = strip.bottom
        strip = strip_from(scan, y, fineness)
    return 0


cdef int cover(const Scan* scan) except -1 nogil:
    cdef IntBox bounds = scan.polygon.bounds
    cdef int32_t y, top = max(bounds.top >> FIXED_BITS, scan.window.top)
    cdef int32_t bottom = min((bounds.bottom + FIXED_ONE - 1) >> FIXED_BITS, scan.window.bottom)
    cdef Coverage coverage
    cdef Piece a, b
    open_coverage(&coverage, scan)
    if is_box(scan.polygon):
        return cover_rectangle(&coverage, bounds, top, bottom)
    cdef const Flanks* flanks = flanks_of(scan)
    cdef Knot* knots = <Knot*>allocate(
        &scan.workspace.scratch, most_knots(&flanks.down) + most_knots(&flanks.up), sizeof(Knot)
    )
    start_piece(&a, &flanks.down, top * FIXED_ONE)
    start_piece(&b, &flanks.up, top * FIXED_ONE)
    cdef Keyed[2] order
    y = top
    while y < bottom:
        cut_piece(&b, y * FIXED_ONE, cut_piece(&a, y * FIXED_ONE, knots))
        order[a.left > b.left].item, order[a.left <= b.left].item = &a, &b
        add_between(&coverage, <Piece*>order[0].item, <Piece*>order[1].item)
        end_row(&coverage, y, 1)
        y = add_calm_rows(&coverage, order, 2, y + 1, min(a.side_end, b.side_end))
    return send_rows(&coverage)


cdef inline int add_between(Coverage* coverage, const Piece* a, const Piece* b) except -1 nogil:
    """Add the area between two pieces of equal height, of which `a` reaches further left."""
    if a.right <= b.left or keeps_order(a, b):
        add_piece(coverage, a, 1)
        add_piece(coverage, b, -1)
        return 0
    cdef Race race = start_race(a, b)
    cdef Piece rest_a = a[0], rest_b = b[0]
    cdef Fixed16_16 top = a.first.y, bottom
    cdef int32_t sign = 1
    while top < a.last.y:
        bottom = next_swap(&race)
        if bottom < 0:
            bottom = a.last.y
        # Move on from the corners already passed, or many crossings would be quadratic.
        while rest_a.first[1].y <= top:
            rest_a.first += 1
        while rest_b.first[1].y <= top:
            rest_b.first += 1
        add_part(coverage, &rest_a, top, bottom, sign)
        add_part(coverage, &rest_b, top, bottom, -sign)
        top, sign = bottom, -sign
    return 0


cdef int cover_rectangle(Coverage* coverage, IntBox box, int32_t y, int32_t end) except -1 nogil:
    """At most three rows differ: the top one, the bottom one, and all those between."""
    cdef double left = box.left / <double>FIXED_ONE, right = box.right / <double>FIXED_ONE
    cdef Fixed16_16 height
    cdef int32_t alike
    while y < end:
        height = (min(box.bottom, (y + 1) * FIXED_ONE) - max(box.top, y * FIXED_ONE)) << 8
        alike = min(box.bottom >> FIXED_BITS, end) - y if height == FIXED_ONE << 8 else 1
        add_line(coverage, left, left, height)
        add_line(coverage, right, right, -height)
        end_row(coverage, y, alike)
        y += alike
    return send_rows(coverage)


cdef Strategy strategy = Strategy(prepare, sample, cover)
kernel = PyCapsule_New(&strategy, capsule_name(), NULL)
