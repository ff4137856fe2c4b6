"""Pens, and strokes as polygons: trace the centre line, cut it into dashes, outline the pieces."""

from libc.math cimport M_SQRT2, fmod, isfinite, sqrt
from libc.stdlib cimport calloc, free

from svgfill.geometry._dash cimport outline_dashes
from svgfill.geometry._flatten cimport new_outline, take_path
from svgfill.geometry._offset cimport (
    BEVEL_JOIN, ROUND_CAP, ROUND_JOIN, SQUARE_CAP, Nib, outline_closed, outline_open,
)
from svgfill.geometry._outline cimport outline_clear, outline_free
from svgfill.geometry._path cimport Path, tight_bounds
from svgfill.geometry._trace cimport CLOSED, Fineness, subpath_size, trace_path
from svgfill.geometry._types cimport GUARD, OK, Bounds, Station, Trace, to_affine
from svgfill.geometry._vec cimport bounds_of, largest_stretch, norm, to_box, vec

from svgfill._base.limits import Limits
from svgfill.geometry.affine import IDENTITY

CAPS = ("butt", "round", "square")
JOINS = ("miter", "miter-clip", "round", "bevel", "arcs")

cdef double TOLERANCE = 0.05  # pixels
cdef double WIDEST_TURN = 0.6  # radians; a thin stroke on wider steps would visibly lose width
cdef double LONGEST = 1e100  # keeps products of lengths finite
cdef double MEASURING_SIZE = 4096  # pixels across, at which a stroke is outlined for its bounds
cdef Py_ssize_t MEASURING_LIMIT = 2_000_000  # points; beyond that the bounds are estimated


cdef class Pen:
    """The geometry of a stroke. Dashes that are negative or sum to zero give a solid line."""

    def __cinit__(
        self,
        double width,
        str cap="butt",
        str join="miter",
        double miter_limit=4.0,
        dashes=(),
        double dash_offset=0.0,
    ):
        if cap not in CAPS or join not in JOINS:
            raise ValueError(f"no pen has the cap {cap!r} and the join {join!r}")
        self.data.width = min(width, LONGEST) if width > 0 else 0
        self.data.miter_limit = min(miter_limit, 1e6) if miter_limit > 1 else 1
        self.data.cap, self.data.join = CAPS.index(cap), JOINS.index(join)
        self.dashes, self.dash_offset = tuple(dashes), dash_offset
        if self.dashes and min(self.dashes) >= 0 and sum(self.dashes) > 0:
            set_lengths(&self.data.dashes, self.dashes * (1 + len(self.dashes) % 2))
            set_phase(&self.data.dashes, dash_offset if isfinite(dash_offset) else 0)

    def __dealloc__(self):
        free(self.data.dashes.lengths)

    def __reduce__(self):
        return Pen, (
            self.width, self.cap, self.join, self.miter_limit, self.dashes, self.dash_offset
        )

    def __repr__(self):
        return f"Pen{self.__reduce__()[1]}"

    @property
    def width(self):
        return self.data.width

    @property
    def cap(self):
        return CAPS[<int>self.data.cap]

    @property
    def join(self):
        return JOINS[<int>self.data.join]

    @property
    def miter_limit(self):
        return self.data.miter_limit


cdef int set_lengths(Dashes* dashes, tuple lengths) except -1:
    dashes.lengths = <double*>calloc(len(lengths), sizeof(double))
    if dashes.lengths == NULL:
        raise MemoryError()
    cdef double length
    for length in lengths:
        dashes.lengths[dashes.count] = min(length, LONGEST)
        dashes.period += dashes.lengths[dashes.count]
        dashes.count += 1
    return 0


cdef void set_phase(Dashes* dashes, double offset) noexcept nogil:
    cdef double phase = fmod(offset, dashes.period)
    if phase < 0:
        phase += dashes.period
    # An entry that ends right at the start is passed over, unless it is a dot that sits there.
    while phase > 0 and phase >= dashes.lengths[dashes.first]:
        phase -= dashes.lengths[dashes.first]
        dashes.first = (dashes.first + 1) % dashes.count
    dashes.first_left = dashes.lengths[dashes.first] - phase


cdef double pen_reach(const PenData* pen) noexcept nogil:
    """The furthest that a stroke gets from its path, to within the flattening tolerance."""
    cdef double radii = M_SQRT2 if pen.cap == SQUARE_CAP else 1
    if pen.join != ROUND_JOIN and pen.join != BEVEL_JOIN:
        # The corners of a clipped miter lie up to one radius to the side of its axis.
        radii = max(radii, norm(vec(pen.miter_limit, 1)))
    return radii * pen.width / 2


