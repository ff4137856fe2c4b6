"""Kernels that make each pixel from the same pixel of one or two inputs.

Like all kernels, these fill the whole of `out` and release the GIL.
"""

from libc.math cimport pow
from libc.stdlib cimport free, malloc

from svgfill._base.blend cimport blend_pixel
from svgfill.filters._raster cimport (
    ALPHA, RUN, Cursor, Planes, Raster, Run, advance, batched, clamp, first_channel, load,
    premultiply, start, store, unpremultiply, wide_void,
)


cpdef double to_linear(double value) noexcept nogil:
    return value / 12.92 if value <= 0.04045 else pow((value + 0.055) / 1.055, 2.4)


cpdef double to_srgb(double value) noexcept nogil:
    return value * 12.92 if value <= 0.0031308 else 1.055 * pow(value, 1 / 2.4) - 0.055


cdef enum:
    # Looking up the nearest of this many steps is right to a tenth of an sRGB level.
    STEPS = 16383

cdef float[2][STEPS + 1] TABLES  # to sRGB and to linear light, each filled when first needed


def convert(Raster out not None, Raster source not None, bint linear):
    """Go from sRGB to linear light, or back."""
    cdef float* table = TABLES[linear]
    cdef int i
    if table[STEPS] == 0:
        for i in range(STEPS + 1):
            table[i] = to_linear(<double>i / STEPS) if linear else to_srgb(<double>i / STEPS)
    with nogil:
        _convert(&out.planes, &source.planes, table)


cdef wide_void _convert(const Planes* out, const Planes* source, const float* table) noexcept nogil:
    cdef Cursor at = start(out)
    cdef Run run
    cdef int[RUN] steps
    cdef Py_ssize_t i
    cdef int c
    while advance(&at, out):
        load(source, at, 0, &run)
        unpremultiply(&run, at.count)
        for c in range(3):
            for i in range(batched(at.count)):
                steps[i] = <int>(run.channel[c][i] * <float>STEPS + <float>0.5)
            for i in range(batched(at.count)):
                run.channel[c][i] = table[steps[i]] * run.channel[ALPHA][i]
        store(out, at, &run)


def color_matrix(Raster out not None, Raster source not None, tuple values not None):
    cdef float[20] matrix = values
    with nogil:
        _color_matrix(&out.planes, &source.planes, matrix)


cdef wide_void _color_matrix(
    const Planes* out, const Planes* source, const float* matrix
) noexcept nogil:
    cdef Cursor at = start(out)
    cdef Run run, result
    cdef const float* row
    cdef Py_ssize_t i
    cdef int c
    while advance(&at, out):
        load(source, at, 0, &run)
        unpremultiply(&run, at.count)
        for c in range(first_channel(out), 4):
            row = matrix + 5 * c
            for i in range(batched(at.count)):
                result.channel[c][i] = (
                    row[0] * run.channel[0][i] + row[1] * run.channel[1][i]
                    + row[2] * run.channel[2][i] + row[3] * run.channel[3][i] + row[4]
                )
        if out.count == 4:
            premultiply(&result, at.count)
        store(out, at, &result)


def scale_alpha(Raster out not None, Raster source not None, float slope, float offset):
    """Fill a tinted raster with a linear function of the source's alpha."""
    if out.planes.count != 1:
        raise ValueError("the result must be tinted")
    with nogil:
        _scale_alpha(&out.planes, &source.planes, slope, offset)


cdef wide_void _scale_alpha(
    const Planes* out, const Planes* source, float slope, float offset
) noexcept nogil:
    cdef Cursor at = start(out)
    cdef Run run
    cdef Py_ssize_t i
    while advance(&at, out):
        load(source, at, ALPHA, &run)
        for i in range(batched(at.count)):
            run.channel[ALPHA][i] = slope * run.channel[ALPHA][i] + offset
        store(out, at, &run)


cdef enum Kind:
    LINEAR
    GAMMA
    TABLE
    DISCRETE


