"""Join polygons into one that covers their union, under `nonzero`.

Putting their rings together would do if every polygon had the winding number 1 all over its
inside. As they come, one that turns the other way would cancel its neighbour where they overlap.
So each is first rewound: a sweep finds the parts of its sides that lead into it or out of it, and
those are linked into new rings. Only where a polygon crosses itself does that add a vertex.
"""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int8_t, int32_t, int64_t
from libc.stdlib cimport abs, free, qsort
from libc.string cimport memset

from svgfill._arena cimport Arena, allocate, enlarge, out_of_memory, recycle, release
from svgfill._base.memory cimport reserve
from svgfill._base.prices.painting cimport SLAB_SIDE
from svgfill.backends._edge_table cimport build_edge_table
from svgfill.backends._slabs cimport LEVELS_PER_STEP, Side, Slabs, next_slab, open_slabs, upper_end
from svgfill.backends.strategy cimport Meter, count_work, is_inside
from svgfill.compositor._display_list cimport DisplayList, Operation
from svgfill.geometry._fixed cimport FIXED_ONE, FixedPolygon, Point, is_empty
from svgfill.geometry._types cimport Vec

# A part of a side, directed so that the inside is always on the same hand.
cdef struct Part:
    Vec start, end
    Part* next

# What the sweep last found for a side.
cdef struct Standing:
    int32_t since
    int8_t sign  # 1 if it leads in, -1 if it leads out, 0 if it is no boundary

cdef struct Rewinding:
    const FixedPolygon* polygon
    Standing* standings  # by the index of each side's first point
    Part* parts
    Py_ssize_t count, capacity
    Arena* scratch
    bint has_cuts  # a side was divided

cdef struct Output:
    Vec* points
    int64_t* ring_ends
    Py_ssize_t count, capacity, ring_count, ring_capacity
    bint has_cuts


def unite(DisplayList display not None):
    """Return the union of built polygons.

    That is float64 points in pixels, int64 ends of rings, and whether any vertex was added. The x
    of such a vertex is not on the 1/256 grid.
    """
    cdef Arena scratch = Arena(NULL, 0)
    cdef Meter meter = Meter(0, NULL)
    cdef const Operation* operation
    cdef Output output
    cdef Py_ssize_t i
    memset(&output, 0, sizeof(Output))
    try:
        with nogil:
            for i in range(display.count):
                operation = &display.operations[i]
                if not is_empty(operation.box):
                    recycle(&scratch)
                    rewind(&operation.polygon, &output, &scratch, &meter)
        return (
            PyBytes_FromStringAndSize(<char*>output.points, output.count * sizeof(Vec)),
            PyBytes_FromStringAndSize(<char*>output.ring_ends, output.ring_count * sizeof(int64_t)),
            output.has_cuts,
        )
    finally:
        release(&scratch)
        free(output.points)
        free(output.ring_ends)


cdef int rewind(
    const FixedPolygon* polygon, Output* output, Arena* scratch, Meter* meter
) except -1 nogil:
    cdef Py_ssize_t i, count = polygon.ring_ends[polygon.ring_count - 1]
    cdef Standing* standings = <Standing*>allocate(scratch, count, sizeof(Standing))
    cdef Rewinding rewinding = Rewinding(polygon, standings, NULL, 0, 0, scratch, False)
    memset(standings, 0, count * sizeof(Standing))
    find_boundary(&rewinding, meter)
    for i in range(count):
        if standings[i].sign:
            end_part(&rewinding, i, max(polygon.points[i].y, polygon.points[i + 1].y))
    output.has_cuts |= rewinding.has_cuts
    link(rewinding.parts, rewinding.count, scratch)
    for i in range(rewinding.count):
        add_ring(&rewinding.parts[i], output)
    return 0


