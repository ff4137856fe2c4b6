cimport cython

from svgfill.css.cascade cimport Cascade
from svgfill.markup._tree cimport Element, Tree


@cython.final
cdef class Links:
    cdef readonly list font_faces
    cdef readonly object files
    cdef Cascade cascade
    cdef object settings, warn
    cdef dict resources, borrowed, targeted

    cpdef Element lookup(self, Element element, str url, bint optional=*)
    cdef Tree borrow(self, Element element, str address)
