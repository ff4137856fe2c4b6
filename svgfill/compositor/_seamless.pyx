"""Seamless antialiasing: paint samples, not coverage, and average only when all is painted."""

from libc.stdint cimport INT32_MAX, int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from svgfill._arena cimport Arena, allocate
from svgfill.backends.strategy cimport STRIP_ROWS, Scan, Span, SpanSink, count_work
from svgfill.compositor._display_list cimport Operation
from svgfill.compositor._fragments cimport (
    FragmentPool,
    Samples,
    any_of,
    blend_samples,
    both,
    drop_fragment,
    merge_fragments,
    painted_samples,
    repeated,
    replace_samples,
    toggled,
)
from svgfill.compositor._pixels cimport (
    Pixel,
    blend_color,
    blend_row,
    fade,
    fill,
    over,
)
from svgfill.compositor._shader cimport CHUNK, GROUP
from svgfill.compositor._surface cimport Brush, Surface, index_at
from svgfill.geometry._fixed cimport IntBox

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest_bit(uint64_t word) { unsigned long i; _BitScanForward64(&i, word); return i; }
    #else
    #define lowest_bit __builtin_ctzll
    #endif
    """
    int lowest_bit(uint64_t word) nogil


cdef int open_seamless(SeamlessBrush* seamless, Py_ssize_t width, Arena* arena) except -1 nogil:
    seamless.toggles = <Samples*>zeroed(arena, width + 1, sizeof(Samples))
    seamless.touched = <uint8_t*>zeroed(arena, width + 9, 1)
    return 0


cdef inline void* zeroed(Arena* arena, Py_ssize_t count, size_t size) except NULL nogil:
    return memset(allocate(arena, count, size), 0, count * size)


cdef int fill_seamless(SeamlessBrush* seamless, Scan* scan) except -1 nogil:
    cdef const Operation* operation = seamless.brush.fill
    cdef IntBox box = scan.window
    scan.sink = &seamless.brush.sink
    if operation.crisp:
        scan.sink.rows = paint_whole_pixels
        return operation.strategy.sample(scan, 0)
    scan.sink[0] = SpanSink(gather_rows, gather_strip)
    scan.window = IntBox(16 * box.left, 16 * box.top, 16 * box.right, 16 * box.bottom)
    seamless.left, seamless.y, seamless.first, seamless.last = box.left, box.top, INT32_MAX, -1
    operation.strategy.sample(scan, 4)
    return paint_gathered(seamless)


cdef int paint_whole_pixels(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef int line
    cdef Py_ssize_t i
    cdef SeamlessBrush* seamless = <SeamlessBrush*>sink
    for line in range(y, y + height):
        seamless.y = line
        for i in range(count):
            paint_run(seamless, spans[i].x0, spans[i].x1)
        count_work(seamless.brush.meter, 10 * count)
    return 0


cdef int gather_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef int32_t[STRIP_ROWS] x0, x1
    cdef int32_t row, rows, end = y + height
    cdef Py_ssize_t i
    while y < end:
        rows = min(end, (y | 15) + 1) - y
        for i in range(count):
            for row in range(rows):
                x0[row], x1[row] = spans[i].x0, spans[i].x1
            gather_strip(sink, y, rows, x0, x1)
        y += rows
    return 0


cdef int gather_strip(
    SpanSink* sink, int32_t y, int32_t height, const int32_t* x0, const int32_t* x1
) except -1 nogil:
    cdef SeamlessBrush* seamless = <SeamlessBrush*>sink
    if y >> 4 != seamless.y:
        paint_gathered(seamless)
        seamless.y = y >> 4
    cdef uint16_t* toggles = <uint16_t*>seamless.toggles + (y & 15)
    cdef uint8_t* touched = seamless.touched
    cdef int32_t i, start, end, origin = 16 * seamless.left
    cdef int32_t first = seamless.first, last = seamless.last
    for i in range(height):
        start, end = x0[i] - origin, x1[i] - origin
        toggles[(start & ~15) + i] ^= <uint16_t>(0xffff << (start & 15))
        toggles[(end & ~15) + i] ^= <uint16_t>(0xffff << (end & 15))
        touched[start >> 4] = touched[end >> 4] = 1
        first, last = min(first, start), max(last, end)
    seamless.first, seamless.last = first, last
    return 0


cdef inline uint64_t last_column(uint64_t rows) noexcept nogil:
    return (rows >> 15 & 0x0001000100010001ULL) * 0xffff


cdef int paint_gathered(SeamlessBrush* seamless) except -1 nogil:
    """Paint the row of pixels whose sample rows have been gathered, and clear the way."""
    cdef Samples samples, rows = repeated(0)  # the rows that are inside from the pixel `done` on
    cdef int32_t eight, pixel, x, done = 0, left = seamless.left
    cdef uint64_t flags
    for eight in range(seamless.first >> 4, (seamless.last >> 4) + 1, 8):
        memcpy(&flags, seamless.touched + eight, 8)
        memset(seamless.touched + eight, 0, 8)
        while flags:
            pixel = eight + (lowest_bit(flags) >> 3)
            flags &= flags - 1
            if pixel > done and any_of(rows):
                if any_of(toggled(rows, repeated(<uint64_t>-1))):
                    for x in range(left + done, left + pixel):
                        paint_samples(seamless, x, rows)
                else:
                    paint_run(seamless, left + done, left + pixel)
            samples = toggled(rows, seamless.toggles[pixel])
            seamless.toggles[pixel] = repeated(0)
            if any_of(samples):
                paint_samples(seamless, left + pixel, samples)
            rows.a, rows.b = last_column(samples.a), last_column(samples.b)
            rows.c, rows.d = last_column(samples.c), last_column(samples.d)
            done = pixel + 1
    seamless.first, seamless.last = INT32_MAX, -1
    count_work(seamless.brush.meter, 10 + 4 * seamless.pool.visits)
    seamless.pool.visits = 0
    return 0


cdef inline int paint_samples(SeamlessBrush* seamless, int32_t x, Samples samples) except -1 nogil:
    cdef const Brush* brush = &seamless.brush
    cdef const Operation* operation = brush.fill
    cdef FragmentPool* pool = &seamless.pool
    cdef Py_ssize_t index = index_at(&brush.target, x, seamless.y)
    cdef uint32_t* first = &brush.target.splits[index]
    cdef Pixel color = operation.color
    cdef Pixel[GROUP] buffer
    pool.visits += 2
    if brush.clip != NULL:
        samples = both(
            samples, painted_samples(pool, brush.clip.splits[index], brush.clip.pixels[index])
        )
        if not any_of(samples):
            return 0
    if operation.shader != NULL:
        color = operation.shader.shade(operation.shader, x, seamless.y, 1, buffer)[0]
        color = fade(color, operation.opacity)
    if color >> 24 == 255:
        return replace_samples(pool, first, samples, color)
    return blend_samples(pool, first, brush.target.pixels[index], samples, color)


cdef int paint_run(SeamlessBrush* seamless, int32_t x, int32_t end) except -1 nogil:
    """Paint pixels that the polygon covers whole, as far as the clip lets it."""
    cdef const Surface* clip = seamless.brush.clip
    cdef Py_ssize_t row = index_at(&seamless.brush.target, 0, seamless.y)
    cdef int32_t start
    if clip == NULL:
        paint_unclipped_run(seamless, x, end)
        return 0
    while x < end:
        start = x
        while x < end and clip.pixels[row + x]:
            x += 1
        paint_unclipped_run(seamless, start, x)
        while x < end and not clip.pixels[row + x]:
            if clip.splits[row + x]:
                paint_samples(seamless, x, repeated(<uint64_t>-1))
            x += 1
        seamless.brush.meter.work += x - start
    return 0


cdef void paint_unclipped_run(SeamlessBrush* seamless, int32_t x, int32_t end) noexcept nogil:
    cdef const Operation* operation = seamless.brush.fill
    cdef FragmentPool* pool = &seamless.pool
    cdef Py_ssize_t index = index_at(&seamless.brush.target, x, seamless.y)
    cdef Pixel* pixels = seamless.brush.target.pixels + index
    cdef uint32_t* splits = seamless.brush.target.splits + index
    cdef Pixel[CHUNK] buffer
    cdef const Pixel* source = NULL
    cdef Pixel color = operation.color
    cdef int32_t i, count
    while x < end:
        count = min(end - x, <int>CHUNK)
        if operation.shader != NULL:
            source = operation.shader.shade(operation.shader, x, seamless.y, count, buffer)
            blend_row(pixels, source, NULL, operation.opacity, count)
            seamless.brush.meter.work += count * operation.shader.cost >> 2
        elif operation.opaque:
            fill(pixels, color, count)
        else:
            blend_color(pixels, color, count)
        seamless.brush.meter.work += count >> 1
        if any_split(splits, count):
            for i in range(count):
                if splits[i]:
                    if source != NULL:
                        color = fade(source[i], operation.opacity)
                    cover_fragments(pool, &splits[i], color)
        x += count
        pixels += count
        splits += count


cdef inline bint any_split(const uint32_t* splits, int32_t count) noexcept nogil:
    cdef Py_ssize_t i
    cdef uint32_t found = 0
    for i in range(count):
        found |= splits[i]
    return found != 0


cdef inline void cover_fragments(FragmentPool* pool, uint32_t* link, Pixel color) noexcept nogil:
    while link[0]:
        pool.visits += 1
        if color >> 24 == 255:
            drop_fragment(pool, link)
        else:
            pool.fragments[link[0]].color = over(color, pool.fragments[link[0]].color)
            link = &pool.fragments[link[0]].next


cdef void merge_box(FragmentPool* pool, const Surface* surface, IntBox box) noexcept nogil:
    """Average the samples of each split pixel in the box."""
    cdef int32_t y
    for y in range(box.top, box.bottom):
        merge_row(
            pool,
            surface.pixels + index_at(surface, box.left, y),
            surface.splits + index_at(surface, box.left, y),
            box.right - box.left,
        )


cdef inline void merge_row(
    FragmentPool* pool, Pixel* pixels, uint32_t* splits, int32_t width
) noexcept nogil:
    cdef int32_t[CHUNK] found
    cdef int32_t chunk, start, x, i, count
    for chunk in range((width + CHUNK - 1) // CHUNK):
        start = chunk * CHUNK
        if not any_split(splits + start, min(width - start, <int>CHUNK)):
            continue
        count = 0
        for x in range(start, min(start + CHUNK, width)):  # without a branch to mispredict
            found[count] = x
            count += splits[x] != 0
        for i in range(count):
            x = found[i]
            pixels[x] = merge_fragments(pool, &splits[x], pixels[x])
