"""Sum the area to the right of boundary lines, and send it as spans.

A boundary line of height h gives each pixel right of it h, and each pixel that it passes through
a part of h. `cells` holds the change from one pixel to the next, so a line costs only the pixels
it touches and a running sum gives the coverage. Lines on the region's left count up, those on its
right down. The groups of pixels near lines form runs; between runs coverage is constant.

From a line to its pixels is a long chain of steps that each wait for the last. So lines and rows
are held back, and every step is done for many at once, in a loop with few branches.

A workspace without `covers` asks for more than 256 levels. The spans then only say which pixels
are covered at all, and its `cells` hold their areas, from the window's left, while a row is sent.
"""

from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memset

from svgfill._arena cimport Arena, allocate
from svgfill._base.prices.painting cimport CELL_GROUP, CROSSED_PIXEL, GROUPS_LOOKED_AT, LINE
from svgfill.backends.strategy cimport Scan, Span, SpanSink, add_span, count_work
from svgfill.geometry._fixed cimport IntBox


cdef extern from "svgfill/backends/_coverage.h" nogil:
    ctypedef struct CoverageLoops:
        void find_ends(Lines* lines, int count, int32_t window_left, int32_t window_right) nogil
        Fixed16_16 sum_cells(Fixed16_16* cells, uint8_t* levels, Fixed16_16 cover, int count) nogil

    const CoverageLoops* chosen_loops "CHOOSE_LOOPS(coverage_loops)"

cdef extern from "svgfill/backends/_cells.h" nogil:
    enum:
        GROUP
        MOST_ROWS

    ctypedef struct Runs:
        int32_t start, end

    Runs start_runs(const CellRows* rows, int row, int32_t groups)
    bint next_run(Runs* runs)
    uint8_t to_level(Fixed16_16 cover)

cdef enum:
    MOST_CELLS = 4096  # which stay in the fastest cache

cdef const CoverageLoops* loops = chosen_loops


