from svgfill._base.memory cimport reserve
from svgfill.geometry._path cimport PathData
from svgfill.geometry._types cimport Affine, Station, Status, Trace
from svgfill.geometry._vec cimport between, same, unit

# Flags of a Station.
cdef enum:
    CUSP = 1  # a corner inside a curve, which is round whatever the pen's join
    LAST = 2  # ends a subpath
    CLOSED = 4  # with LAST: the subpath is closed, and this station repeats its first

# How closely to follow a path.
cdef struct Fineness:
    const Affine* to_device
    double radius  # in pixels: how far to the side of the path the result must be accurate
    double widest_turn  # radians from one station to the next
    Py_ssize_t limit  # on the number of stations


cdef Status trace_path(
    const PathData* path, const Affine* matrix, const Fineness* fineness, Trace* trace
) noexcept nogil
cdef double measure(Station* stations, Py_ssize_t count) noexcept nogil


cdef inline Py_ssize_t subpath_size(const Station* first) noexcept nogil:
    cdef Py_ssize_t last = 0
    while not first[last].flags & LAST:
        last += 1
    return last + 1


cdef inline bint add_station(Trace* trace, Station station) noexcept nogil:
    if not reserve(&trace.stations, &trace.capacity, trace.count + 1, sizeof(Station)):
        return False
    trace.stations[trace.count] = station
    trace.count += 1
    return True


cdef inline bint is_curved(const Station* start) noexcept nogil:
    """Whether the direction changes between this station and the next."""
    return not same(start.leave, start[1].arrive)


cdef inline Station station_at(const Station* start, double distance) noexcept nogil:
    """Interpolate between a measured station and the next."""
    cdef double length = start[1].distance - start.distance
    cdef double t = (distance - start.distance) / length if length > 0 else 0
    cdef Station station
    station.point = between(start.point, start[1].point, t)
    station.leave = start.leave
    if is_curved(start):
        station.leave = unit(between(start.leave, start[1].arrive, t))
    station.arrive, station.distance, station.flags = station.leave, distance, 0
    return station
