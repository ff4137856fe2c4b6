"""Turn a band of pixels into PNG's filtered rows, and compress those.

A filter stores each byte as its difference from a neighbour. A band's first row never refers to
the one above, so that bands can be encoded apart.
"""

from cpython.buffer cimport PyBUF_SIMPLE, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.stdlib cimport abs, calloc, free, malloc
from libc.string cimport memcpy, memset

from svgfill.compositor._pixels cimport MOST_LANES, Pixel, loops_for, to_grey
from svgfill.output._deflate cimport FARTHEST_COPY, Block, WriteTokens, deflate
from svgfill.output._runs cimport RUNS_AFTER_ROW, Matcher, Run, add_row_tokens


cdef extern from "svgfill/output/_png_rows.h" nogil:
    int lowest_bit(uint64_t bits)
    Pixel difference(Pixel a, Pixel b)

    ctypedef struct Checksum:
        uint64_t low, high

    ctypedef struct PngLoops:
        size_t (*mark_changes)(uint64_t* marks, const Pixel* row, size_t count) nogil
        size_t (*mark_differences)(
            uint64_t* marks, const Pixel* row, const Pixel* above, size_t count,
            const uint64_t* row_marks, const uint64_t* above_marks,
        ) nogil
        void (*subtract)(Pixel* result, const Pixel* row, const Pixel* other, size_t count) nogil
        void (*paeth)(Pixel* result, const Pixel* row, const Pixel* above, size_t count) nogil
        Checksum (*sum_runs)(const Run* runs, size_t count, uint32_t pixel_bytes) nogil
        WriteTokens write_tokens

    const PngLoops* chosen_loops "CHOOSE_LOOPS(png_loops)"

cdef enum:
    NONE = 0
    SUB = 1
    UP = 2
    PAETH = 4
    LARGEST_BAND = 1 << 28  # pixels, whose bytes are numbered in 32 bits
    LONGEST_ROW = 1 << 20  # pixels, whose bytes are summed in 32
    ADLER_MODULUS = 65521

cdef struct Band:
    Pixel* pixels
    size_t width, height
    int channels

# All the working memory of one band, but for the arrays that follow it.
cdef struct Encoder:
    Matcher matcher
    Block block
    Checksum checksum
    uint64_t* marks[3]  # of the changes in a row, in the one above, and in their difference
    Run* runs
    uint32_t* tokens
    Pixel* shifted

cdef const PngLoops* loops = chosen_loops


