"""Follow a path's centre line, for stroking and measuring: points that know their tangents."""

from libc.math cimport ceil, cos, sqrt

from svgfill.geometry._cubic cimport (
    beyond_guard, cubic_piece, cubic_point, cubic_velocity, end_tangent, halve, is_uneven, sag,
    start_tangent,
)
from svgfill.geometry._path cimport CLOSE, CUBIC, KIND, LINE, MOVE, point_count
from svgfill.geometry._types cimport OK, OUT_OF_MEMORY, OVER_LIMIT, Vec, map_vec
from svgfill.geometry._vec cimport cross, dot, is_zero, largest_stretch, minus, norm, tamed, vec

cdef double TOLERANCE = 0.05  # pixels
cdef double HOOK_SHARE = 0.0025  # of the distance to the far control point

cdef enum:
    MOST_STEPS = 24  # a curve that needs more is halved first
    DEEPEST = 52  # halvings of a curve: as many as a double has bits
    CUSP_DEPTH = 16  # halvings of a step, after which a sharp turn is taken for a cusp


cdef struct Tracer:
    Trace* trace
    const Fineness* fineness
    double straightest  # the cosine of the widest turn
    Py_ssize_t first  # the station that began this subpath
    Status status


# A place on a curve.
cdef struct Sample:
    double t
    Vec point, tangent


cdef Status trace_path(
    const PathData* path, const Affine* matrix, const Fineness* fineness, Trace* trace
) noexcept nogil:
    """Replace the trace's content with the path, transformed by `matrix` unless that is NULL.

    A subpath of no length becomes a single station. A move on its own becomes nothing.
    """
    cdef Tracer tracer
    tracer.trace, tracer.fineness, tracer.status = trace, fineness, OK
    tracer.straightest, tracer.first = cos(fineness.widest_turn), 0
    trace.count = 0

    cdef const Vec* source = path.points
    cdef Vec[4] p
    cdef Py_ssize_t i, j
    cdef int kind
    cdef bint last
    for i in range(path.verb_count):
        kind = path.verbs[i] & KIND
        last = i + 1 == path.verb_count or path.verbs[i + 1] & KIND == MOVE
        for j in range(1, 1 + point_count(kind)):
            p[j] = tamed(source[0] if matrix == NULL else map_vec(matrix, source[0]))
            source += 1
        if kind == MOVE:
            if not last:
                tracer.first = trace.count
                arrive_at(&tracer, p[1], vec(1, 0))
        elif kind == LINE:
            add_line(&tracer, p[1])
        elif kind == CUBIC:
            p[0] = latest(&tracer).point
            add_cubic(&tracer, p)
        else:
            add_closing_line(&tracer)
        if tracer.status != OK:
            break
        if last and kind != MOVE:
            end_subpath(&tracer, kind == CLOSE)
    return tracer.status


cdef inline Station* latest(Tracer* tracer) noexcept nogil:
    return &tracer.trace.stations[tracer.trace.count - 1]


cdef inline void arrive_at(Tracer* tracer, Vec point, Vec tangent) noexcept nogil:
    cdef Station station
    station.point, station.arrive, station.leave = point, tangent, tangent
    station.distance, station.flags = 0, 0
    if tracer.trace.count >= tracer.fineness.limit:
        tracer.status = OVER_LIMIT
    elif not add_station(tracer.trace, station):
        tracer.status = OUT_OF_MEMORY


cdef inline bint coincide(Vec a, Vec b) noexcept nogil:
    """Whether two points differ only by rounding, as after relative moves that sum to zero."""
    cdef Vec gap = minus(b, a)
    return dot(gap, gap) <= 1e-26 * dot(a, a) + 1e-290


cdef inline void add_line(Tracer* tracer, Vec end) noexcept nogil:
    cdef Station* start = latest(tracer)
    if not coincide(start.point, end):
        start.leave = unit(minus(end, start.point))
        arrive_at(tracer, end, start.leave)


cdef void add_closing_line(Tracer* tracer) noexcept nogil:
    """Return to the start, unless the gap is so small that its direction is only noise."""
    cdef Station* end = latest(tracer)
    cdef Vec home = tracer.trace.stations[tracer.first].point
    if tracer.trace.count - tracer.first > 2 and (
        norm(minus(home, end.point)) < 1e-6 * norm(minus(end.point, (end - 1).point))
    ):
        end.point = home
    add_line(tracer, home)


cdef void end_subpath(Tracer* tracer, bint closed) noexcept nogil:
    cdef Station* first = &tracer.trace.stations[tracer.first]
    cdef Station* last = latest(tracer)
    if closed and last != first:
        first.arrive, last.leave = last.arrive, first.leave
        last.flags |= LAST | CLOSED
    else:
        first.arrive, last.leave = first.leave, last.arrive
        last.flags |= LAST


cdef void add_cubic(Tracer* tracer, const Vec* p) noexcept nogil:
    """Add a curve, stepping straight over a hook at either end."""
    cdef double head = hook_span(tracer, p[0], p[1], p[2])
    cdef double tail = hook_span(tracer, p[3], p[2], p[1])
    if head == 0 and tail == 0:
        add_curve(tracer, p, 0)
        return
    cdef Vec[4] body
    cubic_piece(p, head, 1 - tail, body)
    if head:
        latest(tracer).leave = unit(minus(p[2], p[0]))
        arrive_at(tracer, body[0], start_tangent(body))
    add_curve(tracer, body, 0)
    if tail:
        arrive_at(tracer, p[3], unit(minus(p[3], p[1])))


