"""Clip outlines to a box and snap them to the 1/256 pixel grid."""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from libc.math cimport fabs, floor
from libc.stdint cimport INT32_MAX, INT32_MIN, int32_t, int64_t
from libc.string cimport memcmp

from svgfill._arena cimport Arena, allocate, out_of_memory, release
from svgfill._base.memory cimport reserve
from svgfill.geometry._fixed cimport FIXED_ONE, Fixed24_8, FixedPolygon, IntBox, Point
from svgfill.geometry._outline cimport Outline
from svgfill.geometry._types cimport GUARD, Affine, Bounds, Vec, map_vec
from svgfill.geometry._vec cimport plus

# Stands in for infinity, and is small enough that a product of two is still finite.
cdef double FAR = 1e150


cdef class RingBuffer:
    """Holds float64 (x, y) points and int64 ring offsets for the kernels, after checking them."""

    def __cinit__(self, points, offsets):
        cdef Py_ssize_t i
        PyObject_GetBuffer(points, &self._points, PyBUF_C_CONTIGUOUS)
        PyObject_GetBuffer(offsets, &self._offsets, PyBUF_C_CONTIGUOUS)
        self.rings.points = <const Vec*>self._points.buf
        self.rings.offsets = <const int64_t*>self._offsets.buf
        self.rings.count = self._offsets.len // <Py_ssize_t>sizeof(int64_t) - 1
        if self.rings.count < 0:
            raise ValueError("there must be one more offset than there are rings")
        cdef int64_t previous = 0, last = self._points.len // <Py_ssize_t>sizeof(Vec)
        for i in range(self.rings.count + 1):
            if not previous <= self.rings.offsets[i] <= last:
                raise ValueError("ring offsets must rise and stay within the points")
            previous = self.rings.offsets[i]

    def __dealloc__(self):
        PyBuffer_Release(&self._points)
        PyBuffer_Release(&self._offsets)


cdef Bounds guard_bounds() noexcept nogil:
    cdef Bounds guard
    guard.right = guard.bottom = GUARD
    guard.left = guard.top = -guard.right
    return guard


cdef int map_rings(
    const Rings* rings, const Affine* matrix, Outline* storage, Outline* mapped
) except -1 nogil:
    """Make `mapped` a view of the transformed rings: in `storage`, or in place if they stay put."""
    cdef Py_ssize_t i, first = rings.offsets[0], count = rings.offsets[rings.count] - first
    cdef Affine identity = Affine(1, 0, 0, 1, 0, 0)
    cdef Py_ssize_t copied = count if memcmp(matrix, &identity, sizeof(Affine)) else 0
    if not (
        reserve(&storage.points, &storage.capacity, copied, sizeof(Vec))
        and reserve(&storage.ring_ends, &storage.ring_capacity, rings.count, sizeof(Py_ssize_t))
    ):
        out_of_memory()
    for i in range(copied):
        storage.points[i] = map_vec(matrix, rings.points[first + i])
    for i in range(rings.count):
        storage.ring_ends[i] = rings.offsets[i + 1] - first
    mapped.points = storage.points if copied else <Vec*>rings.points + first
    mapped.ring_ends, mapped.count, mapped.ring_count = storage.ring_ends, count, rings.count
    return 0


cdef int snap(
    const Outline* outline, Vec shift, const Bounds* clip, Arena* arena, FixedPolygon* polygon
) except -1 nogil:
    """Set the rings and bounds of `polygon` to the part of the shifted outline inside `clip`."""
    cdef Arena scratch = Arena(NULL, 0)
    cdef Outline clipped
    cdef Py_ssize_t i
    cdef Vec p
    for i in range(outline.count):
        p = plus(outline.points[i], shift)
        if not (clip.left <= p.x <= clip.right and clip.top <= p.y <= clip.bottom):
            break
    else:
        return snap_rings(outline, shift, arena, polygon)
    try:
        clip_rings(outline, shift, clip, &scratch, &clipped)
        return snap_rings(&clipped, Vec(0, 0), arena, polygon)
    finally:
        release(&scratch)


cdef inline Fixed24_8 to_fixed(double value) noexcept nogil:
    # The cast truncates, so shift above zero first: ties then round the same way everywhere.
    return <Fixed24_8>(<int64_t>(value * <int>FIXED_ONE + 1073741824.5) - 1073741824)


