# How kernels read and write rasters.

from libc.stdint cimport uint16_t
from libc.string cimport memset


cdef extern from "_vector.h" nogil:
    ctypedef void wide_void "WIDE void"
    void transpose_block(const uint16_t* source, Py_ssize_t, uint16_t* target, Py_ssize_t)


cdef enum:
    ALPHA = 3
    FULL = 65535
    RUN = 256
    # Loops go on to a multiple of this, which spares them a slow end of single pixels. Runs, and
    # the rows of a blank raster, have room for the excess.
    BATCH = 16


cdef struct Run:
    # Up to RUN neighbouring pixels of one row, from 0 to 1, for kernels to calculate with.
    float[4][RUN + BATCH] channel


cdef struct Planes:
    uint16_t* data
    Py_ssize_t left, top, right, bottom
    Py_ssize_t stride, plane_size
    int count  # 4, or 1 for a tinted raster
    float[4] gain  # from a sample to a premultiplied channel


cdef class Raster:
    cdef Planes planes
    cdef void* memory
    cdef Raster owner
    cdef void set_tint(self, tuple tint) except *


cdef inline uint16_t* address(
    const Planes* planes, int plane, Py_ssize_t x, Py_ssize_t y
) noexcept nogil:
    """Every channel of a tinted raster is in its one plane."""
    return (
        planes.data
        + (plane * planes.plane_size if planes.count == 4 else 0)
        + (y - planes.top) * planes.stride
        + (x - planes.left)
    )


cdef inline uint16_t sample(
    const Planes* planes, int plane, Py_ssize_t x, Py_ssize_t y
) noexcept nogil:
    if planes.left <= x < planes.right and planes.top <= y < planes.bottom:
        return address(planes, plane, x, y)[0]
    return 0


cdef inline int first_channel(const Planes* planes) noexcept nogil:
    """The channels from this one to ALPHA are all that a kernel has to calculate."""
    return 0 if planes.count == 4 else ALPHA


cdef inline float clamp(float value, float highest) noexcept nogil:
    """NaN becomes 0."""
    cdef float zero = 0
    value = value if value > zero else zero
    return value if value < highest else highest


cdef inline Py_ssize_t batched(Py_ssize_t count) noexcept nogil:
    return (count + BATCH - 1) & -BATCH


cdef struct Cursor:
    # A walk over a raster in runs.
    Py_ssize_t x, y, count


cdef inline Cursor start(const Planes* planes) noexcept nogil:
    return Cursor(planes.left, planes.top, 0)


cdef inline bint advance(Cursor* at, const Planes* planes) noexcept nogil:
    at.x += at.count
    if at.x >= planes.right:
        at.x = planes.left
        at.y += 1
    at.count = min(planes.right - at.x, <Py_ssize_t>RUN)
    return at.y < planes.bottom and at.count > 0


cdef inline void load(const Planes* planes, Cursor at, int first, Run* run) noexcept nogil:
    """Read the channels from `first` to ALPHA."""
    cdef Py_ssize_t i, skipped = max(planes.left - at.x, 0)
    cdef Py_ssize_t inside = min(planes.right - at.x, at.count) - skipped
    cdef const uint16_t* samples
    cdef float* values
    cdef float gain
    cdef int c
    if not planes.top <= at.y < planes.bottom:
        inside = 0
    for c in range(first, 4):
        if inside < at.count:
            memset(run.channel[c], 0, batched(at.count) * sizeof(float))
        if inside > 0:
            samples, gain = address(planes, c, at.x + skipped, at.y), planes.gain[c]
            values = &run.channel[c][skipped]
            for i in range(batched(inside)):
                values[i] = samples[i] * gain
            if skipped + inside < at.count:
                memset(values + inside, 0, BATCH * sizeof(float))


cdef inline void store(const Planes* planes, Cursor at, const Run* run) noexcept nogil:
    """Write a run, held to valid premultiplied colour. A tinted raster takes only its alpha."""
    cdef uint16_t* alphas = address(planes, ALPHA, at.x, at.y)
    cdef uint16_t* samples
    cdef Py_ssize_t i
    cdef int c
    for i in range(batched(at.count)):
        alphas[i] = to_sample(run.channel[ALPHA][i])
    for c in range(first_channel(planes), ALPHA):
        samples = address(planes, c, at.x, at.y)
        for i in range(batched(at.count)):
            samples[i] = min(to_sample(run.channel[c][i]), alphas[i])


cdef inline uint16_t to_sample(float value) noexcept nogil:
    return <uint16_t><int>clamp(value * <float>FULL + <float>0.5, FULL)


cdef inline void unpremultiply(Run* run, Py_ssize_t count) noexcept nogil:
    cdef float tiny = 1e-12, alpha
    cdef Py_ssize_t i
    cdef int c
    for i in range(batched(count)):
        alpha = max(run.channel[ALPHA][i], tiny)
        for c in range(3):
            run.channel[c][i] = clamp(run.channel[c][i] / alpha, 1)


cdef inline void premultiply(Run* run, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    cdef int c
    for i in range(batched(count)):
        for c in range(3):
            run.channel[c][i] *= clamp(run.channel[ALPHA][i], 1)
