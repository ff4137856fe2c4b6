from svgfill._arena cimport Arena
from svgfill.geometry._polygon cimport Rings
from svgfill.geometry._types cimport Vec

cdef struct Segment:
    Vec a, b

cdef Py_ssize_t find_rim(
    const Rings* rings, bint evenodd, Segment* rim, Arena* scratch
) except -1 nogil
