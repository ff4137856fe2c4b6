# The edge table: a polygon's edges in the order in which a sweep from the top meets them.

from libc.stdint cimport INT32_MIN, int32_t, int64_t
from libc.string cimport memset

from svgfill._arena cimport Arena, allocate, enlarge, release
from svgfill.backends._edges cimport Edge, make_edge
from svgfill.backends._sorting cimport Keyed, KeyedList, make_list, sort
from svgfill.geometry._fixed cimport Fixed24_8, FixedPolygon, IntBox, Point

cdef enum:
    MOST_SIDES = 64  # in one edge, which bounds the cost of comparing two edges
    FEW_EDGES = 64  # are sorted on the stack
    SHELF = 32  # edges that a band can pass over with one look at `shelf_bottoms`

cdef struct EdgeTable:
    Edge* edges
    Py_ssize_t count
    Fixed24_8* shelf_bottoms

# The edges that reach into one band, in the table's order.
cdef struct Upcoming:
    Edge* edges
    Py_ssize_t count, taken


cdef inline EdgeTable* build_edge_table(
    const FixedPolygon* polygon, Arena* arena
) except NULL nogil:
    cdef EdgeTable* table = <EdgeTable*>allocate(arena, 1, sizeof(EdgeTable))
    cdef Arena scratch = Arena(NULL, 0)
    try:
        fill_edge_table(table, polygon, arena, &scratch)
    finally:
        release(&scratch)
    return table


cdef inline int fill_edge_table(
    EdgeTable* table, const FixedPolygon* polygon, Arena* arena, Arena* scratch
) except -1 nogil:
    cdef Edge[FEW_EDGES] few
    cdef Edge* found = few
    cdef Py_ssize_t i, count = 0, capacity = FEW_EDGES
    cdef const Point* point = polygon.points
    cdef const Point* last
    for i in range(polygon.ring_count):
        last = polygon.points + polygon.ring_ends[i] - 1
        while point < last:
            if point[1].y == point.y:
                point += 1
                continue
            enlarge(scratch, &found, &capacity, count + 1, sizeof(Edge))
            point = trace_edge(point, min(last - point, MOST_SIDES), &found[count])
            count += 1
        point += 1

    cdef Keyed[2 * FEW_EDGES] few_keys
    cdef KeyedList order = KeyedList(&few_keys[0], &few_keys[FEW_EDGES], count)
    if count > FEW_EDGES:
        make_list(&order, count, scratch)
    deal_by_height(found, count, polygon.bounds, &order)
    sort(&order)

    table.count = count
    table.edges = <Edge*>allocate(arena, count, sizeof(Edge))
    table.shelf_bottoms = <Fixed24_8*>allocate(arena, count // SHELF + 1, sizeof(Fixed24_8))
    cdef Fixed24_8 bottom = INT32_MIN
    for i in range(count):
        table.edges[i] = (<Edge*>order.entries[i].item)[0]
        bottom = max(bottom if i % SHELF else INT32_MIN, table.edges[i].bottom_y)
        table.shelf_bottoms[i // SHELF] = bottom
    return 0


cdef inline void deal_by_height(
    const Edge* edges, Py_ssize_t count, IntBox bounds, KeyedList* order
) noexcept nogil:
    """List the edges bucket by bucket, with about one top in each. That leaves little to sort."""
    cdef Py_ssize_t* starts = <Py_ssize_t*>memset(order.spare, 0, count * sizeof(Keyed))
    cdef double scale = count / (bounds.bottom - <double>bounds.top + 1)
    cdef Py_ssize_t i, bucket
    for i in range(count):
        starts[<Py_ssize_t>((edges[i].top_y - bounds.top) * scale) + 1] += 1
    for i in range(1, count):
        starts[i] += starts[i - 1]
    for i in range(count):
        bucket = <Py_ssize_t>((edges[i].top_y - bounds.top) * scale)
        order.entries[starts[bucket]] = Keyed(edges[i].top_y, <void*>&edges[i])
        starts[bucket] += 1
    order.count = count


cdef inline const Point* trace_edge(
    const Point* start, Py_ssize_t sides, Edge* edge
) noexcept nogil:
    """Follow the ring for as long as it keeps its direction, and return where the edge ends."""
    cdef Py_ssize_t i
    cdef int32_t winding = 1 if start[1].y > start.y else -1, rise
    cdef const Point* end = start + 1
    for i in range(1, sides):
        rise = (start[i + 1].y - start[i].y) * winding
        if rise < 0:
            break
        if rise > 0:
            end = start + i + 1
    edge[0] = make_edge(start, end, 1) if winding > 0 else make_edge(end, start, -1)
    return end


cdef inline int select_edges(
    const EdgeTable* table, int64_t top, int64_t bottom, Arena* scratch, Upcoming* upcoming
) except -1 nogil:
    cdef Py_ssize_t i = 0, capacity = 0
    upcoming[0] = Upcoming(NULL, 0, 0)
    while i < table.count:
        if i % SHELF == 0 and table.shelf_bottoms[i // SHELF] <= top:
            i += SHELF
            continue
        if table.edges[i].top_y >= bottom:
            break
        if table.edges[i].bottom_y > top:
            enlarge(scratch, &upcoming.edges, &capacity, upcoming.count + 1, sizeof(Edge))
            upcoming.edges[upcoming.count] = table.edges[i]
            upcoming.count += 1
        i += 1
    return 0


cdef inline const Edge* take_edge(Upcoming* upcoming, int64_t y) noexcept nogil:
    """Return the next edge that begins at or above y, or NULL."""
    if upcoming.taken == upcoming.count or upcoming.edges[upcoming.taken].top_y > y:
        return NULL
    upcoming.taken += 1
    return &upcoming.edges[upcoming.taken - 1]
