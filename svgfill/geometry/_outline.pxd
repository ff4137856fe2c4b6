# The polygon that flattening or stroking produces, in device pixels.

from libc.stdlib cimport free
from libc.string cimport memset

from svgfill._base.memory cimport reserve
from svgfill.geometry._types cimport OK, OUT_OF_MEMORY, OVER_LIMIT, Status, Trace, Vec

# All zero is a valid empty outline, but for `limit`. Rings are implicitly closed, have at least
# three points, and hold only finite coordinates.
cdef struct Outline:
    Vec* points
    Py_ssize_t count, capacity
    Py_ssize_t* ring_ends  # one past each ring's last point
    Py_ssize_t ring_count, ring_capacity
    Py_ssize_t limit  # the most points allowed
    Status status  # the first failure, after which the content is of no use
    Trace centre, dash  # the stroker's working memory


cdef inline void outline_free(Outline* outline) noexcept nogil:
    """Release the memory, leaving an empty outline with the same limit."""
    cdef Py_ssize_t limit = outline.limit
    free(outline.points)
    free(outline.ring_ends)
    free(outline.centre.stations)
    free(outline.dash.stations)
    memset(outline, 0, sizeof(Outline))
    outline.limit = limit


cdef inline void outline_clear(Outline* outline) noexcept nogil:
    outline.count = outline.ring_count = 0
    outline.status = OK


cdef inline Vec* add_points(Outline* outline, Py_ssize_t count) noexcept nogil:
    """Return the place for some more points, or NULL after setting the status."""
    cdef Py_ssize_t wanted = outline.count + count
    if wanted > outline.limit:
        outline.status = OVER_LIMIT
        return NULL
    if not reserve(&outline.points, &outline.capacity, wanted, sizeof(Vec)):
        outline.status = OUT_OF_MEMORY
        return NULL
    outline.count = wanted
    return outline.points + (wanted - count)


cdef inline void add_point(Outline* outline, Vec point) noexcept nogil:
    cdef Vec* place = add_points(outline, 1)
    if place != NULL:
        place[0] = point


cdef inline void end_ring(Outline* outline) noexcept nogil:
    """Make a ring of the points added since the last one, if they can enclose anything."""
    cdef Py_ssize_t start = outline.ring_ends[outline.ring_count - 1] if outline.ring_count else 0
    cdef Vec* points = outline.points
    cdef Py_ssize_t last = outline.count - 1
    if last > start and points[last].x == points[start].x and points[last].y == points[start].y:
        outline.count = last
    if outline.count - start < 3:
        outline.count = start
    elif reserve(
        &outline.ring_ends, &outline.ring_capacity, outline.ring_count + 1, sizeof(Py_ssize_t)
    ):
        outline.ring_ends[outline.ring_count] = outline.count
        outline.ring_count += 1
    else:
        outline.status = OUT_OF_MEMORY