cdef int open_coverage(Coverage* coverage, const Scan* scan) except -1 nogil:
    cdef Arena* scratch = &scan.workspace.scratch
    cdef CellRows* rows = &coverage.rows
    rows.left, rows.width = scan.window.left, scan.window.right - scan.window.left
    cdef int32_t groups = (rows.width + GROUP - 1) // GROUP + 1
    cdef int32_t most = min(MOST_CELLS // (groups * GROUP), <int>MOST_ROWS)
    most = max(min(most, scan.window.bottom - scan.window.top), 1)
    # Marks are read eight at a time.
    cdef size_t size = most * groups * (GROUP * sizeof(Fixed16_16) + 1) + 8
    rows.stride, rows.count = groups * GROUP, 0
    rows.cells = <Fixed16_16*>memset(allocate(scratch, size, 1), 0, size)
    rows.marks = <uint8_t*>(rows.cells + most * rows.stride)
    if scan.sink.rows != NULL:
        coverage.levels = <uint8_t*>allocate(scratch, groups, GROUP)
        coverage.spans = <Span*>allocate(scratch, groups, sizeof(Span))
    coverage.scan, coverage.most_rows, coverage.line_count, coverage.origin = scan, most, 0, 0
    return count_work(&scan.workspace.meter, CELL_GROUP * most * groups)


cdef int add_lines_to_cells(Coverage* coverage) except -1 nogil:
    cdef Lines* lines = &coverage.lines
    cdef Fixed16_16* cells = coverage.rows.cells
    cdef uint8_t* marks = coverage.rows.marks
    cdef Py_ssize_t i, first, last, count = coverage.line_count, long_count = 0
    cdef int64_t crossed = 0
    cdef uint8_t[MOST_LINES] long_lines
    cdef Fixed16_16 head, tail
    loops.find_ends(lines, count, coverage.scan.window.left, coverage.scan.window.right)
    for i in range(count):
        first, last, head, tail = lines.first[i], lines.last[i], lines.heads[i], lines.tails[i]
        long_lines[long_count] = <uint8_t>i
        long_count += lines.inner[i] < last
        cells[first] += head
        cells[last] += lines.heights[i] - tail
        cells[first + 1] -= head
        cells[last + 1] += tail
        marks[first >> 3] = marks[(last + 1) >> 3] = 1
    for i in range(long_count):
        crossed += add_inner_pixels(coverage, long_lines[i])
    coverage.line_count = 0
    return count_work(&coverage.scan.workspace.meter, LINE * count + CROSSED_PIXEL * crossed)


cdef inline Py_ssize_t add_inner_pixels(Coverage* coverage, Py_ssize_t line) noexcept nogil:
    """Add the trapezoids between a line's first pixel and its last, and return their number."""
    cdef Lines* lines = &coverage.lines
    cdef Py_ssize_t i, start = lines.inner[line], end = lines.last[line]
    cdef double left = min(lines.a[line], lines.b[line]), rate = lines.rates[line]
    cdef double middle = start - lines.origins[line] + coverage.scan.window.left + 0.5
    cdef Fixed16_16 area, before = 0
    cdef Fixed16_16* cells = coverage.rows.cells
    cdef uint8_t* marks = coverage.rows.marks
    for i in range(start, end):
        area = <Fixed16_16>(rate * (middle - left))
        cells[i] += area - before
        marks[i >> 3] = 1
        before, middle = area, middle + 1
    cells[end] -= before
    marks[end >> 3] = 1
    return end - start


cdef int send_rows(Coverage* coverage) except -1 nogil:
    """Send the rows that have ended."""
    cdef SpanSink* sink = coverage.scan.sink
    cdef CellRows* rows = &coverage.rows
    cdef Py_ssize_t i
    if rows.count == 0:
        return 0
    add_lines_to_cells(coverage)
    if sink.rows == NULL:
        (<CellSink*>sink).cells(<CellSink*>sink, rows)
    else:
        for i in range(rows.count):
            send_spans(coverage, i)
    for i in range(rows.count):  # whatever lay right of the window
        memset(rows.cells + i * rows.stride + rows.width, 0, 2 * sizeof(Fixed16_16))
    cdef int32_t groups = coverage.origin // GROUP
    memset(rows.marks, 0, groups)
    coverage.origin = rows.count = 0
    return count_work(&coverage.scan.workspace.meter, groups // GROUPS_LOOKED_AT)


cdef inline int send_spans(Coverage* coverage, Py_ssize_t row) except -1 nogil:
    cdef SpanSink* sink = coverage.scan.sink
    cdef Py_ssize_t count
    if coverage.scan.workspace.covers == NULL:
        count = sum_areas(coverage, row)
    else:
        count = sum_levels(coverage, row)
    if count:
        sink.rows(sink, coverage.rows.tops[row], coverage.rows.repeats[row], coverage.spans, count)
    return 0


cdef inline Py_ssize_t sum_levels(Coverage* coverage, Py_ssize_t row) noexcept nogil:
    """Turn a row's cells into spans, and return their number."""
    cdef const CellRows* rows = &coverage.rows
    cdef Fixed16_16* cells = rows.cells + row * rows.stride
    cdef Span* span = coverage.spans
    cdef Runs runs = start_runs(rows, row, rows.stride // GROUP - 1)
    cdef int32_t x = rows.left, right = rows.left + rows.width
    cdef Fixed16_16 cover = 0
    cdef uint8_t* levels
    while next_run(&runs):
        span = add_level(span, x, rows.left + runs.start, cover)
        levels, x = coverage.levels + runs.start, min(rows.left + runs.end, right)
        cover = loops.sum_cells(cells + runs.start, levels, cover, runs.end - runs.start)
        span[0] = Span(rows.left + runs.start, x, levels, 255)
        span += 1
    return add_level(span, x, right, cover) - coverage.spans


cdef inline Span* add_level(Span* span, int32_t x0, int32_t x1, Fixed16_16 cover) noexcept nogil:
    span[0] = Span(x0, x1, NULL, to_level(cover))
    return span + ((span.cover != 0) & (x0 < x1))


cdef Py_ssize_t sum_areas(Coverage* coverage, Py_ssize_t row) noexcept nogil:
    """Like `sum_levels`, with each pixel's area in the workspace and spans of whole groups."""
    cdef const CellRows* rows = &coverage.rows
    cdef Fixed16_16* cells = rows.cells + row * rows.stride
    cdef Fixed16_16* areas = coverage.scan.workspace.cells
    cdef const IntBox* window = &coverage.scan.window
    cdef Py_ssize_t count = 0
    cdef int32_t x, group, start, end, groups = rows.stride // GROUP
    cdef Fixed16_16 cover = 0
    for group in range(groups - 1):
        if cover or rows.marks[row * groups + group]:
            start, end = GROUP * group, min(GROUP * (group + 1), rows.width)
            for x in range(start, end):
                cover += cells[x]
                cells[x], areas[x] = 0, cover
            count = add_span(coverage.spans, count, rows.left + start, rows.left + end, window)
    return count