cdef inline double hook_span(Tracer* tracer, Vec end, Vec near, Vec far) noexcept nogil:
    """How much of a curve's parameter to skip at one end; zero if there is no hook.

    A control point that rounding has left just beside its end point makes the curve swerve there,
    within a hair's breadth. Nobody sees that on the path, but a wide pen would swing round with
    it and grow ears.
    """
    cdef Vec stub = minus(near, end), arm = minus(far, end)
    if not 0 < dot(stub, stub) < HOOK_SHARE * HOOK_SHARE * dot(arm, arm):
        return 0
    cdef double span = 1.0 / 16, scale = largest_stretch(tracer.fineness.to_device)
    cdef double stub_length = norm(stub), arm_length = norm(arm)
    while span * arm_length > 8 * stub_length and span > 1e-6:  # The swerve is over by then.
        if scale * span * (stub_length + span * span * arm_length) <= TOLERANCE:
            return span
        span /= 2
    return 0


cdef void add_curve(Tracer* tracer, const Vec* p, int depth) noexcept nogil:
    cdef Vec[4] device
    cdef Vec[7] halves
    cdef int i
    if coincide(p[0], p[3]) and coincide(p[0], p[1]) and coincide(p[0], p[2]):
        return
    for i in range(4):
        device[i] = tamed(map_vec(tracer.fineness.to_device, p[i]))
    cdef Vec leaving = start_tangent(p), arriving = end_tangent(p)

    # At the pen's edge, a step that turns by an angle a sags by a further radius a² / 8.
    cdef Vec turn = minus(arriving, leaving)
    cdef double centre_sag = sag(device)
    cdef double edge_sag = centre_sag + tracer.fineness.radius * dot(turn, turn) / 8
    cdef double steps = max(1, min(ceil(sqrt(edge_sag / TOLERANCE)), <double>MOST_STEPS))
    if depth == DEEPEST or beyond_guard(device, tracer.fineness.radius):
        add_line(tracer, p[3])
    elif centre_sag <= TOLERANCE * MOST_STEPS * MOST_STEPS and not is_uneven(device, centre_sag):
        add_steps(tracer, p, <int>steps, leaving, arriving)
    elif tracer.status == OK:
        halve(p, halves)
        add_curve(tracer, halves, depth + 1)
        latest(tracer).flags |= CUSP  # in case the curve has one just here
        add_curve(tracer, halves + 3, depth + 1)


cdef void add_steps(
    Tracer* tracer, const Vec* p, int steps, Vec leaving, Vec arriving
) noexcept nogil:
    cdef Sample start, end
    cdef int i
    start.t, start.point, start.tangent = 0, p[0], leaving
    latest(tracer).leave = leaving
    for i in range(1, steps):
        end = sample(p, <double>i / steps)
        add_step(tracer, p, &start, &end, 0)
        start = end
    end.t, end.point, end.tangent = 1, p[3], arriving
    add_step(tracer, p, &start, &end, 0)


cdef inline Sample sample(const Vec* p, double t) noexcept nogil:
    cdef Sample at
    at.t, at.point, at.tangent = t, cubic_point(p, t), unit(cubic_velocity(p, t))
    if is_zero(at.tangent):  # Exactly on a cusp: take the direction in which the curve arrives.
        at.tangent = unit(cubic_velocity(p, t - 1e-6))
    return at


cdef void add_step(
    Tracer* tracer, const Vec* p, const Sample* start, const Sample* end, int depth
) noexcept nogil:
    """Go from one sample to the next, by way of more samples if the curve turns too fast."""
    cdef Sample middle
    cdef Vec chord = minus(end.point, start.point)
    cdef double along = min(dot(chord, start.tangent), dot(chord, end.tangent))
    if (
        dot(start.tangent, end.tangent) >= tracer.straightest
        and along >= 0
        and along * along >= tracer.straightest * tracer.straightest * dot(chord, chord)
    ):
        arrive_at(tracer, end.point, end.tangent)
    elif depth == CUSP_DEPTH or norm(chord) <= 1e-9 * norm(end.point):
        add_cusp(tracer, start, end)
    elif tracer.status == OK:
        middle = sample(p, (start.t + end.t) / 2)
        add_step(tracer, p, start, &middle, depth + 1)
        add_step(tracer, p, &middle, end, depth + 1)


cdef void add_cusp(Tracer* tracer, const Sample* start, const Sample* end) noexcept nogil:
    """Take a step of next to no length, and make its whole turn on the spot."""
    arrive_at(tracer, end.point, start.tangent)
    if not is_zero(end.tangent):
        latest(tracer).leave = end.tangent
    latest(tracer).flags |= CUSP


cdef double measure(Station* stations, Py_ssize_t count) noexcept nogil:
    """Set the distances along one subpath, and return its length."""
    cdef Vec chord
    cdef double length, a, b
    cdef Py_ssize_t i
    for i in range(1, count):
        chord = minus(stations[i].point, stations[i - 1].point)
        length = norm(chord)
        if length > 0 and is_curved(&stations[i - 1]):
            # The length of a shallow cubic with slopes a and b to its chord, to second order.
            a = cross(chord, stations[i - 1].leave) / length
            b = cross(chord, stations[i].arrive) / length
            length *= 1 + (2 * a * a - a * b + 2 * b * b) / 30
        stations[i].distance = stations[i - 1].distance + length
    return stations[count - 1].distance
