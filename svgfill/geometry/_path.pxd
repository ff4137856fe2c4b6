from libc.stdint cimport uint8_t

from svgfill._base.memory cimport reserve
from svgfill.geometry._types cimport Affine, Bounds, Vec, map_vec
from svgfill.geometry._vec cimport between

# `verb & KIND` is one of the first four. They take 1, 1, 3 and 0 points, and every subpath
# starts with a MOVE, so the point before a segment's own is where it starts.
cdef enum:
    MOVE = 0
    LINE = 1
    CUBIC = 2
    CLOSE = 3
    KIND = 3
    UNMARKED = 4  # the segment ends at a point that the author did not write: no marker there

cdef struct PathData:
    uint8_t* verbs
    Vec* points
    Py_ssize_t verb_count, point_count
    Bounds hull  # of the control points; all zero for an empty path
    const Parts* parts  # NULL, unless it is an assembly, which has these in place of verbs

# Another path, which has no parts itself, under two transforms in turn.
cdef struct Part:
    const PathData* path
    Affine inner, outer

cdef struct Parts:
    Part* items
    Py_ssize_t count, capacity
    Py_ssize_t verb_count, point_count  # of all their paths

# A path under construction. Start from `new_builder()` and always end with `finish`.
cdef struct Builder:
    PathData data
    Py_ssize_t verb_capacity, point_capacity
    Vec start, current
    bint drawing, out_of_memory


cdef class Path:
    cdef PathData data


cdef Builder new_builder() noexcept nogil
cdef Path finish(Builder* builder)
cdef Bounds tight_bounds(const PathData* path, const Affine* matrix) noexcept nogil


cdef inline int point_count(uint8_t verb) noexcept nogil:
    return 3 if verb & KIND == CUBIC else 0 if verb & KIND == CLOSE else 1


cdef inline Py_ssize_t total_points(const PathData* path) noexcept nogil:
    return path.point_count if path.parts == NULL else path.parts.point_count


cdef inline Vec place(const Part* part, Vec point) noexcept nogil:
    """Return where a point of a part lies in the assembly. With no part, it stays."""
    return point if part == NULL else map_vec(&part.outer, map_vec(&part.inner, point))


cdef inline void append(Builder* builder, uint8_t verb, const Vec* points) noexcept nogil:
    cdef PathData* data = &builder.data
    cdef int i
    if not (
        reserve(&data.verbs, &builder.verb_capacity, data.verb_count + 1, 1)
        and reserve(&data.points, &builder.point_capacity, data.point_count + 3, sizeof(Vec))
    ):
        builder.out_of_memory = True
        return
    data.verbs[data.verb_count] = verb
    data.verb_count += 1
    for i in range(point_count(verb)):
        data.points[data.point_count] = points[i]
        data.point_count += 1


cdef inline void move_to(Builder* builder, Vec point) noexcept nogil:
    append(builder, MOVE, &point)
    builder.start = builder.current = point
    builder.drawing = True


cdef inline void unmark(Builder* builder) noexcept nogil:
    """Keep markers off the end of the last segment."""
    if builder.data.verb_count:
        builder.data.verbs[builder.data.verb_count - 1] |= UNMARKED


cdef inline void resume(Builder* builder) noexcept nogil:
    """Drawing on after a close begins a new subpath at the same point."""
    if not builder.drawing:
        move_to(builder, builder.start)
        unmark(builder)


cdef inline void line_to(Builder* builder, Vec end) noexcept nogil:
    resume(builder)
    append(builder, LINE, &end)
    builder.current = end


cdef inline void cubic_to(Builder* builder, Vec first, Vec second, Vec end) noexcept nogil:
    cdef Vec[3] points
    points[0], points[1], points[2] = first, second, end
    resume(builder)
    append(builder, CUBIC, points)
    builder.current = end


cdef inline void quadratic_to(Builder* builder, Vec control, Vec end) noexcept nogil:
    cubic_to(
        builder, between(builder.current, control, 2.0 / 3), between(end, control, 2.0 / 3), end
    )


cdef inline void close_path(Builder* builder) noexcept nogil:
    if builder.drawing:
        append(builder, CLOSE, &builder.start)
    builder.current = builder.start
    builder.drawing = False
