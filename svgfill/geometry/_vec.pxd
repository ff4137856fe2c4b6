# Arithmetic on points, directions and bounds.

from libc.math cimport INFINITY, fabs, isfinite, isnan, sqrt

from svgfill.geometry._types cimport Affine, Bounds, Vec


cdef inline Vec vec(double x, double y) noexcept nogil:
    cdef Vec v
    v.x, v.y = x, y
    return v


cdef inline Vec plus(Vec a, Vec b) noexcept nogil:
    return vec(a.x + b.x, a.y + b.y)


cdef inline Vec minus(Vec a, Vec b) noexcept nogil:
    return vec(a.x - b.x, a.y - b.y)


cdef inline Vec times(Vec v, double factor) noexcept nogil:
    return vec(v.x * factor, v.y * factor)


cdef inline Vec advance(Vec start, Vec direction, double amount) noexcept nogil:
    return vec(start.x + direction.x * amount, start.y + direction.y * amount)


cdef inline Vec between(Vec a, Vec b, double t) noexcept nogil:
    return advance(a, minus(b, a), t)


cdef inline Vec midpoint(Vec a, Vec b) noexcept nogil:
    return times(plus(a, b), 0.5)


cdef inline bint same(Vec a, Vec b) noexcept nogil:
    return a.x == b.x and a.y == b.y


cdef inline double dot(Vec a, Vec b) noexcept nogil:
    return a.x * b.x + a.y * b.y


cdef inline double cross(Vec a, Vec b) noexcept nogil:
    """Positive if `b` points clockwise of `a` on screen."""
    return a.x * b.y - a.y * b.x


cdef inline double norm(Vec v) noexcept nogil:
    return sqrt(dot(v, v))


cdef inline Vec unit(Vec v) noexcept nogil:
    """Scale to length 1. A vector too short to have a direction becomes zero."""
    cdef double length = norm(v)
    return vec(v.x / length, v.y / length) if length > 1e-150 else vec(0, 0)


cdef inline bint is_zero(Vec v) noexcept nogil:
    return v.x == 0 and v.y == 0


cdef inline Vec left_of(Vec direction) noexcept nogil:
    return vec(direction.y, -direction.x)


cdef inline Vec rotated(Vec v, Vec cos_sin) noexcept nogil:
    return vec(v.x * cos_sin.x - v.y * cos_sin.y, v.x * cos_sin.y + v.y * cos_sin.x)


cdef inline Vec tamed(Vec p) noexcept nogil:
    """Pull a point in until products of coordinates are finite. NaN becomes 0."""
    cdef double far = 1e100, size = fabs(p.x) + fabs(p.y)
    if size <= far:
        return p
    if isfinite(size):
        return times(p, far / size)
    return vec(
        0 if isnan(p.x) else max(-far, min(p.x, far)),
        0 if isnan(p.y) else max(-far, min(p.y, far)),
    )


cdef inline Affine uniform_scaling(double factor) noexcept nogil:
    cdef Affine m
    m.a, m.b, m.c, m.d, m.e, m.f = factor, 0, 0, factor, 0, 0
    return m


cdef inline double largest_stretch(const Affine* m) noexcept nogil:
    """The larger singular value: the most that the transform lengthens any vector."""
    return (norm(vec(m.a + m.d, m.b - m.c)) + norm(vec(m.a - m.d, m.b + m.c))) / 2


cdef inline Bounds no_bounds() noexcept nogil:
    cdef Bounds bounds
    bounds.left = bounds.top = INFINITY
    bounds.right = bounds.bottom = -INFINITY
    return bounds


cdef inline void enclose(Bounds* bounds, Vec p) noexcept nogil:
    bounds.left = p.x if p.x < bounds.left else bounds.left
    bounds.top = p.y if p.y < bounds.top else bounds.top
    bounds.right = p.x if p.x > bounds.right else bounds.right
    bounds.bottom = p.y if p.y > bounds.bottom else bounds.bottom


cdef inline Bounds bounds_of(const Vec* points, Py_ssize_t count) noexcept nogil:
    cdef Bounds bounds = no_bounds()
    cdef Py_ssize_t i
    for i in range(count):
        enclose(&bounds, points[i])
    return bounds


cdef inline tuple to_box(Bounds bounds):
    if bounds.left <= bounds.right and bounds.top <= bounds.bottom:
        return bounds.left, bounds.top, bounds.right, bounds.bottom
    return None
