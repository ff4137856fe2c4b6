cimport cython
from libc.stdint cimport int32_t

from svgfill.css._computed cimport Computed, Property
from svgfill.markup._tree cimport Element
from svgfill.svg.context cimport Context


@cython.final
cdef class Dimension:
    cdef readonly str name, axis
    cdef int32_t number
    cdef Property property

    cpdef object read(self, Element element, Computed style, Context context, default=*)


cpdef double whole(axis, Context context) except? -1
cpdef object length(str text, Computed style, axis, Context context)
cpdef object checked_length(
    Element element, str name, str text, Computed style, axis, Context context, default=*
)
