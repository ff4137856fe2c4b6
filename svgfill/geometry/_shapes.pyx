"""Elliptical arcs as cubic curves, and the basic shapes.

A cubic stands for at most an eighth of a turn. It then strays by 4.2e-6 of the radius at most:
a tenth of a pixel on a circle 50,000 pixels across, where a quarter turn would be off by seven.
"""

from libc.math cimport M_PI, M_SQRT1_2, atan2, ceil, cos, fabs, fmod, sin, sqrt, tan

from svgfill.geometry._path cimport (
    close_path, cubic_to, finish, line_to, move_to, new_builder, unmark,
)
from svgfill.geometry._vec cimport (
    advance, between, left_of, midpoint, minus, norm, plus, rotated, same, times, vec,
)

# Control points lie 4/3 tan(angle / 4) along the tangents of a unit circle.
cdef double EIGHTH_HANDLE = 0.265216489839544

cdef struct Ellipse:
    Vec radii
    Vec axis  # the direction of the first radius


def line_path(double x1, double y1, double x2, double y2):
    cdef Builder builder = new_builder()
    move_to(&builder, vec(x1, y1))
    line_to(&builder, vec(x2, y2))
    return finish(&builder)


def rect_path(double x, double y, double width, double height, double rx=0, double ry=0):
    """Return a rectangle, clockwise from its top left. Radii are cut to half of the sides."""
    cdef Builder builder = new_builder()
    cdef double right = x + width, bottom = y + height
    rx, ry = min(rx, width / 2), min(ry, height / 2)
    if rx > 0 and ry > 0:
        move_to(&builder, vec(x + rx, y))
        line_to(&builder, vec(right - rx, y))
        quarter_to(&builder, vec(right, y), vec(right, y + ry))
        line_to(&builder, vec(right, bottom - ry))
        quarter_to(&builder, vec(right, bottom), vec(right - rx, bottom))
        line_to(&builder, vec(x + rx, bottom))
        quarter_to(&builder, vec(x, bottom), vec(x, bottom - ry))
        line_to(&builder, vec(x, y + ry))
        quarter_to(&builder, vec(x, y), builder.start)
        unmark(&builder)
    else:
        move_to(&builder, vec(x, y))
        line_to(&builder, vec(right, y))
        line_to(&builder, vec(right, bottom))
        line_to(&builder, vec(x, bottom))
    close_path(&builder)
    return finish(&builder)


def ellipse_path(double cx, double cy, double rx, double ry):
    """Return an ellipse, clockwise from its rightmost point."""
    cdef Builder builder = new_builder()
    move_to(&builder, vec(cx + rx, cy))
    quarter_to(&builder, vec(cx + rx, cy + ry), vec(cx, cy + ry))
    quarter_to(&builder, vec(cx - rx, cy + ry), vec(cx - rx, cy))
    quarter_to(&builder, vec(cx - rx, cy - ry), vec(cx, cy - ry))
    quarter_to(&builder, vec(cx + rx, cy - ry), builder.start)
    unmark(&builder)
    close_path(&builder)
    return finish(&builder)


cdef void quarter_to(Builder* builder, Vec corner, Vec end) noexcept nogil:
    """Add the quarter of an ellipse whose tangents at the two ends meet at `corner`."""
    cdef Vec start = builder.current
    cdef Vec inward = minus(corner, start), outward = minus(end, corner)
    cdef Vec middle = advance(advance(start, inward, M_SQRT1_2), outward, 1 - M_SQRT1_2)
    cdef Vec handle = times(minus(end, start), M_SQRT1_2 * EIGHTH_HANDLE)
    cubic_to(builder, between(start, corner, EIGHTH_HANDLE), minus(middle, handle), middle)
    unmark(builder)
    cubic_to(builder, plus(middle, handle), between(end, corner, EIGHTH_HANDLE), end)


cdef void arc_to(
    Builder* builder, Vec radii, double degrees, bint large, bint clockwise, Vec end
) noexcept nogil:
    """Add the arc of the path command A."""
    cdef Vec start = builder.current
    if same(start, end):
        return
    cdef double tilt = fmod(degrees, 360) * (M_PI / 180)
    cdef Ellipse ellipse
    ellipse.radii, ellipse.axis = vec(fabs(radii.x), fabs(radii.y)), vec(cos(tilt), sin(tilt))

    # Work from the lesser end, so that two shapes that share an arc get the very same curves.
    cdef bint backwards = end.x < start.x or (end.x == start.x and end.y < start.y)
    cdef Vec[25] p
    cdef int i, last
    if backwards:
        last = 3 * arc_curves(ellipse, end, start, large, not clockwise, p)
        for i in range((last + 1) // 2):
            p[i], p[last - i] = p[last - i], p[i]
    else:
        last = 3 * arc_curves(ellipse, start, end, large, clockwise, p)

    if last == 0:
        line_to(builder, end)
    for i in range(0, last, 3):
        if i:
            unmark(builder)
        cubic_to(builder, p[i + 1], p[i + 2], p[i + 3])


cdef int arc_curves(
    Ellipse ellipse, Vec start, Vec end, bint large, bint clockwise, Vec* points
) noexcept nogil:
    """Write a chain of up to eight cubics and return how many; none if the arc is a line.

    The work is done where the ellipse is a unit circle, with the origin at the chord's middle.
    """
    cdef Vec half = rotated(times(minus(end, start), 0.5), vec(ellipse.axis.x, -ellipse.axis.y))
    half = vec(half.x / ellipse.radii.x, half.y / ellipse.radii.y)
    cdef double reach = norm(half)
    if not 1e-150 < reach < 1e150:
        return 0
    if reach > 1:  # The radii are too small to span the chord, and grow until they do.
        ellipse.radii, half, reach = times(ellipse.radii, reach), times(half, 1 / reach), 1

    cdef double rise = sqrt(1 - reach * reach) * (-1 if large else 1)
    cdef double turn = 1 if clockwise else -1
    cdef Vec centre = times(left_of(half), -turn * rise / reach)
    cdef double sweep = 2 * atan2(reach, rise)
    cdef int i, count = max(1, <int>ceil(sweep / (M_PI / 4) - 1e-6))
    cdef double step = turn * sweep / count, handle_length = 4.0 / 3 * tan(step / 4)

    cdef Vec origin = midpoint(start, end), rotation = vec(cos(step), sin(step))
    cdef Vec point, handle, spoke = times(plus(half, centre), -1)
    for i in range(count + 1):
        point = plus(origin, stretched(&ellipse, plus(centre, spoke)))
        point = start if i == 0 else end if i == count else point
        handle = stretched(&ellipse, times(left_of(spoke), -handle_length))
        points[3 * i] = point
        if i > 0:
            points[3 * i - 1] = minus(point, handle)
        if i < count:
            points[3 * i + 1] = plus(point, handle)
        spoke = rotated(spoke, rotation)
    return count


cdef inline Vec stretched(const Ellipse* ellipse, Vec v) noexcept nogil:
    return rotated(vec(v.x * ellipse.radii.x, v.y * ellipse.radii.y), ellipse.axis)
