"""Exact coverage of one row: find the parts of its edges that bound the filled region.

Summing the signed area of every edge is wrong wherever a polygon overlaps itself. An edge may
add area only at heights where it has the inside on one hand and the outside on the other, and
that follows from the winding number just left of it.

Pieces are visited in order of their leftmost x, and a `Profile` sums those already passed. That
is the winding number left of the next piece, unless it overlaps a neighbour in x. For each such
pair, the heights at which the later piece is really the left one become corrections to both:

        a   b
         \\ /       above the crossing the order holds
          X
         / \\       below it, a has b on its left after all, and b has lost a
"""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t

from svgfill._arena cimport Arena, enlarge
from svgfill._base.prices.painting cimport COMPARED_KNOT, CORRECTION, STEP
from svgfill.backends._coverage cimport FULL, Coverage, Fixed16_16, add_line, pixel_at
from svgfill.backends._crowds cimport (
    NEVER_CROWDED, Cluster, find_cluster, is_crowded, sample_cluster,
)
from svgfill.backends._pieces cimport (
    STRAIGHT, Piece, Race, add_part, add_piece, clear_crossing, keeps_order, next_swap, start_race,
)
from svgfill.backends._profile cimport Profile, Step, boundary_sign, pass_piece, profile_cover
from svgfill.backends._sorting cimport Keyed, KeyedList, append, make_list, sort
from svgfill.backends.strategy cimport count_work


cdef void open_finder(BoundaryFinder* finder, Coverage* coverage) noexcept nogil:
    finder.coverage, finder.evenodd = coverage, coverage.scan.polygon.evenodd
    finder.correction_capacity = finder.step_capacity = finder.sampler.capacity = 0


cdef int add_boundary(BoundaryFinder* finder, const KeyedList* pieces) except -1 nogil:
    """Add the area bounded by one row's pieces, which are sorted by their leftmost x."""
    cdef const Keyed* entry = pieces.entries
    cdef Coverage* coverage = finder.coverage
    cdef Cluster cluster
    finder.profile.at_top = finder.profile.step_count = finder.added = 0
    finder.correction_count = finder.work = 0
    finder.right = -INFINITY
    if pieces.count <= NEVER_CROWDED:
        entry = add_pieces(finder, entry, entry + pieces.count)
    while entry.key < coverage.scan.window.right:
        cluster = find_cluster(entry)
        if is_crowded(cluster):
            settle(finder, entry.key)
            finder.added += sample_cluster(&finder.sampler, cluster, &finder.profile, coverage)
            finder.right = cluster.right
        else:
            add_pieces(finder, entry, entry + cluster.count)
        entry += cluster.count
    settle(finder, entry.key)
    return count_work(&coverage.scan.workspace.meter, finder.work)


cdef const Keyed* add_pieces(
    BoundaryFinder* finder, const Keyed* entry, const Keyed* end
) except NULL nogil:
    cdef Profile* profile = &finder.profile
    cdef ActivePiece* active
    cdef const Keyed* other
    while entry < end:
        if profile.step_count == 0 and finder.added == profile_cover(profile, finder.evenodd):
            entry = add_simple_pieces(finder, entry, end)
            if entry == end:
                break
        elif entry.key >= finder.right:
            settle(finder, entry.key)
        active, other = <ActivePiece*>entry.item, entry + 1
        while other.key < active.piece.right:
            compare(finder, active, <ActivePiece*>other.item)
            other += 1
        add_bounding_parts(finder, active)
        pass_piece(profile, &active.piece)
        active.at_top = active.correction_count = 0
        finder.right = max(finder.right, active.piece.right)
        entry += 1
    return end


cdef inline const Keyed* add_simple_pieces(
    BoundaryFinder* finder, const Keyed* entry, const Keyed* end
) except NULL nogil:
    """Add pieces for as long as each has one winding number beside it, as most have."""
    cdef Coverage* coverage = finder.coverage
    cdef const ActivePiece* active
    cdef const Keyed* other
    cdef const Piece* piece
    cdef int32_t winding = finder.profile.at_top, rule = 1 if finder.evenodd else -1
    cdef Fixed16_16 was_inside, inside = finder.added
    cdef double right = finder.right
    cdef Py_ssize_t compared = 0
    while entry < end:
        active, other = <ActivePiece*>entry.item, entry + 1
        piece = &active.piece
        if piece.form >> 1 | active.at_top | active.correction_count:
            break
        if other.key < piece.right:
            while other.key < piece.right and keeps_order(piece, <Piece*>other.item):
                other += 1
            compared += other - entry
            if other.key < piece.right:
                break
        winding += piece.winding
        was_inside, inside = inside, -(winding & rule != 0) & FULL
        right = max(right, piece.right)
        if piece.form == STRAIGHT:
            add_line(coverage, piece.first.x, piece.last.x, inside - was_inside)
        else:
            add_piece(coverage, piece, (inside - was_inside) >> 16)
        entry += 1
    finder.profile.at_top, finder.added, finder.right = winding, inside, right
    finder.work += COMPARED_KNOT * compared
    return entry


