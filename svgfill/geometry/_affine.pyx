"""The parts of `affine` that run for each element."""

from libc.math cimport M_PI, cos, fmod, isfinite, rint, sin

IDENTITY = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)
cdef tuple NO_CHANGE = IDENTITY


cpdef tuple multiply(tuple outer, tuple inner):
    cdef double a, b, c, d, e, f, g, h, i, j, k, m
    if inner is NO_CHANGE:
        return outer
    if outer is NO_CHANGE:
        return inner
    a, b, c, d, e, f = outer
    g, h, i, j, k, m = inner
    return (
        a * g + c * h, b * g + d * h,
        a * i + c * j, b * i + d * j,
        a * k + c * m + e, b * k + d * m + f,
    )


def invert(matrix):
    cdef double a, b, c, d, e, f, entry, total = 0
    a, b, c, d, e, f = matrix
    cdef double det = a * d - b * c
    if det == 0 or not isfinite(det):
        return None
    cdef tuple inverse = (
        d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det
    )
    for entry in inverse:
        total += entry
    return inverse if isfinite(total) else None


def rotation(double degrees):
    if not isfinite(degrees):
        return NO_CHANGE
    cdef double across = cos(degrees * (M_PI / 180)), down = sin(degrees * (M_PI / 180))
    if fmod(degrees, 90) == 0:  # Adding zero turns -0 into 0.
        across, down = rint(across) + 0.0, rint(down) + 0.0
    return (across, down, -down, across, 0.0, 0.0)


def map_box(matrix, box):
    cdef double a, b, c, d, e, f, left, top, right, bottom
    a, b, c, d, e, f = matrix
    left, top, right, bottom = box
    return (
        min(a * left, a * right) + min(c * top, c * bottom) + e,
        min(b * left, b * right) + min(d * top, d * bottom) + f,
        max(a * left, a * right) + max(c * top, c * bottom) + e,
        max(b * left, b * right) + max(d * top, d * bottom) + f,
    )


def union(a, b):
    if a is None or b is None:
        return a or b
    return (min(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3]))
