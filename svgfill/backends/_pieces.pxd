# Pieces: what is left of an edge when it is cut to one row of pixels.

from libc.math cimport fabs
from libc.stdint cimport int32_t

from svgfill.backends._coverage cimport FULL, Coverage, Fixed16_16, add_line
from svgfill.backends._edges cimport Edge, vertex_above
from svgfill.geometry._fixed cimport FIXED_ONE, Fixed24_8, Point

cdef enum:
    NO_SIDE = -2147483647  # above everything: before an edge's first cut, and after its last

cdef enum:  # the forms of a piece
    STRAIGHT = 0  # one line from the row's top to its bottom
    BENT = 1  # from the top to the bottom, with a vertex on the way or at either end
    PARTIAL = 2  # or more: it begins or ends within the row

# A corner of a piece: x in pixels, y from the top of the row.
cdef struct Knot:
    double x
    Fixed16_16 y

cdef struct Piece:
    const Knot* first
    const Knot* last
    double left, right
    int32_t winding
    int32_t form
    # Where the edge goes on below this row; `upper` is NULL once it has ended.
    const Point* upper
    const Point* bottom
    double x, slope, upper_x, upper_y
    Fixed24_8 side_end  # the side's lower end, or NO_SIDE

# Steps through the heights at which two pieces change places. The second starts on the right.
cdef struct Race:
    const Knot* a
    const Knot* b
    Fixed16_16 y, bottom
    bint swapped


cdef inline Py_ssize_t most_knots(const Edge* edge) noexcept nogil:
    return (edge.bottom - edge.top) * edge.winding + 2


cdef inline void start_piece(Piece* piece, const Edge* edge, Fixed24_8 top) noexcept nogil:
    """Get ready to cut rows from the one whose top is given. The edge reaches below that."""
    piece.upper, piece.bottom, piece.winding = vertex_above(edge, top), edge.bottom, edge.winding
    take_side(piece)
    piece.x, piece.side_end = x_on_side(piece, max(top, piece.upper.y)), NO_SIDE


cdef inline void take_side(Piece* piece) noexcept nogil:
    cdef const Point* lower = piece.upper + piece.winding
    piece.upper_x, piece.upper_y = piece.upper.x, piece.upper.y
    piece.slope = <double>(lower.x - piece.upper.x) / (lower.y - piece.upper.y)


cdef inline double x_on_side(const Piece* piece, double y) noexcept nogil:
    # Always from the vertex, never from the row above: a band may begin anywhere.
    return (piece.upper_x + (y - piece.upper_y) * piece.slope) * (1.0 / <int>FIXED_ONE)


cdef inline Knot* cut_piece(Piece* piece, Fixed24_8 top, Knot* knot) noexcept nogil:
    """Cut the next row's piece, writing its corners from `knot` on. Return the next free knot."""
    if piece.side_end <= top + FIXED_ONE:
        return cut_at_vertices(piece, top, knot)
    cdef double above = piece.x, below = x_on_side(piece, top + FIXED_ONE)
    knot[0], knot[1] = Knot(above, 0), Knot(below, FULL)
    piece.first, piece.last, piece.x, piece.form = knot, knot + 1, below, STRAIGHT
    piece.left, piece.right = min(above, below), max(above, below)
    return knot + 2


cdef inline Knot* cut_at_vertices(Piece* piece, Fixed24_8 top, Knot* knot) noexcept nogil:
    cdef Fixed24_8 bottom = top + FIXED_ONE
    cdef const Point* lower = piece.upper + piece.winding
    cdef double left = piece.x, right = piece.x
    piece.first, piece.form = knot, BENT + (piece.upper.y > top)
    knot[0] = Knot(piece.x, max(piece.upper.y - top, 0) << 8)
    if lower.y <= bottom:
        while True:
            if knot.y < FULL:  # a horizontal side on the row's lower border is in neither row
                knot += 1
                knot[0] = Knot(lower.x * (1.0 / <int>FIXED_ONE), (lower.y - top) << 8)
                left, right = min(left, knot.x), max(right, knot.x)
            if lower == piece.bottom:
                piece.upper, piece.side_end = NULL, NO_SIDE
                piece.last, piece.left, piece.right = knot, left, right
                piece.form += knot.y < FULL
                return knot + 1
            piece.upper, lower = lower, lower + piece.winding
            if lower.y > bottom:
                break
        take_side(piece)
    piece.x, piece.side_end = x_on_side(piece, bottom), lower.y
    if knot.y < FULL:
        knot += 1
        knot[0] = Knot(piece.x, FULL)
    piece.last, piece.left, piece.right = knot, min(left, knot.x), max(right, knot.x)
    return knot + 1


