"""The outline of one stroked subpath or dash.

A stroke is the union of simple pieces: a quadrilateral between the ribs (the pen-wide normals) of
each two stations, a wedge for each join, and the caps. Wound the same way and added up, their
shared sides cancel, and what remains is the left edge there and the left edge back. Under the
nonzero rule that ring fills exactly the union, however the pieces overlap.
"""

from libc.math cimport M_PI, atan2, ceil, cos, fabs, sin, sqrt

from svgfill.geometry._outline cimport add_point, end_ring
from svgfill.geometry._trace cimport CUSP, is_curved
from svgfill.geometry._types cimport OK, Vec, map_vec
from svgfill.geometry._vec cimport (
    advance, cross, dot, left_of, minus, plus, rotated, tamed, times, vec,
)


cdef void outline_open(const Nib* nib, Station* stations, Py_ssize_t count) noexcept nogil:
    """Add one ring, with a cap at each end. Reverses the stations."""
    cdef Station* last = &stations[count - 1]
    cdef int side
    if count == 1 and nib.cap == BUTT_CAP:
        return
    for side in range(2):
        if side:
            reverse(stations, count)
        add_edge(nib, stations, last)
        add_cap(nib, last.point, last.arrive)
    end_ring(nib.outline)


cdef void outline_closed(const Nib* nib, Station* stations, Py_ssize_t count) noexcept nogil:
    """Add a ring for each side. The last station repeats the first. Reverses the stations."""
    cdef Station* last = &stations[count - 1]
    cdef int side
    for side in range(2):
        if side:
            reverse(stations, count)
        add_edge(nib, stations, last)
        add_joint(nib, last - 1, stations)
        end_ring(nib.outline)


cdef void reverse(Station* stations, Py_ssize_t count) noexcept nogil:
    cdef Station* low = stations
    cdef Station* high = &stations[count - 1]
    while low <= high:
        low[0], high[0] = turned_round(high[0]), turned_round(low[0])
        low, high = low + 1, high - 1


cdef inline Station turned_round(Station station) noexcept nogil:
    station.arrive, station.leave = times(station.leave, -1), times(station.arrive, -1)
    return station


cdef inline void emit(const Nib* nib, Vec point) noexcept nogil:
    add_point(nib.outline, tamed(map_vec(nib.to_device, point)))


cdef inline Vec beside(const Nib* nib, Vec point, Vec direction) noexcept nogil:
    """The left end of a rib."""
    return advance(point, left_of(direction), nib.radius)


cdef void add_edge(const Nib* nib, const Station* first, const Station* last) noexcept nogil:
    """Add the left edge, without its two ends."""
    cdef const Station* at = first
    while at < last and nib.outline.status == OK:
        at = add_fold(nib, at, last) if is_folded(nib, at) else at + 1
        if at < last:
            add_joint(nib, at - 1, at)


cdef inline bint is_smooth(const Station* station) noexcept nogil:
    return (
        fabs(station.arrive.x - station.leave.x) + fabs(station.arrive.y - station.leave.y) < 1e-7
    )


cdef inline bint is_folded(const Nib* nib, const Station* start) noexcept nogil:
    """Whether the path bends left so tightly that this rib and the next cross."""
    cdef double closing = nib.radius * cross(start[1].arrive, start.leave)
    if closing <= 0:
        return False
    cdef Vec chord = minus(start[1].point, start.point)
    return closing > max(dot(chord, start.leave), dot(chord, start[1].arrive))


cdef const Station* add_fold(
    const Nib* nib, const Station* first, const Station* last
) noexcept nogil:
    """Add a stretch over which the ribs cross, and return the station where it ends.

    Past the crossings the ribs sweep backwards. That area would count as -1 and cut a hole in
    any other part of the stroke, so it is circled the other way: along the crossings, back
    along the edge, and along the crossings again.
    """
    cdef const Station* end = first + 1
    while end < last and is_smooth(end) and is_folded(nib, end):
        end += 1
    add_crossings(nib, first, end)
    cdef const Station* at = end
    while at > first:
        emit(nib, beside(nib, at.point, at.arrive))
        at -= 1
    emit(nib, beside(nib, first.point, first.leave))
    add_crossings(nib, first, end)
    return end


cdef void add_crossings(const Nib* nib, const Station* at, const Station* end) noexcept nogil:
    cdef double depth
    while at < end:
        depth = dot(minus(at[1].point, at.point), at[1].arrive) / cross(at[1].arrive, at.leave)
        emit(nib, advance(at.point, left_of(at.leave), max(depth, 0)))
        at += 1


