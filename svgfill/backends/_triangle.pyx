"""The triangle backend: cut any polygon into triangles that do not overlap, and fill each.

In a slab, the filled region is a row of trapezoids. A diagonal halves each:

        +--------+
       / `-.      \\        The outer sides stay on the polygon's own edges, so no vertex is
      /     `-.    \\       rounded a second time. Both halves walk the same diagonal, so its
     /         `-.  \\      rounding does not matter.
    +-------------`--+
"""

from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport int32_t, int64_t

from svgfill._arena cimport Arena, allocate
from svgfill._base.prices.painting cimport SAMPLED_SLAB_SIDE, SIDE_ROW, SLAB_SIDE
from svgfill.backends._coverage cimport (
    FULL,
    Coverage,
    Fixed16_16,
    add_line,
    end_row,
    open_coverage,
    send_rows,
)
from svgfill.backends._edge_table cimport EdgeTable, build_edge_table
from svgfill.backends._edges cimport Crossing, aim, step
from svgfill.backends._slabs cimport (
    LEVELS,
    Side,
    Slabs,
    in_pixels,
    next_slab,
    open_slabs,
    position,
    upper_end,
)
from svgfill.backends.strategy cimport (
    Scan,
    Span,
    Strategy,
    add_span,
    capsule_name,
    count_work,
    is_inside,
)
from svgfill.geometry._fixed cimport FIXED_ONE, FixedPolygon, Point

cdef enum:
    # With more sides than this in a slab, crossings are resolved to 1/16 pixel only.
    CROWDED = 1024

# The three lines of a trapezoid's two triangles, as they walk down the sample rows.
cdef struct TrianglePair:
    Crossing left, diagonal, right


cdef int prepare(
    const Strategy* strategy, const FixedPolygon* polygon, Arena* arena, const void** prepared
) except -1 nogil:
    prepared[0] = build_edge_table(polygon, arena)
    return 1


cdef Py_ssize_t find_trapezoids(
    const Slabs* slabs, bint evenodd, const Side** sides
) noexcept nogil:
    """Store the left and right side of each filled trapezoid in turn; return how many there are."""
    cdef Py_ssize_t i, count = 0
    cdef int32_t winding = 0
    for i in range(slabs.count):
        winding += slabs.sides[i].winding
        if is_inside(winding, evenodd) != (count & 1):
            sides[count] = &slabs.sides[i]
            count += 1
    return count // 2


