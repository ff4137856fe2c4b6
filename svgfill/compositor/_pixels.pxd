from libc.stdint cimport uint8_t, uint32_t

ctypedef uint32_t Pixel  # premultiplied RGBA, with alpha in the top byte

cdef extern from "svgfill/compositor/_pixels.h" nogil:
    enum:
        FEWEST_LANES
        MOST_LANES

    uint32_t multiply(uint32_t a, uint32_t b)
    Pixel fade(Pixel pixel, uint32_t level)
    Pixel over(Pixel source, Pixel backdrop)
    uint32_t to_grey(Pixel pixel)

    ctypedef struct PixelLoops:
        void (*fill)(Pixel* row, Pixel color, int count) nogil
        void (*blend_color)(Pixel* row, Pixel color, int count) nogil
        void (*blend_covered)(Pixel* row, Pixel color, const uint8_t* covers, int count) nogil
        void (*blend_row)(
            Pixel* row, const Pixel* source, const uint8_t* covers, uint32_t cover, int count
        ) nogil
        void (*mask_row)(Pixel* row, const Pixel* mask, bint by_luminance, size_t count) nogil
        void (*straighten)(Pixel* row, size_t count) nogil

# The loops with the narrowest vectors, and those with the widest that this processor has.
cdef PixelLoops[2] pixel_loops


cdef inline const PixelLoops* loops_for(size_t count) noexcept nogil:
    return &pixel_loops[count >= MOST_LANES]


cdef inline void fill(Pixel* row, Pixel color, int count) noexcept nogil:
    if count >= FEWEST_LANES:
        loops_for(count).fill(row, color, count)
    elif count > 0:
        row[0] = row[count >> 1] = row[count - 1] = color


cdef inline void blend_color(Pixel* row, Pixel color, int count) noexcept nogil:
    cdef int i
    if count >= FEWEST_LANES:
        loops_for(count).blend_color(row, color, count)
    else:
        for i in range(count):
            row[i] = over(color, row[i])


cdef inline void blend_covered(
    Pixel* row, Pixel color, const uint8_t* covers, int count
) noexcept nogil:
    cdef int i
    if count >= FEWEST_LANES:
        loops_for(count).blend_covered(row, color, covers, count)
    else:
        for i in range(count):
            row[i] = over(fade(color, covers[i]), row[i])


cdef inline void blend_row(
    Pixel* row, const Pixel* source, const uint8_t* covers, uint32_t cover, int count
) noexcept nogil:
    """The source is faded by `covers`, or by `cover` if that is NULL."""
    cdef int i
    if count >= FEWEST_LANES:
        loops_for(count).blend_row(row, source, covers, cover, count)
    else:
        for i in range(count):
            row[i] = over(fade(source[i], cover if covers == NULL else covers[i]), row[i])


cdef inline uint32_t to_byte(double value) noexcept nogil:
    return <uint32_t>(min(value, 1.0) * 255 + 0.5) if value > 0 else 0


cdef inline Pixel to_pixel(double red, double green, double blue, double alpha) noexcept nogil:
    """Premultiply a straight colour whose channels run from 0 to 1."""
    return (
        to_byte(red * alpha)
        | to_byte(green * alpha) << 8
        | to_byte(blue * alpha) << 16
        | to_byte(alpha) << 24
    )