cdef int snap_rings(
    const Outline* outline, Vec shift, Arena* arena, FixedPolygon* polygon
) except -1 nogil:
    cdef Py_ssize_t i, ring, start = 0, first, count = 0
    cdef IntBox box = IntBox(INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN)
    cdef Point p
    if outline.count + outline.ring_count > INT32_MAX:
        out_of_memory()
    polygon.ring_ends = <int32_t*>allocate(arena, outline.ring_count, sizeof(int32_t))
    cdef Point* points = <Point*>allocate(arena, outline.count + outline.ring_count, sizeof(Point))
    polygon.points = points
    polygon.ring_count = 0
    for ring in range(outline.ring_count):
        first = count
        for i in range(start, outline.ring_ends[ring]):
            p.x = to_fixed(outline.points[i].x + shift.x)
            p.y = to_fixed(outline.points[i].y + shift.y)
            if count == first or not same(p, points[count - 1]):
                points[count] = p
                count += 1
        start = outline.ring_ends[ring]
        if count > first and not same(points[first], points[count - 1]):
            points[count] = points[first]
            count += 1
        if count - first < 4:  # no area
            count = first
            continue
        polygon.ring_ends[polygon.ring_count] = <int32_t>count
        polygon.ring_count += 1
    for i in range(count):
        box.left, box.right = min(box.left, points[i].x), max(box.right, points[i].x)
        box.top, box.bottom = min(box.top, points[i].y), max(box.bottom, points[i].y)
    polygon.bounds = box if count else IntBox(0, 0, 0, 0)
    return 0


cdef inline bint same(Point a, Point b) noexcept nogil:
    return a.x == b.x and a.y == b.y


cdef int lean_off_centres(Outline* outline, Vec shift, Arena* scratch) except -1 nogil:
    """Move each upright or level side that runs through pixel centres one step right or down.

    The outline gets a copy of its points.
    """
    cdef const Vec* points = outline.points
    cdef Py_ssize_t i, before, ring, start = 0, end
    cdef double step = 1.0 / <int>FIXED_ONE
    outline.points = <Vec*>allocate(scratch, outline.count, sizeof(Vec))
    for i in range(outline.count):
        outline.points[i] = points[i]
    for ring in range(outline.ring_count):
        end = outline.ring_ends[ring]
        for i in range(start, end):
            before = i - 1 if i > start else end - 1
            if is_level_at_centres(points[before], points[i], shift):
                outline.points[before].y = outline.points[i].y = points[i].y + step
            elif is_level_at_centres(swapped(points[before]), swapped(points[i]), swapped(shift)):
                outline.points[before].x = outline.points[i].x = points[i].x + step
        start = end
    return 0


cdef inline bint is_level_at_centres(Vec a, Vec b, Vec shift) noexcept nogil:
    cdef double centre = floor(a.y + shift.y) + 0.5 - shift.y, reach = 0.5 / <int>FIXED_ONE
    return max(fabs(a.y - centre), fabs(b.y - centre)) < reach < fabs(a.x - b.x)


cdef inline Vec swapped(Vec p) noexcept nogil:
    return Vec(p.y, p.x)


cdef int clip_rings(
    const Outline* outline, Vec shift, const Bounds* clip, Arena* scratch, Outline* clipped
) except -1 nogil:
    """Cut along each side of the box in turn (Sutherland-Hodgman), which keeps winding numbers."""
    cdef Py_ssize_t i
    cdef Vec p
    clipped[0] = outline[0]
    clipped.points = <Vec*>allocate(scratch, outline.count, sizeof(Vec))
    for i in range(outline.count):
        p = plus(outline.points[i], shift)
        if p.x != p.x or p.y != p.y:  # an outline with NaN in it has no inside
            clipped.count = clipped.ring_count = 0
            return 0
        clipped.points[i] = Vec(min(max(p.x, -FAR), FAR), min(max(p.y, -FAR), FAR))
    cut_and_turn(clipped, clip.left, scratch)
    cut_and_turn(clipped, clip.top, scratch)
    cut_and_turn(clipped, -clip.right, scratch)
    cut_and_turn(clipped, -clip.bottom, scratch)
    return 0


cdef int cut_and_turn(Outline* outline, double left, Arena* scratch) except -1 nogil:
    """Keep x >= left, and turn the result by a quarter so that the next side is on the left."""
    cdef Vec* kept = <Vec*>allocate(scratch, 2 * outline.count, sizeof(Vec))
    cdef Py_ssize_t* ends = <Py_ssize_t*>allocate(scratch, outline.ring_count, sizeof(Py_ssize_t))
    cdef Py_ssize_t i, ring, start = 0, end, count = 0
    cdef Vec a, b
    for ring in range(outline.ring_count):
        end = outline.ring_ends[ring]
        for i in range(start, end):
            a, b = outline.points[i - 1 if i > start else end - 1], outline.points[i]
            if (a.x >= left) != (b.x >= left):
                kept[count] = Vec(height_at(a, b, left), -left)
                count += 1
            if b.x >= left:
                kept[count] = Vec(b.y, -b.x)
                count += 1
        start, ends[ring] = end, count
    outline.points, outline.ring_ends, outline.count = kept, ends, count
    return 0


cdef inline double height_at(Vec a, Vec b, double x) noexcept nogil:
    """Where the edge meets the vertical at x: the same in both directions, so it stays shared."""
    if a.x > b.x:
        a, b = b, a
    if fabs(b.x - x) < fabs(a.x - x):  # measure from the nearer end, for precision
        a, b = b, a
    return a.y + (x - a.x) / (b.x - a.x) * (b.y - a.y)
