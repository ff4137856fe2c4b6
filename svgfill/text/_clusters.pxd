cimport cython

from svgfill.geometry._types cimport Affine, Bounds

cdef struct Glyph:
    Affine placement  # from its outline to the frame of its cluster
    unsigned int number


@cython.final
cdef class Run:
    cdef object font
    cdef Glyph* glyphs


@cython.final
cdef class Cluster:
    cdef Run run
    cdef Py_ssize_t first, last  # its glyphs in the run, `last` not included
    cdef readonly Py_ssize_t index
    cdef readonly int level
    cdef public double advance, spacing, stretch
    cdef Affine matrix  # `frame` in Python


cdef Run new_run(font, Py_ssize_t glyph_count)
cdef Cluster new_cluster(Run run, Py_ssize_t first, Py_ssize_t index, int level)
cpdef list visual_order(list line)
cpdef double width(list clusters) except? -1
cdef int enclose_cells(Bounds* bounds, list clusters, double ascent, double descent) except -1


cdef inline tuple to_matrix(Affine m):
    return m.a, m.b, m.c, m.d, m.e, m.f
