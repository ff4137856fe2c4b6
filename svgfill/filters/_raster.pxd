# How kernels read and write rasters.

from libc.stdint cimport uint16_t, uint32_t
from libc.string cimport memcpy, memset


cdef extern from "svgfill/filters/_raster.h" nogil:
    enum:
        ALPHA
        FULL
        RUN
        BATCH

    ctypedef struct Run:
        float channel[4][RUN]

    ctypedef struct Source:
        const uint16_t* samples[4]
        float gain[4]

    ctypedef struct Target:
        uint16_t* samples[4]
        int first

    ctypedef struct RasterLoops:
        void (*read)(Run* run, const Source* source, bint straight, int count) nogil
        void (*add)(Run* run, const Source* source, bint straight, float weight, int count) nogil
        void (*write)(const Target* target, const Run* run, bint straight, int count) nogil
        void (*split)(const Target* target, const uint32_t* pixels, Py_ssize_t count) nogil
        void (*interleave)(uint32_t* pixels, const Source* source, Py_ssize_t count) nogil

cdef const RasterLoops* raster_loops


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


cdef inline void point_at(
    const Planes* planes, Py_ssize_t x, Py_ssize_t y, Source* source
) noexcept nogil:
    cdef int c
    for c in range(4):
        source.samples[c], source.gain[c] = address(planes, c, x, y), planes.gain[c]


cdef inline void aim_at(
    const Planes* planes, Py_ssize_t x, Py_ssize_t y, Target* target
) noexcept nogil:
    cdef int c
    for c in range(4):
        target.samples[c] = address(planes, c, x, y)
    target.first = first_channel(planes)


cdef struct Margin:
    # Room to put together a run that reaches beyond its raster.
    uint16_t[4][RUN] samples


cdef inline void fetch(
    const Planes* planes, Cursor at, Source* source, Margin* margin
) noexcept nogil:
    cdef Py_ssize_t skipped = max(planes.left - at.x, 0)
    cdef Py_ssize_t inside = min(planes.right - at.x, at.count) - skipped
    cdef int c, count = planes.count
    if inside <= 0 or not planes.top <= at.y < planes.bottom:
        inside, count = 0, 1
    if inside == at.count:
        point_at(planes, at.x, at.y, source)
        return
    for c in range(count):
        memset(margin.samples[c], 0, 2 * batched(at.count))
        if inside:
            memcpy(
                &margin.samples[c][skipped], address(planes, c, at.x + skipped, at.y), 2 * inside
            )
    for c in range(4):
        source.samples[c], source.gain[c] = margin.samples[c if count == 4 else 0], planes.gain[c]


cdef inline void load(const Planes* planes, Cursor at, bint straight, Run* run) noexcept nogil:
    cdef Source source
    cdef Margin margin
    fetch(planes, at, &source, &margin)
    raster_loops.read(run, &source, straight, at.count)


cdef inline void store(
    const Planes* planes, Cursor at, bint straight, const Run* run
) noexcept nogil:
    """Write a run, held to valid premultiplied colour. A tinted raster takes only its alpha."""
    cdef Target target
    aim_at(planes, at.x, at.y, &target)
    raster_loops.write(&target, run, straight, at.count)
