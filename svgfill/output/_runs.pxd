# From runs of equal pixels to the tokens of deflate.
#
# A drawing is mostly flat, so it has far fewer runs than pixels, and everything here takes a step
# for each run. A run is its first pixel, spelled out or copied, and then a repeat of it.

from libc.stdint cimport uint32_t

from svgfill.output._deflate cimport (
    COPY, FARTHEST_COPY, LONGEST_COPY, REPEAT, SHORTEST_COPY, distance_token,
)

cdef enum:
    HASH_BITS = 12
    # A copy from afar costs more than a repeat, so it takes in only runs of up to this many bytes.
    SHORT_RUN = 240
    # A row's runs are followed by two empty ones, which mark its end.
    RUNS_AFTER_ROW = 2

cdef extern from "svgfill/output/_png_rows.h":
    ctypedef struct Run "PixelRun":
        uint32_t pixel, start

cdef struct Matcher:
    const Run* runs
    uint32_t[1 << HASH_BITS] latest  # for each hash, the last run that had it


cdef inline uint32_t* add_row_tokens(
    uint32_t* tokens, Matcher* matcher, const Run* run, const Run* end, bint are_colors,
    int pixel_bytes,
) noexcept nogil:
    """Return the new end of `tokens`, beyond which there must be room for four more.

    A colour is worth copying alone. Differences and shades of black have bytes that are cheap to
    spell out, so those are copied only three runs at a time.
    """
    cdef const Run* source
    cdef uint32_t key, slot, needed, distance, start, stop, count, left_over = 0
    cdef uint32_t color_bits = 0xffffff if are_colors and pixel_bytes > 1 else 0
    while run < end:
        needed = 1 if run.pixel & color_bits else 3
        key = run[1].pixel * 0x85ebca77u + run[2].pixel * 0xc2b2ae3du
        slot = <uint32_t>(run.pixel * 0x9e3779b1u + (key if needed > 1 else 0)) >> 32 - HASH_BITS
        source = matcher.runs + matcher.latest[slot]
        matcher.latest[slot] = <uint32_t>(run - matcher.runs)
        distance = run.start - source.start
        count = 0
        if (source.pixel == run.pixel) & (distance <= FARTHEST_COPY):
            count = _runs_in_common(run, end, source, distance)
        if count < needed:
            tokens = _add_repeat(tokens, left_over, (run - 1).pixel, pixel_bytes)
            tokens[0], tokens[1] = run.pixel & 255, run.pixel >> 8 & 255
            tokens[2], tokens[3] = run.pixel >> 16 & 255, run.pixel >> 24
            tokens += pixel_bytes
            left_over = run[1].start - run.start - pixel_bytes
            run += 1
            continue
        start, stop = run.start, run[count].start
        if (
            (left_over <= SHORT_RUN)
            & ((source - 1).pixel == (run - 1).pixel)
            & (source.start - (source - 1).start > left_over)
        ):
            start, left_over = start - left_over, 0
        tokens = _add_repeat(tokens, left_over, (run - 1).pixel, pixel_bytes)
        run += count
        left_over = stop - (run - 1).start - pixel_bytes
        if (left_over <= SHORT_RUN) & (source[count].start + distance >= stop):
            left_over = 0
        tokens = _add_copy(tokens, stop - left_over - start, distance_token(distance))
    return _add_repeat(tokens, left_over, (run - 1).pixel, pixel_bytes)


cdef inline uint32_t _runs_in_common(
    const Run* run, const Run* end, const Run* source, uint32_t distance
) noexcept nogil:
    """Count the runs that start with the same pixel at the same distance."""
    cdef uint32_t count = 1
    while (
        (run + count < end)
        & (source[count].pixel == run[count].pixel)
        & (source[count].start + distance == run[count].start)
        & (source[count].start != source[count + 1].start)  # not the end of its row
    ):
        count += 1
    return count


cdef inline uint32_t _next_piece(uint32_t length) noexcept nogil:
    """How much to take off a length that is too long, so that the rest is not too short."""
    return LONGEST_COPY if length >= LONGEST_COPY + SHORTEST_COPY else LONGEST_COPY - SHORTEST_COPY


cdef inline uint32_t* _add_repeat(
    uint32_t* tokens, uint32_t length, uint32_t pixel, int pixel_bytes
) noexcept nogil:
    while length > LONGEST_COPY:
        tokens[0] = REPEAT + _next_piece(length)
        tokens, length = tokens + 1, length - _next_piece(length)
    if pixel_bytes < SHORTEST_COPY and length < SHORTEST_COPY:
        tokens[0] = tokens[1] = pixel & 255
        return tokens + length
    tokens[0] = REPEAT + length
    return tokens + (length != 0)


cdef inline uint32_t* _add_copy(uint32_t* tokens, uint32_t length, uint32_t source) noexcept nogil:
    while length > LONGEST_COPY:
        tokens[0], tokens[1] = COPY + _next_piece(length), source
        tokens, length = tokens + 2, length - _next_piece(length)
    tokens[0], tokens[1] = COPY + length, source
    return tokens + 2
