cimport cython

from svgfill.geometry._path cimport Path
from svgfill.geometry._stroke cimport Pen


cdef class Record:
    pass


@cython.final
cdef class Fill(Record):
    cdef readonly object paint
    cdef readonly double opacity
    cdef readonly str rule


@cython.final
cdef class Stroke(Record):
    cdef readonly object paint
    cdef readonly double opacity
    cdef readonly Pen pen
    cdef readonly bint non_scaling


@cython.final
cdef class Shape(Record):
    cdef readonly Path path
    cdef readonly Fill fill
    cdef readonly Stroke stroke
    cdef readonly tuple transform
    cdef readonly str id
    cdef readonly bint crisp


@cython.final
cdef class Group(Record):
    cdef readonly tuple children, transform
    cdef readonly str id
    cdef readonly object clip, mask
    cdef readonly double opacity
    cdef readonly tuple filters, box
    cdef readonly str blend
    cdef readonly bint isolate


cdef Fill new_fill(paint, double opacity, str rule)
cdef Stroke new_stroke(paint, double opacity, Pen pen, bint non_scaling)
cdef Shape new_shape(Path path, Fill fill, Stroke stroke, tuple transform, str id, bint crisp)
cdef Group new_group(tuple children, tuple transform, str id)
