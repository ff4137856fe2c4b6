# Polygons as the backends see them: on a grid of 1/256 pixel, within +-GUARD pixels.

from libc.stdint cimport int32_t

ctypedef int32_t Fixed24_8

cdef enum:
    FIXED_BITS = 8
    FIXED_ONE = 256

cdef struct Point:
    Fixed24_8 x, y

cdef struct IntBox:
    int32_t left, top, right, bottom

# Each ring ends with a copy of its first point, and no point equals the one before it.
cdef struct FixedPolygon:
    Point* points
    int32_t* ring_ends  # one past each ring's last point
    int32_t ring_count
    bint evenodd
    IntBox bounds  # in 1/256 pixel


cdef inline bint is_empty(IntBox box) noexcept nogil:
    return box.left >= box.right or box.top >= box.bottom


cdef inline IntBox common(IntBox a, IntBox b) noexcept nogil:
    a.left, a.top = max(a.left, b.left), max(a.top, b.top)
    a.right, a.bottom = min(a.right, b.right), min(a.bottom, b.bottom)
    return a


cdef inline IntBox around(IntBox a, IntBox b) noexcept nogil:
    if is_empty(a) or is_empty(b):
        return b if is_empty(a) else a
    a.left, a.top = min(a.left, b.left), min(a.top, b.top)
    a.right, a.bottom = max(a.right, b.right), max(a.bottom, b.bottom)
    return a


cdef inline IntBox touched_pixels(const FixedPolygon* polygon) noexcept nogil:
    cdef IntBox box = polygon.bounds
    box.left, box.top = box.left >> FIXED_BITS, box.top >> FIXED_BITS
    box.right = (box.right + FIXED_ONE - 1) >> FIXED_BITS
    box.bottom = (box.bottom + FIXED_ONE - 1) >> FIXED_BITS
    return box


cdef inline IntBox to_int_box(tuple sides) except *:
    cdef IntBox box
    box.left, box.top, box.right, box.bottom = sides
    return box
