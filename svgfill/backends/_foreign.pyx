"""Third-party backends behind the compiled interface. Nothing they send is taken on trust."""

from cpython.object cimport PyObject
from libc.stdint cimport int32_t, int64_t, uint8_t

from svgfill._arena cimport Arena, allocate
from svgfill._base.prices.painting cimport FOREIGN_SPAN
from svgfill.backends._kernel cimport Kernel
from svgfill.backends.strategy cimport Scan, Span, SpanSink, Strategy, count_work
from svgfill.geometry._fixed cimport FixedPolygon, Point

from svgfill._base.errors import BackendError, SvgfillError

# A Strategy that stands in for a backend. Its functions find the rest through the first field.
cdef struct Adapter:
    Strategy strategy
    const Strategy* inner
    PyObject* owner

cdef struct Adapted:
    const Adapter* adapter
    const void* prepared

cdef struct Checker:
    SpanSink sink
    const Scan* scan
    PyObject* name
    int64_t next_row
    bint sampling


cdef class PythonKernel(Kernel):
    """Calls a backend's Python methods."""

    cdef Adapter adapter

    def __init__(self, backend):
        self.name, self.owner, self.needs_gil = backend.name, backend, True
        self.adapter.strategy = Strategy(ask_accepts, ask_spans, NULL)
        if backend.has_coverage:
            self.adapter.strategy.cover = ask_coverage
        self.adapter.owner = <PyObject*>backend
        self.strategy = &self.adapter.strategy


cdef tuple packed(const FixedPolygon* polygon):
    cdef Py_ssize_t count = polygon.ring_ends[polygon.ring_count - 1]
    return (
        (<char*>polygon.points)[:count * sizeof(Point)],
        [polygon.ring_ends[i] for i in range(polygon.ring_count)],
        polygon.evenodd,
    )


cdef tuple window_of(const Scan* scan):
    return scan.window.left, scan.window.top, scan.window.right, scan.window.bottom


cdef int ask_accepts(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 with gil:
    prepared[0] = (<const Adapter*>strategy).owner
    return bool((<object>prepared[0]).accepts(packed(polygon)))


cdef int ask_spans(const Scan* scan, int fineness) except -1 with gil:
    backend = <object>scan.prepared
    cdef bytes found = backend.spans(packed(scan.polygon), fineness, window_of(scan))
    cdef const int32_t* triple = <const int32_t*><const char*>found
    cdef Py_ssize_t i, first = 0, count = len(found) // 12
    cdef Span* spans = <Span*>allocate(&scan.workspace.scratch, count, sizeof(Span))
    cdef Checker checker = start_checker(scan, backend.name, True)
    for i in range(count):
        spans[i] = Span(triple[3 * i + 1], triple[3 * i + 2], NULL, 255)
        if i + 1 == count or triple[3 * i + 3] != triple[3 * i]:
            check_rows(&checker.sink, triple[3 * i], 1, spans + first, i + 1 - first)
            first = i + 1
    return count_work(&scan.workspace.meter, FOREIGN_SPAN * count)


cdef int ask_coverage(const Scan* scan) except -1 with gil:
    cdef int y
    cdef bytes levels = (<object>scan.prepared).coverage(packed(scan.polygon), window_of(scan))
    cdef Py_ssize_t width = scan.window.right - scan.window.left
    cdef Span span = Span(scan.window.left, scan.window.right, <const uint8_t*>levels, 255)
    if len(levels) != width * (scan.window.bottom - scan.window.top):
        raise ValueError("the coverage does not have the size of its window")
    for y in range(scan.window.top, scan.window.bottom):
        scan.sink.rows(scan.sink, y, 1, &span, 1)
        span.covers += width
    return 0


cdef class GuardedKernel(Kernel):
    """Calls a backend's own compiled entry, and checks each row that it sends."""

    cdef Adapter adapter

    def __init__(self, str name not None, capsule):
        Kernel.__init__(self, name, capsule)
        self.adapter.strategy = Strategy(guard_prepare, guard_sample, NULL)
        if self.strategy.cover != NULL:
            self.adapter.strategy.cover = guard_cover
        self.adapter.inner, self.adapter.owner = self.strategy, <PyObject*>self.name
        self.strategy = &self.adapter.strategy


cdef int guard_prepare(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 with gil:
    cdef const Adapter* adapter = <const Adapter*>strategy
    cdef Adapted* adapted = <Adapted*>allocate(arena, 1, sizeof(Adapted))
    cdef bint accepted = False
    adapted.adapter, prepared[0] = adapter, adapted
    try:
        with nogil:
            accepted = adapter.inner.prepare(adapter.inner, polygon, arena, &adapted.prepared)
    except Exception as error:
        blame(<object>adapter.owner, error)
    return accepted


cdef int guard_sample(const Scan* scan, int fineness) except -1 with gil:
    cdef const Adapted* adapted = <const Adapted*>scan.prepared
    cdef const Adapter* adapter = adapted.adapter
    cdef Checker checker = start_checker(scan, <object>adapter.owner, fineness >= 0)
    cdef Scan inner = scan[0]
    inner.prepared, inner.sink = adapted.prepared, &checker.sink
    try:
        with nogil:
            if fineness >= 0:
                adapter.inner.sample(&inner, fineness)
            else:
                adapter.inner.cover(&inner)
    except Exception as error:
        blame(<object>adapter.owner, error)
    return 0


cdef int guard_cover(const Scan* scan) except -1 nogil:
    return guard_sample(scan, -1)


cdef int blame(name, error) except -1:
    if isinstance(error, (SvgfillError, MemoryError)):
        raise error
    raise BackendError(f"the backend {name!r} raised {type(error).__name__}: {error}") from error


cdef Checker start_checker(const Scan* scan, name, bint sampling) noexcept:
    cdef SpanSink sink = SpanSink(check_rows, NULL)
    return Checker(sink, scan, <PyObject*>name, scan.window.top, sampling)


cdef int check_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef Py_ssize_t i
    cdef Checker* checker = <Checker*>sink
    cdef const Scan* scan = checker.scan
    cdef int32_t x = scan.window.left
    cdef bint sound = checker.next_row <= y < <int64_t>y + height <= scan.window.bottom
    for i in range(count):
        sound &= x <= spans[i].x0 < spans[i].x1 <= scan.window.right
        sound &= not checker.sampling or (spans[i].covers == NULL and spans[i].cover == 255)
        x = spans[i].x1
    if not sound:
        with gil:
            raise BackendError(
                f"the backend {<object>checker.name!r} sent spans that are out of range or out"
                f" of order on row {y}"
            )
    checker.next_row = y + height
    return scan.sink.rows(scan.sink, y, height, spans, count) if count > 0 else 0
