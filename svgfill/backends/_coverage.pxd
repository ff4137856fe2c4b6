# Summing the area to the right of boundary lines along one row of pixels.
#
# A boundary line of height h gives each pixel right of it h, and each pixel that it passes
# through a part of h. `cells` holds the change from one pixel to the next, so a line costs only
# the pixels it touches and a running sum gives the coverage. Lines on the region's left count
# up, those on its right down. The pixels near lines form runs; between runs coverage is constant.

from libc.stdint cimport INT32_MIN, int32_t, uint8_t

from svgfill.backends.strategy cimport Scan, Span, SpanSink
from svgfill.geometry._types cimport GUARD

ctypedef int32_t Fixed16_16

cdef enum:
    FULL = 65536  # the height of a row, and the area of a pixel

cdef struct CoverageRow:
    Fixed16_16* cells  # these two count from the window's left
    uint8_t* covers
    Span* spans
    Py_ssize_t span_count
    SpanSink* sink
    int32_t left, right
    int32_t run_start, run_end
    Fixed16_16 run_cover  # the coverage left of the run


cdef inline void begin_rows(CoverageRow* row, const Scan* scan) noexcept nogil:
    row.cells, row.covers = scan.workspace.cells, scan.workspace.covers
    row.spans, row.span_count, row.sink = scan.workspace.spans, 0, scan.sink
    row.left, row.right = scan.window.left, scan.window.right
    row.run_start = row.run_end = INT32_MIN
    row.run_cover = 0


cdef inline int32_t pixel_at(double x) noexcept nogil:
    return <int32_t>(x + 2 * <int>GUARD) - 2 * <int>GUARD


cdef inline uint8_t to_level(Fixed16_16 cover) noexcept nogil:
    """Each of the 256 levels stands for an equal range of areas."""
    return <uint8_t>(min(max(cover, 0), <int>FULL - 1) >> 8)


cdef inline void reach(
    CoverageRow* row, double left, double right, Fixed16_16 cover
) noexcept nogil:
    """Announce lines between `left` and `right`, with `cover` just left of them.

    Calls come in order of `left`. Taking `cover` afresh keeps any rounding inside its run.
    """
    cdef int32_t first = pixel_at(left)
    if first > row.run_end:
        close_run(row)
        if cover:
            add_level(row, row.run_end, first, to_level(cover))
        row.run_start, row.run_cover = first, cover
    row.run_end = max(row.run_end, pixel_at(right) + 1)


cdef inline void add_line(CoverageRow* row, double a, double b, Fixed16_16 height) noexcept nogil:
    """Add a straight boundary whose ends are at x = a and x = b."""
    cdef double left = min(a, b), right = max(a, b)
    cdef int32_t first = pixel_at(left), last = pixel_at(right), x
    cdef Fixed16_16* cells = row.cells
    cdef Fixed16_16 area, before = 0
    if last < row.left:
        cells[0] += height
        return
    if first >= row.right:
        return
    if first == last:
        area = <Fixed16_16>(height * (first + 1 - 0.5 * (left + right)))
        cells[first - row.left] += area
        cells[first - row.left + 1] += height - area
        return
    # A triangle in the first pixel, trapezoids after it, and all but a triangle in the last.
    cdef double rate = height / (right - left)
    if first >= row.left:
        before = <Fixed16_16>(0.5 * rate * (first + 1 - left) * (first + 1 - left))
        cells[first - row.left] += before
    for x in range(max(first + 1, row.left), min(last, row.right)):
        area = <Fixed16_16>(rate * (x + 0.5 - left))
        cells[x - row.left] += area - before
        before = area
    if last < row.right:
        area = height - <Fixed16_16>(0.5 * rate * (right - last) * (right - last))
        cells[last - row.left] += area - before
        cells[last - row.left + 1] += height - area


cdef inline void add_level(CoverageRow* row, int32_t x0, int32_t x1, uint8_t level) noexcept nogil:
    x0, x1 = max(x0, row.left), min(x1, row.right)
    if x0 < x1 and level:
        row.spans[row.span_count] = Span(x0, x1, NULL, level)
        row.span_count += 1


cdef inline void close_run(CoverageRow* row) noexcept nogil:
    cdef int32_t i, x0 = max(row.run_start, row.left), x1 = min(row.run_end, row.right)
    cdef Fixed16_16 cover = row.run_cover
    cdef Fixed16_16* cells = row.cells
    cdef uint8_t* covers = row.covers
    if x0 >= x1:
        cells[0] = 0
        return
    for i in range(x0 - row.left, x1 - row.left):
        cover += cells[i]
        cells[i] = 0
        covers[i] = to_level(cover)
    cells[x1 - row.left] = 0
    row.spans[row.span_count] = Span(x0, x1, covers + (x0 - row.left), 255)
    row.span_count += 1


cdef inline int finish_row(CoverageRow* row, int32_t y, int32_t height) except -1 nogil:
    """Send the row, `height` times over, and get ready for the next."""
    close_run(row)
    cdef Py_ssize_t count = row.span_count
    row.span_count = 0
    row.run_start = row.run_end = INT32_MIN
    return row.sink.rows(row.sink, y, height, row.spans, count) if count else 0


cdef inline int finish_unordered_row(
    CoverageRow* row, int32_t y, double left, double right
) except -1 nogil:
    """Send a row whose lines, all between `left` and `right`, came without calls of `reach`."""
    cdef int32_t x = max(pixel_at(left), row.left), end = min(pixel_at(right) + 1, row.right)
    cdef int32_t start
    cdef Fixed16_16 cover = 0
    while x < end:
        row.run_start, row.run_cover = x, cover
        while x < end and row.cells[x - row.left]:
            cover += row.cells[x - row.left]
            x += 1
        row.run_end = start = x
        close_run(row)
        while x < end and not row.cells[x - row.left]:
            x += 1
        add_level(row, start, x, to_level(cover))
    row.cells[max(end - row.left, 0)] = 0
    row.run_start = row.run_end = INT32_MIN
    return finish_row(row, y, 1)
