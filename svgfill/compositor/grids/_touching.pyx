"""Widen polygons to every pixel that shares area with them.

Either such a pixel lies wholly inside, and the backend finds it by its centre, or the rim passes
through its open square. So each polygon's strategy is wrapped in one that adds those. The rim is
not snapped, which keeps shapes and slivers that are thinner than 1/256 pixel.
"""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport int32_t, uint8_t
from libc.string cimport memchr, memset

from svgfill._arena cimport Arena, allocate, recycle, release
from svgfill._base.prices.grids cimport PIXEL, RIM_ROW
from svgfill.backends.strategy cimport Meter, Scan, Span, SpanSink, Strategy, count_work
from svgfill.compositor._display_list cimport DisplayList, Operation
from svgfill.compositor.grids._rims cimport Segment, find_rim
from svgfill.geometry._fixed cimport IntBox, around, common, is_empty
from svgfill.geometry._polygon cimport Rings
from svgfill.geometry._types cimport Affine, Bounds, Vec, map_vec

cdef enum:
    MARKED_ROWS = 64  # at a time
    SHELF = 32  # segments that a band can pass over with one look at their box

# How far a rim must reach into a pixel. A side that runs along the grid in a map's coordinates
# comes out of the transform a rounding error to one side of it.
cdef double MARGIN = 1e-6
cdef double FAR = 1e150  # stands in for infinity

cdef struct Touching:
    const Strategy* inner
    const void* prepared
    IntBox inner_box  # empty if the backend has nothing to fill
    Segment* rim  # in pixels, each leading down
    Py_ssize_t count
    IntBox* shelves

# A byte for each pixel of some rows, so that none is sent twice.
cdef struct Marks:
    SpanSink sink
    uint8_t* bytes
    IntBox window

cdef Strategy touching_strategy = Strategy(NULL, sample, NULL)


def take_all_touched(DisplayList display not None):
    """Call this when the polygons are built and arranged, before any band is painted."""
    cdef Py_ssize_t i
    cdef Arena scratch = Arena(NULL, 0)
    cdef Meter meter = Meter(0, NULL)
    try:
        with nogil:
            for i in range(display.count):
                recycle(&scratch)
                wrap(&display.operations[i], display.window, &display.arena, &scratch)
                count_work(&meter, RIM_ROW * point_count(&display.operations[i].figure.rings))
    finally:
        release(&scratch)
    display.arrange(display.bin_height)


def any_meets_window(DisplayList display not None):
    """Whether the box around any polygon, however small that is, reaches into the window."""
    cdef Py_ssize_t i
    for i in range(display.count):
        if not is_empty(pixels_around(&display.operations[i], display.window)):
            return True
    return False


cdef inline Py_ssize_t point_count(const Rings* rings) noexcept nogil:
    return rings.offsets[rings.count] - rings.offsets[0]


cdef IntBox pixels_around(const Operation* operation, IntBox window) noexcept nogil:
    cdef const Rings* rings = &operation.figure.rings
    cdef Bounds box = Bounds(INFINITY, INFINITY, -INFINITY, -INFINITY)
    cdef Py_ssize_t i
    cdef Vec p
    for i in range(rings.offsets[0], rings.offsets[rings.count]):
        p = in_pixels(&operation.figure.placement.matrix, rings.points[i])
        box.left, box.right = min(box.left, p.x), max(box.right, p.x)
        box.top, box.bottom = min(box.top, p.y), max(box.bottom, p.y)
    return pixels_near(box, window)


cdef inline IntBox pixels_near(Bounds box, IntBox window) noexcept nogil:
    """The pixels of the window, which has no negative ones, that a box meets or borders on."""
    return IntBox(
        <int32_t>within(box.left, window.left, window.right),
        <int32_t>within(box.top, window.top, window.bottom),
        <int32_t>within(box.right + 1, window.left, window.right),
        <int32_t>within(box.bottom + 1, window.top, window.bottom),
    )


cdef inline double within(double value, double low, double high) noexcept nogil:
    """NaN becomes `low`."""
    return (value if value < high else high) if value > low else low


cdef inline Vec in_pixels(const Affine* matrix, Vec point) noexcept nogil:
    point = map_vec(matrix, point)
    return Vec(within(point.x, -FAR, FAR), within(point.y, -FAR, FAR))


