"""Perlin noise, with the random numbers and lattice that the specification defines."""

cimport cython
from libc.math cimport fabsf, floor, sqrt
from libc.stdint cimport int64_t

from svgfill.filters._raster cimport Cursor, Raster, Run, advance, start, store


cdef enum:
    SIZE = 256
    MODULUS = 2147483647

cdef double FAR = 1e12  # Times 2 for each octave, this still fits 64 bits.

MOST_OCTAVES = 16
"""Any further octave is below the precision of a sample."""


cdef inline int64_t _next_random(int64_t* state) noexcept nogil:
    state[0] = state[0] * 16807 % MODULUS
    return state[0]


cdef struct Axis:
    double scale, offset  # from a pixel to a place on the lattice
    int64_t first, period  # the cells of a stitched tile; the period is 0 otherwise


cdef struct Cell:
    int low, high
    float within, ease


cdef struct Ramp:
    float[4] height, slope


cdef inline Cell _locate(const Axis* axis, Py_ssize_t pixel, int octave) noexcept nogil:
    cdef double place = (pixel + 0.5) * axis.scale + axis.offset
    place = place * (1 << octave) if -FAR < place < FAR else 0
    cdef int64_t low = <int64_t>place
    low -= place < low
    cdef float within = place - low
    cdef int64_t high = low + 1, period = axis.period * (1 << octave)
    cdef int64_t end = axis.first * (1 << octave) + period
    if low >= end:
        low -= period
    if high >= end:
        high -= period
    cdef float ease = within * within * (<float>3 - (within + within))
    return Cell(low & (SIZE - 1), high & (SIZE - 1), within, ease)


cdef Axis _axis(tuple values) except *:
    cdef Axis axis
    cdef double first, period
    axis.scale, axis.offset, first, period = values
    axis.first = <int64_t>floor(first) if -FAR < first < FAR else 0
    axis.period = <int64_t>(period + 0.5) if 0 < period < FAR else 0
    return axis


@cython.final
cdef class Noise:
    """`x` and `y` are each (scale, offset, start of the stitched tile, its length or 0)."""

    cdef int[2 * SIZE] shuffled
    cdef float[SIZE][4] slope_x, slope_y
    cdef Axis x, y
    cdef int octaves
    cdef bint fractal

    def __cinit__(self, seed, int octaves, bint fractal, tuple x not None, tuple y not None):
        if octaves > MOST_OCTAVES:
            raise ValueError("too many octaves")
        self.x, self.y, self.octaves, self.fractal = _axis(x), _axis(y), octaves, fractal
        cdef int64_t state = -seed % (MODULUS - 1) + 1 if seed <= 0 else min(seed, MODULUS - 1)
        cdef double gx, gy, length
        cdef int c, i, j
        for c in range(4):
            for i in range(SIZE):
                gx = _next_random(&state) % (2 * SIZE) - SIZE
                gy = _next_random(&state) % (2 * SIZE) - SIZE
                length = max(sqrt(gx * gx + gy * gy), 1.0)
                self.slope_x[i][c], self.slope_y[i][c] = gx / length, gy / length
        for i in range(SIZE):
            self.shuffled[i] = i
        for i in range(SIZE - 1, 0, -1):
            j = _next_random(&state) % SIZE
            self.shuffled[i], self.shuffled[j] = self.shuffled[j], self.shuffled[i]
        for i in range(SIZE):
            self.shuffled[SIZE + i] = self.shuffled[i]

    cdef inline void add_octave(self, Run* run, Cursor at, int octave) noexcept nogil:
        cdef Cell x, y = _locate(&self.y, at.y, octave)
        cdef float one = 1, weight = (0.5 if self.fractal else 1.0) / (1 << octave)
        cdef float[4] value
        cdef Ramp west, east
        cdef Py_ssize_t i
        cdef int c, low = 0, high = 0
        self.side(low, y, &west)
        east = west
        for i in range(at.count):
            x = _locate(&self.x, at.x + i, octave)
            if x.low != low or x.high != high:
                low, high = x.low, x.high
                self.side(low, y, &west)
                self.side(high, y, &east)
            for c in range(4):
                value[c] = weight * _mix(
                    west.height[c] + west.slope[c] * x.within,
                    east.height[c] + east.slope[c] * (x.within - one),
                    x.ease,
                )
            for c in range(4):
                run.channel[c][i] += value[c] if self.fractal else fabsf(value[c])

    cdef inline void side(self, int x, Cell y, Ramp* ramp) noexcept nogil:
        """Mix the two corners on one side of a cell, which holds for a whole row through it."""
        cdef int north = self.shuffled[self.shuffled[x] + y.low]
        cdef int c, south = self.shuffled[self.shuffled[x] + y.high]
        cdef float above = y.within, below = y.within - 1
        for c in range(4):
            ramp.slope[c] = _mix(self.slope_x[north][c], self.slope_x[south][c], y.ease)
            ramp.height[c] = _mix(
                self.slope_y[north][c] * above, self.slope_y[south][c] * below, y.ease
            )


cdef inline float _mix(float a, float b, float share) noexcept nogil:
    return a + share * (b - a)


def turbulence(Raster out not None, Noise noise not None):
    cdef Cursor at = start(&out.planes)
    cdef Run run
    cdef Py_ssize_t i
    cdef int c, octave
    with nogil:
        while advance(&at, &out.planes):
            for c in range(4):
                for i in range(at.count):
                    run.channel[c][i] = 0.5 if noise.fractal else 0
            for octave in range(noise.octaves):
                noise.add_octave(&run, at, octave)
            store(&out.planes, at, True, &run)
