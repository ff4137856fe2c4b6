"""Undoing WOFF2's transform of the `glyf` table (section 5.1 of its specification).

fontTools can do this too, but takes seconds over a large font. The result here is only read by
HarfBuzz, so coordinates are left unpacked and hinting instructions are dropped.
"""

from libc.stdint cimport uint8_t
from libc.stdlib cimport calloc, free

cdef enum:  # The streams, in the order in which they are stored.
    CONTOUR_COUNTS, POINT_COUNTS, FLAGS, COORDINATES, COMPONENTS, BOXES, STREAM_COUNT

cdef enum:  # The flags of a component.
    WORD_ARGUMENTS = 0x1
    ONE_SCALE = 0x8
    MORE_COMPONENTS = 0x20
    TWO_SCALES = 0x40
    FULL_MATRIX = 0x80
    INSTRUCTIONS = 0x100

cdef enum:
    HEADER_SIZE = 36
    GLYPH_HEADER_SIZE = 10
    MOST_POINTS = 0xFFFF
    LARGEST_TABLE = 1 << 27


cdef struct Stream:
    const uint8_t* data
    Py_ssize_t left
    bint overrun  # Reading past the end sets this and gives zeros.


cdef inline int read_byte(Stream* stream) noexcept nogil:
    if stream.left <= 0:
        stream.overrun = True
        return 0
    cdef int value = stream.data[0]
    stream.left -= 1
    stream.data += 1
    return value


cdef inline int read_word(Stream* stream) noexcept nogil:
    cdef int high = read_byte(stream)
    return high << 8 | read_byte(stream)


cdef int read_count(Stream* stream) noexcept nogil:
    """Read the variable-length number that the specification calls 255UInt16."""
    cdef int code = read_byte(stream)
    if code < 253:
        return code
    if code == 253:
        return read_word(stream)
    return read_byte(stream) + (253 if code == 255 else 506)


cdef inline void write_word(uint8_t* out, long long value) noexcept nogil:
    out[0], out[1] = <uint8_t>(<unsigned long long>value >> 8), <uint8_t>value


