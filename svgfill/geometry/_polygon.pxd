from libc.stdint cimport int64_t

from svgfill._arena cimport Arena
from svgfill.geometry._fixed cimport FixedPolygon
from svgfill.geometry._outline cimport Outline
from svgfill.geometry._types cimport Affine, Bounds, Vec

# Rings that are already straight. Ring i runs from points[offsets[i]] up to points[offsets[i + 1]].
cdef struct Rings:
    const Vec* points
    const int64_t* offsets
    Py_ssize_t count

cdef class RingBuffer:
    cdef Py_buffer _points, _offsets
    cdef Rings rings

cdef Bounds guard_bounds() noexcept nogil
cdef int map_rings(
    const Rings* rings, const Affine* matrix, Outline* storage, Outline* mapped
) except -1 nogil
cdef int snap(
    const Outline* outline, Vec shift, const Bounds* clip, Arena* arena, FixedPolygon* polygon
) except -1 nogil
cdef int lean_off_centres(Outline* outline, Vec shift, Arena* scratch) except -1 nogil
