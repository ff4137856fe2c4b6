from libc.stdint cimport uint8_t, uint32_t

ctypedef uint32_t Pixel  # premultiplied RGBA, with alpha in the top byte

cdef extern from "svgfill/compositor/_pixels.h" nogil:
    void choose_instructions()
    uint32_t multiply(uint32_t a, uint32_t b)
    Pixel fade(Pixel pixel, uint32_t level)
    Pixel over(Pixel source, Pixel backdrop)
    void fill(Pixel* row, Pixel color, int count)
    void blend_color(Pixel* row, Pixel color, int count)
    void blend_covered(Pixel* row, Pixel color, const uint8_t* covers, int count)
    void blend_row(
        Pixel* row, const Pixel* source, const uint8_t* covers, uint32_t cover, int count
    )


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
