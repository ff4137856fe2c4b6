"""Gouraud shading: a colour for each vertex, stepped down the edges and then across each span.

           a
          / \\         On the row, the two active edges have the colours p, between those of a and
      ---p-x-q---     b, and q, between those of a and c. A pixel x lies between p and q in turn.
        /     \\       In a triangle this comes to barycentric weights.
       b-------c

An antialiased pixel can have its centre outside. It takes the colour of the nearest side, carried
on at the slope that the polygon has there, so that neighbours in a mesh agree along their edge.
"""

from libc.math cimport INFINITY, ceil, fabs
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t

from svgfill._arena cimport Arena, allocate
from svgfill._base.prices.grids cimport SHADED_PIXEL, SHADED_SIDE
from svgfill.backends.strategy cimport is_inside
from svgfill.compositor._display_list cimport DisplayList, Operation
from svgfill.compositor._pixels cimport Pixel
from svgfill.compositor._shader cimport Shader
from svgfill.geometry._polygon cimport Rings
from svgfill.geometry._types cimport Vec, map_vec

# Straight RGBA, from 0 to 255.
cdef struct Tint:
    float[4] channels

cdef struct Corner:
    Vec point
    uint8_t[4] color
    int32_t next  # how far on the next corner of its ring is stored

cdef struct Gouraud:
    Shader shader
    const Corner* corners
    Py_ssize_t count
    bint evenodd

# Where the side that begins at a corner crosses a row.
cdef struct Crossing:
    const Corner* corner
    double x, progress


def shade_by_vertices(DisplayList display not None, bytes colors not None):
    """Give each polygon a shader. `colors` has straight RGBA for each of all their points."""
    cdef Py_ssize_t i
    cdef Operation* operation
    for i in range(display.count):
        operation = &display.operations[i]
        if 4 * operation.figure.rings.offsets[operation.figure.rings.count] > len(colors):
            raise ValueError("each point must have a colour")
        operation.shader = make_shader(operation, <const uint8_t*>colors, &display.arena)
        operation.opaque = False


cdef const Shader* make_shader(
    const Operation* operation, const uint8_t* colors, Arena* arena
) except NULL:
    cdef const Rings* rings = &operation.figure.rings
    cdef int64_t first = rings.offsets[0], count = rings.offsets[rings.count] - first
    cdef Gouraud* gouraud = <Gouraud*>allocate(arena, 1, sizeof(Gouraud))
    cdef Corner* corners = <Corner*>allocate(arena, count, sizeof(Corner))
    cdef Corner* corner
    cdef Py_ssize_t ring, i, c
    for ring in range(rings.count):
        for i in range(rings.offsets[ring], rings.offsets[ring + 1]):
            corner = &corners[i - first]
            corner.point = map_vec(&operation.figure.placement.matrix, rings.points[i])
            corner.next = 1 if i + 1 < rings.offsets[ring + 1] else rings.offsets[ring] - i
            for c in range(4):
                corner.color[c] = colors[4 * i + c]
    gouraud.shader = Shader(shade, SHADED_PIXEL + SHADED_SIDE * min(count, 1 << 16))
    gouraud.corners, gouraud.count, gouraud.evenodd = corners, count, operation.polygon.evenodd
    return &gouraud.shader


