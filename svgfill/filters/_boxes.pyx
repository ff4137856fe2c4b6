"""Boxes of whole pixels, compiled because planning a filter takes dozens of these calls.

Every box without area is the object NOWHERE, and no box reaches beyond EVERYWHERE.
"""

from libc.math cimport ceil, floor

cdef double FAR = 1 << 29
# A side this close to a pixel's edge is taken to be on it, so that rounding errors add no row.
cdef double SLACK = 1e-3

nowhere = (0, 0, 0, 0)
NOWHERE = nowhere
EVERYWHERE = _box(-FAR, -FAR, FAR, FAR)


cdef tuple _box(double left, double top, double right, double bottom):
    if not (left < right and top < bottom and max(left, top) < FAR and min(right, bottom) > -FAR):
        return nowhere
    return <int>max(left, -FAR), <int>max(top, -FAR), <int>min(right, FAR), <int>min(bottom, FAR)


cpdef tuple covering(tuple box):
    """Return the pixels that a box of real numbers touches."""
    cdef double left, top, right, bottom
    left, top, right, bottom = box
    return _box(floor(left + SLACK), floor(top + SLACK), ceil(right - SLACK), ceil(bottom - SLACK))


cpdef tuple meet(tuple a, tuple b):
    """Return the common part, which is the object `a` if that lies within `b`."""
    cdef int a0, a1, a2, a3, b0, b1, b2, b3
    a0, a1, a2, a3 = a
    b0, b1, b2, b3 = b
    if a is nowhere or (a0 >= b0 and a1 >= b1 and a2 <= b2 and a3 <= b3):
        return a
    return _box(max(a0, b0), max(a1, b1), min(a2, b2), min(a3, b3))


cpdef tuple join(tuple a, tuple b):
    """Return the smallest box around both."""
    if a is nowhere or b is nowhere:
        return b if a is nowhere else a
    cdef int a0, a1, a2, a3, b0, b1, b2, b3
    a0, a1, a2, a3 = a
    b0, b1, b2, b3 = b
    return _box(min(a0, b0), min(a1, b1), max(a2, b2), max(a3, b3))


cpdef tuple grow(tuple box, double left, double top, double right, double bottom):
    """Move each side outwards by a whole number of pixels, or inwards if that is negative."""
    if box is nowhere:
        return box
    cdef int x0, y0, x1, y1
    x0, y0, x1, y1 = box
    return _box(x0 - left, y0 - top, x1 + right, y1 + bottom)


cpdef double area(tuple box, int padding=0) except -1:
    """Count the pixels, after adding `padding` to the width and to the height."""
    cdef double left, top, right, bottom
    left, top, right, bottom = box
    return (right - left + padding) * (bottom - top + padding)


def whole(double length):
    """Round a length to pixels, however large. NaN becomes 0."""
    return <int>floor(max(min(length, FAR), -FAR) + 0.5) if length == length else 0
