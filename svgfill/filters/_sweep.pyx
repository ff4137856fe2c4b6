"""Blur and morphology along one axis, at a cost per pixel that the radius does not change.

LANES rows or columns are copied side by side into scratch memory, so that whichever the axis,
one step along all of them is a few vector instructions. All sums are exact integers: a pixel does
not depend on where its line was begun.
"""

cimport cython
from libc.math cimport ceil, exp, floor
from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, memset

from svgfill.filters._raster cimport FULL, Planes, Raster, address, transpose_block, wide_void


cdef enum:
    LANES = 32
    LONGEST_BELL = 6
    WIDEST_BOX = 65535  # Its cube times a sample still fits 64 bits.

ctypedef fused Sum:
    uint32_t
    uint64_t

cdef struct Lines:
    # `given` steps of LANES samples, and room for `wanted`, which begin at step `first`.
    uint16_t* samples
    uint16_t* results
    uint16_t* spare
    Py_ssize_t given, first, wanted

cdef uint16_t[LANES] ZEROS


cdef inline const uint16_t* _step(const Lines* lines, Py_ssize_t index) noexcept nogil:
    return lines.samples + index * LANES if 0 <= index < lines.given else &ZEROS[0]


cdef class Sweep:
    """An operation along lines. A result depends on the samples within `reach` of it."""

    cdef readonly Py_ssize_t reach

    cdef void run(self, const Lines* lines) noexcept nogil:
        memset(lines.results, 0, 2 * LANES * lines.wanted)


def gaussian(double deviation):
    """Return the sweep for a Gaussian blur, or None if it would change no level."""
    if not deviation >= 0.25:
        return None
    return Bell(deviation) if deviation < 2 else TripleBox(deviation)


@cython.final
cdef class Bell(Sweep):
    """The Gaussian itself, for deviations too small for boxes to approximate."""

    cdef uint16_t[LONGEST_BELL + 2] weights  # by distance, up to a 0; they sum to 65536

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

    cdef void run(self, const Lines* lines) noexcept nogil:
        _weigh(lines, self.weights)


cdef wide_void _weigh(const Lines* lines, const uint16_t* weights) noexcept nogil:
    cdef uint32_t[LANES] total
    cdef const uint16_t* before
    cdef const uint16_t* after
    cdef uint16_t* results
    cdef Py_ssize_t i, k, lane
    for i in range(lines.wanted):
        before = _step(lines, lines.first + i)
        for lane in range(LANES):
            total[lane] = <uint32_t>before[lane] * weights[0] + 32768
        k = 1
        while weights[k]:  # Given a count, GCC merges this loop with the next and drops vectors.
            before, after = _step(lines, lines.first + i - k), _step(lines, lines.first + i + k)
            for lane in range(LANES):
                total[lane] += (<uint32_t>before[lane] + after[lane]) * weights[k]
            k += 1
        results = lines.results + i * LANES
        for lane in range(LANES):
            results[lane] = total[lane] >> 16


cdef struct Boxes:
    Py_ssize_t[6] lags
    Py_ssize_t reach
    int shift  # brings a sum within 31 bits
    float scale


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
        cdef uint64_t volume = <uint64_t>d * d * e
        self.boxes.lags = [0, d, 2 * d, e, e + d, e + 2 * d]
        self.reach = self.boxes.reach = (2 * d + e - 3) // 2
        while (volume * FULL) >> self.boxes.shift >> 31:
            self.boxes.shift += 1
        self.boxes.scale = <double>(<uint64_t>1 << self.boxes.shift) / volume
        self.narrow = volume <= 65536

    cdef void run(self, const Lines* lines) noexcept nogil:
        if self.narrow:
            _sum_boxes[uint32_t](lines, self.boxes, 0)
        else:
            _sum_boxes[uint64_t](lines, self.boxes, 0)