cdef inline int settle(BoundaryFinder* finder, double next_left) except -1 nogil:
    """Crossings are rounded pair by pair. Take their sum back at the next pixel without a line."""
    cdef Fixed16_16 error = finder.added - profile_cover(&finder.profile, finder.evenodd)
    if error == 0:
        return 0
    cdef int32_t free = pixel_at(finder.right) + 1
    if next_left == INFINITY or pixel_at(next_left) > free:
        add_line(finder.coverage, free, free, -error)
        finder.added -= error
    return 0


cdef inline int compare(BoundaryFinder* finder, ActivePiece* a, ActivePiece* b) except -1 nogil:
    """Correct two overlapping pieces for the heights at which the later one is on the left."""
    finder.work += COMPARED_KNOT * (a.piece.last - a.piece.first + b.piece.last - b.piece.first)
    if keeps_order(&a.piece, &b.piece):
        return 0
    cdef Fixed16_16 y = clear_crossing(&a.piece, &b.piece)
    cdef int32_t sign = 1 if b.piece.first.x < a.piece.first.x else 0
    if y:
        a.at_top += sign * b.piece.winding
        b.at_top -= sign * a.piece.winding
        correct(finder, a, y, (1 - 2 * sign) * b.piece.winding)
        return correct(finder, b, y, (2 * sign - 1) * a.piece.winding)
    cdef Race race = start_race(&a.piece, &b.piece)
    while (y := next_swap(&race)) >= 0:
        sign = 1 if race.swapped else -1
        correct(finder, a, y, sign * b.piece.winding)
        correct(finder, b, y, -sign * a.piece.winding)
    return 0


cdef inline int correct(
    BoundaryFinder* finder, ActivePiece* active, Fixed16_16 y, int32_t change
) except -1 nogil:
    cdef Arena* scratch = &finder.coverage.scan.workspace.scratch
    cdef Py_ssize_t index = finder.correction_count
    if y == active.piece.first.y:
        active.at_top += change
    elif y < active.piece.last.y:
        enlarge(
            scratch, &finder.corrections, &finder.correction_capacity, index + 1, sizeof(Correction)
        )
        finder.corrections[index] = Correction(Step(y, change), active.last_correction)
        finder.correction_count += 1
        active.last_correction = index
        active.correction_count += 1
    return 0


cdef inline int add_bounding_parts(
    BoundaryFinder* finder, const ActivePiece* active
) except -1 nogil:
    """Walk down one piece, adding it wherever the winding number beside it makes it a boundary."""
    cdef Py_ssize_t i
    cdef const Piece* piece = &active.piece
    cdef int32_t winding = gather_steps(finder, active), sign, next_sign
    cdef Fixed16_16 top = piece.first.y, y
    cdef KeyedList* steps = &finder.steps
    sign = boundary_sign(winding, piece.winding, finder.evenodd)
    for i in range(steps.count):
        winding += (<Step*>steps.entries[i].item).change
        if i + 1 < steps.count and steps.entries[i + 1].key == steps.entries[i].key:
            continue
        next_sign = boundary_sign(winding, piece.winding, finder.evenodd)
        if next_sign != sign:
            y = (<Step*>steps.entries[i].item).y
            if sign:
                add_part(finder.coverage, piece, top, y, sign)
            finder.added += sign * (y - top)
            top, sign = y, next_sign
    finder.added += sign * (piece.last.y - top)
    if top == piece.first.y:
        return add_piece(finder.coverage, piece, sign)
    return add_part(finder.coverage, piece, top, piece.last.y, sign) if sign else 0


cdef inline int32_t gather_steps(
    BoundaryFinder* finder, const ActivePiece* active
) except? -2147483647 nogil:
    """Sort the steps beside a piece into `finder.steps`; return the winding number at its top."""
    cdef Fixed16_16 top = active.piece.first.y, bottom = active.piece.last.y
    cdef Py_ssize_t i, most = finder.profile.step_count + active.correction_count
    cdef int32_t winding = finder.profile.at_top + active.at_top
    cdef const Step* step
    if most > finder.step_capacity:
        finder.step_capacity = 2 * most + 16
        make_list(&finder.steps, finder.step_capacity, &finder.coverage.scan.workspace.scratch)
    finder.steps.count = 0
    finder.work += STEP * most + CORRECTION * active.correction_count
    for i in range(finder.profile.step_count):
        step = &finder.profile.steps[i]
        if step.y <= top:
            winding += step.change
        elif step.y < bottom:
            append(&finder.steps, step.y, step)
    cdef Py_ssize_t correction = active.last_correction
    for _ in range(active.correction_count):
        step = &finder.corrections[correction].step
        append(&finder.steps, step.y, step)
        correction = finder.corrections[correction].previous
    if finder.steps.count > 1:
        sort(&finder.steps)
    return winding
