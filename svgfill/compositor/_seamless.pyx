"""Seamless antialiasing: paint samples, not coverage, and average only when all is painted.

A pixel that edges have split holds fragments: sets of its 16 x 16 samples that have one colour.
The fragments of a stretch of 32 pixels lie in one array, so a polygon finds and blends those that
it covers in one pass of vectors. Each translucent edge divides the fragments it crosses. When they
grow too many, the stretch changes to a grid with a colour for each sample, and from then on a
pixel costs the same however much is painted on it. Both forms give the same mean.
"""

from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from svgfill._arena cimport Arena, allocate, out_of_memory
from svgfill._base.prices.painting cimport SPAN_STRIP, STRETCH_COVER
from svgfill.backends.strategy cimport STRIP_ROWS, Scan, Span, SpanSink, count_work
from svgfill.compositor._display_list cimport Operation
from svgfill.compositor._fragments cimport (
    STRETCH, Cover, Effort, FragmentLoops, Ink, Samples, SpanEnds, Stretch, highest_bit, lowest_bit,
    price_of, stretches_in,
)
from svgfill.compositor._pixels cimport Pixel, blend_row
from svgfill.compositor._shader cimport GROUP
from svgfill.compositor._surface cimport Surface, stretches_of
from svgfill.geometry._fixed cimport IntBox


cdef extern from "svgfill/compositor/_fragments.h" nogil:
    const FragmentLoops* chosen_loops "CHOOSE_LOOPS(fragment_loops)"

cdef const FragmentLoops* loops = chosen_loops

# One row of a surface.
cdef struct Row:
    Pixel* pixels
    Stretch* stretches
    Py_ssize_t width


cdef int open_seamless(SeamlessBrush* seamless, Py_ssize_t width, Arena* arena) except -1 nogil:
    # A span may end just past the last pixel.
    seamless.ends.toggles = <Samples*>zeroed(arena, width + 1, sizeof(Samples))
    seamless.ends.touched = <uint32_t*>zeroed(arena, stretches_in(width + 1), sizeof(uint32_t))
    seamless.ends.first, seamless.ends.last = INT32_MAX, -1
    return 0


cdef int open_stretches(Surface* surface, int32_t rows, Arena* arena) except -1 nogil:
    cdef Py_ssize_t count = rows * stretches_in(surface.stride)
    surface.stretches = <Stretch*>zeroed(arena, count, sizeof(Stretch))
    return 0


cdef void free_stretches(Surface* surface, int32_t rows) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(rows * stretches_in(surface.stride)):
        free(surface.stretches[i].memory)
        free(surface.stretches[i].grid)


cdef inline void* zeroed(Arena* arena, Py_ssize_t count, size_t size) except NULL nogil:
    return memset(allocate(arena, count, size), 0, count * size)


cdef int fill_seamless(SeamlessBrush* seamless, Scan* scan) except -1 nogil:
    cdef const Operation* operation = seamless.brush.fill
    cdef IntBox box = scan.window
    cdef int x
    for x in range(<int>STRETCH):
        seamless.ink.colors[x] = operation.color
    seamless.ink.is_plain, seamless.ink.is_opaque = operation.shader == NULL, operation.opaque
    scan.sink = &seamless.brush.sink
    if operation.crisp:
        scan.sink.rows = paint_whole_pixels
        return operation.strategy.sample(scan, 0)
    scan.sink[0] = SpanSink(gather_rows, gather_strip)
    scan.window = IntBox(16 * box.left, 16 * box.top, 16 * box.right, 16 * box.bottom)
    seamless.ends.origin, seamless.y = 16 * seamless.brush.target.left, box.top
    operation.strategy.sample(scan, 4)
    return paint_gathered(seamless)


