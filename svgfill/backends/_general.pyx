"""The general backend: an edge table and an active edge list, for any polygon."""

from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport int32_t, int64_t

from svgfill._arena cimport Arena, allocate, release
from svgfill.backends._boundary cimport ActivePiece, BoundaryFinder, add_boundary, start_finder
from svgfill.backends._coverage cimport CoverageRow, begin_rows, finish_row
from svgfill.backends._edge_table cimport (
    EdgeTable,
    Upcoming,
    build_edge_table,
    select_edges,
    take_edge,
)
from svgfill.backends._edges cimport Crossing, Edge, advance, first_sample, start_crossing
from svgfill.backends._kernel cimport Snapped
from svgfill.backends._pieces cimport Knot, Piece, cut_piece, most_knots, start_piece
from svgfill.backends._sorting cimport Keyed, KeyedList, append, make_list, sort
from svgfill.backends.strategy cimport (
    Scan,
    Span,
    Strategy,
    add_span,
    capsule_name,
    count_work,
    is_inside,
)
from svgfill.geometry._fixed cimport FIXED_ONE, FixedPolygon, IntBox

# The edges that cross the current sample row, from left to right, and those still to come.
cdef struct ActiveEdges:
    KeyedList order  # of Crossing, by x
    Upcoming upcoming
    Crossing* crossings  # one for each upcoming edge
    int fineness


