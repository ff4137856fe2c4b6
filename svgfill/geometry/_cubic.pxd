# Cubic Bézier curves, each given as four consecutive points.

from libc.math cimport sqrt

from svgfill.geometry._types cimport GUARD, Bounds, Vec
from svgfill.geometry._vec cimport (
    between, bounds_of, dot, midpoint, minus, plus, times, unit,
)


cdef inline Vec cubic_point(const Vec* p, double t) noexcept nogil:
    cdef Vec middle = between(p[1], p[2], t)
    return between(
        between(between(p[0], p[1], t), middle, t), between(middle, between(p[2], p[3], t), t), t
    )


cdef inline Vec cubic_velocity(const Vec* p, double t) noexcept nogil:
    """A third of the derivative."""
    cdef Vec middle = minus(p[2], p[1])
    return between(
        between(minus(p[1], p[0]), middle, t), between(middle, minus(p[3], p[2]), t), t
    )


cdef inline Vec leaving_direction(Vec start, Vec near, Vec far, Vec end) noexcept nogil:
    """The unit tangent at `start`, or zero if the curve is a point.

    A control point that differs from the start only by an editor's rounding sets no direction.
    """
    cdef Vec a = minus(near, start), b = minus(far, start), c = minus(end, start)
    cdef double noise = 1e-8 * max(dot(b, b), dot(c, c))
    return unit(a if dot(a, a) > noise else b if dot(b, b) > noise else c)


cdef inline Vec start_tangent(const Vec* p) noexcept nogil:
    return leaving_direction(p[0], p[1], p[2], p[3])


cdef inline Vec end_tangent(const Vec* p) noexcept nogil:
    return times(leaving_direction(p[3], p[2], p[1], p[0]), -1)


cdef inline void halve(const Vec* p, Vec* halves) noexcept nogil:
    """Write the two halves as seven points. The reversed curve gives the same seven."""
    cdef Vec middle = midpoint(p[1], p[2])
    halves[0], halves[6] = p[0], p[3]
    halves[1], halves[5] = midpoint(p[0], p[1]), midpoint(p[2], p[3])
    halves[2], halves[4] = midpoint(halves[1], middle), midpoint(middle, halves[5])
    halves[3] = midpoint(halves[2], halves[4])


cdef inline Vec second_difference(const Vec* p) noexcept nogil:
    return minus(plus(p[0], p[2]), times(p[1], 2))


cdef inline double sag(const Vec* p) noexcept nogil:
    """A bound on the distance from the chord. Cut into n even steps, each sags n² times less.

    A chord over a step h strays by at most h² max|P''| / 8, and P'' runs linearly between six
    times the two second differences.
    """
    cdef Vec first = second_difference(p), last = second_difference(p + 1)
    return 0.75 * sqrt(max(dot(first, first), dot(last, last)))


cdef inline bint beyond_guard(const Vec* p, double margin) noexcept nogil:
    cdef Bounds hull = bounds_of(p, 4)
    return max(hull.left, hull.top, -hull.right, -hull.bottom) > <double>GUARD + margin
