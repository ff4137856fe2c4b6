"""Paths that refer to other paths, as a run of text does to the outlines in its font.

A part takes about a tenth of the memory of a copied glyph. The whole is still one path, and is
flattened into one polygon, so parts that overlap are covered once. It can be filled and bounded.
To stroke it or measure along it, copy it with `Path.joined`.
"""

cimport cython
from libc.stdlib cimport free

from svgfill._base.memory cimport reserve
from svgfill.geometry._path cimport Part, place
from svgfill.geometry._types cimport Bounds, Vec
from svgfill.geometry._vec cimport enclose, no_bounds

from svgfill.geometry.affine import IDENTITY


@cython.final
@cython.no_gc
cdef class Assembly(Path):
    """Call `add` for each part, and then use only what `finished` returns."""

    def __cinit__(self):
        self.data.parts = &self.parts
        self.sources = []

    def __dealloc__(self):
        free(self.parts.items)

    cdef int add(self, Path path, const Affine* inner, const Affine* outer) except -1:
        cdef Parts* parts = &self.parts
        if not path.data.point_count:
            return 0
        if not reserve(&parts.items, &parts.capacity, parts.count + 1, sizeof(Part)):
            raise MemoryError()
        self.sources.append(path)
        parts.items[parts.count] = Part(&path.data, inner[0], outer[0])
        parts.count += 1
        parts.verb_count += path.data.verb_count
        parts.point_count += path.data.point_count
        return 0

    cdef Path finished(self):
        cdef Py_ssize_t i
        # A lone part may be a rectangle, which is recognised by a path's own points.
        if self.parts.count < 2:
            return Path.joined(((self, IDENTITY),))
        self.data.hull = no_bounds()
        for i in range(self.parts.count):
            enclose_part(&self.data.hull, &self.parts.items[i])
        return self


cdef void enclose_part(Bounds* bounds, const Part* part) noexcept:
    cdef Bounds hull = part.path.hull
    enclose(bounds, place(part, Vec(hull.left, hull.top)))
    enclose(bounds, place(part, Vec(hull.right, hull.top)))
    enclose(bounds, place(part, Vec(hull.right, hull.bottom)))
    enclose(bounds, place(part, Vec(hull.left, hull.bottom)))
