# Cubic Bézier curves, each given as four consecutive points.

from libc.math cimport sqrt

from svgfill.geometry._types cimport GUARD, Bounds, Vec
from svgfill.geometry._vec cimport (
    advance, between, bounds_of, cross, dot, midpoint, minus, plus, times, unit,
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


cdef inline void cubic_piece(const Vec* p, double start, double end, Vec* piece) noexcept nogil:
    piece[0], piece[3] = cubic_point(p, start), cubic_point(p, end) if end < 1 else p[3]
    piece[1] = advance(piece[0], cubic_velocity(p, start), end - start)
    piece[2] = advance(piece[3], cubic_velocity(p, end), start - end)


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
    times the two second differences. Unless the curve doubles back, only the part of P'' that
    lies across the chord counts.
    """
    cdef Vec first = second_difference(p), last = second_difference(p + 1)
    cdef Vec a = minus(p[1], p[0]), b = minus(p[2], p[1]), c = minus(p[3], p[2])
    if min(dot(a, b), dot(b, c), dot(a, c)) < 0:
        return 0.75 * sqrt(max(dot(first, first), dot(last, last)))
    return 0.75 * sqrt(max(squared_across(first, a, b, c), squared_across(last, a, b, c)))


cdef inline double squared_across(Vec v, Vec a, Vec b, Vec c) noexcept nogil:
    """The most of `v`, squared, that lies across any direction between those of three legs."""
    cdef double on_a = dot(v, a), on_b = dot(v, b), on_c = dot(v, c)
    if min(on_a, on_b, on_c) < 0 < max(on_a, on_b, on_c):
        return dot(v, v)
    return max(squared_beside(v, a), squared_beside(v, b), squared_beside(v, c))


cdef inline double squared_beside(Vec v, Vec leg) noexcept nogil:
    cdef double area = cross(v, leg)
    return area * (area / (dot(leg, leg) + 1e-300))


cdef inline bint is_uneven(const Vec* p, double whole_sag) noexcept nogil:
    """Whether a curve in pixels bends so unevenly that its halves take fewer steps than it does.

    Steps go with the root of the sag, at about four for a sag of one pixel.
    """
    cdef Vec[7] halves
    if whole_sag < 2:
        return False
    halve(p, halves)
    return sqrt(whole_sag) - (sqrt(sag(halves)) + sqrt(sag(halves + 3))) > 0.3


cdef inline bint beyond_guard(const Vec* p, double margin) noexcept nogil:
    cdef Bounds hull = bounds_of(p, 4)
    return max(hull.left, hull.top, -hull.right, -hull.bottom) > <double>GUARD + margin