cdef void read_step(int code, Stream* stream, int* step) noexcept nogil:
    """Read the move to the next point. `code` holds its form, its high bits and its signs."""
    cdef int dx = 0, dy = 0, middle
    cdef bint right = code & 1, up = code & 2
    if code < 10:
        dy, up = (code >> 1 << 8) + read_byte(stream), code & 1
    elif code < 20:
        dx = ((code - 10) >> 1 << 8) + read_byte(stream)
    elif code < 84:
        middle = read_byte(stream)
        dx = 1 + ((code - 20) & 0x30) + (middle >> 4)
        dy = 1 + (((code - 20) & 0xC) << 2) + (middle & 0xF)
    elif code < 120:
        dx = 1 + ((code - 84) // 12 << 8) + read_byte(stream)
        dy = 1 + ((code - 84) % 12 >> 2 << 8) + read_byte(stream)
    elif code < 124:
        middle = read_word(stream)
        dx, dy = middle >> 4, (middle & 0xF) << 8 | read_byte(stream)
    else:
        dx = read_word(stream)
        dy = read_word(stream)
    step[0], step[1] = dx if right else -dx, dy if up else -dy


cdef Py_ssize_t write_simple(Stream* streams, int contours, uint8_t* glyph) noexcept nogil:
    """Write a glyph's contours and their box. Return its size, or -1 if the data is damaged."""
    cdef uint8_t* out = glyph + GLYPH_HEADER_SIZE
    cdef Py_ssize_t i, count = 0
    if contours > streams[POINT_COUNTS].left:
        return -1
    for i in range(contours):
        count += read_count(&streams[POINT_COUNTS])
        if streams[POINT_COUNTS].overrun or count > min(streams[FLAGS].left, MOST_POINTS):
            return -1
        write_word(out + 2 * i, count - 1)
    out += 2 * contours + 2  # The length of the instructions stays 0.

    cdef long long[2] point = [0, 0]
    cdef long long[4] box = [0, 0, 0, 0]
    cdef int[2] step
    cdef int flag, axis
    for i in range(count):
        flag = read_byte(&streams[FLAGS])
        out[i] = flag < 0x80  # It lies on the curve.
        read_step(flag & 0x7F, &streams[COORDINATES], step)
        for axis in range(2):
            write_word(out + count + 2 * (axis * count + i), step[axis])
            point[axis] += step[axis]
            box[axis] = min(box[axis], point[axis]) if i else point[axis]
            box[axis + 2] = max(box[axis + 2], point[axis]) if i else point[axis]
    read_count(&streams[COORDINATES])
    for i in range(4):
        write_word(glyph + 2 + 2 * i, box[i])
    return out + 5 * count - glyph


cdef Py_ssize_t write_composite(Stream* streams, uint8_t* glyph) noexcept nogil:
    """Copy a glyph's components. Return its size, or -1 if the data is damaged."""
    cdef Stream* source = &streams[COMPONENTS]
    cdef uint8_t* out = glyph + GLYPH_HEADER_SIZE
    cdef int i, size, flags = MORE_COMPONENTS, all_flags = 0
    while flags & MORE_COMPONENTS:
        flags = read_word(source)
        all_flags |= flags
        size = 6 if flags & WORD_ARGUMENTS else 4
        size += 2 if flags & ONE_SCALE else 4 if flags & TWO_SCALES else (flags & FULL_MATRIX) // 16
        if size > source.left:
            return -1
        write_word(out, flags & ~INSTRUCTIONS)
        for i in range(size):
            out[2 + i] = read_byte(source)
        out += 2 + size
    if all_flags & INSTRUCTIONS:
        read_count(&streams[COORDINATES])
    return out - glyph


cdef Py_ssize_t write_glyphs(
    Stream* streams, const uint8_t* has_box, int count, uint8_t* glyf, uint8_t* loca
) noexcept nogil:
    cdef Py_ssize_t size, end = 0
    cdef int i, number, contours
    for number in range(count):
        contours = read_word(&streams[CONTOUR_COUNTS])
        if contours:
            write_word(glyf + end, contours)
            if contours < 0x8000:
                size = write_simple(streams, contours, glyf + end)
            else:
                size = write_composite(streams, glyf + end)
            if size < 0:
                return -1
            if has_box[number >> 3] & (0x80 >> (number & 7)):
                for i in range(2, GLYPH_HEADER_SIZE):
                    glyf[end + i] = read_byte(&streams[BOXES])
            end += size + size % 2
        write_word(loca + 4 * number + 4, end >> 16)
        write_word(loca + 4 * number + 6, end)
    for i in range(STREAM_COUNT):
        if streams[i].overrun:
            return -1
    return end


cdef int find_streams(bytes data, Stream* streams) except -1:
    cdef Py_ssize_t i, start = HEADER_SIZE
    if not HEADER_SIZE <= len(data) <= LARGEST_TABLE:
        raise ValueError("the glyf table has an impossible size")
    for i in range(STREAM_COUNT):
        size = int.from_bytes(data[8 + 4 * i : 12 + 4 * i], "big")
        if size > len(data) - start:
            raise ValueError("a stream runs past the end of the glyf table")
        streams[i] = Stream(<const uint8_t*>data + start, size, False)
        start += size
    return 0


def rebuild_outlines(bytes data not None):
    """Return the `glyf` table and a `loca` table of long offsets. Raise ValueError if damaged."""
    cdef Stream[STREAM_COUNT] streams
    find_streams(data, streams)
    cdef int count = int.from_bytes(data[4:6], "big")
    cdef const uint8_t* has_box = streams[BOXES].data
    cdef Py_ssize_t bitmap_size = (count + 31) // 32 * 4
    if bitmap_size > streams[BOXES].left:
        raise ValueError("the glyf table is cut short")
    streams[BOXES].data += bitmap_size
    streams[BOXES].left -= bitmap_size

    # The writers check that a stream holds an item before they write the bytes counted for it.
    cdef Py_ssize_t size, loca_size = 4 * (count + 1)
    cdef Py_ssize_t room = (
        (GLYPH_HEADER_SIZE + 3) * count
        + 2 * streams[POINT_COUNTS].left
        + 5 * streams[FLAGS].left
        + streams[COMPONENTS].left
    )
    cdef uint8_t* loca = <uint8_t*>calloc(loca_size + room, 1)
    if loca == NULL:
        raise MemoryError()
    try:
        with nogil:
            size = write_glyphs(streams, has_box, count, loca + loca_size, loca)
        if size < 0:
            raise ValueError("the glyf table is damaged")
        return loca[loca_size : loca_size + size], loca[:loca_size]
    finally:
        free(loca)
