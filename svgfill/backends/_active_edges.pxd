# The active edge list: the edges that cross one row of samples.

from libc.stdint cimport int32_t, int64_t

from svgfill._arena cimport Arena, allocate, enlarge
from svgfill.backends._edge_table cimport EdgeTable, Upcoming, select_edges, take_edge
from svgfill.backends._edges cimport Crossing, Edge, advance, first_sample, start_crossing, walk
from svgfill.backends._sorting cimport Keyed, KeyedList, append, make_list, sort
from svgfill.backends.strategy cimport STRIP_ROWS, Scan, Span, add_span, count_work, is_inside
from svgfill.geometry._fixed cimport FIXED_ONE, IntBox

# The edges that cross the current sample row, from left to right, and those still to come.
cdef struct ActiveEdges:
    KeyedList order  # of Crossing, by x
    Upcoming upcoming
    Crossing* crossings  # one for each upcoming edge
    Span* spans
    int32_t* xs  # STRIP_ROWS for each active edge
    Py_ssize_t xs_capacity
    int fineness


cdef inline int open_edges(
    ActiveEdges* active, const EdgeTable* table, const IntBox* window, int fineness, Arena* scratch
) except -1 nogil:
    cdef int64_t pitch = FIXED_ONE >> fineness
    select_edges(table, window.top * pitch, window.bottom * pitch, scratch, &active.upcoming)
    make_list(&active.order, active.upcoming.count, scratch)
    active.crossings = <Crossing*>allocate(scratch, active.upcoming.count, sizeof(Crossing))
    active.spans = <Span*>allocate(scratch, active.upcoming.count, sizeof(Span))
    active.xs, active.xs_capacity, active.fineness = NULL, 0, fineness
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


cdef inline int send_spans(const ActiveEdges* active, const Scan* scan, int32_t y) except -1 nogil:
    """Pair the sorted crossings by the fill rule."""
    cdef Py_ssize_t i, count = 0
    cdef int32_t winding = 0
    cdef int64_t x, start = 0
    for i in range(active.order.count):
        x = <int64_t>active.order.entries[i].key
        if not is_inside(winding, scan.polygon.evenodd):
            start = x
        winding += (<Crossing*>active.order.entries[i].item).winding
        if not is_inside(winding, scan.polygon.evenodd):
            count = add_span(active.spans, count, start, x, &scan.window)
    if count:
        scan.sink.rows(scan.sink, y, 1, active.spans, count)
    return count_work(&scan.workspace.meter, 4 + 10 * active.order.count)


cdef inline int32_t send_strips(ActiveEdges* active, const Scan* scan, int32_t y) except -1 nogil:
    """Do the rows from y on that have the same edges, if those keep their order; return how many.

    On a fine grid that is most rows, and one edge's steps in a run are far cheaper than in turns.
    """
    cdef Keyed* entries = active.order.entries
    cdef Py_ssize_t i, count = active.order.count
    cdef int32_t row, winding = 0, height = rows_until_change(active, y, scan.window.bottom)
    cdef const int32_t* start = NULL
    cdef int32_t* xs
    cdef Crossing* crossing
    cdef bint has_crossed = False
    enlarge(&scan.workspace.scratch, &active.xs, &active.xs_capacity, count * STRIP_ROWS, 4)
    for i in range(count):
        crossing = <Crossing*>entries[i].item
        crossing.xs = active.xs + i * STRIP_ROWS
        walk(crossing, y, height, active.fineness, &scan.window, crossing.xs)
        entries[i].key = <double>crossing.x
    count_work(&scan.workspace.meter, sort(&active.order))
    for i in range(1, count):
        start, xs = (<Crossing*>entries[i - 1].item).xs, (<Crossing*>entries[i].item).xs
        for row in range(height):
            has_crossed |= start[row] > xs[row]
    if has_crossed:
        for row in range(height):
            for i in range(count):
                entries[i].key = (<Crossing*>entries[i].item).xs[row]
            count_work(&scan.workspace.meter, 8 * count + sort(&active.order))
            send_spans(active, scan, y + row)
        return height
    for i in range(count):
        crossing = <Crossing*>entries[i].item
        if not is_inside(winding, scan.polygon.evenodd):
            start = crossing.xs
        winding += crossing.winding
        if not is_inside(winding, scan.polygon.evenodd):
            scan.sink.strip(scan.sink, y, height, start, crossing.xs)
    count_work(&scan.workspace.meter, 4 + count * (10 + 2 * height))
    return height


cdef inline int32_t rows_until_change(
    const ActiveEdges* active, int32_t y, int32_t end
) noexcept nogil:
    cdef const Upcoming* upcoming = &active.upcoming
    cdef const Crossing* crossing
    cdef Py_ssize_t i
    end = min(end, (y | (STRIP_ROWS - 1)) + 1)
    if upcoming.taken < upcoming.count:
        end = min(end, first_sample(upcoming.edges[upcoming.taken].top_y, active.fineness))
    for i in range(active.order.count):
        crossing = <Crossing*>active.order.entries[i].item
        end = min(end, first_sample(crossing.bottom.y, active.fineness))
    return end - y
