from libc.stdint cimport int32_t

from svgfill._arena cimport Arena
from svgfill.compositor._pixels cimport Pixel
from svgfill.compositor._shader cimport Shader
from svgfill.geometry._types cimport Affine

cdef struct Texels:
    const Pixel* pixels
    int32_t width, height

cdef class Texture:
    cdef Texels texels
    cdef int32_t width, height
    cdef Py_buffer view

cdef const Shader* make_texture_shader(
    Texture texture, const Affine* to_device, str sampling, bint repeat, Arena* arena
) except? NULL
