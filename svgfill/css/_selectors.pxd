cimport cython
from libc.stdint cimport int32_t, int64_t

from svgfill.markup._tree cimport Tree


@cython.final
cdef class Subjects:
    cdef readonly Tree tree
    cdef readonly set targeted
    cdef object budget
    cdef list kinds
    cdef set present
    cdef int64_t unpaid

    cpdef int spend(self, int64_t steps) except -1
    cdef str id_of(self, int32_t index)


@cython.final
cdef class Compound:
    cdef Subjects subjects
    cdef readonly tuple keys, tests
    cdef readonly str id
    cdef readonly Compound left
    cdef Py_UCS4 combinator
    cdef dict known

    cdef bint matches(self, int32_t index) except -1
    cdef bint left_matches_any(self, int32_t index) except -1
    cdef int32_t step(self, int32_t index) noexcept
    cdef str rarest_key(self)