cdef int paint_whole_pixels(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef SeamlessBrush* seamless = <SeamlessBrush*>sink
    cdef int32_t line, start, end, stretch, x, left = seamless.brush.target.left
    cdef Row target, clip
    cdef Py_ssize_t i
    for line in range(y, y + height):
        target, clip = row_of(&seamless.brush.target, line), row_of(seamless.brush.clip, line)
        seamless.y = line
        for i in range(count):
            start, end = spans[i].x0 - left, spans[i].x1 - left
            for stretch in range(start // STRETCH, stretches_in(end)):
                x = stretch * STRETCH
                seamless.cover.whole = pixels_up_to(end - x) & ~pixels_up_to(start - x)
                seamless.cover.partly = 0
                paint_cover(seamless, &target, &clip, stretch)
            charge(seamless, stretches_in(end) - start // STRETCH)
    return 0


cdef inline uint32_t pixels_up_to(int32_t end) noexcept nogil:
    return <uint32_t>((<uint64_t>1 << min(max(end, 0), <int>STRETCH)) - 1)


cdef int gather_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef int32_t[STRIP_ROWS] x0, x1
    cdef int32_t row, rows, end = y + height
    cdef Py_ssize_t i
    while y < end:
        rows = min(end, (y | 15) + 1) - y
        for i in range(count):
            for row in range(<int>STRIP_ROWS):
                x0[row], x1[row] = spans[i].x0, spans[i].x1
            gather_strip(sink, y, rows, x0, x1)
        y += rows
    return 0


cdef int gather_strip(
    SpanSink* sink, int32_t y, int32_t height, const int32_t* x0, const int32_t* x1
) except -1 nogil:
    cdef SeamlessBrush* seamless = <SeamlessBrush*>sink
    cdef int32_t[STRIP_ROWS] starts, ends
    cdef int32_t row
    if y >> 4 != seamless.y:
        paint_gathered(seamless)
        seamless.y = y >> 4
    if height < STRIP_ROWS:  # the other rows get empty spans
        for row in range(<int>STRIP_ROWS):
            starts[row] = ends[row] = seamless.ends.origin
        for row in range(height):
            starts[(y + row) & 15], ends[(y + row) & 15] = x0[row], x1[row]
        x0, x1 = starts, ends
    loops.add_spans(&seamless.ends, x0, x1)
    seamless.brush.meter.work += SPAN_STRIP
    return 0


cdef int paint_gathered(SeamlessBrush* seamless) except -1 nogil:
    """Paint the row of pixels whose sample rows have been gathered, and clear the way."""
    cdef SpanEnds* ends = &seamless.ends
    cdef int32_t stretch, first = ends.first, end = ends.last + 1
    if end == 0:
        return 0
    cdef Row target = row_of(&seamless.brush.target, seamless.y)
    cdef Row clip = row_of(seamless.brush.clip, seamless.y)
    for stretch in range(first, end):
        loops.take_cover(ends, stretch, &seamless.cover)
        paint_cover(seamless, &target, &clip, stretch)
    ends.first, ends.last = INT32_MAX, -1
    return charge(seamless, end - first)


cdef inline int charge(SeamlessBrush* seamless, int64_t stretches) except -1 nogil:
    stretches *= 1 if seamless.brush.clip == NULL else 2
    count_work(seamless.brush.meter, STRETCH_COVER * stretches + price_of(&seamless.effort))
    seamless.effort = Effort(0, 0, 0, 0)
    return 0


cdef inline int paint_cover(
    SeamlessBrush* seamless, const Row* target, const Row* clip, int32_t stretch
) except -1 nogil:
    cdef Cover* cover = &seamless.cover
    cdef Effort* effort = &seamless.effort
    cdef Pixel[STRETCH] spare
    if clip.pixels != NULL and cover.whole | cover.partly:
        loops.clip_cover(cover, clip.stretches + stretch, take_pixels(clip, stretch, spare), effort)
    if cover.whole | cover.partly == 0:
        return 0
    if not seamless.ink.is_plain:
        shade_ink(seamless, stretch, cover.whole | cover.partly)
    cdef Pixel* pixels = take_pixels(target, stretch, spare)
    if not loops.paint(target.stretches + stretch, pixels, cover, &seamless.ink, effort):
        out_of_memory()
    if pixels == spare:
        return_pixels(target, stretch, spare)
    return 0


cdef void shade_ink(SeamlessBrush* seamless, int32_t stretch, uint32_t wanted) noexcept nogil:
    """Find the colours of some pixels of a stretch, and of those between them."""
    cdef const Operation* operation = seamless.brush.fill
    cdef Ink* ink = &seamless.ink
    cdef int32_t x, first = lowest_bit(wanted), count = highest_bit(wanted) + 1 - first
    cdef Pixel[STRETCH + GROUP] buffer
    cdef Pixel common = 0xffffffffu
    cdef int32_t left = seamless.brush.target.left + stretch * STRETCH
    cdef const Pixel* colors = operation.shader.shade(
        operation.shader, left + first, seamless.y, count, buffer
    )
    memset(ink.colors, 0, STRETCH * sizeof(Pixel))
    blend_row(ink.colors + first, colors, NULL, operation.opacity, count)
    for x in range(first, first + count):
        common &= ink.colors[x]
    ink.is_opaque = common >> 24 == 255
    seamless.brush.meter.work += count * operation.shader.cost >> 2


cdef inline Row row_of(const Surface* surface, int32_t y) noexcept nogil:
    if surface == NULL:
        return Row(NULL, NULL, 0)
    cdef Pixel* pixels = surface.pixels + (y - surface.top) * surface.stride
    return Row(pixels, stretches_of(surface, y), surface.stride)


cdef inline Pixel* take_pixels(const Row* row, Py_ssize_t stretch, Pixel* spare) noexcept nogil:
    """Return a stretch's pixels: in place, or in `spare` if the row ends among them."""
    cdef Py_ssize_t x = stretch * STRETCH
    if x + STRETCH <= row.width:
        return row.pixels + x
    memset(spare, 0, STRETCH * sizeof(Pixel))
    return <Pixel*>memcpy(spare, row.pixels + x, (row.width - x) * sizeof(Pixel))


cdef inline void return_pixels(const Row* row, Py_ssize_t stretch, Pixel* spare) noexcept nogil:
    memcpy(row.pixels + stretch * STRETCH, spare, (row.width - stretch * STRETCH) * sizeof(Pixel))


cdef void merge_box(const Surface* surface, IntBox box) noexcept nogil:
    """Average the samples of each split pixel in the stretches that the box touches."""
    cdef Pixel[STRETCH] spare
    cdef Pixel* pixels
    cdef Row row
    cdef int32_t y, i, left = box.left - surface.left, right = box.right - surface.left
    for y in range(box.top, box.bottom):
        row = row_of(surface, y)
        for i in range(left // STRETCH, stretches_in(right)):
            if row.stretches[i].fragments.count or row.stretches[i].is_crowded:
                pixels = take_pixels(&row, i, spare)
                loops.merge(row.stretches + i, pixels)
                if pixels == spare:
                    return_pixels(&row, i, spare)