cdef int wrap(Operation* operation, IntBox window, Arena* arena, Arena* scratch) except -1 nogil:
    if is_empty(pixels_around(operation, window)):
        return 0
    cdef const Rings* rings = &operation.figure.rings
    cdef Touching* touching = <Touching*>allocate(arena, 1, sizeof(Touching))
    cdef Segment* rim = <Segment*>allocate(arena, point_count(rings), sizeof(Segment))
    cdef Py_ssize_t i, count = find_rim(rings, operation.polygon.evenodd, rim, scratch)
    cdef IntBox* shelves = <IntBox*>allocate(arena, count // SHELF + 1, sizeof(IntBox))
    cdef IntBox box
    cdef Vec a, b
    touching[0] = Touching(
        operation.strategy, operation.prepared, operation.box, rim, count, shelves
    )
    for i in range(count):
        a = in_pixels(&operation.figure.placement.matrix, rim[i].a)
        b = in_pixels(&operation.figure.placement.matrix, rim[i].b)
        if a.y > b.y:
            a, b = b, a
        rim[i] = Segment(a, b)
        box = pixels_near(Bounds(min(a.x, b.x), a.y, max(a.x, b.x), b.y), window)
        shelves[i // SHELF] = around(shelves[i // SHELF], box) if i % SHELF else box
        operation.box = around(operation.box, box)
    operation.strategy, operation.prepared = &touching_strategy, touching
    operation.built_in = False
    return 0


cdef int sample(const Scan* scan, int _fineness) except -1 nogil:
    cdef Py_ssize_t size, width = scan.window.right - scan.window.left
    cdef int32_t rows = min(scan.window.bottom - scan.window.top, <int>MARKED_ROWS)
    cdef uint8_t* marked = <uint8_t*>allocate(&scan.workspace.scratch, width * rows, 1)
    cdef Marks marks = Marks(SpanSink(mark_rows, NULL), marked, scan.window)
    while marks.window.top < scan.window.bottom:
        marks.window.bottom = min(marks.window.top + rows, scan.window.bottom)
        size = width * (marks.window.bottom - marks.window.top)
        memset(marked, 0, size)
        mark_touched(&marks, scan)
        send_marked(&marks, scan)
        count_work(&scan.workspace.meter, PIXEL * size)
        marks.window.top = marks.window.bottom
    return 0


cdef int mark_touched(Marks* marks, const Scan* scan) except -1 nogil:
    cdef const Touching* touching = <const Touching*>scan.prepared
    cdef Py_ssize_t shelf, i
    cdef Scan inner = scan[0]
    inner.prepared, inner.sink = touching.prepared, &marks.sink
    inner.window = common(marks.window, touching.inner_box)
    if not is_empty(inner.window):
        touching.inner.sample(&inner, 0)
    for shelf in range((touching.count + SHELF - 1) // SHELF):
        if not is_empty(common(marks.window, touching.shelves[shelf])):
            for i in range(shelf * SHELF, min((shelf + 1) * SHELF, touching.count)):
                count_work(&scan.workspace.meter, RIM_ROW * mark_segment(marks, touching.rim[i]))
    return 0


cdef inline uint8_t* mark_at(const Marks* marks, int32_t x, int32_t y) noexcept nogil:
    cdef Py_ssize_t width = marks.window.right - marks.window.left
    return marks.bytes + (y - marks.window.top) * width + (x - marks.window.left)


cdef int mark_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef Py_ssize_t i
    cdef int32_t line
    for line in range(y, y + height):
        for i in range(count):
            memset(mark_at(<Marks*>sink, spans[i].x0, line), 1, spans[i].x1 - spans[i].x0)
    return 0


cdef inline int32_t mark_segment(const Marks* marks, Segment segment) noexcept nogil:
    """Mark the pixels that it crosses, each less the margin; return the number of rows."""
    cdef Vec a = segment.a, b = segment.b
    cdef IntBox window = marks.window
    cdef int32_t y, x0, x1, top = <int32_t>within(a.y + MARGIN, window.top, window.bottom)
    cdef int32_t bottom = <int32_t>within(b.y + 1 - MARGIN, window.top, window.bottom)
    cdef double upper, lower
    for y in range(top, bottom):
        upper = a.x if a.y >= y + MARGIN or a.y == b.y else x_at(a, b, y + MARGIN)
        lower = b.x if b.y <= y + 1 - MARGIN or a.y == b.y else x_at(a, b, y + 1 - MARGIN)
        x0 = <int32_t>within(min(upper, lower) + MARGIN, window.left, window.right)
        x1 = <int32_t>within(max(upper, lower) + 1 - MARGIN, window.left, window.right)
        if x0 < x1:
            memset(mark_at(marks, x0, y), 1, x1 - x0)
    return 1 + max(bottom - top, 0)


cdef inline double x_at(Vec a, Vec b, double y) noexcept nogil:
    if fabs(b.y - y) < fabs(a.y - y):  # measure from the nearer end, for precision
        a, b = b, a
    return a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)


cdef int send_marked(const Marks* marks, const Scan* scan) except -1 nogil:
    cdef int32_t y, left = marks.window.left, width = marks.window.right - left
    cdef Span* spans = scan.workspace.spans
    cdef const uint8_t* row
    cdef Py_ssize_t count, start, end
    for y in range(marks.window.top, marks.window.bottom):
        row, count, end = mark_at(marks, left, y), 0, 0
        while (start := find(row, 1, end, width)) < width:
            end = find(row, 0, start, width)
            spans[count] = Span(<int32_t>(left + start), <int32_t>(left + end), NULL, 255)
            count += 1
        if count:
            scan.sink.rows(scan.sink, y, 1, spans, count)
    return 0


cdef inline Py_ssize_t find(
    const uint8_t* row, int mark, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    cdef const uint8_t* found = <const uint8_t*>memchr(row + start, mark, end - start)
    return end if found == NULL else found - row
