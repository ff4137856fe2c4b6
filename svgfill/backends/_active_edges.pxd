# The active edge list: the edges that cross one row of samples.

from libc.stdint cimport int32_t, int64_t

from svgfill._arena cimport Arena, allocate, enlarge
from svgfill._base.prices.painting cimport CROSSING, ROW
from svgfill.backends._edge_table cimport EdgeTable, Upcoming, select_edges, take_edge
from svgfill.backends._edges cimport Crossing, Edge, advance, first_sample, start_crossing
from svgfill.backends._sorting cimport Keyed, KeyedList, append, make_list, sort_and_merge
from svgfill.backends._strips cimport Strip, Track, follow_edge
from svgfill.backends.strategy cimport Meter, Scan, Span, add_span, count_work, is_inside
from svgfill.geometry._fixed cimport FIXED_ONE

# The edges that cross the current sample row, from left to right, and those still to come.
cdef struct ActiveEdges:
    KeyedList order  # of Crossing, by x
    Upcoming upcoming
    Crossing* crossings  # one for each upcoming edge
    Py_ssize_t newcomers  # at the end of the order, until it is sorted
    Span* spans
    Track* tracks
    Py_ssize_t track_count, room
    int fineness
    Arena* scratch
    Meter* meter


cdef inline int open_edges(ActiveEdges* active, const Scan* scan, int fineness) except -1 nogil:
    cdef Arena* scratch = &scan.workspace.scratch
    cdef int64_t pitch = FIXED_ONE >> fineness
    cdef int64_t top = scan.window.top * pitch, bottom = scan.window.bottom * pitch
    select_edges(<const EdgeTable*>scan.prepared, top, bottom, scratch, &active.upcoming)
    make_list(&active.order, active.upcoming.count, scratch)
    active.crossings = <Crossing*>allocate(scratch, active.upcoming.count, sizeof(Crossing))
    active.spans = <Span*>allocate(scratch, active.upcoming.count, sizeof(Span))
    active.tracks, active.room, active.fineness = NULL, 0, fineness
    active.scratch, active.meter = scratch, &scan.workspace.meter
    return 0


cdef inline double sort_key(const Crossing* crossing) noexcept nogil:
    """Finer than the sample, so that edges change places only where they cross."""
    return crossing.x + 0.5 * crossing.numerator / crossing.denominator


cdef inline void step_and_drop(ActiveEdges* active, int32_t y) noexcept nogil:
    """Move each edge down to row y, and drop those that have ended."""
    cdef Keyed* entries = active.order.entries
    cdef Py_ssize_t i, kept = 0
    cdef Crossing* crossing
    for i in range(active.order.count):
        crossing = <Crossing*>entries[i].item
        if advance(crossing, y, active.fineness):
            entries[kept] = Keyed(sort_key(crossing), crossing)
            kept += 1
    active.order.count = kept


cdef inline void take_in(ActiveEdges* active, int32_t top, int32_t bottom) noexcept nogil:
    """Add the edges that begin before the row `bottom`, each on its first row from `top` on."""
    cdef int64_t pitch = FIXED_ONE >> active.fineness
    cdef const Edge* edge
    cdef Crossing* crossing
    cdef int32_t y
    active.newcomers = 0
    while (edge := take_edge(&active.upcoming, bottom * pitch - pitch // 2)) != NULL:
        crossing = &active.crossings[active.upcoming.taken - 1]
        y = max(first_sample(edge.top_y, active.fineness), top)
        if start_crossing(crossing, edge, y, active.fineness):
            append(&active.order, sort_key(crossing), crossing)
            active.newcomers += 1


cdef inline int sort_by_x(ActiveEdges* active) except -1 nogil:
    return count_work(active.meter, sort_and_merge(&active.order, active.newcomers))


cdef inline int send_spans(const ActiveEdges* active, const Scan* scan, int32_t y) except -1 nogil:
    """Pair the sorted crossings by the fill rule."""
    cdef Py_ssize_t i, count = 0
    cdef int32_t winding = 0
    cdef int64_t start = 0
    cdef const Crossing* crossing
    for i in range(active.order.count):
        crossing = <Crossing*>active.order.entries[i].item
        if not is_inside(winding, scan.polygon.evenodd):
            start = crossing.x
        winding += crossing.winding
        if not is_inside(winding, scan.polygon.evenodd):
            count = add_span(active.spans, count, start, crossing.x, &scan.window)
    if count:
        scan.sink.rows(scan.sink, y, 1, active.spans, count)
    return count_work(active.meter, ROW + CROSSING * active.order.count)


cdef inline int follow_and_drop(ActiveEdges* active, const Strip* strip) except -1 nogil:
    """Note each edge's track down a strip, and drop those that end in it."""
    cdef Keyed* entries = active.order.entries
    cdef Py_ssize_t i, kept = 0
    cdef Crossing* crossing
    cdef int32_t y
    active.track_count = active.order.count
    enlarge(active.scratch, &active.tracks, &active.room, 2 * active.track_count, sizeof(Track))
    for i in range(active.order.count):
        crossing = <Crossing*>entries[i].item
        y = first_sample(active.upcoming.edges[crossing - active.crossings].top_y, active.fineness)
        if follow_edge(strip, crossing, max(y, strip.top), &active.tracks[i]):
            entries[kept] = Keyed(sort_key(crossing), crossing)
            kept += 1
    active.order.count = kept
    return 0
