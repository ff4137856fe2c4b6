from svgfill.geometry._outline cimport Outline
from svgfill.geometry._path cimport Path, PathData
from svgfill.geometry._types cimport Affine, Status


cdef Status flatten(const PathData* path, const Affine* matrix, Outline* outline) noexcept nogil
cdef Outline new_outline(Py_ssize_t limit) noexcept nogil
cdef Path take_path(Outline* outline)
