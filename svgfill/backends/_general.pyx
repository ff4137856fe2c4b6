"""The general backend: an edge table and an active edge list, for any polygon."""

from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport int32_t
from libc.string cimport memset

from svgfill._arena cimport Arena, release
from svgfill.backends._active_edges cimport (
    ActiveEdges, follow_and_drop, open_edges, send_spans, sort_by_x, step_and_drop, take_in,
)
from svgfill.backends._active_pieces cimport (
    ActivePieces, cut_and_drop, next_vertex, open_pieces, sort_pieces, take_in_pieces,
)
from svgfill.backends._boundary cimport BoundaryFinder, add_boundary, open_finder
from svgfill.backends._calm_rows cimport add_calm_rows
from svgfill.backends._coverage cimport Coverage, end_row, open_coverage, send_rows
from svgfill.backends._edge_table cimport EdgeTable, build_edge_table
from svgfill.backends._edges cimport Crossing, Edge, first_sample
from svgfill.backends._kernel cimport Snapped
from svgfill.backends._pieces cimport most_knots
from svgfill.backends._strips cimport Strip, send_strip, strip_from
from svgfill.backends.strategy cimport Scan, Strategy, Workspace, capsule_name
from svgfill.geometry._fixed cimport FIXED_ONE, FixedPolygon, IntBox


cdef int prepare(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 nogil:
    prepared[0] = build_edge_table(polygon, arena)
    return 1


cdef int sample(const Scan* scan, int fineness) except -1 nogil:
    cdef ActiveEdges active
    cdef int32_t y
    open_edges(&active, scan, fineness)
    if scan.sink.strip != NULL:
        return sample_strips(&active, scan)
    for y in range(scan.window.top, scan.window.bottom):
        step_and_drop(&active, y)
        take_in(&active, y, y + 1)
        sort_by_x(&active)
        send_spans(&active, scan, y)
    return 0


cdef int sample_strips(ActiveEdges* active, const Scan* scan) except -1 nogil:
    """The same sweep over sixteen rows at a time, with each edge's track in place of a crossing."""
    cdef Strip strip = strip_from(scan, scan.window.top, active.fineness)
    while strip.top < scan.window.bottom:
        take_in(active, strip.top, strip.bottom)
        sort_by_x(active)
        follow_and_drop(active, &strip)
        send_strip(&strip, active.tracks, active.track_count)
        strip = strip_from(scan, strip.bottom, active.fineness)
    return 0


cdef int cover(const Scan* scan) except -1 nogil:
    """The same sweep over whole rows of pixels, with each edge's piece in place of a crossing."""
    cdef ActivePieces active
    cdef BoundaryFinder finder
    cdef Coverage coverage
    open_pieces(&active, scan)
    open_coverage(&coverage, scan)
    open_finder(&finder, &coverage)
    cdef int32_t y = scan.window.top
    while y < scan.window.bottom:
        take_in_pieces(&active, y)
        cut_and_drop(&active, y)
        sort_pieces(&active)
        add_boundary(&finder, &active.order)
        end_row(&coverage, y, 1)
        y = add_calm_rows(
            &coverage, active.order.entries, active.order.count, y + 1, next_vertex(&active)
        )
    return send_rows(&coverage)


def trace(Snapped polygon not None, int32_t top, int32_t bottom):
    """Run the sampling sweep over some rows and show its state, for teaching.

    Returns the edge table as (first row, end row, winding, vertices), and for each row the
    active edges as (index in the table, x of the crossing in pixels).
    """
    cdef int y
    cdef Py_ssize_t i
    cdef Workspace workspace
    memset(&workspace, 0, sizeof(Workspace))
    cdef Scan scan = Scan(&polygon.fixed, NULL, IntBox(0, top, 0, bottom), &workspace, NULL)
    cdef ActiveEdges active
    cdef const EdgeTable* table
    cdef const Edge* edge
    cdef const Crossing* crossing
    edges, rows, index_of = [], [], {}
    try:
        scan.prepared = table = build_edge_table(&polygon.fixed, &workspace.scratch)
        for i in range(table.count):
            edge = &table.edges[i]
            index_of[<size_t>edge.top, edge.winding] = i
            edges.append(describe(edge))
        open_edges(&active, &scan, 0)
        for y in range(top, bottom):
            step_and_drop(&active, y)
            take_in(&active, y, y + 1)
            sort_by_x(&active)
            rows.append([])
            for i in range(active.order.count):
                crossing = <Crossing*>active.order.entries[i].item
                edge = &active.upcoming.edges[crossing - active.crossings]
                x = crossing.x - 0.5 + (crossing.numerator + 1.0) / crossing.denominator
                rows[y - top].append((index_of[<size_t>edge.top, edge.winding], x))
    finally:
        release(&workspace.scratch)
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