cdef int find_boundary(Rewinding* rewinding, Meter* meter) except -1 nogil:
    """Go through the slabs, and end a part wherever a side's standing changes."""
    cdef const FixedPolygon* polygon = rewinding.polygon
    cdef int64_t top = <int64_t>polygon.bounds.top * LEVELS_PER_STEP, end
    cdef int64_t bottom = <int64_t>polygon.bounds.bottom * LEVELS_PER_STEP
    cdef Py_ssize_t i, index
    cdef const Side* side
    cdef int32_t winding, y
    cdef int8_t sign
    cdef Slabs slabs
    open_slabs(&slabs, build_edge_table(polygon, rewinding.scratch), top, bottom, rewinding.scratch)
    while top < bottom:
        end = next_slab(&slabs, top, bottom, LEVELS_PER_STEP)
        winding, y = 0, <int32_t>(top // LEVELS_PER_STEP)
        for i in range(slabs.count):
            side = &slabs.sides[i]
            sign = -<int8_t>is_inside(winding, polygon.evenodd)
            winding += side.winding
            sign += is_inside(winding, polygon.evenodd)
            index = (upper_end(side) if side.winding > 0 else side.lower) - polygon.points
            if sign != rewinding.standings[index].sign:
                if rewinding.standings[index].sign:
                    end_part(rewinding, index, y)
                rewinding.standings[index] = Standing(y, sign)
        count_work(meter, SLAB_SIDE * slabs.count)
        top = (end + LEVELS_PER_STEP - 1) & -<int64_t>LEVELS_PER_STEP
    return 0


cdef int end_part(Rewinding* rewinding, Py_ssize_t side, int32_t y) except -1 nogil:
    cdef const Point* ends = rewinding.polygon.points + side
    cdef Standing standing = rewinding.standings[side]
    cdef Vec upper = point_at(ends, standing.since), lower = point_at(ends, y)
    rewinding.has_cuts |= y - standing.since < abs(ends[1].y - ends.y)
    enlarge(
        rewinding.scratch, &rewinding.parts, &rewinding.capacity, rewinding.count + 1, sizeof(Part)
    )
    rewinding.parts[rewinding.count] = (
        Part(upper, lower, NULL) if standing.sign > 0 else Part(lower, upper, NULL)
    )
    rewinding.count += 1
    return 0


cdef inline Vec point_at(const Point* ends, int32_t y) noexcept nogil:
    cdef double progress = <double>(y - ends.y) / (ends[1].y - ends.y)
    return Vec((ends.x + progress * (ends[1].x - ends.x)) / <int>FIXED_ONE, y / <double>FIXED_ONE)


cdef int link(Part* parts, Py_ssize_t count, Arena* scratch) except -1 nogil:
    """As many parts end at each height as start there, so they pair up in sorted order.

    A pair that does not meet is joined by a horizontal side, which changes no winding number.
    """
    cdef Part** by_end = <Part**>allocate(scratch, count, sizeof(Part*))
    cdef Py_ssize_t i
    if count == 0:
        return 0
    qsort(parts, count, sizeof(Part), compare_starts)
    for i in range(count):
        by_end[i] = &parts[i]
    qsort(by_end, count, sizeof(Part*), compare_ends)
    for i in range(count):
        by_end[i].next = &parts[i]
    return 0


cdef int compare_starts(const void* a, const void* b) noexcept nogil:
    return compare((<const Part*>a).start, (<const Part*>b).start)


cdef int compare_ends(const void* a, const void* b) noexcept nogil:
    return compare((<Part**>a)[0].end, (<Part**>b)[0].end)


cdef inline int compare(Vec a, Vec b) noexcept nogil:
    return (a.y > b.y) - (a.y < b.y) or (a.x > b.x) - (a.x < b.x)


cdef int add_ring(Part* part, Output* output) except -1 nogil:
    """Add the ring that this part is in, unless that is done, and unlink it."""
    cdef Part* following
    if part.next == NULL:
        return 0
    while part.next != NULL:
        following, part.next = part.next, NULL
        add_point(part.start, output)
        if compare(part.end, following.start):
            add_point(part.end, output)
        part = following
    if not reserve(
        &output.ring_ends, &output.ring_capacity, output.ring_count + 1, sizeof(int64_t)
    ):
        out_of_memory()
    output.ring_ends[output.ring_count] = output.count
    output.ring_count += 1
    return 0


cdef inline int add_point(Vec point, Output* output) except -1 nogil:
    if not reserve(&output.points, &output.capacity, output.count + 1, sizeof(Vec)):
        out_of_memory()
    output.points[output.count] = point
    output.count += 1
    return 0
