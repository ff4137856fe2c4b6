"""Blur and morphology along one axis, at a cost per pixel that the radius does not change.

ABREAST rows or columns are copied side by side into scratch memory, so that whichever the axis,
one step along all of them is a few vector instructions. All sums are exact integers: a pixel does
not depend on where its line was begun.
"""

cimport cython
from libc.math cimport ceil, exp, floor
from libc.stdint cimport uint16_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, memset

from svgfill.filters._raster cimport FULL, Planes, Raster, address


cdef extern from "svgfill/filters/_sweep.h" nogil:
    enum:
        ABREAST

    ctypedef struct Bundle:
        uint16_t* samples
        uint16_t* results
        uint16_t* spare
        Py_ssize_t given, first, wanted

    ctypedef struct Boxes:
        Py_ssize_t lags[6]
        Py_ssize_t reach
        int shift
        float scale

    ctypedef struct SweepLoops:
        void (*weigh)(const Bundle* lines, const uint16_t* weights, int reach) nogil
        void (*sum_narrow_boxes)(const Bundle* lines, const Boxes* boxes) nogil
        void (*sum_wide_boxes)(const Bundle* lines, const Boxes* boxes) nogil
        void (*find_extremes)(const Bundle* lines, Py_ssize_t reach, uint16_t flip) nogil
        void (*transpose)(
            const uint16_t* source, Py_ssize_t source_stride, uint16_t* target,
            Py_ssize_t target_stride, Py_ssize_t width, Py_ssize_t height,
        ) nogil

    const SweepLoops* chosen_loops "CHOOSE_LOOPS(sweep_loops)"

cdef enum:
    LONGEST_BELL = 6
    WIDEST_BOX = 65535  # Its cube times a sample still fits 64 bits.

cdef const SweepLoops* loops = chosen_loops


cdef class Sweep:
    """An operation along lines. A result depends on the samples within `reach` of it."""

    cdef readonly Py_ssize_t reach

    cdef void run(self, const Bundle* lines) noexcept nogil:
        memset(lines.results, 0, 2 * ABREAST * lines.wanted)


def gaussian(double deviation):
    """Return the sweep for a Gaussian blur, or None if it would change no level."""
    if not deviation >= 0.25:
        return None
    return Bell(deviation) if deviation < 2 else TripleBox(deviation)


@cython.final
cdef class Bell(Sweep):
    """The Gaussian itself, for deviations too small for boxes to approximate."""

    cdef uint16_t[LONGEST_BELL + 1] weights

    def __cinit__(self, double deviation):
        if not 0.25 <= deviation <= LONGEST_BELL / 3.0:
            raise ValueError("the deviation is out of range")
        cdef Py_ssize_t k, reach = <Py_ssize_t>ceil(3 * deviation), rest = 65536
        cdef double total = 1, falloff = -0.5 / (deviation * deviation)
        for k in range(1, reach + 1):
            total += 2 * exp(k * k * falloff)
        for k in range(1, reach + 1):
            self.weights[k] = <uint16_t>(65536 * exp(k * k * falloff) / total + 0.5)
            rest -= 2 * self.weights[k]
        self.weights[0] = <uint16_t>rest
        self.reach = reach

    cdef void run(self, const Bundle* lines) noexcept nogil:
        loops.weigh(lines, self.weights, self.reach)


@cython.final
cdef class TripleBox(Sweep):
    """The three box blurs that the specification prescribes, in one pass.

    With z for a lag of one step, a box of width d is (1 - z^d) / (1 - z): a difference, then a
    running sum. Boxes of widths d, d and e are therefore the six-term difference
    (1 - 2 z^d + z^2d) (1 - z^e), summed three times. Overflow on the way cancels.
    """

    cdef Boxes boxes
    cdef bint narrow

    def __cinit__(self, double deviation):
        if not deviation >= 1:
            raise ValueError("the deviation is out of range")
        cdef double width = floor(deviation * 1.8799712059732503 + 0.5)  # 3 sqrt(2 pi) / 4
        cdef Py_ssize_t d = <Py_ssize_t>min(width, <double>WIDEST_BOX), e = d | 1
        cdef int k
        cdef uint64_t volume = <uint64_t>d * d * e
        for k in range(6):
            self.boxes.lags[k] = k % 3 * d + k // 3 * e
        self.reach = self.boxes.reach = (2 * d + e - 3) // 2
        while (volume * FULL) >> self.boxes.shift >> 31:
            self.boxes.shift += 1
        self.boxes.scale = <double>(<uint64_t>1 << self.boxes.shift) / volume
        self.narrow = volume <= 65536

    cdef void run(self, const Bundle* lines) noexcept nogil:
        if self.narrow:
            loops.sum_narrow_boxes(lines, &self.boxes)
        else:
            loops.sum_wide_boxes(lines, &self.boxes)


