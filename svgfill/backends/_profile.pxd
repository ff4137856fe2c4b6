# The winding number down a vertical line through one row of pixels.

from libc.stdint cimport int32_t
from libc.string cimport memmove

from svgfill.backends._coverage cimport FULL, Fixed16_16
from svgfill.backends._pieces cimport Piece
from svgfill.backends.strategy cimport is_inside

# At height y within the row, a winding number changes by `change`.
cdef struct Step:
    Fixed16_16 y
    int32_t change

cdef struct Profile:
    int32_t at_top
    int32_t step_count
    Step steps[256]  # vertices lie on 255 inner heights


cdef inline int32_t boundary_sign(int32_t left, int32_t winding, bint evenodd) noexcept nogil:
    """1 where an edge leads into the region, -1 where it leads out, 0 where it is no boundary."""
    return <int32_t>is_inside(left + winding, evenodd) - <int32_t>is_inside(left, evenodd)


cdef inline Fixed16_16 profile_cover(const Profile* profile, bint evenodd) noexcept nogil:
    """How much of the line is inside."""
    cdef Py_ssize_t i
    cdef int32_t winding = profile.at_top
    cdef Fixed16_16 cover = FULL * is_inside(winding, evenodd)
    cdef Step step
    for i in range(profile.step_count):
        step = profile.steps[i]
        cover += (FULL - step.y) * boundary_sign(winding, step.change, evenodd)
        winding += step.change
    return cover


cdef inline int32_t winding_at(const Profile* profile, Fixed16_16 y) noexcept nogil:
    cdef Py_ssize_t i
    cdef int32_t winding = profile.at_top
    for i in range(profile.step_count):
        winding += profile.steps[i].change if profile.steps[i].y <= y else 0
    return winding


cdef inline void pass_piece(Profile* profile, const Piece* piece) noexcept nogil:
    """Move the line to the right of a piece."""
    if piece.first.y == 0:
        profile.at_top += piece.winding
    else:
        add_step(profile, piece.first.y, piece.winding)
    if piece.last.y < FULL:
        add_step(profile, piece.last.y, -piece.winding)


cdef inline void add_step(Profile* profile, Fixed16_16 y, int32_t change) noexcept nogil:
    """Keep the steps in order. The two edges that meet at a vertex cancel each other's."""
    cdef Step* step = profile.steps
    cdef Step* end = step + profile.step_count
    while step < end and step.y < y:
        step += 1
    if step == end or step.y > y:
        if step < end:
            memmove(step + 1, step, (end - step) * sizeof(Step))
        step[0] = Step(y, change)
        profile.step_count += 1
        return
    step.change += change
    if step.change == 0:
        if step + 1 < end:
            memmove(step, step + 1, (end - step - 1) * sizeof(Step))
        profile.step_count -= 1
