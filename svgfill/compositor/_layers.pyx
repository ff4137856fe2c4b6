"""Operations on a box of a whole layer: clearing, masking and compositing."""

from libc.math cimport pow
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memset

from svgfill._base.blend cimport blend_pixel
from svgfill.compositor._display_list cimport BY_LINEAR_LUMINANCE, BY_LUMINANCE, Operation
from svgfill.compositor._fragments cimport FragmentPool
from svgfill.compositor._pixels cimport (
    Pixel,
    blend_row,
    fade,
    fill,
    loops_for,
    over,
    to_byte,
)
from svgfill.compositor._surface cimport Surface, index_at
from svgfill.geometry._fixed cimport IntBox

cdef float[256] LINEAR_LIGHT


cdef void make_linear_light() noexcept:
    cdef int level
    cdef double value
    for level in range(256):
        value = level / 255.0
        LINEAR_LIGHT[level] = (
            value / 12.92 if value <= 0.04045 else pow((value + 0.055) / 1.055, 2.4)
        )


make_linear_light()


cdef void clear_box(const Surface* surface, IntBox box, unsigned int color) noexcept nogil:
    cdef int y
    cdef Py_ssize_t start
    for y in range(box.top, box.bottom):
        start = index_at(surface, box.left, y)
        fill(surface.pixels + start, color, box.right - box.left)
        if surface.splits != NULL:
            memset(surface.splits + start, 0, (box.right - box.left) * sizeof(uint32_t))


cdef void mask_box(const Surface* target, const Surface* mask, IntBox box, int mode) noexcept nogil:
    cdef int y
    cdef Py_ssize_t i, width = box.right - box.left
    cdef Pixel* row
    cdef const Pixel* levels
    for y in range(box.top, box.bottom):
        row = target.pixels + index_at(target, box.left, y)
        levels = mask.pixels + index_at(mask, box.left, y)
        if mode != BY_LINEAR_LUMINANCE:
            loops_for(width).mask_row(row, levels, mode == BY_LUMINANCE, width)
            continue
        for i in range(width):
            if row[i] and levels[i] != 0xffffffffu:
                row[i] = fade(row[i], linear_luminance(levels[i]))


cdef inline uint32_t linear_luminance(Pixel pixel) noexcept nogil:
    cdef uint32_t red = pixel & 255, green = pixel >> 8 & 255, blue = pixel >> 16 & 255
    cdef uint32_t alpha = pixel >> 24
    if alpha == 0:
        return 0
    return to_byte(
        0.2125 * light(red, alpha) + 0.7154 * light(green, alpha) + 0.0721 * light(blue, alpha)
    )


cdef inline double light(uint32_t level, uint32_t alpha) noexcept nogil:
    """A premultiplied channel in linear light, from 0 to 1."""
    return LINEAR_LIGHT[min(level, alpha) * 255 // alpha] * alpha / 255.0


cdef void composite_box(
    const Surface* target,
    const Surface* source,
    IntBox box,
    const Operation* operation,
    FragmentPool* pool,
) noexcept nogil:
    """Blend the source, which has no split pixels, onto the target and all its fragments."""
    cdef int y
    cdef Py_ssize_t i, start, width = box.right - box.left
    cdef uint32_t index
    for y in range(box.top, box.bottom):
        start = index_at(target, box.left, y)
        if operation.mode == 0:
            blend_row(target.pixels + start, source.pixels + start, NULL, operation.opacity, width)
        else:
            for i in range(start, start + width):
                target.pixels[i] = blended(operation, source.pixels[i], target.pixels[i])
        if target.splits == NULL:
            continue
        for i in range(start, start + width):
            index = target.splits[i]
            while index:
                pool.visits += 1
                pool.fragments[index].color = blended(
                    operation, source.pixels[i], pool.fragments[index].color
                )
                index = pool.fragments[index].next


cdef inline Pixel blended(const Operation* operation, Pixel source, Pixel backdrop) noexcept nogil:
    cdef float[4] above, below
    cdef uint8_t* channels = <uint8_t*>&backdrop
    cdef int c
    source = fade(source, operation.opacity)
    if operation.mode == 0 or source == 0 or backdrop == 0:
        return over(source, backdrop)
    for c in range(4):
        above[c], below[c] = (source >> 8 * c & 255) / <float>255, channels[c] / <float>255
    blend_pixel(operation.mode, above, below)
    for c in range(4):
        channels[c] = to_byte(min(below[c], below[3]))
    return backdrop
