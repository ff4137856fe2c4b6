cimport cython


@cython.final
cdef class Item:
    cdef object font
    cdef str script
    cdef bint centred, upright, inverted, small_caps
    cdef Py_ssize_t length


cdef Item new_item(font, str script, Py_ssize_t length)
cdef list itemize(str text, look, bint vertical)
cdef Py_ssize_t grapheme_end(str text, Py_ssize_t start) except -1