cdef Band as_band(const Py_buffer* view, Py_ssize_t width, int channels) except *:
    if not 0 < width <= LONGEST_ROW or view.len % (4 * width) or channels not in (1, 3, 4):
        raise ValueError("the pixels are no rows of this width")
    if not 0 < view.len // 4 <= LARGEST_BAND:
        raise ValueError("the band is empty or too large")
    return Band(<Pixel*>view.buf, width, view.len // (4 * width), channels)


def compress_rows(pixels, Py_ssize_t width, int channels, bint is_last):
    """Return a deflate stream that ends on a whole byte, and the Adler-32 of what it holds.

    The pixels are premultiplied RGBA, and are overwritten with what `filter_rows` takes.
    """
    cdef Py_buffer view
    cdef Band band
    cdef Encoder* encoder = NULL
    cdef uint8_t* data = NULL
    cdef size_t size = 0, count
    PyObject_GetBuffer(pixels, &view, PyBUF_WRITABLE)
    try:
        band = as_band(&view, width, channels)
        encoder = new_encoder(band)
        with nogil:
            count = find_tokens(encoder, band)
            data = deflate(
                &encoder.block, encoder.tokens, count, channels, is_last, loops.write_tokens, &size
            )
        if data == NULL:
            raise MemoryError
        return (<char*>data)[:size], encoder.checksum.high << 16 | encoder.checksum.low
    finally:
        free(data)
        free(encoder)
        PyBuffer_Release(&view)


cdef Encoder* new_encoder(Band band) except NULL:
    """There is room for the worst case. What a picture does not need of it is never touched."""
    cdef size_t i, words = band.width // 64 + 1
    cdef uint64_t runs = 2 + band.height * (band.width + RUNS_AFTER_ROW)
    cdef uint64_t tokens = band.height * (band.width * band.channels + 1) + 4
    cdef uint64_t size = sizeof(Encoder) + 8 * (3 * words + runs) + 4 * (band.width + tokens)
    cdef Encoder* encoder = <Encoder*>malloc(size) if size == <size_t>size else NULL
    if encoder == NULL:
        raise MemoryError
    for i in range(3):
        encoder.marks[i] = <uint64_t*>(encoder + 1) + i * words
    encoder.runs = <Run*>(encoder.marks[2] + words)
    encoder.shifted = <Pixel*>(encoder.runs + runs)
    encoder.tokens = encoder.shifted + band.width
    # An unused slot leads to the first run, which is out of reach. The second ends a row.
    encoder.runs[0], encoder.runs[1] = Run(0, 0), Run(0, FARTHEST_COPY)
    encoder.matcher.runs = encoder.runs
    memset(encoder.matcher.latest, 0, sizeof(encoder.matcher.latest))
    encoder.checksum = Checksum(1, 0)
    return encoder


cdef size_t find_tokens(Encoder* encoder, Band band) noexcept nogil:
    """Choose each row's filter, list its runs, and turn those into tokens. Return their number.

    Flat art repeats the same few colours, which a filter would only make more various. So its rows
    are left as they are, unless the difference from above has clearly fewer runs.
    """
    cdef bint smooth = is_smooth(band, encoder.marks[0])
    cdef uint32_t* tokens = encoder.tokens
    cdef uint32_t start = encoder.runs[1].start
    cdef Run* runs = encoder.runs + 2
    cdef Run* end
    cdef Pixel* row
    cdef const Pixel* base
    cdef uint64_t* marks
    cdef size_t y, changes, differences, pairs = band.width - 1
    cdef int method
    for y in range(band.height):
        row, marks = band.pixels + y * band.width, encoder.marks[y & 1]
        prepare_row(row, band)
        method, base, changes = NONE, NULL, loops.mark_changes(marks, row, pairs)
        if y:
            differences = loops.mark_differences(
                encoder.marks[2], row, row - band.width, pairs, marks, encoder.marks[~y & 1]
            )
            if smooth or 8 * differences <= 5 * changes:
                method, base, marks = UP, row - band.width, encoder.marks[2]
        elif smooth:
            encoder.shifted[0] = 0
            memcpy(encoder.shifted + 1, row, 4 * pairs)
            method, base, marks = SUB, encoder.shifted, encoder.marks[2]
            memset(marks, 255, 8 * (pairs // 64 + 1))
            loops.mark_differences(marks, row, base, pairs, marks, marks)
        end = list_runs(runs, row, base, marks, band, start + 1)
        tokens[0] = method
        # With a constant for the channels, the compiler drops the tests that only grey needs.
        if band.channels == 4:
            add_row_to_checksum(&encoder.checksum, method, runs, end, 4)
            tokens = add_row_tokens(tokens + 1, &encoder.matcher, runs, end, base == NULL, 4)
        else:
            add_row_to_checksum(&encoder.checksum, method, runs, end, band.channels)
            tokens = add_row_tokens(
                tokens + 1, &encoder.matcher, runs, end, base == NULL, band.channels
            )
        runs, start = end + RUNS_AFTER_ROW, end.start
    return tokens - encoder.tokens


cdef inline void add_row_to_checksum(
    Checksum* checksum, int method, const Run* runs, const Run* end, int channels
) noexcept nogil:
    cdef Checksum row = loops.sum_runs(runs, end - runs, channels)
    checksum.low += method
    checksum.high += checksum.low * (end.start - runs.start + 1) + row.high // channels
    checksum.high %= ADLER_MODULUS
    checksum.low = (checksum.low + row.low // channels) % ADLER_MODULUS


cdef bint is_smooth(Band band, uint64_t* marks) noexcept nogil:
    """Tell from two sample rows whether the band is shaded or busy, rather than flat."""
    cdef size_t third, word, slight = 0, changes = 0
    cdef const uint8_t* pair
    cdef const Pixel* row
    cdef uint64_t bits
    cdef int c, step
    for third in range(1, 3):
        row = band.pixels + band.height * third // 3 * band.width
        changes += loops.mark_changes(marks, row, band.width - 1)
        for word in range((band.width + 62) // 64):
            bits = marks[word]
            while bits:
                pair, step = <const uint8_t*>(row + 64 * word + lowest_bit(bits)), 0
                for c in range(4):
                    step = max(step, abs(pair[c + 4] - pair[c]))
                slight += step <= 4
                bits &= bits - 1
    return 2 * slight > changes or changes - slight > band.width


cdef inline void prepare_row(Pixel* row, Band band) noexcept nogil:
    """Leave in each word the channels that the file holds, and zeros above them."""
    cdef size_t x
    if band.channels == 4:
        loops_for(band.width).straighten(row, band.width)
    elif band.channels == 3:
        for x in range(band.width):
            row[x] &= 0xffffff
    else:
        for x in range(band.width):
            row[x] = to_grey(row[x])


cdef inline Run* list_runs(
    Run* run, const Pixel* row, const Pixel* base, const uint64_t* marks, Band band, uint32_t start
) noexcept nogil:
    """List the runs of a row less its `base`, if it has one. Return the run that marks the end."""
    cdef size_t word, x
    cdef uint64_t bits
    run[0] = Run(row[0] if base == NULL else difference(row[0], base[0]), start)
    run += 1
    for word in range((band.width + 62) // 64):
        bits = marks[word]
        while bits:
            x = 64 * word + lowest_bit(bits) + 1
            run.pixel = row[x] if base == NULL else difference(row[x], base[x])
            run.start = start + <uint32_t>x * band.channels
            run, bits = run + 1, bits & bits - 1
    run[0] = run[1] = Run(0, start + <uint32_t>band.width * band.channels)
    return run


def filter_rows(pixels, Py_ssize_t width, int channels, int method):
    """Return the rows under one filter. Each pixel is a word whose low bytes are its channels."""
    cdef Py_buffer view
    cdef Band band
    cdef Pixel* scratch = NULL
    cdef uint8_t* target
    if method not in (NONE, SUB, UP, PAETH):
        raise ValueError(f"{method} is not one of the filters in use")
    PyObject_GetBuffer(pixels, &view, PyBUF_SIMPLE)
    try:
        band = as_band(&view, width, channels)
        filtered = PyBytes_FromStringAndSize(NULL, band.height * (band.width * channels + 1))
        target = <uint8_t*>PyBytes_AS_STRING(filtered)
        scratch = <Pixel*>calloc(3 * (band.width + MOST_LANES), sizeof(Pixel))
        if scratch == NULL:
            raise MemoryError
        with nogil:
            write_filtered(target, band, method, scratch)
        return filtered
    finally:
        free(scratch)
        PyBuffer_Release(&view)


cdef void write_filtered(uint8_t* target, Band band, int method, Pixel* scratch) noexcept nogil:
    """`scratch` has three rows, each with a clear pixel before it and room for a last vector."""
    cdef size_t x, y, stride = band.width + MOST_LANES
    cdef Pixel* row = scratch + 1
    cdef Pixel* above = row + stride
    cdef Pixel* result = above + stride
    for y in range(band.height):
        row, above = above, row
        memcpy(row, band.pixels + y * band.width, 4 * band.width)
        target[0] = method if y or method == NONE else SUB
        if target[0] == NONE:
            memcpy(result, row, 4 * band.width)
        elif target[0] == PAETH:
            loops.paeth(result, row, above, band.width)
        else:
            loops.subtract(result, row, above if target[0] == UP else row - 1, band.width)
        if band.channels == 4:
            memcpy(target + 1, result, 4 * band.width)
        else:
            for x in range(band.width):
                memcpy(target + 1 + x * band.channels, result + x, band.channels)
        target += 1 + band.width * band.channels
