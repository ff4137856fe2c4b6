"""Seamless antialiasing: paint samples, not coverage, and average only when all is painted."""

from libc.stdint cimport INT32_MAX, int32_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from svgfill._arena cimport Arena, allocate
from svgfill.backends.strategy cimport Scan, Span, SpanSink, count_work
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
    choose_instructions,
    fade,
    fill,
    over,
)
from svgfill.compositor._shader cimport CHUNK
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

cdef enum:
    ALL_ROWS = 0xffff

choose_instructions()


cdef int open_seamless(SeamlessBrush* seamless, Py_ssize_t width, Arena* arena) except -1 nogil:
    seamless.toggles = <Samples*>zeroed(arena, width + 1, sizeof(Samples))
    seamless.carries = <uint16_t*>zeroed(arena, width + 1, sizeof(uint16_t))
    seamless.touched = <uint64_t*>zeroed(arena, width // 64 + 1, sizeof(uint64_t))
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
    scan.sink.rows = gather_rows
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


cdef inline uint64_t four_rows(uint32_t rows) noexcept nogil:
    # The product moves bit k to bit 16 k.
    return ((rows & 15) * 0x0000200040008001ULL & 0x0001000100010001ULL) * 0xffff


cdef inline Samples whole_rows(uint32_t rows) noexcept nogil:
    return Samples(
        four_rows(rows), four_rows(rows >> 4), four_rows(rows >> 8), four_rows(rows >> 12)
    )


cdef int gather_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef Py_ssize_t i
    cdef SeamlessBrush* seamless = <SeamlessBrush*>sink
    cdef int32_t taken, end = y + height, origin = 16 * seamless.left
    while y < end:
        if y >> 4 != seamless.y:
            paint_gathered(seamless)
            seamless.y = y >> 4
        taken = min(end - y, 16 - (y & 15))
        for i in range(count):
            toggle(seamless, spans[i].x0 - origin, y & 15, taken)
            toggle(seamless, spans[i].x1 - origin, y & 15, taken)
        seamless.first = min(seamless.first, (spans[0].x0 - origin) >> 4)
        seamless.last = max(seamless.last, (spans[count - 1].x1 - origin) >> 4)
        y += taken
    return 0


cdef inline void toggle(SeamlessBrush* seamless, int32_t x, int row, int height) noexcept nogil:
    cdef int32_t pixel = x >> 4
    cdef uint64_t bits = 0xffff << (x & 15) & 0xffff
    cdef uint32_t rows = ((1 << height) - 1) << row
    cdef Samples* toggles = &seamless.toggles[pixel]
    if height == 1:
        (<uint16_t*>toggles)[row] ^= <uint16_t>bits
    else:
        bits *= 0x0001000100010001ULL
        toggles[0] = toggled(toggles[0], both(whole_rows(rows), repeated(bits)))
    seamless.carries[pixel] ^= <uint16_t>rows
    seamless.touched[pixel >> 6] |= 1ULL << (pixel & 63)


cdef int paint_gathered(SeamlessBrush* seamless) except -1 nogil:
    """Paint the row of pixels whose sample rows have been gathered, and clear the way."""
    cdef uint32_t rows = 0  # those that are inside at the pixel `done`
    cdef int32_t word, pixel, x, done = 0, left = seamless.left
    cdef uint64_t bits
    cdef Samples samples
    for word in range(seamless.first >> 6, (seamless.last >> 6) + 1):
        bits, seamless.touched[word] = seamless.touched[word], 0
        while bits:
            pixel = 64 * word + lowest_bit(bits)
            bits &= bits - 1
            samples = whole_rows(rows)
            if rows == ALL_ROWS:
                paint_run(seamless, left + done, left + pixel)
            elif rows:
                for x in range(left + done, left + pixel):
                    paint_samples(seamless, x, samples)
            samples = toggled(samples, seamless.toggles[pixel])
            if any_of(samples):
                paint_samples(seamless, left + pixel, samples)
            rows ^= seamless.carries[pixel]
            seamless.toggles[pixel], seamless.carries[pixel] = repeated(0), 0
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
    pool.visits += 2
    if brush.clip != NULL:
        samples = both(
            samples, painted_samples(pool, brush.clip.splits[index], brush.clip.pixels[index])
        )
        if not any_of(samples):
            return 0
    if operation.shader != NULL:
        color = operation.shader.shade(operation.shader, x, seamless.y, 1, &color)[0]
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
    cdef int y
    cdef Py_ssize_t i, start, end, stop
    for y in range(box.top, box.bottom):
        start, end = index_at(surface, box.left, y), index_at(surface, box.right, y)
        while start < end:
            stop = min(start + 8, end)
            if stop < start + 8 or any_split(surface.splits + start, 8):
                for i in range(start, stop):
                    if surface.splits[i]:
                        surface.pixels[i] = merge_fragments(
                            pool, &surface.splits[i], surface.pixels[i]
                        )
            start = stop
