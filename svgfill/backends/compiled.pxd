# All that a compiled backend needs: `from svgfill.backends.compiled cimport ...`.
# It is declarations and inline functions only, so there is nothing to link with.

from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport int32_t, int64_t, uint8_t

from svgfill._arena cimport Arena, allocate, enlarge, recycle, release
from svgfill.backends.strategy cimport (
    Meter,
    Scan,
    Span,
    SpanSink,
    Strategy,
    Workspace,
    add_span,
    capsule_name,
    count_work,
    is_inside,
)
from svgfill.geometry._fixed cimport (
    FIXED_BITS,
    FIXED_ONE,
    Fixed24_8,
    FixedPolygon,
    IntBox,
    Point,
    around,
    common,
    is_empty,
    touched_pixels,
)


cdef inline object make_kernel(Strategy* strategy):
    """Return a backend's `kernel`. The strategy must outlive it, as a module's variable does."""
    return PyCapsule_New(strategy, capsule_name(), NULL)


cdef inline int32_t first_sample(Fixed24_8 position, int fineness) noexcept nogil:
    """Return the first row or column of samples whose centre is at or after `position`."""
    return (position + (FIXED_ONE >> (fineness + 1)) - 1) >> (FIXED_BITS - fineness)


cdef inline int64_t crossing_sample(
    Point upper, Point lower, int32_t row, int fineness
) noexcept nogil:
    """Return the first sample of `row` that is on or right of a side, which must not be flat."""
    cdef int64_t pitch = FIXED_ONE >> fineness
    cdef int64_t dx = <int64_t>lower.x - upper.x, dy = <int64_t>lower.y - upper.y
    cdef int64_t below = row * pitch + pitch // 2 - upper.y
    cdef int64_t numerator = (upper.x - pitch // 2) * dy + below * dx
    # Rounds up, whether the module that cimports this divides as C does or as Python does.
    cdef int64_t sample = numerator // (dy * pitch)
    return sample + (sample * dy * pitch < numerator)
