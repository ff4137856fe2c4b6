"""Blend a polygon into a surface: solid runs at one level, edges at a level for each pixel."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t

from svgfill._base.prices.painting cimport CLIPPED_PIXEL, EDGE_PIXEL, LEVEL_PIXEL, SPAN
from svgfill.backends._coverage cimport (
    FULL, CellRows, CellSink, Coverage, add_line, end_row, open_coverage, send_rows,
)
from svgfill.backends.strategy cimport Scan, Span, SpanSink, Strategy, count_work
from svgfill.compositor._display_list cimport Operation
from svgfill.compositor._pixels cimport (
    Pixel,
    blend_color,
    blend_covered,
    blend_row,
    fade,
    fill,
    multiply,
)
from svgfill.compositor._shader cimport CHUNK
from svgfill.compositor._surface cimport Brush, Surface, index_at
from svgfill.geometry._fixed cimport IntBox

# Sums sixteen rows of samples into each row of coverage.
cdef struct Averager:
    SpanSink sink
    Coverage coverage
    int32_t y

cdef extern from "svgfill/compositor/_brush.h" nogil:
    ctypedef struct BrushLoops:
        int64_t paint_cells(
            const CellRows* rows, Pixel* pixels, Py_ssize_t stride, int32_t room, Pixel color
        ) nogil

    const BrushLoops* chosen_loops "CHOOSE_LOOPS(brush_loops)"

cdef const BrushLoops* loops = chosen_loops


cdef int paint_cells(CellSink* sink, const CellRows* rows) except -1 nogil:
    """Paint a plain colour with no clip, which needs no spans."""
    cdef const Brush* brush = <Brush*>sink
    cdef const Surface* target = &brush.target
    cdef Pixel* pixels = target.pixels + index_at(target, rows.left, rows.tops[0])
    cdef int32_t room = <int32_t>target.stride - (rows.left - target.left)
    cdef int64_t painted = loops.paint_cells(rows, pixels, target.stride, room, brush.fill.color)
    return count_work(brush.meter, painted * LEVEL_PIXEL >> 2)


cdef int paint_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef Py_ssize_t i
    cdef const Brush* brush = <Brush*>sink
    cdef const Operation* operation = brush.fill
    cdef Pixel color = operation.color
    cdef Pixel* row
    cdef const Span* span
    cdef int64_t work = 0
    cdef int32_t line, length
    for line in range(y, y + height):
        for i in range(count):
            span = &spans[i]
            row = brush.target.pixels + index_at(&brush.target, span.x0, line)
            length = span.x1 - span.x0
            work += 4 * SPAN + length * (LEVEL_PIXEL if span.covers == NULL else EDGE_PIXEL)
            if operation.shader != NULL or brush.clip != NULL:
                work += length * paint_varying(brush, span, line, row)
            elif span.covers != NULL:
                blend_covered(row, color, span.covers, length)
            elif span.cover == 255 and operation.opaque:
                fill(row, color, length)
            else:
                blend_color(row, fade(color, span.cover), length)
    return count_work(brush.meter, work >> 2)


cdef int paint_varying(const Brush* brush, const Span* span, int32_t y, Pixel* row) noexcept nogil:
    """Paint a span with a shader, or under a clip. Return the cost of a pixel."""
    cdef const Operation* operation = brush.fill
    cdef uint32_t cover = multiply(span.cover, operation.opacity)
    cdef uint8_t[CHUNK] levels
    cdef Pixel[CHUNK] buffer
    cdef const uint8_t* covers
    cdef const Pixel* source
    cdef int32_t i, count, x = span.x0
    while x < span.x1:
        count = min(span.x1 - x, <int>CHUNK)
        covers = span.covers
        if covers != NULL:
            covers += x - span.x0
        if covers != NULL and operation.opacity != 255:
            for i in range(count):
                levels[i] = multiply(covers[i], operation.opacity)
            covers = levels
        if brush.clip != NULL:
            source = brush.clip.pixels + index_at(brush.clip, x, y)
            if covers != NULL:
                for i in range(count):
                    levels[i] = multiply(covers[i], source[i] >> 24)
            else:
                for i in range(count):
                    levels[i] = multiply(cover, source[i] >> 24)
            covers = levels
        if operation.shader == NULL:
            blend_covered(row, operation.color, covers, count)
        else:
            source = operation.shader.shade(operation.shader, x, y, count, buffer)
            blend_row(row, source, covers, cover, count)
        x += count
        row += count
    return CLIPPED_PIXEL if operation.shader == NULL else operation.shader.cost


cdef int cover_by_sampling(const Strategy* strategy, const Scan* scan) except -1 nogil:
    """Get coverage from a backend that has only spans, by asking on a 16 x 16 grid."""
    cdef IntBox box = scan.window
    cdef Averager averager
    cdef Scan fine = scan[0]
    averager.sink, averager.y = SpanSink(average_rows, NULL), box.top
    open_coverage(&averager.coverage, scan)
    fine.sink = &averager.sink
    fine.window = IntBox(16 * box.left, 16 * box.top, 16 * box.right, 16 * box.bottom)
    strategy.sample(&fine, 4)
    end_row(&averager.coverage, averager.y, 1)
    return send_rows(&averager.coverage)


cdef int average_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef Py_ssize_t i
    cdef Averager* averager = <Averager*>sink
    cdef Coverage* coverage = &averager.coverage
    cdef int32_t line
    for line in range(y, y + height):
        if line >> 4 != averager.y:
            end_row(coverage, averager.y, 1)
            averager.y = line >> 4
        for i in range(count):
            add_line(coverage, spans[i].x0 / 16.0, spans[i].x0 / 16.0, FULL // 16)
            add_line(coverage, spans[i].x1 / 16.0, spans[i].x1 / 16.0, -(FULL // 16))
    return 0
