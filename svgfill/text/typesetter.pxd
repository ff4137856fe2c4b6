from svgfill.css._computed cimport Computed


cdef class Typesetter:
    cdef readonly object library, budget, stacks, draw
    cdef dict looks, looks_by_group

    cpdef look(self, Computed style, str language=*, whole=*)
    cpdef charge(self, Py_ssize_t characters)
