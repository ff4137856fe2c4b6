"""Turn shells one way and holes the other, so that under `nonzero` holes show and parts unite."""

from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int64_t, uint32_t

from svgfill.geometry._polygon cimport RingBuffer
from svgfill.geometry._types cimport Vec

ctypedef fused Item:
    Vec
    uint32_t

# The role of a ring.
AS_GIVEN, SHELL, HOLE = range(3)


def orient(points, ring_offsets, bytes roles not None, colors=None):
    """Reverse, in place, the rings that turn against their roles, and their RGBA colours too."""
    cdef RingBuffer buffer = RingBuffer(points, ring_offsets)
    cdef const int64_t* offsets = buffer.rings.offsets
    cdef const char* role = roles
    cdef char as_given = AS_GIVEN, shell = SHELL
    cdef Py_ssize_t ring, count
    cdef Vec* first
    cdef Py_buffer view
    if len(roles) != buffer.rings.count or buffer._points.readonly:
        raise ValueError("the points must be writable, and each ring must have a role")
    PyObject_GetBuffer(bytearray() if colors is None else colors, &view, PyBUF_WRITABLE)
    try:
        if colors is not None and view.len != 4 * offsets[buffer.rings.count]:
            raise ValueError("each point must have a colour")
        for ring in range(buffer.rings.count):
            first = <Vec*>buffer.rings.points + offsets[ring]
            count = offsets[ring + 1] - offsets[ring]
            if role[ring] != as_given and is_clockwise(first, count) != (role[ring] == shell):
                reverse(first, count)
                if view.len:
                    reverse(<uint32_t*>view.buf + offsets[ring], count)
    finally:
        PyBuffer_Release(&view)


cdef inline bint is_clockwise(const Vec* p, Py_ssize_t count) noexcept nogil:
    """Measured from the first point, since a map's coordinates are large beside its shapes."""
    cdef Py_ssize_t i
    cdef double area = 0
    for i in range(2, count):
        area += (p[i - 1].x - p.x) * (p[i].y - p.y) - (p[i].x - p.x) * (p[i - 1].y - p.y)
    return area >= 0


cdef inline void reverse(Item* items, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count // 2):
        items[i], items[count - 1 - i] = items[count - 1 - i], items[i]