cdef wide_void _sum_boxes(const Lines* lines, Boxes boxes, Sum zero) noexcept nogil:
    cdef Sum[LANES] once, twice, thrice
    cdef const uint16_t* taps[6]
    cdef uint16_t* results
    cdef Py_ssize_t lane, k, idle, begin = lines.first + boxes.reach, t = min(begin, 0)
    for lane in range(LANES):
        once[lane] = twice[lane] = thrice[lane] = zero
    while t < begin + lines.wanted:
        idle = _idle_steps(lines, &boxes, t, begin) if t >= lines.given else 0
        if idle > 0:
            for lane in range(LANES):
                thrice[lane] += <Sum>idle * twice[lane]
                thrice[lane] += <Sum>(<uint64_t>idle * (idle + 1) // 2) * once[lane]
                twice[lane] += <Sum>idle * once[lane]
            t += idle
            continue
        for k in range(6):
            taps[k] = _step(lines, t - boxes.lags[k])
        for lane in range(LANES):
            once[lane] += <Sum>(
                <int>taps[0][lane] + taps[2][lane] - taps[3][lane] - taps[5][lane]
                + 2 * (<int>taps[4][lane] - taps[1][lane])
            )
            twice[lane] += once[lane]
            thrice[lane] += twice[lane]
        if t >= begin:
            results = lines.results + (t - begin) * LANES
            for lane in range(LANES):
                results[lane] = <uint16_t><int>(
                    <float><int>(thrice[lane] >> boxes.shift) * boxes.scale + <float>0.5
                )
        t += 1


cdef inline Py_ssize_t _idle_steps(
    const Lines* lines, const Boxes* boxes, Py_ssize_t t, Py_ssize_t begin
) noexcept nogil:
    """Count the steps from `t` that read no sample and give no result, to take them at once."""
    cdef Py_ssize_t k, until = begin
    if t >= begin:
        return 0
    for k in range(6):
        if t < boxes.lags[k] + lines.given:
            until = min(until, boxes.lags[k])
    return until - t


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

    cdef void run(self, const Lines* lines) noexcept nogil:
        _extremes(lines, self.reach, self.flip)


cdef wide_void _extremes(const Lines* lines, Py_ssize_t reach, uint16_t flip) noexcept nogil:
    cdef Py_ssize_t i, low, high, block = 2 * reach + 1
    cdef uint16_t* heads = lines.spare
    cdef uint16_t* tails = lines.samples
    cdef const uint16_t* head
    cdef const uint16_t* tail
    for i in range(lines.given * LANES):
        heads[i] = tails[i] = tails[i] ^ flip
    for i in range(1, lines.given):
        if i % block:
            _larger(heads + i * LANES, heads + i * LANES, heads + (i - 1) * LANES, 0)
    for i in range(lines.given - 1, 0, -1):
        if i % block:
            _larger(tails + (i - 1) * LANES, tails + (i - 1) * LANES, tails + i * LANES, 0)
    for i in range(lines.wanted):
        low, high = lines.first + i - reach, lines.first + i + reach
        if high < 0 or low >= lines.given or (flip and (low < 0 or high >= lines.given)):
            memset(lines.results + i * LANES, 0, 2 * LANES)
            continue
        # A window that sticks out of the line may be only a head, or only a tail.
        head = heads + min(high, lines.given - 1) * LANES
        tail = head if low < 0 else tails + low * LANES
        if low >= 0 and high >= lines.given and low // block == (lines.given - 1) // block:
            head = tail
        _larger(lines.results + i * LANES, head, tail, flip)


cdef inline void _larger(
    uint16_t* results, const uint16_t* a, const uint16_t* b, uint16_t flip
) noexcept nogil:
    cdef uint16_t[LANES] larger
    cdef int lane
    for lane in range(LANES):
        larger[lane] = max(a[lane], b[lane]) ^ flip
    memcpy(results, larger, sizeof(larger))


def across(Raster out not None, Raster source not None, Sweep sweep not None):
    _sweep_planes(out, source, sweep, True)


def down(Raster out not None, Raster source not None, Sweep sweep not None):
    _sweep_planes(out, source, sweep, False)


cdef void _sweep_planes(Raster out, Raster source, Sweep sweep, bint rows) except *:
    # Seen along rows, x and y change places, and the code for columns serves both.
    cdef Planes target = _turned(out.planes) if rows else out.planes
    cdef Planes origin = _turned(source.planes) if rows else source.planes
    cdef Py_ssize_t x, lanes, top = max(origin.top, target.top - sweep.reach)
    cdef Lines lines
    cdef int plane
    lines.given = min(origin.bottom, target.bottom + sweep.reach) - top
    lines.first, lines.wanted = target.top - top, target.bottom - target.top
    if lines.given <= 0 or target.left < origin.left or target.right > origin.right:
        raise ValueError("the source does not reach the result")
    if 2.0 * lines.given + lines.wanted > <double>(<size_t>-1 >> 2) / LANES:
        raise MemoryError
    lines.samples = <uint16_t*>malloc(2 * LANES * (2 * lines.given + lines.wanted))
    if lines.samples == NULL:
        raise MemoryError
    lines.results = lines.samples + LANES * lines.given
    lines.spare = lines.results + LANES * lines.wanted
    with nogil:
        memset(lines.samples, 0, 2 * LANES * lines.given)
        for plane in range(4 - target.count, 4):
            x = target.left
            while x < target.right:
                lanes = min(target.right - x, <Py_ssize_t>LANES)
                if rows:
                    _transpose(address(&source.planes, plane, top, x), origin.stride,
                               lines.samples, LANES, lines.given, lanes)
                    sweep.run(&lines)
                    _transpose(lines.results, LANES, address(&out.planes, plane, target.top, x),
                               target.stride, lanes, lines.wanted)
                else:
                    _copy(address(&origin, plane, x, top), origin.stride,
                          lines.samples, LANES, lanes, lines.given)
                    sweep.run(&lines)
                    _copy(lines.results, LANES, address(&target, plane, x, target.top),
                          target.stride, lanes, lines.wanted)
                x += LANES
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
        if width == LANES:  # A constant size is copied without a call.
            memcpy(target + y * target_stride, source + y * source_stride, 2 * LANES)
        else:
            memcpy(target + y * target_stride, source + y * source_stride, 2 * width)


cdef wide_void _transpose(
    const uint16_t* source, Py_ssize_t source_stride, uint16_t* target, Py_ssize_t target_stride,
    Py_ssize_t width, Py_ssize_t height,
) noexcept nogil:
    cdef Py_ssize_t x, y, column, row
    if width < 8 or height < 8:
        for y in range(height):
            for x in range(width):
                target[x * target_stride + y] = source[y * source_stride + x]
        return
    # The last block each way overlaps its neighbour instead of being partial.
    for row in range((height + 7) // 8):
        y = min(8 * row, height - 8)
        for column in range((width + 7) // 8):
            x = min(8 * column, width - 8)
            transpose_block(
                source + y * source_stride + x, source_stride,
                target + x * target_stride + y, target_stride,
            )
