"""Kernels that fetch pixels from elsewhere in their input."""

from libc.math cimport floor
from libc.stdint cimport uint16_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from svgfill.filters._raster cimport (
    ALPHA, RUN, Cursor, Margin, Planes, Raster, Run, Source, address, advance, clamp, fetch,
    first_channel, load, raster_loops, sample, start, store,
)

cdef double FAR = 1 << 29


def extend(Raster out not None, Raster source not None, tuple frame not None, bint wrap):
    """Repeat the part of the source within `frame`, or else stretch its edges outwards.

    The frame need not be whole pixels, so that a fractional period does not drift.
    """
    cdef double left, top, right, bottom
    left, top, right, bottom = frame
    if not (-FAR <= left < right <= FAR and -FAR <= top < bottom <= FAR):
        raise ValueError("the frame is empty or too large")
    cdef Cursor at = start(&out.planes)
    cdef Py_ssize_t[RUN] columns
    cdef Py_ssize_t i, y
    cdef uint16_t* samples
    cdef int c
    with nogil:
        while advance(&at, &out.planes):
            y = _fold(at.y, top, bottom, wrap)
            for i in range(at.count):
                columns[i] = _fold(at.x + i, left, right, wrap)
            for c in range(first_channel(&out.planes), 4):
                samples = address(&out.planes, c, at.x, at.y)
                for i in range(at.count):
                    samples[i] = sample(&source.planes, c, columns[i], y)


cdef inline Py_ssize_t _fold(Py_ssize_t pixel, double low, double high, bint wrap) noexcept nogil:
    cdef double centre = pixel + 0.5
    if wrap and not low <= centre < high:
        centre -= floor((centre - low) / (high - low)) * (high - low)
    # The margin keeps to pixels that the frame really covers.
    return <Py_ssize_t>floor(max(low + 0.01, min(centre, high - 0.01)))


def displace(
    Raster out not None, Raster source not None, Raster shifts not None,
    double x_scale, double y_scale, int x_channel, int y_channel,
):
    if not (0 <= x_channel <= ALPHA and 0 <= y_channel <= ALPHA):
        raise ValueError("there is no such channel")
    if not (-FAR <= x_scale <= FAR and -FAR <= y_scale <= FAR):
        raise ValueError("the scale is too large")
    cdef Cursor at = start(&out.planes)
    cdef Run run
    cdef Py_ssize_t i, x, y
    cdef int c
    with nogil:
        while advance(&at, &out.planes):
            load(&shifts.planes, at, True, &run)
            for i in range(at.count):
                x = at.x + i + <Py_ssize_t>floor(x_scale * (run.channel[x_channel][i] - 0.5) + 0.5)
                y = at.y + <Py_ssize_t>floor(y_scale * (run.channel[y_channel][i] - 0.5) + 0.5)
                for c in range(first_channel(&out.planes), 4):
                    address(&out.planes, c, at.x + i, at.y)[0] = sample(&source.planes, c, x, y)


cdef struct Tap:
    int dx, dy
    float weight


def convolve(
    Raster out not None, Raster source not None, list taps not None, float bias, bint keep_alpha
):
    """Sum the source at each (dx, dy, weight) of `taps`."""
    cdef Py_ssize_t k, count = len(taps)
    cdef Tap* packed = <Tap*>malloc(count * sizeof(Tap) + 1)
    if packed == NULL:
        raise MemoryError
    try:
        for k in range(count):
            packed[k].dx, packed[k].dy, packed[k].weight = taps[k]
        with nogil:
            _convolve(&out.planes, &source.planes, packed, count, bias, keep_alpha)
    finally:
        free(packed)


cdef void _convolve(
    const Planes* out, const Planes* source, const Tap* taps, Py_ssize_t count,
    float bias, bint keep_alpha,
) noexcept nogil:
    cdef Cursor at = start(out)
    cdef Run centre, total
    cdef Source shifted
    cdef Margin margin
    cdef float* alphas = total.channel[ALPHA]
    cdef Py_ssize_t i, k
    cdef int c
    while advance(&at, out):
        memset(&total, 0, sizeof(total))
        for k in range(count):
            fetch(source, Cursor(at.x + taps[k].dx, at.y + taps[k].dy, at.count), &shifted, &margin)
            raster_loops.add(&total, &shifted, keep_alpha, taps[k].weight, at.count)
        if keep_alpha:
            load(source, at, False, &centre)
            for c in range(3):
                for i in range(at.count):
                    total.channel[c][i] *= clamp(centre.channel[ALPHA][i], 1)
        for i in range(at.count):
            alphas[i] = centre.channel[ALPHA][i] if keep_alpha else clamp(alphas[i] + bias, 1)
        for c in range(3):
            for i in range(at.count):
                total.channel[c][i] += bias * alphas[i]
        store(out, at, False, &total)