cdef class Function:
    """A transfer function of one channel."""

    cdef Kind kind
    cdef float* values
    cdef Py_ssize_t count

    def __cinit__(self, str kind, tuple values not None):
        self.kind = <Kind><int>("linear", "gamma", "table", "discrete").index(kind)
        self.count = len(values)
        if self.count < (2 if self.kind == LINEAR else 3 if self.kind == GAMMA else 1):
            raise ValueError(f"too few values for a {kind} function")
        self.values = <float*>malloc(self.count * sizeof(float))
        if self.values == NULL:
            raise MemoryError
        for i in range(self.count):
            self.values[i] = values[i]

    def __dealloc__(self):
        free(self.values)

    def __call__(self, float value):
        value = clamp(value, 1)
        self.apply(&value, 1)
        return clamp(value, 1)

    cdef void apply(self, float* channel, Py_ssize_t count) noexcept nogil:
        cdef const float* v = self.values
        cdef Py_ssize_t i, k, last = self.count - 1
        cdef float place
        if self.kind == LINEAR:
            for i in range(count):
                channel[i] = v[0] * channel[i] + v[1]
        elif self.kind == GAMMA:
            for i in range(count):
                channel[i] = v[0] * pow(channel[i], v[1]) + v[2]
        elif self.kind == TABLE:
            for i in range(count):
                place = channel[i] * last
                k = min(<Py_ssize_t>place, last)
                channel[i] = v[k] + (place - k) * (v[min(k + 1, last)] - v[k])
        else:
            # The nudge keeps a level that is exactly on a step from falling short of it.
            for i in range(count):
                channel[i] = v[min(<Py_ssize_t>((channel[i] + 1e-6) * self.count), last)]


def transfer(
    Raster out not None,
    Raster source not None,
    Function red not None,
    Function green not None,
    Function blue not None,
    Function alpha not None,
):
    cdef Cursor at = start(&out.planes)
    cdef Run run
    with nogil:
        while advance(&at, &out.planes):
            load(&source.planes, at, first_channel(&out.planes), &run)
            if out.planes.count == 1:
                alpha.apply(run.channel[ALPHA], at.count)
            else:
                unpremultiply(&run, at.count)
                red.apply(run.channel[0], at.count)
                green.apply(run.channel[1], at.count)
                blue.apply(run.channel[2], at.count)
                alpha.apply(run.channel[ALPHA], at.count)
                premultiply(&run, at.count)
            store(&out.planes, at, &run)


def composite(
    Raster out not None, Raster top not None, Raster bottom not None,
    float k1, float k2, float k3, float k4,
):
    """Porter and Duff: top (k1 + k2 bottom's alpha) + bottom (k3 + k4 top's alpha)."""
    with nogil:
        _composite(&out.planes, &top.planes, &bottom.planes, k1, k2, k3, k4)


cdef wide_void _composite(
    const Planes* out, const Planes* top, const Planes* bottom,
    float k1, float k2, float k3, float k4,
) noexcept nogil:
    cdef Cursor at = start(out)
    cdef Run a, b, result
    cdef Py_ssize_t i
    cdef int c, first = first_channel(out)
    while advance(&at, out):
        load(top, at, first, &a)
        load(bottom, at, first, &b)
        for c in range(first, 4):
            for i in range(batched(at.count)):
                result.channel[c][i] = (
                    a.channel[c][i] * (k1 + k2 * b.channel[ALPHA][i])
                    + b.channel[c][i] * (k3 + k4 * a.channel[ALPHA][i])
                )
        store(out, at, &result)


def arithmetic(
    Raster out not None, Raster top not None, Raster bottom not None,
    float k1, float k2, float k3, float k4,
):
    with nogil:
        _arithmetic(&out.planes, &top.planes, &bottom.planes, k1, k2, k3, k4)


cdef wide_void _arithmetic(
    const Planes* out, const Planes* top, const Planes* bottom,
    float k1, float k2, float k3, float k4,
) noexcept nogil:
    cdef Cursor at = start(out)
    cdef Run a, b
    cdef Py_ssize_t i
    cdef int c, first = first_channel(out)
    while advance(&at, out):
        load(top, at, first, &a)
        load(bottom, at, first, &b)
        for c in range(first, 4):
            for i in range(batched(at.count)):
                a.channel[c][i] = (
                    (k1 * b.channel[c][i] + k2) * a.channel[c][i] + k3 * b.channel[c][i] + k4
                )
        store(out, at, &a)


def blend(Raster out not None, Raster top not None, Raster bottom not None, int mode):
    """`mode` is an index into BLEND_MODES."""
    cdef Cursor at = start(&out.planes)
    cdef Run a, b
    cdef float[4] source, backdrop
    cdef Py_ssize_t i
    cdef int c
    with nogil:
        while advance(&at, &out.planes):
            load(&top.planes, at, 0, &a)
            load(&bottom.planes, at, 0, &b)
            for i in range(at.count):
                for c in range(4):
                    source[c], backdrop[c] = a.channel[c][i], b.channel[c][i]
                blend_pixel(mode, source, backdrop)
                for c in range(4):
                    b.channel[c][i] = backdrop[c]
            store(&out.planes, at, &b)
