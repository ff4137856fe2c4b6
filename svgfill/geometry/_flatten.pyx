"""Curves to polygons, in device space.

Every sum here is written so that swapping a curve's ends only swaps the operands of additions.
A curve therefore gives bit-identical points in either direction, and shared edges stay shared.
"""

from libc.math cimport ceil, sqrt
from libc.string cimport memset

from svgfill.geometry._cubic cimport beyond_guard, halve, is_uneven, sag
from svgfill.geometry._outline cimport (
    add_point, add_points, end_ring, outline_clear, outline_free,
)
from svgfill.geometry._path cimport (
    CUBIC, KIND, LINE, MOVE, Builder, Part, close_path, finish, line_to, move_to, new_builder,
    place,
)
from svgfill.geometry._types cimport OK, OUT_OF_MEMORY, OVER_LIMIT, Vec, map_vec, to_affine
from svgfill.geometry._vec cimport cross, dot, minus, plus, tamed, times

from svgfill._base.limits import Budget, Limits
from svgfill.geometry.affine import IDENTITY

cdef double TOLERANCE = 0.05  # pixels between a curve and its polygon
cdef double STRAIGHT = 0.01  # a curve this close to its chord is replaced by it

cdef enum:
    # A curve that needs more steps is halved first, so that each half gets its own step size.
    MOST_STEPS = 24
    # Halving further than a double has bits would only refine rounding errors.
    DEEPEST = 52

cdef struct Weights:
    double end, control

cdef Weights[MOST_STEPS + 1][MOST_STEPS + 1] WEIGHTS  # by the number of steps, and the step


cdef Status flatten(const PathData* path, const Affine* matrix, Outline* outline) noexcept nogil:
    """Replace the outline's content with the path's subpaths."""
    cdef Py_ssize_t i
    outline_clear(outline)
    add_subpaths(outline, path, NULL, matrix)
    for i in range(0 if path.parts == NULL else path.parts.count):
        if outline.status == OK:
            add_subpaths(outline, path.parts.items[i].path, &path.parts.items[i], matrix)
    return outline.status


cdef inline void add_subpaths(
    Outline* outline, const PathData* path, const Part* part, const Affine* matrix
) noexcept nogil:
    cdef const Vec* source = path.points
    cdef Vec[4] curve
    cdef Py_ssize_t i, j
    cdef int kind
    for i in range(path.verb_count):
        kind = path.verbs[i] & KIND
        if kind == MOVE:
            end_ring(outline)
        if kind == MOVE or kind == LINE:
            curve[3] = tamed(map_vec(matrix, place(part, source[0])))
            add_point(outline, curve[3])
            source += 1
        elif kind == CUBIC:
            curve[0] = curve[3]
            for j in range(3):
                curve[j + 1] = tamed(map_vec(matrix, place(part, source[j])))
            add_curve(outline, curve, 0)
            source += 3
        if outline.status != OK:
            return
    end_ring(outline)


cdef void add_curve(Outline* outline, const Vec* p, int depth) noexcept nogil:
    """Add the points after p[0]."""
    cdef Vec[7] halves
    cdef double steps, whole_sag
    if not is_straight(p):
        whole_sag = sag(p)
        # With n steps the error is at most 0.7 sag / (n (n - 1)): see `add_inner_points`.
        steps = ceil(0.5 + sqrt(0.25 + whole_sag * (0.7 / TOLERANCE)))
        if steps <= <double>MOST_STEPS and not is_uneven(p, whole_sag):
            add_inner_points(outline, p, <int>steps)
        elif depth < DEEPEST and outline.status == OK and not beyond_guard(p, 0):
            halve(p, halves)
            add_curve(outline, halves, depth + 1)
            add_curve(outline, halves + 3, depth + 1)
            return
    add_point(outline, p[3])


cdef inline bint is_straight(const Vec* p) noexcept nogil:
    """Whether the curve encloses next to nothing with its chord, however unevenly it runs."""
    cdef Vec chord = minus(p[3], p[0]), first = minus(p[1], p[0]), last = minus(p[2], p[3])
    cdef double squared = dot(chord, chord)
    if max(dot(first, first), dot(last, last)) > squared:
        return sag(p) <= STRAIGHT
    cdef double a = cross(chord, first), b = cross(chord, last)
    # A cubic gets at most 3/4 as far from its chord as its control points do.
    return 0.75 * 0.75 * max(a * a, b * b) <= STRAIGHT * STRAIGHT * squared < 1e100


cdef inline void add_inner_points(Outline* outline, const Vec* p, int steps) noexcept nogil:
    """Add the points between even steps, moved outwards so that the curve keeps its area.

    Over a step h, a chord cuts off a sliver of mean depth h² P'' / 12. The ends must stay put,
    so the n - 1 inner points make up for all n slivers: each is P - P'' / (12 n (n - 1)). Its
    weights are never negative, so the polygon stays in the hull of the control points.
    """
    cdef const Weights* near = WEIGHTS[steps]
    cdef Vec start = p[0], leaving = p[1], arriving = p[2], end = p[3]
    cdef Vec* points = add_points(outline, steps - 1)
    cdef Py_ssize_t i
    for i in range(1, steps if points != NULL else 0):
        points[i - 1] = plus(share(start, leaving, near[i]), share(end, arriving, near[steps - i]))


cdef inline Vec share(Vec end, Vec control, Weights weights) noexcept nogil:
    return plus(times(end, weights.end), times(control, weights.control))


cdef void weigh_steps() noexcept:
    """What one end and its control point contribute to P - lift P'' / 6, at t = 1 - u from it."""
    cdef double t, u, lift
    cdef int steps, i
    for steps in range(2, MOST_STEPS + 1):
        lift = 0.5 / (steps * (steps - 1))
        for i in range(1, steps):
            t, u = <double>i / steps, <double>(steps - i) / steps
            WEIGHTS[steps][i] = Weights(u * (u * u - lift), 3 * u * u * t - lift * (t - 2 * u))


weigh_steps()


cdef Outline new_outline(Py_ssize_t limit) noexcept nogil:
    cdef Outline outline
    memset(&outline, 0, sizeof(Outline))
    outline.limit = limit
    return outline


cdef Path take_path(Outline* outline):
    """Free the outline, and return its rings as a path or raise its failure."""
    cdef Builder builder = new_builder()
    cdef Status status = outline.status
    cdef Py_ssize_t ring, i, start = 0
    for ring in range(outline.ring_count if status == OK else 0):
        move_to(&builder, outline.points[start])
        for i in range(start + 1, outline.ring_ends[ring]):
            line_to(&builder, outline.points[i])
        close_path(&builder)
        start = outline.ring_ends[ring]
    outline_free(outline)
    if status == OUT_OF_MEMORY:
        raise MemoryError()
    if status == OVER_LIMIT:
        raise Budget(Limits(points=outline.limit)).refusal("points", "a path")
    return finish(&builder)


def flatten_path(Path path not None, tuple matrix not None=IDENTITY, limit=None):
    """Return the polygon that fills the transformed path, of at most `limit` points."""
    cdef Affine m = to_affine(matrix)
    cdef Outline outline = new_outline(limit or Limits().points)
    with nogil:
        flatten(&path.data, &m, &outline)
    return take_path(&outline)
