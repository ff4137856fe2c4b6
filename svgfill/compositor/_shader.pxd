from libc.stdint cimport int32_t

from svgfill.compositor._pixels cimport Pixel

cdef enum:
    CHUNK = 256  # the most pixels that one call shades
    GROUP = 8  # a buffer has room for a multiple of this many pixels

# Paint that varies from pixel to pixel. Each kind is a struct that begins with this one.
cdef struct Shader:
    # Returns `count` colours from (x, y) on: in `buffer`, or wherever they already are.
    const Pixel* (*shade)(
        const Shader* shader, int32_t x, int32_t y, int count, Pixel* buffer
    ) noexcept nogil
    int cost  # of one pixel, in quarters of the meter's unit
