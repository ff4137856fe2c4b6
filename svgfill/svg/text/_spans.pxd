cimport cython

from svgfill.css._computed cimport Computed
from svgfill.markup._tree cimport Element


@cython.final
cdef class Span:
    cdef readonly Element element
    cdef readonly Computed style
    cdef public object look, track
    cdef public Py_ssize_t start, end
    cdef public double raised, drop
    cdef public tuple decorations, layers
    cdef public str baseline, bidi_mode, collapsing
    cdef public bint is_path, has_length

    cpdef double anchor_share(self) except? -1


@cython.final
cdef class Content:
    cdef public str text
    cdef public list owners, looks, spans
    cdef readonly bint vertical
    cdef readonly int turn
    cdef public dict along, across, step_along, step_across, rotate

    cdef Span owner(self, Py_ssize_t index)