@cython.final
cdef class Extreme(Sweep):
    """The largest or the smallest sample in reach, by van Herk's method.

    The line is cut into blocks as long as the window. A window then is the tail of one block and
    the head of the next, and the extremes of all heads and tails take one pass each.
    """

    cdef uint16_t flip  # The smallest sample is the largest of the complements.

    def __cinit__(self, Py_ssize_t radius, bint largest):
        if not 0 < radius <= 1 << 29:
            raise ValueError("the radius is out of range")
        self.reach = radius
        self.flip = 0 if largest else FULL

    cdef void run(self, const Bundle* lines) noexcept nogil:
        loops.find_extremes(lines, self.reach, self.flip)


def across(Raster out not None, Raster source not None, Sweep sweep not None):
    _sweep_planes(out, source, sweep, True)


def down(Raster out not None, Raster source not None, Sweep sweep not None):
    _sweep_planes(out, source, sweep, False)


cdef void _sweep_planes(Raster out, Raster source, Sweep sweep, bint rows) except *:
    # Seen along rows, x and y change places, and the code for columns serves both.
    cdef Planes target = _turned(out.planes) if rows else out.planes
    cdef Planes origin = _turned(source.planes) if rows else source.planes
    cdef Py_ssize_t x, lanes, top = max(origin.top, target.top - sweep.reach)
    cdef Bundle lines
    cdef int plane
    lines.given = min(origin.bottom, target.bottom + sweep.reach) - top
    lines.first, lines.wanted = target.top - top, target.bottom - target.top
    if lines.given <= 0 or target.left < origin.left or target.right > origin.right:
        raise ValueError("the source does not reach the result")
    if 2.0 * lines.given + lines.wanted > <double>(<size_t>-1 >> 2) / ABREAST:
        raise MemoryError
    lines.samples = <uint16_t*>malloc(2 * ABREAST * (2 * lines.given + lines.wanted))
    if lines.samples == NULL:
        raise MemoryError
    lines.results = lines.samples + ABREAST * lines.given
    lines.spare = lines.results + ABREAST * lines.wanted
    with nogil:
        memset(lines.samples, 0, 2 * ABREAST * lines.given)
        for plane in range(4 - target.count, 4):
            x = target.left
            while x < target.right:
                lanes = min(target.right - x, <Py_ssize_t>ABREAST)
                if rows:
                    loops.transpose(address(&source.planes, plane, top, x), origin.stride,
                                    lines.samples, ABREAST, lines.given, lanes)
                    sweep.run(&lines)
                    loops.transpose(lines.results, ABREAST,
                                    address(&out.planes, plane, target.top, x), target.stride,
                                    lanes, lines.wanted)
                else:
                    _copy(address(&origin, plane, x, top), origin.stride,
                          lines.samples, ABREAST, lanes, lines.given)
                    sweep.run(&lines)
                    _copy(lines.results, ABREAST, address(&target, plane, x, target.top),
                          target.stride, lanes, lines.wanted)
                x += ABREAST
    free(lines.samples)


cdef inline Planes _turned(Planes planes) noexcept nogil:
    planes.left, planes.top = planes.top, planes.left
    planes.right, planes.bottom = planes.bottom, planes.right
    return planes


cdef void _copy(
    const uint16_t* source, Py_ssize_t source_stride, uint16_t* target, Py_ssize_t target_stride,
    Py_ssize_t width, Py_ssize_t height,
) noexcept nogil:
    cdef Py_ssize_t y
    for y in range(height):
        if width == ABREAST:  # A constant size is copied without a call.
            memcpy(target + y * target_stride, source + y * source_stride, 2 * ABREAST)
        else:
            memcpy(target + y * target_stride, source + y * source_stride, 2 * width)
