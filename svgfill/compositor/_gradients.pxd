from svgfill._arena cimport Arena
from svgfill.compositor._shader cimport Shader
from svgfill.geometry._types cimport Affine

cdef int make_gradient(
    paint, const Affine* to_device, Arena* arena, dict ramps, const Shader** shader
) except -1
