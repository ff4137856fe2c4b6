"""Kernels that make each pixel from the same pixel of one or two inputs.

Like all kernels, these fill the whole of `out` and release the GIL.
"""

from libc.math cimport pow
from libc.stdlib cimport free, malloc

from svgfill.filters._raster cimport (
    ALPHA, Cursor, Margin, Planes, Raster, Run, Source, Target, advance, aim_at, clamp, fetch, load,
    start, store,
)


cdef extern from "svgfill/filters/_color.h" nogil:
    enum:
        STEPS

    ctypedef void (*ColorLoop)(
        const Target* target, const Source* inputs, const float* k, int count
    ) noexcept nogil

    ctypedef struct ColorLoops:
        ColorLoop convert, color_matrix, scale_alpha, composite, arithmetic
        void (*blend)(int mode, const Run* source, Run* backdrop, int count) nogil

    const ColorLoops* chosen_loops "CHOOSE_LOOPS(color_loops)"

cdef const ColorLoops* loops = chosen_loops


cdef void _apply(
    ColorLoop loop, const Planes* out, const Planes* first, const Planes* second, const float* k
) noexcept:
    """`second` is NULL if there is one input."""
    cdef Cursor at = start(out)
    cdef Source[2] inputs
    cdef Margin[2] margins
    cdef Target target
    with nogil:
        while advance(&at, out):
            fetch(first, at, &inputs[0], &margins[0])
            if second != NULL:
                fetch(second, at, &inputs[1], &margins[1])
            aim_at(out, at.x, at.y, &target)
            loop(&target, inputs, k, at.count)


cpdef double to_linear(double value) noexcept nogil:
    return value / 12.92 if value <= 0.04045 else pow((value + 0.055) / 1.055, 2.4)


cpdef double to_srgb(double value) noexcept nogil:
    return value * 12.92 if value <= 0.0031308 else 1.055 * pow(value, 1 / 2.4) - 0.055


cdef float[2][STEPS + 1] TABLES  # to sRGB and to linear light, each filled when first needed


def convert(Raster out not None, Raster source not None, bint linear):
    """Go from sRGB to linear light, or back."""
    cdef float* table = TABLES[linear]
    cdef int i
    if table[STEPS] == 0:
        for i in range(STEPS + 1):
            table[i] = to_linear(<double>i / STEPS) if linear else to_srgb(<double>i / STEPS)
    _apply(loops.convert, &out.planes, &source.planes, NULL, table)


def color_matrix(Raster out not None, Raster source not None, tuple values not None):
    cdef float[20] matrix = values
    _apply(loops.color_matrix, &out.planes, &source.planes, NULL, matrix)


def scale_alpha(Raster out not None, Raster source not None, float slope, float offset):
    """Fill a tinted raster with a linear function of the source's alpha."""
    cdef float[2] k = [slope, offset]
    if out.planes.count != 1:
        raise ValueError("the result must be tinted")
    _apply(loops.scale_alpha, &out.planes, &source.planes, NULL, k)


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
    cdef bint colored = out.planes.count == 4
    with nogil:
        while advance(&at, &out.planes):
            load(&source.planes, at, colored, &run)
            if colored:
                red.apply(run.channel[0], at.count)
                green.apply(run.channel[1], at.count)
                blue.apply(run.channel[2], at.count)
            alpha.apply(run.channel[ALPHA], at.count)
            store(&out.planes, at, colored, &run)


def composite(
    Raster out not None, Raster top not None, Raster bottom not None,
    float k1, float k2, float k3, float k4,
):
    """Porter and Duff: top (k1 + k2 bottom's alpha) + bottom (k3 + k4 top's alpha)."""
    cdef float[4] k = [k1, k2, k3, k4]
    _apply(loops.composite, &out.planes, &top.planes, &bottom.planes, k)


def arithmetic(
    Raster out not None, Raster top not None, Raster bottom not None,
    float k1, float k2, float k3, float k4,
):
    cdef float[4] k = [k1, k2, k3, k4]
    _apply(loops.arithmetic, &out.planes, &top.planes, &bottom.planes, k)


def blend(Raster out not None, Raster top not None, Raster bottom not None, int mode):
    """`mode` is an index into BLEND_MODES, and not the first."""
    cdef Cursor at = start(&out.planes)
    cdef Run a, b
    with nogil:
        while advance(&at, &out.planes):
            load(&top.planes, at, False, &a)
            load(&bottom.planes, at, False, &b)
            loops.blend(mode, &a, &b, at.count)
            store(&out.planes, at, False, &b)
