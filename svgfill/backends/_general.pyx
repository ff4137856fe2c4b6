"""The general backend: an edge table and an active edge list, for any polygon."""

from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport int32_t, int64_t

from svgfill._arena cimport Arena, allocate, release
from svgfill.backends._active_edges cimport (
    ActiveEdges,
    open_edges,
    send_spans,
    send_strips,
    step_and_drop,
    take_in,
)
from svgfill.backends._boundary cimport ActivePiece, BoundaryFinder, add_boundary, start_finder
from svgfill.backends._coverage cimport CoverageRow, begin_rows, finish_row
from svgfill.backends._edge_table cimport (
    EdgeTable,
    Upcoming,
    build_edge_table,
    select_edges,
    take_edge,
)
from svgfill.backends._edges cimport Crossing, Edge, first_sample
from svgfill.backends._kernel cimport Snapped
from svgfill.backends._pieces cimport Knot, Piece, cut_piece, most_knots, start_piece
from svgfill.backends._sorting cimport Keyed, KeyedList, append, make_list, sort
from svgfill.backends.strategy cimport Scan, Strategy, capsule_name, count_work
from svgfill.geometry._fixed cimport FIXED_ONE, FixedPolygon, IntBox


cdef int prepare(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 nogil:
    prepared[0] = build_edge_table(polygon, arena)
    return 1


cdef int sample(const Scan* scan, int fineness) except -1 nogil:
    cdef Arena* scratch = &scan.workspace.scratch
    cdef ActiveEdges active
    open_edges(&active, <const EdgeTable*>scan.prepared, &scan.window, fineness, scratch)
    cdef int32_t y = scan.window.top
    while y < scan.window.bottom:
        step_and_drop(&active, y)
        take_in(&active, y)
        if scan.sink.strip != NULL:
            y += send_strips(&active, scan, y)
            continue
        count_work(&scan.workspace.meter, sort(&active.order))
        send_spans(&active, scan, y)
        y += 1
    return 0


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
        count_work(&scan.workspace.meter, sort(&order))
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
    # So many edges no longer fit the cache.
    return 12 * (free_knot - knots) + <int64_t>width + (60 * kept if kept > 2000 else 0)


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
