"""Places and directions along a path, for markers and for text that follows it."""

from libc.math cimport M_PI, atan2, fabs
from libc.stdlib cimport calloc, free

from svgfill.geometry._cubic cimport end_tangent, start_tangent
from svgfill.geometry._path cimport CLOSE, CUBIC, KIND, MOVE, UNMARKED, Path, PathData, point_count
from svgfill.geometry._trace cimport (
    CLOSED, Fineness, measure, station_at, subpath_size, trace_path,
)
from svgfill.geometry._types cimport OK, OVER_LIMIT, Affine, Bounds, Station, Status, Trace, Vec
from svgfill.geometry._vec cimport advance, is_zero, minus, tamed, uniform_scaling, unit, vec

from svgfill._base.limits import Budget, Limits

cdef double MEASURING_SIZE = 8192  # pixels across, at which a path is traced
cdef Py_ssize_t MEASURING_LIMIT = 8_000_000  # stations


cdef class PathMeasure:
    """Distances along a path. The moves between its subpaths have no length."""

    cdef Trace trace
    cdef readonly double length
    cdef readonly bint closed
    """Whether the path is a single closed subpath."""

    def __cinit__(self, Path path not None):
        cdef Status status
        with nogil:
            status = trace_finely(&path.data, &self.trace)
        if status == OVER_LIMIT:
            raise Budget(Limits(points=MEASURING_LIMIT)).refusal("points", "measuring a path")
        if status != OK:
            raise MemoryError()

        cdef Station* stations = self.trace.stations
        cdef Py_ssize_t i, size, start = 0
        while start < self.trace.count:
            size = subpath_size(&stations[start])
            measure(&stations[start], size)
            for i in range(start, start + size):
                stations[i].distance += self.length
            self.closed = start == 0 and stations[size - 1].flags & CLOSED != 0
            start += size
            self.length = stations[start - 1].distance

    def __dealloc__(self):
        free(self.trace.stations)

    def at(self, double distance):
        """Return (x, y, degrees). Past either end, the path goes straight on."""
        if self.trace.count == 0:
            return 0.0, 0.0, 0.0
        cdef Station* stations = self.trace.stations
        cdef Station found = stations[self.trace.count - 1]
        if distance >= self.length:
            return placed(advance(found.point, found.arrive, distance - self.length), found.arrive)
        if not distance > 0:
            return placed(advance(stations.point, stations.leave, distance), stations.leave)

        cdef Py_ssize_t middle, low = 0, high = self.trace.count - 1
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if stations[middle].distance <= distance else (low, middle)
        found = station_at(&stations[low], distance)
        return placed(found.point, found.leave)


cdef Status trace_finely(const PathData* path, Trace* trace) noexcept nogil:
    cdef Bounds hull = path.hull
    cdef double zoom = MEASURING_SIZE / max(hull.right - hull.left, hull.bottom - hull.top, 1e-100)
    cdef Affine view = uniform_scaling(zoom)
    view.e, view.f = -hull.left * zoom, -hull.top * zoom
    cdef Fineness fineness
    fineness.to_device, fineness.radius = &view, 0
    fineness.widest_turn, fineness.limit = 0.1, MEASURING_LIMIT
    return trace_path(path, NULL, &fineness, trace)


cdef inline double heading(Vec direction) noexcept nogil:
    # Adding zero turns -0 into 0, so that due west is always +180.
    return atan2(direction.y + 0.0, direction.x + 0.0) * (180 / M_PI)


cdef tuple placed(Vec point, Vec direction):
    return point.x, point.y, heading(direction)


def marker_vertices(Path path not None):
    """Return (x, y, degrees) for each vertex that the author wrote, as `orient="auto"` has it."""
    cdef const PathData* data = &path.data
    cdef Station* vertices = <Station*>calloc(data.verb_count + 1, sizeof(Station))
    cdef Py_ssize_t i
    if vertices == NULL:
        raise MemoryError()
    try:
        find_vertices(data, vertices)
        return [
            (vertices[i].point.x, vertices[i].point.y, bisector(&vertices[i]))
            for i in range(data.verb_count)
            if not data.verbs[i] & UNMARKED
        ]
    finally:
        free(vertices)


cdef void find_vertices(const PathData* path, Station* vertices) noexcept nogil:
    """Write the end of each segment, with the directions of the path on either side."""
    cdef const Vec* source = path.points
    cdef Vec[4] p
    cdef Py_ssize_t i, j, first = 0
    cdef int kind
    for i in range(path.verb_count):
        kind = path.verbs[i] & KIND
        for j in range(point_count(kind)):
            p[j + 1] = tamed(source[0])
            source += 1
        vertices[i].point = vertices[first].point if kind == CLOSE else p[point_count(kind)]
        if kind == MOVE:
            first = i
        elif kind == CUBIC:
            p[0] = vertices[i - 1].point
            vertices[i - 1].leave, vertices[i].arrive = start_tangent(p), end_tangent(p)
        else:
            vertices[i].arrive = unit(minus(vertices[i].point, vertices[i - 1].point))
            vertices[i - 1].leave = vertices[i].arrive
        if i + 1 == path.verb_count or path.verbs[i + 1] & KIND == MOVE:
            complete_directions(&vertices[first], i - first, kind == CLOSE)
            if first and path.verbs[first] & UNMARKED:  # It goes on from the close before it.
                vertices[first - 1].leave = vertices[first].leave


cdef void complete_directions(Station* vertices, Py_ssize_t last, bint closed) noexcept nogil:
    """Give segments of no length their neighbours' directions, and see to the subpath's ends."""
    cdef Py_ssize_t i
    for i in range(last):
        if is_zero(vertices[i + 1].arrive):
            vertices[i + 1].arrive = vertices[i].arrive
    for i in range(last, 0, -1):
        if is_zero(vertices[i - 1].leave):
            vertices[i - 1].leave = vertices[i].leave
    if closed:
        vertices[0].arrive, vertices[last].leave = vertices[last].arrive, vertices[0].leave


cdef double bisector(const Station* vertex) noexcept nogil:
    if is_zero(vertex.arrive) or is_zero(vertex.leave):
        return heading(vec(vertex.arrive.x + vertex.leave.x, vertex.arrive.y + vertex.leave.y))
    cdef double arriving = heading(vertex.arrive), leaving = heading(vertex.leave)
    cdef double mean = (arriving + leaving) / 2, turn = fabs(arriving - leaving)
    if fabs(turn - 180) < 1e-9:  # Either side bisects a U-turn. Browsers take the left.
        return arriving - 90 if arriving > -90 else arriving + 270
    if turn < 180:
        return mean
    return mean - 180 if mean > 0 else mean + 180
