# The plain C values that the geometry kernels exchange.

cdef struct Vec:
    double x, y

cdef struct Bounds:
    double left, top, right, bottom

# x' = a x + c y + e, y' = b x + d y + f
cdef struct Affine:
    double a, b, c, d, e, f

# How a kernel that runs without the GIL reports failure.
cdef enum Status:
    OK = 0
    OUT_OF_MEMORY
    OVER_LIMIT

cdef enum:
    # Device coordinates count within +-GUARD pixels. Curves are not refined beyond that, and
    # polygons are clipped to it, so fixed-point products fit 64 bits.
    GUARD = 2097152

# A point on a path's centre line, with the true unit tangents on either side of it.
cdef struct Station:
    Vec point, arrive, leave
    double distance  # from the start of the subpath, once `measure` has run
    int flags

# The centre line as stations, close enough together to be joined by straight lines.
cdef struct Trace:
    Station* stations
    Py_ssize_t count, capacity


cdef inline Affine to_affine(tuple matrix) except *:
    cdef Affine m
    m.a, m.b, m.c, m.d, m.e, m.f = matrix
    return m


cdef inline Vec map_vec(const Affine* m, Vec p) noexcept nogil:
    cdef Vec mapped
    mapped.x = m.a * p.x + m.c * p.y + m.e
    mapped.y = m.b * p.x + m.d * p.y + m.f
    return mapped


cdef inline Affine compose(const Affine* outer, const Affine* inner) noexcept nogil:
    return Affine(
        outer.a * inner.a + outer.c * inner.b,
        outer.b * inner.a + outer.d * inner.b,
        outer.a * inner.c + outer.c * inner.d,
        outer.b * inner.c + outer.d * inner.d,
        outer.a * inner.e + outer.c * inner.f + outer.e,
        outer.b * inner.e + outer.d * inner.f + outer.f,
    )


cdef inline bint invert(const Affine* m, Affine* inverse) noexcept nogil:
    """False if the transform flattens the plane or is not finite."""
    cdef double det = m.a * m.d - m.b * m.c
    inverse.a, inverse.b, inverse.c, inverse.d = m.d / det, -m.b / det, -m.c / det, m.a / det
    inverse.e, inverse.f = (m.c * m.f - m.d * m.e) / det, (m.b * m.e - m.a * m.f) / det
    cdef double total = det + inverse.a + inverse.b + inverse.c + inverse.d + inverse.e + inverse.f
    return total - total == 0
