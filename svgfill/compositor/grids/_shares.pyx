"""Write the share of each pixel that one polygon covers, as float32."""

from libc.stdint cimport int32_t, uint8_t

from svgfill._base.prices.grids cimport PIXEL, SPAN
from svgfill.backends._coverage cimport FULL
from svgfill.backends.strategy cimport Scan, Span, SpanSink, Strategy, count_work
from svgfill.compositor._brush cimport cover_by_sampling
from svgfill.compositor.grids._sweeper cimport Cells, Sweeper, row_of

cdef struct Gauge:
    Cells cells
    int32_t left  # of the scan's window, from which the workspace's cells count


cdef class ShareWriter(Sweeper):
    """A built-in strategy gives areas if the workspace has no `covers`. Others give 256 levels."""

    cdef Gauge gauge
    cdef uint8_t* covers

    def __init__(self, _display, _antialias, _rows, _report):
        self.gauge.cells.sink = SpanSink(write_rows, NULL)
        self.gauge.cells.item_size = sizeof(float)
        self.covers = self.workspace.covers

    def paint(self, int32_t top, int32_t bottom, canvas, _background):
        self.fill_band(&self.gauge.cells, top, bottom, canvas)

    cdef int fill(self, Py_ssize_t shape, const Strategy* strategy, Scan* scan) except -1 nogil:
        self.workspace.covers = NULL if self.display.operations[shape].built_in else self.covers
        self.gauge.left, scan.sink = scan.window.left, &self.gauge.cells.sink
        if strategy.cover == NULL:
            return cover_by_sampling(strategy, scan)
        return strategy.cover(scan)


cdef int write_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef const Gauge* gauge = <const Gauge*>sink
    cdef const Span* span
    cdef const int32_t* areas
    cdef float* shares
    cdef Py_ssize_t i, x, length
    cdef int32_t line
    for line in range(y, y + height):
        for i in range(count):
            span = &spans[i]
            length = span.x1 - span.x0
            shares = <float*>row_of(&gauge.cells, line) + span.x0
            if gauge.cells.workspace.covers == NULL:
                areas = gauge.cells.workspace.cells + (span.x0 - gauge.left)
                for x in range(length):
                    shares[x] = <float>min(max(areas[x], 0), <int>FULL) / <int>FULL
            else:
                for x in range(length):
                    shares[x] = <float>(span.cover if span.covers == NULL else span.covers[x]) / 255
            count_work(&gauge.cells.workspace.meter, SPAN + PIXEL * length)
    return 0
