# The active edge list of the exact sweep: the pieces of the edges that reach into a row of pixels.

from libc.math cimport INFINITY
from libc.stdint cimport INT32_MAX, int32_t

from svgfill._arena cimport Arena, allocate
from svgfill._base.prices.painting cimport CACHED_EDGES, KNOT, ROW, UNCACHED_EDGE
from svgfill.backends._boundary cimport ActivePiece
from svgfill.backends._edge_table cimport EdgeTable, Upcoming, select_edges, take_edge
from svgfill.backends._edges cimport Edge
from svgfill.backends._pieces cimport Knot, Piece, cut_piece, most_knots, start_piece
from svgfill.backends._sorting cimport Keyed, KeyedList, append, make_list, sort_and_merge
from svgfill.backends.strategy cimport Meter, Scan, count_work
from svgfill.geometry._fixed cimport FIXED_ONE, Fixed24_8

cdef struct ActivePieces:
    KeyedList order  # of ActivePiece, by leftmost x; an infinite key follows the last
    Upcoming upcoming
    ActivePiece* pieces  # one for each upcoming edge
    Knot* knots
    Fixed24_8 next_bend  # the highest vertex of an active edge below the row, or less
    Py_ssize_t newcomers  # at the end of the order, until it is sorted
    bint in_order
    Meter* meter


cdef inline int open_pieces(ActivePieces* active, const Scan* scan) except -1 nogil:
    cdef Arena* scratch = &scan.workspace.scratch
    cdef Fixed24_8 top = scan.window.top * FIXED_ONE, bottom = scan.window.bottom * FIXED_ONE
    select_edges(<const EdgeTable*>scan.prepared, top, bottom, scratch, &active.upcoming)
    cdef Py_ssize_t i, count = active.upcoming.count, knot_count = 0
    for i in range(count):
        knot_count += most_knots(&active.upcoming.edges[i])
    active.knots = <Knot*>allocate(scratch, knot_count, sizeof(Knot))
    active.pieces = <ActivePiece*>allocate(scratch, count, sizeof(ActivePiece))
    active.meter = &scan.workspace.meter
    return make_list(&active.order, count + 1, scratch)


cdef inline void take_in_pieces(ActivePieces* active, int32_t y) noexcept nogil:
    """Add the edges that begin in row y."""
    cdef const Edge* edge
    cdef ActivePiece* added
    active.newcomers = 0
    while (edge := take_edge(&active.upcoming, (y + 1) * FIXED_ONE - 1)) != NULL:
        added = &active.pieces[active.upcoming.taken - 1]
        added.at_top = added.correction_count = added.last_correction = 0
        start_piece(&added.piece, edge, y * FIXED_ONE)
        append(&active.order, 0, added)
        active.newcomers += 1


cdef inline int cut_and_drop(ActivePieces* active, int32_t y) except -1 nogil:
    """Cut each edge to row y, and drop those that have ended."""
    cdef Keyed* entries = active.order.entries
    cdef Py_ssize_t i, kept = 0
    cdef Knot* knot = active.knots
    cdef Piece* piece
    cdef double previous = -INFINITY
    cdef bint in_order = True
    cdef Fixed24_8 next_bend = INT32_MAX
    for i in range(active.order.count):
        piece = <Piece*>entries[i].item
        if piece.upper != NULL:
            knot = cut_piece(piece, y * FIXED_ONE, knot)
            in_order &= previous < piece.left
            previous, next_bend = piece.left, min(next_bend, piece.side_end)
            entries[kept] = Keyed(piece.left, piece)
            kept += 1
    entries[kept].key = INFINITY
    active.order.count, active.in_order, active.next_bend = kept, in_order, next_bend
    if kept > CACHED_EDGES:
        count_work(active.meter, UNCACHED_EDGE * kept)
    return count_work(active.meter, ROW + KNOT * (knot - active.knots))


cdef inline int sort_pieces(ActivePieces* active) except -1 nogil:
    if active.in_order:
        return 0
    return count_work(active.meter, sort_and_merge(&active.order, active.newcomers))


cdef inline Fixed24_8 next_vertex(const ActivePieces* active) noexcept nogil:
    cdef const Upcoming* upcoming = &active.upcoming
    if upcoming.taken == upcoming.count:
        return active.next_bend
    return min(active.next_bend, upcoming.edges[upcoming.taken].top_y + 1)