cdef Status stroke(
    const PathData* path,
    const PenData* pen,
    const Affine* to_pen,
    const Affine* to_device,
    Outline* outline,
) noexcept nogil:
    """Replace the outline's content with the stroke, to be filled by the nonzero rule.

    `to_pen` maps the path into the space where the pen is measured, and is NULL if it is there
    already. `to_device` maps on from that space.
    """
    outline_clear(outline)
    cdef double pixels = pen.width / 2 * largest_stretch(to_device)
    if not pixels > 0:
        return OK

    cdef Fineness fineness
    fineness.to_device, fineness.limit = to_device, outline.limit // 2
    fineness.radius = min(pixels, <double>GUARD)
    # The chord of an arc sags by radius angle² / 8.
    cdef double chord_angle = sqrt(8 * TOLERANCE / fineness.radius)
    fineness.widest_turn = min(chord_angle, WIDEST_TURN)
    outline.status = trace_path(path, to_pen, &fineness, &outline.centre)
    if outline.status != OK:
        return outline.status

    cdef Nib nib
    nib.radius, nib.miter_limit = pen.width / 2, pen.miter_limit
    nib.cap, nib.join, nib.round_step = pen.cap, pen.join, min(1.15 * chord_angle, 1)
    nib.to_device, nib.outline = to_device, outline
    if pen.dashes.count:
        outline_dashes(&nib, &pen.dashes, &outline.centre)
    else:
        outline_subpaths(&nib, &outline.centre)
    return outline.status


cdef void outline_subpaths(const Nib* nib, Trace* centre) noexcept nogil:
    cdef Station* first
    cdef Py_ssize_t size, start = 0
    while start < centre.count and nib.outline.status == OK:
        first = &centre.stations[start]
        size = subpath_size(first)
        (outline_closed if first[size - 1].flags & CLOSED else outline_open)(nib, first, size)
        start += size


def stroke_path(Path path not None, Pen pen not None, tuple matrix not None=IDENTITY, limit=None):
    """Return the transformed stroke as polygons of at most `limit` points, to fill nonzero."""
    cdef Affine m = to_affine(matrix)
    cdef Outline outline = new_outline(limit or Limits().points)
    with nogil:
        stroke(&path.data, &pen.data, NULL, &m, &outline)
    return take_path(&outline)


def stroke_bounds(Path path not None, Pen pen not None, tuple matrix not None=IDENTITY):
    """Return the box around the transformed stroke, as if it had no dashes, or None."""
    cdef Affine m = to_affine(matrix)
    cdef Bounds bounds = tight_bounds(&path.data, &m)
    if to_box(bounds) is None:
        return None
    with nogil:
        bounds = outline_bounds(&path.data, pen.data, m, bounds)
    return to_box(bounds)


cdef Bounds outline_bounds(
    const PathData* path, PenData pen, Affine m, Bounds centre
) noexcept nogil:
    """Outline the stroke at a fixed size, so that the error is the same share of any stroke."""
    cdef Bounds body = padded(centre, &m, pen.width / 2)
    if pen.cap == ROUND_CAP and pen.join == ROUND_JOIN:
        return body
    cdef double size = max(body.right - body.left, body.bottom - body.top)
    cdef double zoom = MEASURING_SIZE / size
    cdef Affine view
    view.a, view.b, view.c, view.d = m.a * zoom, m.b * zoom, m.c * zoom, m.d * zoom
    view.e, view.f = (m.e - centre.left) * zoom, (m.f - centre.top) * zoom

    pen.dashes.count = 0
    cdef Outline outline = new_outline(MEASURING_LIMIT)
    cdef Status status = stroke(path, &pen, NULL, &view, &outline)
    cdef Bounds seen = bounds_of(outline.points, outline.count)
    outline_free(&outline)
    if status != OK:
        return padded(centre, &m, pen_reach(&pen))

    # Most strokes reach exactly half a width past the path. Do not let flattening blur that.
    cdef double slack = 2 * TOLERANCE / zoom
    seen.left = snapped(seen.left / zoom + centre.left, body.left, centre.left, slack)
    seen.top = snapped(seen.top / zoom + centre.top, body.top, centre.top, slack)
    seen.right = snapped(seen.right / zoom + centre.left, body.right, centre.right, slack)
    seen.bottom = snapped(seen.bottom / zoom + centre.top, body.bottom, centre.bottom, slack)
    return seen


cdef Bounds padded(Bounds bounds, const Affine* m, double radius) noexcept nogil:
    cdef double dx = radius * norm(vec(m.a, m.c)), dy = radius * norm(vec(m.b, m.d))
    bounds.left, bounds.right = bounds.left - dx, bounds.right + dx
    bounds.top, bounds.bottom = bounds.top - dy, bounds.bottom + dy
    return bounds


cdef inline double snapped(double value, double edge, double centre, double slack) noexcept nogil:
    if -slack <= value - edge <= slack:
        return edge
    return centre if -slack <= value - centre <= slack else value
