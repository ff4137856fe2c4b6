cimport cython
from cpython.object cimport PyObject

from svgfill.css._computed cimport Computed, Declaration
from svgfill.css._matching cimport Matcher
from svgfill.markup._tree cimport Attribute, Element, Tree

cdef enum:
    RECENT_DECLARATIONS = 512

cdef struct Spelling:
    const char* text
    Py_ssize_t size
    PyObject* name  # of the attribute, or None for a piece of `style`; NULL while unused
    Py_ssize_t place  # in `Cascade.recent`


@cython.final
cdef class File:
    cdef Tree tree
    cdef Matcher matcher
    cdef list properties
    cdef list foreign
    cdef object animate
    cdef frozenset targets


@cython.final
cdef class Cascade:
    cdef readonly Computed initial
    cdef readonly object scales
    cdef object budget, warn
    cdef bint prefers_dark
    cdef File file
    cdef dict files, styles, own_styles
    cdef Spelling spellings[RECENT_DECLARATIONS]
    cdef list recent

    cpdef Computed style(self, Element element, Computed parent, tuple defaults=*)
    cpdef Computed own_style(self, Element element)
    cdef list declarations_of(self, Element element, File file, tuple defaults, tuple matched)
    cdef int add_inline(self, Element element, const Attribute* style, list into) except -1
    cdef Py_ssize_t recent_slot(self, name, const char* text, Py_ssize_t size) except -1
    cdef Computed compute(self, Element element, Computed parent, list declarations)
    cpdef bint is_dark(self, Computed style) except -1
    cpdef str with_variables(self, str text, Computed style)
    cdef int apply(self, Computed style, Declaration declaration, Element element) except -1
    cdef int substitute(self, Computed style, Declaration declaration, Element element) except -1