cdef int prepare(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 nogil:
    prepared[0] = build_edge_table(polygon, arena)
    return 1


cdef int sample(const Scan* scan, int fineness) except -1 nogil:
    cdef Arena* scratch = &scan.workspace.scratch
    cdef ActiveEdges active
    open_edges(&active, <const EdgeTable*>scan.prepared, &scan.window, fineness, scratch)
    cdef Span* spans = <Span*>allocate(scratch, active.upcoming.count, sizeof(Span))
    cdef Py_ssize_t count
    cdef int32_t y
    for y in range(scan.window.top, scan.window.bottom):
        step_and_drop(&active, y)
        take_in(&active, y)
        sort(&active.order)
        count = find_spans(&active, scan.polygon.evenodd, &scan.window, spans)
        if count:
            scan.sink.rows(scan.sink, y, 1, spans, count)
        count_work(&scan.workspace.meter, 4 + 10 * active.order.count)
    return 0


cdef int open_edges(
    ActiveEdges* active, const EdgeTable* table, const IntBox* window, int fineness, Arena* scratch
) except -1 nogil:
    cdef int64_t pitch = FIXED_ONE >> fineness
    select_edges(table, window.top * pitch, window.bottom * pitch, scratch, &active.upcoming)
    make_list(&active.order, active.upcoming.count, scratch)
    active.crossings = <Crossing*>allocate(scratch, active.upcoming.count, sizeof(Crossing))
    active.fineness = fineness
    return 0


cdef inline void step_and_drop(ActiveEdges* active, int32_t y) noexcept nogil:
    """Move each edge down to row y, and drop those that have ended."""
    cdef Keyed* entries = active.order.entries
    cdef Py_ssize_t i, kept = 0
    cdef Crossing* crossing
    for i in range(active.order.count):
        crossing = <Crossing*>entries[i].item
        if advance(crossing, y, active.fineness):
            entries[kept] = Keyed(<double>crossing.x, crossing)
            kept += 1
    active.order.count = kept


cdef inline void take_in(ActiveEdges* active, int32_t y) noexcept nogil:
    """Add the edges whose first row is y."""
    cdef int64_t pitch = FIXED_ONE >> active.fineness
    cdef const Edge* edge
    cdef Crossing* crossing
    while (edge := take_edge(&active.upcoming, y * pitch + pitch // 2)) != NULL:
        crossing = &active.crossings[active.upcoming.taken - 1]
        if start_crossing(crossing, edge, y, active.fineness):
            append(&active.order, <double>crossing.x, crossing)


cdef inline Py_ssize_t find_spans(
    const ActiveEdges* active, bint evenodd, const IntBox* window, Span* spans
) noexcept nogil:
    cdef Py_ssize_t i, count = 0
    cdef int32_t winding = 0
    cdef int64_t start = 0
    cdef const Crossing* crossing
    for i in range(active.order.count):
        crossing = <Crossing*>active.order.entries[i].item
        if not is_inside(winding, evenodd):
            start = crossing.x
        winding += crossing.winding
        if not is_inside(winding, evenodd):
            count = add_span(spans, count, start, crossing.x, window)
    return count


cdef int cover(const Scan* scan) except -1 nogil:
    """The same sweep over whole rows of pixels, with each edge's piece in place of a crossing."""
    cdef Py_ssize_t i
    cdef Arena* scratch = &scan.workspace.scratch
    cdef IntBox window = scan.window
    cdef const EdgeTable* table = <const EdgeTable*>scan.prepared
    cdef Upcoming upcoming
    select_edges(table, window.top * FIXED_ONE, window.bottom * FIXED_ONE, scratch, &upcoming)

    cdef Py_ssize_t knot_count = 0
    for i in range(upcoming.count):
        knot_count += most_knots(&upcoming.edges[i])
    cdef Knot* knots = <Knot*>allocate(scratch, knot_count, sizeof(Knot))
    cdef ActivePiece* pieces = <ActivePiece*>allocate(scratch, upcoming.count, sizeof(ActivePiece))
    cdef KeyedList order
    cdef BoundaryFinder finder
    cdef CoverageRow row
    make_list(&order, upcoming.count, scratch)
    start_finder(&finder, scan.workspace, scan.polygon.evenodd)
    begin_rows(&row, scan)

    cdef const Edge* edge
    cdef int32_t y
    for y in range(window.top, window.bottom):
        while (edge := take_edge(&upcoming, (y + 1) * FIXED_ONE - 1)) != NULL:
            start_piece(&pieces[upcoming.taken - 1].piece, edge, y * FIXED_ONE)
            append(&order, 0, &pieces[upcoming.taken - 1])
        count_work(&scan.workspace.meter, 4 + cut_and_drop(&order, y, knots))
        sort(&order)
        add_boundary(&finder, &order, &row)
        finish_row(&row, y, 1)
    return 0


cdef inline int64_t cut_and_drop(KeyedList* order, int32_t y, Knot* knots) noexcept nogil:
    """Cut each edge to row y, drop those that have ended, and return what the row will cost."""
    cdef Keyed* entries = order.entries
    cdef Py_ssize_t i, kept = 0
    cdef Knot* free_knot = knots
    cdef Piece* piece
    cdef double width = 0
    for i in range(order.count):
        piece = <Piece*>entries[i].item
        if piece.upper != NULL:
            free_knot = cut_piece(piece, y * FIXED_ONE, free_knot)
            width += min(piece.right - piece.left, 4096.0)
            entries[kept] = Keyed(piece.left, piece)
            kept += 1
    order.count = kept
    return 12 * (free_knot - knots) + <int64_t>width


def trace(Snapped polygon not None, int32_t top, int32_t bottom):
    """Run the sampling sweep over some rows and show its state, for teaching.

    Returns the edge table as (first row, end row, winding, vertices), and for each row the
    active edges as (index in the table, x of the crossing in pixels).
    """
    cdef int y
    cdef Py_ssize_t i
    cdef Arena arena = Arena(NULL, 0)
    cdef IntBox window = IntBox(0, top, 0, bottom)
    cdef ActiveEdges active
    cdef const EdgeTable* table
    cdef const Edge* edge
    cdef const Crossing* crossing
    edges, rows, index_of = [], [], {}
    try:
        table = build_edge_table(&polygon.fixed, &arena)
        for i in range(table.count):
            edge = &table.edges[i]
            index_of[<size_t>edge.top, edge.winding] = i
            edges.append(describe(edge))
        open_edges(&active, table, &window, 0, &arena)
        for y in range(top, bottom):
            step_and_drop(&active, y)
            take_in(&active, y)
            sort(&active.order)
            rows.append([])
            for i in range(active.order.count):
                crossing = <Crossing*>active.order.entries[i].item
                edge = &active.upcoming.edges[crossing - active.crossings]
                x = crossing.x - 0.5 + (crossing.numerator + 1.0) / crossing.denominator
                rows[y - top].append((index_of[<size_t>edge.top, edge.winding], x))
    finally:
        release(&arena)
    return edges, rows


cdef tuple describe(const Edge* edge):
    cdef Py_ssize_t i
    vertices = []
    for i in range(most_knots(edge) - 1):
        point = edge.top[i * edge.winding]
        vertices.append((point.x / <double>FIXED_ONE, point.y / <double>FIXED_ONE))
    return first_sample(edge.top.y, 0), first_sample(edge.bottom.y, 0), edge.winding, vertices


cdef Strategy strategy = Strategy(prepare, sample, cover)
kernel = PyCapsule_New(&strategy, capsule_name(), NULL)
