cimport cython

from svgfill.geometry._path cimport Parts, Path
from svgfill.geometry._types cimport Affine


@cython.final
cdef class Assembly(Path):
    cdef Parts parts
    cdef list sources

    cdef int add(self, Path path, const Affine* inner, const Affine* outer) except -1
    cdef Path finished(self)
