"""A compiled strategy as a Python object, and the way to run it on a single polygon."""

from cpython.bytearray cimport PyByteArray_FromStringAndSize
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.stdint cimport int32_t
from libc.string cimport memset

from svgfill._arena cimport Arena, enlarge, release
from svgfill.backends.strategy cimport Scan, Span, SpanSink, Strategy, Workspace, capsule_name
from svgfill.geometry._fixed cimport common, is_empty, to_int_box, touched_pixels
from svgfill.geometry._outline cimport Outline, outline_free
from svgfill.geometry._polygon cimport RingBuffer, guard_bounds, map_rings, snap
from svgfill.geometry._types cimport Affine, Bounds, Vec, to_affine


cdef class Snapped:
    """One polygon on the 1/256 pixel grid."""

    def __cinit__(self, RingBuffer rings not None, bint evenodd, tuple matrix not None):
        cdef Affine affine = to_affine(matrix)
        cdef Bounds guard = guard_bounds()
        cdef Outline outline, mapped
        memset(&outline, 0, sizeof(Outline))
        self.fixed.evenodd = evenodd
        try:
            map_rings(&rings.rings, &affine, &outline, &mapped)
            snap(&mapped, Vec(0, 0), &guard, &self.arena, &self.fixed)
        finally:
            outline_free(&outline)

    def __dealloc__(self):
        release(&self.arena)

    @property
    def box(self):
        """The pixels that the polygon may touch."""
        box = touched_pixels(&self.fixed)
        return box.left, box.top, box.right, box.bottom


cdef class Kernel:
    """The compiled entry of a backend."""

    def __init__(self, str name not None, capsule):
        self.strategy = <const Strategy*>PyCapsule_GetPointer(capsule, capsule_name())
        self.name, self.owner = name, capsule
        if self.strategy.prepare == NULL or self.strategy.sample == NULL:
            raise ValueError("its kernel lacks `prepare` or `sample`")

    def accepts(self, Snapped polygon not None):
        cdef Arena arena = Arena(NULL, 0)
        cdef const void* prepared
        if polygon.fixed.ring_count == 0:
            return True
        try:
            return self.strategy.prepare(self.strategy, &polygon.fixed, &arena, &prepared) == 1
        finally:
            release(&arena)

    def spans(self, Snapped polygon not None, tuple window not None):
        """Return the spans inside the window, as int32 triples y, x0, x1."""
        cdef Arena arena = Arena(NULL, 0)
        cdef Collector collector = start_collector(&arena)
        cdef Workspace workspace
        cdef Scan scan
        memset(&workspace, 0, sizeof(Workspace))
        scan.polygon, scan.workspace, scan.sink = &polygon.fixed, &workspace, &collector.sink
        scan.window = common(to_int_box(window), touched_pixels(&polygon.fixed))
        if is_empty(scan.window):
            return bytearray()
        try:
            if not self.strategy.prepare(self.strategy, scan.polygon, &arena, &scan.prepared):
                raise ValueError(f"the backend {self.name!r} does not accept this polygon")
            with nogil:
                self.strategy.sample(&scan, 0)
            return PyByteArray_FromStringAndSize(
                <char*>collector.triples, collector.count * sizeof(Triple)
            )
        finally:
            release(&arena)
            release(&workspace.scratch)


cdef Collector start_collector(Arena* arena) noexcept nogil:
    return Collector(SpanSink(collect, NULL), arena, NULL, 0, 0)


cdef int collect(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef Py_ssize_t i
    cdef Collector* into = <Collector*>sink
    cdef int32_t row
    for row in range(y, y + height):
        enlarge(into.arena, &into.triples, &into.capacity, into.count + count, sizeof(Triple))
        for i in range(count):
            into.triples[into.count + i] = Triple(row, spans[i].x0, spans[i].x1)
        into.count += count
    return 0
