from svgfill.geometry._dash cimport Dashes
from svgfill.geometry._offset cimport Cap, Join
from svgfill.geometry._outline cimport Outline
from svgfill.geometry._path cimport PathData
from svgfill.geometry._types cimport Affine, Status

cdef struct PenData:
    double width, miter_limit
    Cap cap
    Join join
    Dashes dashes


cdef class Pen:
    cdef PenData data
    cdef readonly tuple dashes
    cdef readonly double dash_offset


cdef double pen_reach(const PenData* pen) noexcept nogil
cdef Status stroke(
    const PathData* path,
    const PenData* pen,
    const Affine* to_pen,
    const Affine* to_device,
    Outline* outline,
) noexcept nogil
