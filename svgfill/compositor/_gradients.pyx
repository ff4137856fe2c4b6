"""Gradients: an offset for each pixel, looked up in a ramp of colours."""

from libc.math cimport M_PI, ceil, fabs, hypot, sqrt
from libc.stdint cimport int32_t
from libc.string cimport memset

from svgfill._arena cimport Arena, allocate
from svgfill.compositor._pixels cimport Pixel, fill, to_pixel
from svgfill.compositor._shader cimport CHUNK, Shader
from svgfill.geometry._types cimport GUARD, Affine, Vec, compose, invert, map_vec, to_affine
from svgfill.geometry._vec cimport largest_stretch

from svgfill.scene import ConicGradient, LinearGradient

cdef extern from "svgfill/compositor/_gradients.h" nogil:
    ctypedef struct Ramp:
        const Pixel* colors
        int size, spread

    ctypedef struct RadialRow:
        float u, v, du, dv, b_u, b_v, b_0, c_0, a

    ctypedef struct Stop:
        double offset
        double color[4]

    ctypedef struct GradientLoops:
        void (*linear)(
            Pixel* colors, const Ramp* ramp, int x, int count, float start, float slope
        ) nogil
        void (*radial)(
            Pixel* colors, const Ramp* ramp, int x, int count, const RadialRow* row
        ) nogil
        void (*look_up)(Pixel* colors, const Ramp* ramp, const float* offsets, int count) nogil
        void (*mix_stops)(Pixel* cells, int size, int first, int end, Stop start, Stop to) nogil

    const GradientLoops* chosen_loops "CHOOSE_LOOPS(gradient_loops)"

cdef struct Gradient:
    Shader shader
    # From pixels to the gradient's own plane. There a linear gradient's offset is x; a radial
    # one has its focus at the origin and its outer circle's radius is 1.
    Affine to_plane
    int32_t origin  # a column near the gradient, from which single precision is enough
    Vec centre
    double focal_radius
    double start, span  # of a conic gradient, in turns
    Ramp ramp

cdef dict SPREADS = {"pad": 0, "reflect": 1, "repeat": 2}
cdef const GradientLoops* loops = chosen_loops


cdef int make_gradient(
    paint, const Affine* to_device, Arena* arena, dict ramps, const Shader** shader
) except -1:
    """Set `shader`, to NULL if the gradient is flattened away. Return the work that it took."""
    cdef Gradient* gradient = <Gradient*>allocate(arena, 1, sizeof(Gradient))
    cdef Affine plane, matrix = to_affine(paint.transform)
    cdef double radius, length
    if type(paint) is LinearGradient:
        plane.e, plane.f = paint.x1, paint.y1
        plane.a, plane.b = <double>paint.x2 - plane.e, <double>paint.y2 - plane.f
        plane.c, plane.d = -plane.b, plane.a
        gradient.shader = Shader(shade_linear, 4)
    elif type(paint) is ConicGradient:
        plane = Affine(1, 0, 0, 1, 0, 0)
        gradient.start, gradient.span = paint.start, paint.end - paint.start
        gradient.shader = Shader(shade_conic, 40)
    else:
        radius = paint.r
        plane = Affine(radius, 0, 0, radius, paint.fx, paint.fy)
        gradient.centre.x = (<double>paint.cx - plane.e) / radius
        gradient.centre.y = (<double>paint.cy - plane.f) / radius
        gradient.focal_radius = <double>paint.fr / radius
        if hypot(gradient.centre.x, gradient.centre.y) < 0.99 - gradient.focal_radius:
            gradient.shader = Shader(shade_radial, 6)
        else:
            gradient.shader = Shader(shade_cone, 40)
    matrix = compose(to_device, &matrix)
    matrix = compose(&matrix, &plane)
    shader[0] = &gradient.shader if invert(&matrix, &gradient.to_plane) else NULL
    if shader[0] == NULL:
        return 0
    gradient.origin = <int32_t>min(max(matrix.e, -<double>GUARD), <double>GUARD)
    gradient.ramp.spread = SPREADS[paint.spread]
    length = largest_stretch(&matrix)
    if type(paint) is ConicGradient:
        length *= 2 * M_PI * gradient.span

    cdef tuple stops = paint.stops
    gradient.ramp.size = ramp_size(stops, length)
    cdef tuple key = (id(stops), gradient.ramp.size)
    if key in ramps:
        gradient.ramp.colors = <const Pixel*><size_t>ramps[key]
        return 200
    gradient.ramp.colors = make_ramp(stops, gradient.ramp.size, arena)
    ramps[key] = <size_t>gradient.ramp.colors
    return 200 + 10 * gradient.ramp.size


cdef int ramp_size(tuple stops, double length) except -1:
    """Enough cells for two to a pixel, or for one to each level between any two stops."""
    cdef Py_ssize_t i
    cdef double narrowest = 0 if len(stops) > 64 else 1, gap
    cdef int size = 64
    for i in range(1, min(len(stops), 64)):
        gap = <double>stops[i][0] - <double>stops[i - 1][0]
        narrowest = min(narrowest, gap)
    while size < 2 * length and size * narrowest < 512 and size < 65536:
        size *= 2
    return size