cdef inline double x_between(const Knot* upper, Fixed16_16 y) noexcept nogil:
    """Return x at height y on the side that leads down from `upper`."""
    if y == upper.y:
        return upper.x
    if y == upper[1].y:
        return upper[1].x
    return upper.x + (upper[1].x - upper.x) * (y - upper.y) / (upper[1].y - upper.y)


cdef inline int add_piece(Coverage* coverage, const Piece* piece, int32_t sign) except -1 nogil:
    cdef const Knot* knot = piece.first
    while True:
        add_line(coverage, knot.x, knot[1].x, (knot[1].y - knot.y) * sign)
        knot += 1
        if knot == piece.last:
            return 0


cdef inline int add_part(
    Coverage* coverage, const Piece* piece, Fixed16_16 top, Fixed16_16 bottom, int32_t sign
) except -1 nogil:
    """Add the piece between two heights that it spans."""
    cdef const Knot* knot = piece.first
    cdef Fixed16_16 y
    cdef double a, b
    while top < bottom:
        while knot[1].y <= top:
            knot += 1
        y = min(knot[1].y, bottom)
        # Rounding must not carry a line past the ends of its piece.
        a = min(max(x_between(knot, top), piece.left), piece.right)
        b = min(max(x_between(knot, y), piece.left), piece.right)
        add_line(coverage, a, b, (y - top) * sign)
        top = y
    return 0


cdef inline bint keeps_order(const Piece* a, const Piece* b) noexcept nogil:
    """Whether both pieces are straight, and `b` is never left of `a`."""
    return a.form | b.form == STRAIGHT and min(b.first.x - a.first.x, b.last.x - a.last.x) >= 0


cdef inline Fixed16_16 clear_crossing(const Piece* a, const Piece* b) noexcept nogil:
    """The height at which two straight pieces cross, if no rounding can change it; else 0."""
    cdef double above = b.first.x - a.first.x, below = b.last.x - a.last.x
    if a.form | b.form != STRAIGHT or max(above, below) < 1e-2 or min(above, below) > -1e-2:
        return 0
    cdef double height = <int>FULL * above / (above - below)
    cdef Fixed16_16 meeting = <Fixed16_16>(height + 0.5)
    return meeting if fabs(height - meeting) < 0.48 and meeting < FULL else 0


cdef inline Race start_race(const Piece* a, const Piece* b) noexcept nogil:
    return Race(a.first, b.first, max(a.first.y, b.first.y), min(a.last.y, b.last.y), False)


cdef inline double lead(const Race* race, Fixed16_16 y) noexcept nogil:
    """How far the second piece is to the right. Edges on one line tie, whatever the rounding."""
    cdef double gap = x_between(race.b, y) - x_between(race.a, y)
    return gap if fabs(gap) > 1e-8 else 0


cdef inline Fixed16_16 next_swap(Race* race) noexcept nogil:
    """Return the next height at which `race.swapped` changes, or -1. It ends up False."""
    cdef Fixed16_16 top, bottom, meeting
    cdef double above, below
    cdef bint swapped
    while race.y < race.bottom:
        while race.a[1].y <= race.y:
            race.a += 1
        while race.b[1].y <= race.y:
            race.b += 1
        top, bottom = race.y, min(race.a[1].y, race.b[1].y)
        above, below = lead(race, top), lead(race, bottom)
        race.y = bottom
        swapped = above + below < 0
        if above * below < 0:
            meeting = top + <Fixed16_16>((bottom - top) * above / (above - below) + 0.5)
            swapped = (above if meeting > top else below) < 0
            if meeting > top:
                race.y = meeting
        if swapped != race.swapped:
            race.swapped = swapped
            return top
    if race.swapped:
        race.swapped = False
        return race.bottom
    return -1
