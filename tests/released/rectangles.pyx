# A compiled backend as it would have been written for 0.1.0. It must keep building unchanged.

from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport int32_t, int64_t

from svgfill._arena cimport Arena, allocate, enlarge, recycle, release
from svgfill.backends.strategy cimport (
    REPORT_EVERY,
    STRIP_ROWS,
    Meter,
    Scan,
    Span,
    SpanSink,
    Strategy,
    Workspace,
    add_span,
    capsule_name,
    count_work,
    is_inside,
    report_work,
)
from svgfill.geometry._fixed cimport (
    FIXED_BITS,
    FIXED_ONE,
    Fixed24_8,
    FixedPolygon,
    IntBox,
    Point,
    around,
    common,
    is_empty,
    to_int_box,
    touched_pixels,
)


cdef int prepare(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 nogil:
    cdef const Point* p = polygon.points
    if polygon.ring_count != 1 or polygon.ring_ends[0] != 5:
        return 0
    if not (p[0].y == p[1].y and p[1].x == p[2].x and p[2].y == p[3].y and p[3].x == p[0].x):
        return 0
    cdef IntBox* bounds = <IntBox*>allocate(arena, 1, sizeof(IntBox))
    bounds[0] = polygon.bounds
    prepared[0] = bounds
    return is_inside(1, polygon.evenodd)


cdef inline int32_t first_sample(Fixed24_8 side, int fineness) noexcept nogil:
    return <int32_t>(((<int64_t>side << fineness) + FIXED_ONE // 2 - 1) >> FIXED_BITS)


cdef int sample(const Scan* scan, int fineness) except -1 nogil:
    cdef IntBox box = (<const IntBox*>scan.prepared)[0]
    box.left, box.right = first_sample(box.left, fineness), first_sample(box.right, fineness)
    box.top, box.bottom = first_sample(box.top, fineness), first_sample(box.bottom, fineness)
    box = common(box, scan.window)
    if is_empty(box):
        return 0
    cdef Workspace* workspace = scan.workspace
    cdef SpanSink* sink = scan.sink
    cdef Span* spans = <Span*>allocate(&workspace.scratch, 1, sizeof(Span))
    cdef Py_ssize_t count = add_span(spans, 0, box.left, box.right, &scan.window)
    count_work(&workspace.meter, box.bottom - box.top)
    return sink.rows(sink, box.top, box.bottom - box.top, spans, count)


def layout():
    """What a backend that is already compiled has built into it."""
    sizes = sizeof(Span), sizeof(SpanSink), sizeof(Workspace), sizeof(Scan), sizeof(Strategy)
    return capsule_name(), STRIP_ROWS, (*sizes, sizeof(FixedPolygon), sizeof(Arena), sizeof(Meter))


def use_the_other_helpers():
    cdef Arena arena = Arena(NULL, 0)
    cdef Meter meter = Meter(REPORT_EVERY, NULL)
    cdef Point* points = NULL
    cdef Py_ssize_t capacity = 0
    enlarge(&arena, &points, &capacity, 5, sizeof(Point))
    recycle(&arena)
    release(&arena)
    report_work(&meter)
    cdef FixedPolygon polygon = FixedPolygon(NULL, NULL, 0, False, IntBox(1, 1, 300, 300))
    cdef IntBox box = around(touched_pixels(&polygon), to_int_box((1, 1, 5, 5)))
    return box.left, box.top, box.right, box.bottom


cdef Strategy strategy = Strategy(prepare, sample, NULL)
kernel = PyCapsule_New(&strategy, capsule_name(), NULL)
