cimport cython
from libc.stdint cimport int64_t

from svgfill.css._computed cimport Computed
from svgfill.css.cascade cimport Cascade
from svgfill.markup._tree cimport Element
from svgfill.svg.expansion cimport Expansion
from svgfill.svg.links cimport Links


cdef class Context


cdef class Converter:
    cpdef object element(self, Element element, Computed parent, Context context)
    cpdef tuple children(self, Element element, Computed style, Context context)


@cython.final
cdef class Context:
    # The same throughout a document.
    cdef readonly object settings, reporter, budget, warn
    cdef readonly Cascade cascade
    cdef readonly Links links
    cdef readonly Expansion expansion
    cdef readonly Converter converter
    cdef dict memos
    # Of this place.
    cdef readonly tuple viewport
    cdef readonly bint clipping, named, in_definition
    cdef tuple hosts  # the `use` elements whose copies this lies in
    cdef int64_t price  # of each element, in `load_work`

    cpdef object memo(self, kind)
    cpdef Context copied(self)
    cpdef int spend(self, int64_t elements) except -1
