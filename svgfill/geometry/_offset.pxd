from svgfill.geometry._outline cimport Outline
from svgfill.geometry._types cimport Affine, Station

# In the order of `_stroke.CAPS` and `_stroke.JOINS`.
cdef enum Cap:
    BUTT_CAP, ROUND_CAP, SQUARE_CAP

cdef enum Join:
    MITER_JOIN, MITER_CLIP_JOIN, ROUND_JOIN, BEVEL_JOIN, ARCS_JOIN

# A pen at work on one outline.
cdef struct Nib:
    double radius, miter_limit
    Cap cap
    Join join
    double round_step  # the widest angle that one side of a round cap or join may span
    const Affine* to_device
    Outline* outline


cdef void outline_open(const Nib* nib, Station* stations, Py_ssize_t count) noexcept nogil
cdef void outline_closed(const Nib* nib, Station* stations, Py_ssize_t count) noexcept nogil
