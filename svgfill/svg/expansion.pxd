cimport cython
from libc.stdint cimport int64_t

from svgfill.markup._tree cimport Element


@cython.final
cdef class Expanded:
    cdef readonly object node
    cdef readonly int64_t elements, height
    cdef bint uses_context_paint


@cython.final
cdef class Expansion:
    cdef readonly object budget
    cdef readonly set active
    cdef public int64_t literal_characters, depth
    cdef public bint uses_context_paint, blends
    cdef int64_t elements, deepest, unpaid_elements, unpaid_work
    cdef dict known

    cpdef int spend(self, int64_t elements, int64_t price=*) except -1
    cpdef int charge(self, int64_t work) except -1
    cdef int charge_reading(self, Element element) except -1
    cpdef int settle(self) except -1
    cpdef int reach(self, int64_t depth) except -1
    cpdef Expanded recall(self, key, bint drawn_again=*)
    cpdef Expanded build(self, key, target, convert)
    cpdef object through(self, target, action)
