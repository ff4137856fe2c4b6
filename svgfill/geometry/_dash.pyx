"""Cut a centre line into dashes, and outline each."""

from libc.math cimport floor

from svgfill.geometry._offset cimport outline_closed, outline_open
from svgfill.geometry._trace cimport CLOSED, add_station, measure, station_at, subpath_size
from svgfill.geometry._types cimport OK, OUT_OF_MEMORY, OVER_LIMIT, Station

cdef enum:
    POINTS_PER_DASH = 4  # at the least


cdef struct Cutter:
    const Nib* nib
    const Station* at  # the start of the step that the last cut fell in
    const Station* last
    Py_ssize_t allowance  # dashes still allowed: empty ones add no points, yet take time


cdef void outline_dashes(const Nib* nib, const Dashes* dashes, Trace* centre) noexcept nogil:
    cdef Cutter cutter
    cutter.nib, cutter.allowance = nib, nib.outline.limit // POINTS_PER_DASH
    if not whole_periods(dashes, centre) * (dashes.count // 2) <= cutter.allowance:
        nib.outline.status = OVER_LIMIT
    cdef Py_ssize_t size, start = 0
    while start < centre.count and nib.outline.status == OK:
        size = subpath_size(&centre.stations[start])
        cut_subpath(&cutter, dashes, &centre.stations[start], size)
        start += size


cdef double whole_periods(const Dashes* dashes, Trace* centre) noexcept nogil:
    """Measure every subpath, and return how often the whole pattern fits into them."""
    cdef double periods = 0
    cdef Py_ssize_t size, start = 0
    while start < centre.count:
        size = subpath_size(&centre.stations[start])
        periods += floor(measure(&centre.stations[start], size) / dashes.period)
        start += size
    return periods


cdef void cut_subpath(
    Cutter* cutter, const Dashes* dashes, Station* stations, Py_ssize_t count
) noexcept nogil:
    cdef const Nib* nib = cutter.nib
    cutter.at, cutter.last = stations, &stations[count - 1]
    cdef bint closed = cutter.last.flags & CLOSED
    cdef Py_ssize_t entry = dashes.first
    cdef double start = 0, end = dashes.first_left, length = cutter.last.distance
    if end >= length:
        if entry % 2 == 0:
            (outline_closed if closed else outline_open)(nib, stations, count)
        return

    # On a closed subpath the first dash waits, in case the last one runs into it.
    cdef bint waiting = closed and entry % 2 == 0 and end > 0
    # A pattern that fits the path exactly must not gain a dash through rounding.
    cdef double slack = 1e-12 * length
    while start < length - slack and nib.outline.status == OK:
        if entry % 2 == 0 and not (waiting and start == 0):
            collect(cutter, start, min(end, length))
            if waiting and end > length + slack:
                join_first_dash(cutter, stations, dashes.first_left)
                waiting = False
            outline_dash(cutter)
        entry = entry + 1 if entry + 1 < dashes.count else 0
        start, end = end, end + dashes.lengths[entry]
    if waiting:
        cutter.at = stations
        collect(cutter, 0, dashes.first_left)
        outline_dash(cutter)


cdef void collect(Cutter* cutter, double start, double end) noexcept nogil:
    """Begin a new dash with the stretch between two distances."""
    cutter.nib.outline.dash.count = 0
    while cutter.at + 1 < cutter.last and cutter.at[1].distance <= start:
        cutter.at += 1
    keep(cutter, station_at(cutter.at, start))
    if end > start:
        extend(cutter, end)


cdef void extend(Cutter* cutter, double end) noexcept nogil:
    while cutter.at + 1 < cutter.last and cutter.at[1].distance < end:
        cutter.at += 1
        keep(cutter, cutter.at[0])
    keep(cutter, station_at(cutter.at, end))


cdef void join_first_dash(Cutter* cutter, const Station* first, double end) noexcept nogil:
    """Carry the dash that ends a closed subpath on, round the corner where it began."""
    cdef Trace* dash = &cutter.nib.outline.dash
    if cutter.nib.outline.status == OK:
        dash.stations[dash.count - 1] = first[0]
        cutter.at = first
        extend(cutter, end)


cdef inline void keep(Cutter* cutter, Station station) noexcept nogil:
    if not add_station(&cutter.nib.outline.dash, station):
        cutter.nib.outline.status = OUT_OF_MEMORY


cdef void outline_dash(Cutter* cutter) noexcept nogil:
    cdef Trace* dash = &cutter.nib.outline.dash
    cutter.allowance -= 1
    if cutter.allowance < 0:
        cutter.nib.outline.status = OVER_LIMIT
    if cutter.nib.outline.status == OK:
        outline_open(cutter.nib, dash.stations, dash.count)
