"""Find the spans of sixteen sample rows at a time, for a sink that takes strips.

The steps are those of any scanline: find where each edge crosses, sort by x, and pair by the fill
rule. Here an edge's crossings of all the rows form a track, and each step works on whole tracks.
"""

from libc.stdint cimport int32_t, int64_t, uint32_t

from svgfill._base.prices.painting cimport CACHED_EDGES, COMPARED_TRACK, ROW, TRACK, UNCACHED_TRACKS
from svgfill.backends._edges cimport Crossing, enter_side, skip_rows
from svgfill.backends.strategy cimport STRIP_ROWS, SpanSink, count_work
from svgfill.geometry._fixed cimport IntBox


cdef extern from "svgfill/backends/_strips.h" nogil:
    ctypedef struct SideSteps:
        double numerator, numerator_step, denominator
        uint32_t x, x_step
        int32_t winding

    ctypedef struct StripLoops:
        void follow_side(
            Track* track, int32_t first, const SideSteps* side, int32_t left, int32_t right
        ) nogil
        int64_t sort_tracks(Track* tracks, Py_ssize_t count) nogil
        Py_ssize_t pair_tracks(Track* tracks, Track* starts, Py_ssize_t count, bint evenodd) nogil

    const StripLoops* chosen_loops "CHOOSE_LOOPS(strip_loops)"

cdef const StripLoops* loops = chosen_loops


cdef bint follow_edge(
    const Strip* strip, Crossing* crossing, int32_t y, Track* track
) noexcept nogil:
    """Note the track of an edge whose crossing is on row y. Return whether it goes on below."""
    cdef const IntBox* window = &strip.scan.window
    cdef int32_t first = y - strip.top, end
    cdef SideSteps side
    cdef bint goes_on = True
    while goes_on and y < strip.bottom:
        side = SideSteps(
            crossing.numerator, crossing.numerator_step, crossing.denominator,
            <uint32_t>crossing.x, <uint32_t>crossing.x_step, crossing.winding,
        )
        loops.follow_side(track, y - strip.top, &side, window.left, window.right)
        if crossing.side_end > strip.bottom:
            skip_rows(crossing, strip.bottom - y)
            y = strip.bottom
        else:
            y = crossing.side_end
            goes_on = enter_side(crossing, y, strip.fineness)
    end = y - strip.top
    if end - first < STRIP_ROWS:
        leave_rows(track, 0, first, first)
        leave_rows(track, end, STRIP_ROWS, end - 1)
    return goes_on


cdef inline void leave_rows(Track* track, int32_t start, int32_t end, int32_t near) noexcept nogil:
    """Give rows a winding of 0. They take the x of a row near them, which keeps the order."""
    cdef int32_t row, crossing = track.rows[near] & ~3 | 1
    for row in range(start, end):
        track.rows[row] = crossing


cdef int send_strip(const Strip* strip, Track* tracks, Py_ssize_t count) except -1 nogil:
    """Send the spans between some tracks. There must be room for as many again after them."""
    cdef SpanSink* sink = strip.scan.sink
    cdef Track* starts = tracks + count
    cdef int64_t compared = loops.sort_tracks(tracks, count)
    cdef Py_ssize_t i
    for i in range(loops.pair_tracks(tracks, starts, count, strip.scan.polygon.evenodd)):
        sink.strip(sink, strip.top, strip.bottom - strip.top, starts[i].rows, tracks[i].rows)
    return count_work(&strip.scan.workspace.meter, price_of(count, compared))


cdef inline int64_t price_of(int64_t tracks, int64_t compared) noexcept nogil:
    cdef int64_t price = TRACK * tracks + COMPARED_TRACK * compared
    return ROW + price * (UNCACHED_TRACKS if tracks > CACHED_EDGES else 1)