cdef int sample(const Scan* scan, int fineness) except -1 nogil:
    cdef Arena* scratch = &scan.workspace.scratch
    cdef int64_t pitch = LEVELS >> fineness, bottom = scan.window.bottom * pitch, slab_end, price
    cdef int32_t y = scan.window.top, end
    cdef Slabs slabs
    open_slabs(&slabs, <const EdgeTable*>scan.prepared, y * pitch, bottom, scratch)
    cdef Py_ssize_t i, count, most = slabs.upcoming.count
    cdef const Side** sides = <const Side**>allocate(scratch, most, sizeof(Side*))
    cdef TrianglePair* pairs = <TrianglePair*>allocate(scratch, most // 2, sizeof(TrianglePair))
    cdef Span* spans = <Span*>allocate(scratch, most, sizeof(Span))
    while y < scan.window.bottom:
        # Slabs that fall between two sample rows are passed over.
        slab_end = next_slab(&slabs, y * pitch + pitch // 2, bottom, pitch)
        end = y + <int32_t>((slab_end - y * pitch - pitch // 2 + pitch - 1) // pitch)
        count = find_trapezoids(&slabs, scan.polygon.evenodd, sides)
        for i in range(count):
            halve(&pairs[i], sides[2 * i], sides[2 * i + 1], y, slab_end, fineness)
        walk_triangles(scan, pairs, count, y, end, spans)
        price = SAMPLED_SLAB_SIDE + SIDE_ROW * <int64_t>(end - y)
        count_work(&scan.workspace.meter, slabs.count * price)
        y = end
    return 0


cdef inline void halve(
    TrianglePair* pair, const Side* left, const Side* right, int32_t y, int64_t end, int fineness
) noexcept nogil:
    cdef int32_t pitch = FIXED_ONE >> fineness
    cdef Point top_left = Point(<int32_t>left.x.whole, y * pitch + pitch // 2)
    cdef Point bottom_right = Point(<int32_t>position(right, end).whole, <int32_t>((end + 3) >> 2))
    aim(&pair.left, upper_end(left)[0], left.lower[0], y, fineness)
    aim(&pair.diagonal, top_left, bottom_right, y, fineness)
    aim(&pair.right, upper_end(right)[0], right.lower[0], y, fineness)


cdef int walk_triangles(
    const Scan* scan, TrianglePair* pairs, Py_ssize_t count, int32_t top, int32_t end, Span* spans
) except -1 nogil:
    cdef Py_ssize_t i, found
    cdef TrianglePair* pair
    cdef int64_t middle
    cdef int32_t y
    for y in range(top, end):
        found = 0
        for i in range(count):
            pair = &pairs[i]
            middle = min(max(pair.diagonal.x, pair.left.x), pair.right.x)
            found = add_span(spans, found, pair.left.x, middle, &scan.window)
            found = add_span(spans, found, middle, pair.right.x, &scan.window)
            step(&pair.left)
            step(&pair.diagonal)
            step(&pair.right)
        if found:
            scan.sink.rows(scan.sink, y, 1, spans, found)
    return 0


cdef int cover(const Scan* scan) except -1 nogil:
    """Sum the triangles of each row before any is blended, so that no diagonal shows."""
    cdef Arena* scratch = &scan.workspace.scratch
    cdef int64_t top = scan.window.top * <int64_t>LEVELS, bottom, row_end
    cdef const EdgeTable* table = <const EdgeTable*>scan.prepared
    cdef Slabs slabs
    cdef Coverage coverage
    open_slabs(&slabs, table, top, scan.window.bottom * <int64_t>LEVELS, scratch)
    open_coverage(&coverage, scan)
    cdef const Side** sides = <const Side**>allocate(scratch, slabs.upcoming.count, sizeof(Side*))
    cdef double top_left, top_right, bottom_left, bottom_right
    cdef Fixed16_16 height
    cdef Py_ssize_t i, crowd
    cdef int32_t y
    for y in range(scan.window.top, scan.window.bottom):
        row_end, crowd = top + LEVELS, 0
        while top < row_end:
            bottom = next_slab(&slabs, top, row_end, LEVELS // 16 if crowd > CROWDED else 1)
            crowd = slabs.count
            height = <Fixed16_16>(bottom - top) * (FULL // LEVELS)
            for i in range(find_trapezoids(&slabs, scan.polygon.evenodd, sides)):
                top_left, top_right = in_pixels(sides[2 * i].x), in_pixels(sides[2 * i + 1].x)
                bottom_left = in_pixels(position(sides[2 * i], bottom))
                bottom_right = in_pixels(position(sides[2 * i + 1], bottom))
                add_triangle(&coverage, top_left, bottom_left, top_left, bottom_right, height)
                add_triangle(&coverage, top_left, bottom_right, top_right, bottom_right, height)
            count_work(&scan.workspace.meter, SLAB_SIDE * crowd)
            top = bottom
        end_row(&coverage, y, 1)
    return send_rows(&coverage)


cdef inline int add_triangle(
    Coverage* coverage,
    double left_top,
    double left_bottom,
    double right_top,
    double right_bottom,
    Fixed16_16 height,
) except -1 nogil:
    add_line(coverage, left_top, left_bottom, height)
    return add_line(coverage, right_top, right_bottom, -height)


cdef Strategy strategy = Strategy(prepare, sample, cover)
kernel = PyCapsule_New(&strategy, capsule_name(), NULL)
