cimport cython

from svgfill.css._computed cimport Computed


@cython.final
cdef class TextBuffer:
    cdef list chars
    cdef readonly list owners
    cdef bint ends_in_collapsible

    cpdef append(self, str text, owner, Computed style, str collapsing=*)
    cpdef append_verbatim(self, str text, owner)
    cpdef break_line(self, owner)
    cpdef trim(self)
    cpdef str text(self)
    cpdef bint ends_with(self, Py_UCS4 char) noexcept
    cdef int add(self, Py_UCS4 char, owner) except -1
    cdef int append_collapsed(self, str text, owner, bint keeps_lines) except -1
    cdef str transformed(self, str text, str transform)