cdef const Pixel* make_ramp(tuple stops, int size, Arena* arena) except NULL:
    cdef Pixel* ramp = <Pixel*>allocate(arena, size + 2, sizeof(Pixel))
    cdef Stop start, end
    cdef double* color = end.color
    cdef int first, cell = 0
    color[0], color[1], color[2], color[3] = stops[0][1]
    ramp[0], end.offset = to_pixel(color[0], color[1], color[2], color[3]), 0
    for stop in stops:
        start = end
        end.offset, (color[0], color[1], color[2], color[3]) = stop
        if cell + 0.5 < end.offset * size:
            first, cell = cell, <int>ceil(min(end.offset * size - 0.5, <double>size))
            loops.mix_stops(ramp + 1, size, first, cell, start, end)
    fill(ramp + cell + 1, to_pixel(color[0], color[1], color[2], color[3]), size + 1 - cell)
    return ramp


cdef const Pixel* shade_linear(
    const Shader* shader, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef const Gradient* g = <const Gradient*>shader
    cdef Vec start = map_vec(&g.to_plane, Vec(g.origin + 0.5, y + 0.5))
    loops.linear(buffer, &g.ramp, x - g.origin, count, <float>start.x, <float>g.to_plane.a)
    return buffer


cdef const Pixel* shade_radial(
    const Shader* shader, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    """The focal circle lies inside the outer one, so every point is on exactly one circle."""
    cdef const Gradient* g = <const Gradient*>shader
    cdef Vec start = map_vec(&g.to_plane, Vec(g.origin + 0.5, y + 0.5))
    cdef double growth = 1 - g.focal_radius
    cdef RadialRow row
    row.u, row.v, row.du, row.dv = start.x, start.y, g.to_plane.a, g.to_plane.b
    row.b_u, row.b_v, row.b_0 = g.centre.x, g.centre.y, g.focal_radius * growth
    row.c_0 = g.focal_radius * g.focal_radius
    row.a = g.centre.x * g.centre.x + g.centre.y * g.centre.y - growth * growth
    loops.radial(buffer, &g.ramp, x - g.origin, count, &row)
    return buffer


cdef const Pixel* shade_cone(
    const Shader* shader, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    """Any two circles: the largest offset whose radius is not negative wins, and none may."""
    cdef const Gradient* g = <const Gradient*>shader
    cdef float[CHUNK] offsets
    cdef bint[CHUNK] painted
    cdef double radius = g.focal_radius, growth = 1 - radius, b, c, root, offset, other
    cdef double a = g.centre.x * g.centre.x + g.centre.y * g.centre.y - growth * growth
    cdef Vec p
    cdef int i
    memset(offsets, 0, sizeof(offsets))  # the last vector reads beyond `count`
    for i in range(count):
        p = map_vec(&g.to_plane, Vec(x + i + 0.5, y + 0.5))
        b = p.x * g.centre.x + p.y * g.centre.y + radius * growth
        c = p.x * p.x + p.y * p.y - radius * radius
        if fabs(a) < 1e-9:
            offset = c / (2 * b)
        else:
            root = sqrt(b * b - a * c)  # NaN outside the cone
            offset, other = b / a + root / fabs(a), b / a - root / fabs(a)
            if radius + offset * growth < 0:
                offset = other
        painted[i] = radius + offset * growth >= 0
        offsets[i] = <float>min(max(offset, -1e9), 1e9) if painted[i] else 0
    loops.look_up(buffer, &g.ramp, offsets, count)
    for i in range(count):
        if not painted[i]:
            buffer[i] = 0
    return buffer


cdef const Pixel* shade_conic(
    const Shader* shader, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef const Gradient* g = <const Gradient*>shader
    cdef float[CHUNK] offsets
    cdef double turns
    cdef int i
    memset(offsets, 0, sizeof(offsets))  # the last vector reads beyond `count`
    for i in range(count):
        turns = turns_from_up(map_vec(&g.to_plane, Vec(x + i + 0.5, y + 0.5)))
        offsets[i] = <float>min(max((turns - g.start) / g.span, -1e9), 1e9)
    loops.look_up(buffer, &g.ramp, offsets, count)
    return buffer


cdef inline double turns_from_up(Vec p) noexcept nogil:
    """An angle to within 1e-6 turns. Unlike `atan2`, it is the same with every C library."""
    cdef double across = fabs(p.x), along = fabs(p.y)
    # The tangent of the angle from the diagonal, and then of half that angle.
    cdef double t = (across - along) / (across + along + 1e-300)
    t /= 1 + sqrt(1 + t * t)
    cdef double s = t * t
    cdef double turns = 0.125 + t / M_PI * (
        1 - s * (1 / 3.0 - s * (1 / 5.0 - s * (1 / 7.0 - s * (1 / 9.0 - s / 11.0))))
    )
    if p.y > 0:
        turns = 0.5 - turns
    return 1 - turns if p.x < 0 else turns