cdef inline void add_joint(const Nib* nib, const Station* before, const Station* at) noexcept nogil:
    if is_smooth(at):
        emit(nib, beside(nib, at.point, at.leave))
    elif cross(at.arrive, at.leave) < 0:
        add_inner_corner(nib, before, at)
    else:
        add_outer_corner(nib, before, at)


cdef inline Vec miter_tip(const Nib* nib, const Station* at) noexcept nogil:
    """Where the left edges of the two tangents meet."""
    cdef Vec bisector = left_of(plus(at.arrive, at.leave))
    return advance(at.point, bisector, nib.radius / (1 + dot(at.arrive, at.leave)))


cdef void add_inner_corner(const Nib* nib, const Station* before, const Station* at) noexcept nogil:
    """Cut across where the edges meet, if both neighbouring pieces cover what that leaves out."""
    cdef Vec start = beside(nib, at.point, at.arrive), end = beside(nib, at.point, at.leave)
    cdef double cosine = dot(at.arrive, at.leave), sine = cross(at.leave, at.arrive)
    # The overlap runs radius max(sin a, tan(a / 2)) along each piece, and may take half of it.
    cdef double room = 0.5 * min(
        dot(minus(start, beside(nib, before.point, before.leave)), at.arrive),
        dot(minus(beside(nib, at[1].point, at[1].arrive), end), at.leave),
    )
    if cosine > -0.9999 and nib.radius * sine <= room * min(1, 1 + cosine):
        emit(nib, miter_tip(nib, at))
    else:
        emit(nib, start)
        emit(nib, at.point)
        emit(nib, end)


cdef void add_outer_corner(const Nib* nib, const Station* before, const Station* at) noexcept nogil:
    cdef Join join = ROUND_JOIN if at.flags & CUSP else nib.join
    cdef double cosine = dot(at.arrive, at.leave)
    # A miter reaches 1 / cos(a / 2) radii, and 2 cos²(a / 2) = 1 + cos a.
    cdef bint pointed = join != ROUND_JOIN and join != BEVEL_JOIN and (
        (1 + cosine) * nib.miter_limit * nib.miter_limit >= 2
    )
    # So slight a corner looks the same with every join, and the miter takes the fewest points.
    cdef bint slight = 1 - cosine < nib.round_step * nib.round_step / 16
    if pointed or slight:
        if is_curved(before):
            emit(nib, beside(nib, at.point, at.arrive))
        emit(nib, miter_tip(nib, at))
        if is_curved(at):
            emit(nib, beside(nib, at.point, at.leave))
        return
    emit(nib, beside(nib, at.point, at.arrive))
    if join == ROUND_JOIN:
        add_fan(nib, at.point, left_of(at.arrive), atan2(fabs(cross(at.arrive, at.leave)), cosine))
    elif join == MITER_CLIP_JOIN or join == ARCS_JOIN:
        add_clipped_miter(nib, at, cosine)
    emit(nib, beside(nib, at.point, at.leave))


cdef void add_clipped_miter(const Nib* nib, const Station* at, double cosine) noexcept nogil:
    cdef double half_cosine = sqrt(max(0, 1 + cosine) / 2), half_sine = sqrt((1 - cosine) / 2)
    cdef double run = nib.radius * (nib.miter_limit - half_cosine) / half_sine
    emit(nib, advance(beside(nib, at.point, at.arrive), at.arrive, run))
    emit(nib, advance(beside(nib, at.point, at.leave), at.leave, -run))


cdef void add_cap(const Nib* nib, Vec end, Vec direction) noexcept nogil:
    """Go round the end of the path, from its left edge to its right."""
    cdef Vec backwards = times(direction, -1), tip = advance(end, direction, nib.radius)
    emit(nib, beside(nib, end, direction))
    if nib.cap == ROUND_CAP:
        add_fan(nib, end, left_of(direction), M_PI / 2)
        emit(nib, tip)
        add_fan(nib, end, direction, M_PI / 2)
    elif nib.cap == SQUARE_CAP:
        emit(nib, beside(nib, tip, direction))
        emit(nib, beside(nib, tip, backwards))
    emit(nib, beside(nib, end, backwards))


cdef void add_fan(const Nib* nib, Vec centre, Vec spoke, double angle) noexcept nogil:
    """Add the inner points of a clockwise arc that starts in the direction `spoke`.

    As in flattening, they lie just outside the circle, so that the sector keeps its area.
    """
    if not angle > nib.round_step / 2:
        return
    cdef int steps = <int>ceil(angle / nib.round_step + 0.5)
    cdef double step = angle / steps
    cdef Vec rotation = vec(cos(step), sin(step))
    spoke = times(spoke, nib.radius * (1 + step * angle / (12 * (steps - 1))))
    for _ in range(steps - 1):
        spoke = rotated(spoke, rotation)
        emit(nib, plus(centre, spoke))
