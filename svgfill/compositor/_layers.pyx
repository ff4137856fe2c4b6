"""Operations on a box of a whole layer: clearing, masking and compositing."""

from libc.math cimport pow
from libc.stdint cimport int64_t, uint32_t

from svgfill.compositor._display_list cimport BY_LINEAR_LUMINANCE, BY_LUMINANCE, Operation
from svgfill.compositor._fragments cimport (
    PIXEL_SAMPLES, STRETCH, Stretch, lowest_bit, stretches_in,
)
from svgfill.compositor._pixels cimport (
    MOST_LANES,
    Pixel,
    blend_color,
    blend_row,
    fade,
    fill,
    loops_for,
    to_byte,
)
from svgfill.compositor._surface cimport Surface, index_at, stretches_of
from svgfill.geometry._fixed cimport IntBox


cdef extern from "svgfill/compositor/_layers.h" nogil:
    ctypedef struct LayerLoops:
        void (*blend_in_mode)(
            Pixel* row, const Pixel* source, int mode, uint32_t opacity, Py_ssize_t count
        ) nogil

    const LayerLoops* chosen_loops "CHOOSE_LOOPS(layer_loops)"

cdef const LayerLoops* loops = chosen_loops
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
    cdef Py_ssize_t i, left = box.left - surface.left, right = box.right - surface.left
    cdef Stretch* row
    for y in range(box.top, box.bottom):
        fill(surface.pixels + index_at(surface, box.left, y), color, box.right - box.left)
        if surface.stretches != NULL:
            row = stretches_of(surface, y)
            for i in range(left // STRETCH, stretches_in(right)):
                row[i].fragments.count = row[i].is_crowded = 0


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


cdef int64_t composite_box(
    const Surface* target, const Surface* source, IntBox box, const Operation* operation
) noexcept nogil:
    """Blend the source, which has no split pixels, onto the target and all its fragments.

    Returns how many colours the fragments had.
    """
    cdef int y
    cdef Py_ssize_t start, width = box.right - box.left
    cdef int64_t colors = 0
    for y in range(box.top, box.bottom):
        start = index_at(target, box.left, y)
        composite_row(target.pixels + start, source.pixels + start, operation, width)
        if target.stretches != NULL:
            colors += composite_fragments(target, source, box, y, operation)
    return colors


cdef int64_t composite_fragments(
    const Surface* target, const Surface* source, IntBox box, int y, const Operation* operation
) noexcept nogil:
    cdef const Pixel* pixels = source.pixels + index_at(source, source.left, y)
    cdef Py_ssize_t i, x, number, left = box.left - target.left, right = box.right - target.left
    cdef const Stretch* stretch
    cdef Pixel* color
    cdef int64_t colors = 0
    for number in range(left // STRETCH, stretches_in(right)):
        stretch = stretches_of(target, y) + number
        colors += stretch.fragments.count
        for i in range(stretch.fragments.count):
            x = number * STRETCH + lowest_bit(stretch.fragments.pixels[i])
            color = &stretch.fragments.colors[i]
            if left <= x < right:
                composite_row(color, pixels + x, operation, 1)
        if stretch.is_crowded:
            for x in range(max(number * STRETCH, left), min((number + 1) * STRETCH, right)):
                color = stretch.grid + x % STRETCH * PIXEL_SAMPLES
                colors += composite_grid(color, pixels[x], operation)
    return colors


cdef int composite_grid(Pixel* grid, Pixel source, const Operation* operation) noexcept nogil:
    """Return how many pixels cost as much."""
    cdef Pixel[PIXEL_SAMPLES] sources
    if operation.mode == 0 or source == 0:
        blend_color(grid, fade(source, operation.opacity), PIXEL_SAMPLES)
        return PIXEL_SAMPLES // MOST_LANES
    fill(sources, source, PIXEL_SAMPLES)
    composite_row(grid, sources, operation, PIXEL_SAMPLES)
    return PIXEL_SAMPLES


cdef inline void composite_row(
    Pixel* row, const Pixel* source, const Operation* operation, Py_ssize_t count
) noexcept nogil:
    if operation.mode == 0:
        blend_row(row, source, NULL, operation.opacity, count)
    else:
        loops.blend_in_mode(row, source, operation.mode, operation.opacity, count)
