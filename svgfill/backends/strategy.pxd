# The compiled interface of a backend. Nothing here needs the GIL; a function that fails
# takes it to raise, and returns -1.

from cpython.exc cimport PyErr_CheckSignals
from cpython.object cimport PyObject
from libc.stdint cimport int32_t, int64_t, uint8_t

from svgfill._arena cimport Arena
from svgfill.geometry._fixed cimport FixedPolygon, IntBox

# The pixels x0 <= x < x1 of one row. Coverage runs from 0 to 255.
cdef struct Span:
    int32_t x0, x1
    const uint8_t* covers  # one value a pixel, or NULL if `cover` holds for all
    uint8_t cover

# Takes rows from the top down; `height` rows in a run have the same spans, left to right.
cdef struct SpanSink:
    int (*rows)(
        SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
    ) except -1 nogil
    # A quicker way in for samples, or NULL: one span, perhaps empty, on each of some rows that
    # lie in the same group of STRIP_ROWS. Strips of the same rows come one after another.
    int (*strip)(
        SpanSink* sink, int32_t y, int32_t height, const int32_t* x0, const int32_t* x1
    ) except -1 nogil

# Counts work, in units of about a nanosecond, and reports it to Python now and then.
cdef struct Meter:
    int64_t work
    PyObject* report  # a callable, which stops the job by raising; or NULL

# What one thread reuses from polygon to polygon. The rows are two longer than any window.
cdef struct Workspace:
    Arena scratch  # emptied before each scan
    Meter meter
    int32_t* cells  # all zero between rows
    uint8_t* covers
    Span* spans

# One request: send the part of `polygon` inside `window` to `sink`.
cdef struct Scan:
    const FixedPolygon* polygon
    const void* prepared
    IntBox window
    Workspace* workspace
    SpanSink* sink

cdef struct Strategy:
    # Called once for each polygon. Returns 0 to decline it, or stores whatever the scans of all
    # bands will share, and returns 1.
    int (*prepare)(
        const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
    ) except -1 nogil
    # Sends the samples that the polygon owns, on a grid of 2 ** fineness to a pixel each way.
    # The window and the spans count in samples.
    int (*sample)(const Scan* scan, int fineness) except -1 nogil
    # Sends the covered area of each pixel. May be NULL: the compositor then samples finely.
    int (*cover)(const Scan* scan) except -1 nogil

cdef enum:
    STRIP_ROWS = 16
    REPORT_EVERY = 20000000


cdef inline const char* capsule_name() noexcept:
    """The name of the capsule around a Strategy. It changes with the layout of these structs."""
    return "svgfill.Strategy.1"


cdef inline int count_work(Meter* meter, int64_t work) except -1 nogil:
    meter.work += work
    return report_work(meter) if meter.work > REPORT_EVERY else 0


cdef inline int report_work(Meter* meter) except -1 with gil:
    work, meter.work = meter.work, 0
    PyErr_CheckSignals()
    if meter.report != NULL:
        (<object>meter.report)(work)
    return 0


cdef inline Py_ssize_t add_span(
    Span* spans, Py_ssize_t count, int64_t x0, int64_t x1, const IntBox* window
) noexcept nogil:
    """Append the part of a full span that is inside the window, merged; return the new count."""
    x0, x1 = max(x0, window.left), min(x1, window.right)
    if x0 >= x1:
        return count
    if count and spans[count - 1].x1 == x0:
        spans[count - 1].x1 = <int32_t>x1
        return count
    spans[count] = Span(<int32_t>x0, <int32_t>x1, NULL, 255)
    return count + 1


cdef inline bint is_inside(int32_t winding, bint evenodd) noexcept nogil:
    return (winding & (1 if evenodd else -1)) != 0