cdef const Pixel* shade(
    const Shader* shader, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef const Gouraud* gouraud = <const Gouraud*>shader
    cdef Crossing left, right
    cdef int i, done = 0, end
    cdef bint inside
    while done < count:
        inside = find_span(gouraud, Vec(x + done + 0.5, y + 0.5), &left, &right)
        end = <int>max(min(ceil(right.x - 0.5) - x, <double>count), done + 1.0)
        if inside:
            shade_span(&left, &right, x + done, end - done, buffer + done)
        else:
            for i in range(done, end):
                buffer[i] = to_pixel(tint_outside(gouraud, Vec(x + i + 0.5, y + 0.5)))
        done = end
    return buffer


cdef inline bint find_span(
    const Gouraud* gouraud, Vec centre, Crossing* left, Crossing* right
) noexcept nogil:
    """Find the active edges on either side of a point; return whether it is inside."""
    cdef Py_ssize_t i
    cdef int32_t winding = 0
    cdef const Corner* corner
    cdef double progress, x
    cdef Vec a, b
    left[0], right[0] = Crossing(NULL, -INFINITY, 0), Crossing(NULL, INFINITY, 0)
    for i in range(gouraud.count):
        corner = &gouraud.corners[i]
        a, b = corner.point, corner[corner.next].point
        if (a.y <= centre.y) == (b.y <= centre.y):
            continue
        progress = (centre.y - a.y) / (b.y - a.y)
        x = a.x + progress * (b.x - a.x)
        if x <= centre.x:
            winding += 1 if b.y > a.y else -1
            if x > left.x:
                left[0] = Crossing(corner, x, progress)
        elif x < right.x:
            right[0] = Crossing(corner, x, progress)
    return is_inside(winding, gouraud.evenodd) and left.corner != NULL and right.corner != NULL


cdef inline Tint tint_along(const Corner* corner, double progress) noexcept nogil:
    cdef const Corner* end = corner + corner.next
    cdef Tint tint
    cdef int c
    for c in range(4):
        tint.channels[c] = corner.color[c] + <float>progress * (end.color[c] - corner.color[c])
    return tint


cdef inline Tint between(Tint a, Tint b, float progress) noexcept nogil:
    cdef int c
    for c in range(4):
        a.channels[c] += progress * (b.channels[c] - a.channels[c])
    return a


cdef inline void shade_span(
    const Crossing* left, const Crossing* right, int32_t x, int count, Pixel* pixels
) noexcept nogil:
    """Steps are counted from the span's start, so it does not matter where a call begins."""
    cdef Tint start = tint_along(left.corner, left.progress)
    cdef Tint end = tint_along(right.corner, right.progress)
    cdef double origin = left.x - 0.5, step = 1 / (right.x - left.x)
    cdef int i
    for i in range(count):
        pixels[i] = to_pixel(between(start, end, <float>((x + i - origin) * step)))


cdef Tint tint_outside(const Gouraud* gouraud, Vec centre) noexcept nogil:
    """Use the plane through the nearest side and the corner that is furthest from its line."""
    cdef const Corner* side = nearest_side(gouraud, centre)
    cdef const Corner* apex = side
    cdef Vec a = side.point, b = side[side.next].point
    cdef double area, largest = 0
    cdef Py_ssize_t i
    for i in range(gouraud.count):
        area = doubled_area(a, b, gouraud.corners[i].point)
        if fabs(area) > fabs(largest):
            apex, largest = &gouraud.corners[i], area
    if largest == 0:
        return tint_along(side, 0)
    cdef Tint tint = tint_along(side, doubled_area(a, centre, apex.point) / largest)
    cdef float towards_apex = <float>(doubled_area(a, b, centre) / largest)
    for i in range(4):
        tint.channels[i] += towards_apex * (apex.color[i] - side.color[i])
    return tint


cdef inline const Corner* nearest_side(const Gouraud* gouraud, Vec p) noexcept nogil:
    cdef const Corner* nearest = gouraud.corners
    cdef const Corner* corner
    cdef double dx, dy, x, y, progress, distance, least = INFINITY
    cdef Py_ssize_t i
    for i in range(gouraud.count):
        corner = &gouraud.corners[i]
        dx = corner[corner.next].point.x - corner.point.x
        dy = corner[corner.next].point.y - corner.point.y
        if dx == 0 and dy == 0:
            continue
        x, y = p.x - corner.point.x, p.y - corner.point.y
        progress = min(max((x * dx + y * dy) / (dx * dx + dy * dy), 0.0), 1.0)
        x, y = x - progress * dx, y - progress * dy
        distance = x * x + y * y
        if distance < least:
            nearest, least = corner, distance
    return nearest


cdef inline double doubled_area(Vec a, Vec b, Vec c) noexcept nogil:
    return (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)


cdef inline Pixel to_pixel(Tint tint) noexcept nogil:
    cdef uint32_t alpha = <uint32_t>(level(tint.channels[3]) + <float>0.5)
    cdef float opacity = <float><int32_t>alpha / 255
    cdef Pixel pixel = alpha << 24
    cdef int c
    for c in range(3):
        pixel |= <uint32_t><int32_t>(level(tint.channels[c]) * opacity + <float>0.5) << 8 * c
    return pixel


cdef inline float level(float value) noexcept nogil:
    """NaN becomes 0."""
    return (value if value < 255 else 255) if value > 0 else 0
