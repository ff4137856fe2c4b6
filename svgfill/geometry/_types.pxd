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
    RAISED  # Python code that the kernel called raised; its caller holds the exception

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
