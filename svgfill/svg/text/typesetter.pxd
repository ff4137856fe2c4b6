cimport cython

from svgfill.markup._tree cimport Element
from svgfill.svg.context cimport Context
from svgfill.text.typesetter cimport Typesetter


@cython.final
cdef class Place:
    cdef Context context
    cdef Element element
    cdef Place outer


@cython.final
cdef class SvgTypesetter(Typesetter):
    cdef Place place


cpdef SvgTypesetter typesetter_at(Context context, Element element)
