"""Shaped text: glyphs packed by font, and the clusters of them that layout moves about."""

cimport cython
from libc.stdlib cimport calloc, free

from svgfill.geometry._types cimport Vec, map_vec, to_affine
from svgfill.geometry._vec cimport enclose


@cython.final
@cython.no_gc
cdef class Run:
    """The glyphs from one call to HarfBuzz, from left to right."""

    def __dealloc__(self):
        free(self.glyphs)


@cython.final
@cython.no_gc
cdef class Cluster:
    """Glyphs that are placed as one. The stub beside this file explains the fields."""

    def __init__(self):
        raise TypeError("clusters are made by shape()")

    @property
    def font(self):
        return self.run.font

    @property
    def frame(self):
        return to_matrix(self.matrix)

    @frame.setter
    def frame(self, tuple matrix not None):
        self.matrix = to_affine(matrix)


cdef Run new_run(font, Py_ssize_t glyph_count):
    cdef Run run = Run.__new__(Run)
    run.font = font
    run.glyphs = <Glyph*>calloc(max(glyph_count, 1), sizeof(Glyph))
    if run.glyphs == NULL:
        raise MemoryError()
    return run


cdef Cluster new_cluster(Run run, Py_ssize_t first, Py_ssize_t index, int level):
    cdef Cluster cluster = Cluster.__new__(Cluster)
    cluster.run, cluster.first, cluster.last = run, first, first
    cluster.index, cluster.level = index, level
    cluster.stretch = cluster.matrix.a = cluster.matrix.d = 1
    return cluster


cpdef list visual_order(list line):
    """Order a line from left to right, by rule L2 of UAX #9."""
    cdef Py_ssize_t start, end
    cdef int level = 0
    for cluster in line:
        level = max(level, (<Cluster?>cluster).level)
    if level:
        line = line[:]
    while level:
        start = 0
        for end in range(len(line) + 1):
            if end == len(line) or (<Cluster>line[end]).level < level:
                reverse(line, start, end - 1)
                start = end + 1
        level -= 1
    return line


cdef inline void reverse(list items, Py_ssize_t left, Py_ssize_t right) noexcept:
    while left < right:
        items[left], items[right] = items[right], items[left]
        left, right = left + 1, right - 1


cpdef double width(list clusters) except? -1:
    cdef double total = 0
    for cluster in clusters:
        total += (<Cluster?>cluster).advance + (<Cluster>cluster).spacing
    return total


cdef int enclose_cells(Bounds* bounds, list clusters, double ascent, double descent) except -1:
    """Take in the cells of placed clusters: their advances, by the font's full height."""
    cdef Cluster cluster
    for cluster in clusters:
        enclose(bounds, map_vec(&cluster.matrix, Vec(0, -ascent)))
        enclose(bounds, map_vec(&cluster.matrix, Vec(0, descent)))
        enclose(bounds, map_vec(&cluster.matrix, Vec(cluster.advance, -ascent)))
        enclose(bounds, map_vec(&cluster.matrix, Vec(cluster.advance, descent)))
    return 0
