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

from libc.stdint cimport int32_t, int64_t
from libc.string cimport memmove, memset

from svgfill._arena cimport enlarge
from svgfill.backends._coverage cimport FULL, CoverageRow, Fixed16_16, add_line, pixel_at, reach
from svgfill.backends._pieces cimport (
    Knot,
    Piece,
    Race,
    add_part,
    add_piece,
    next_swap,
    start_race,
    x_between,
)
from svgfill.backends._sorting cimport Keyed, KeyedList, append, make_list, sort
from svgfill.backends.strategy cimport Workspace, count_work, is_inside

cdef enum:
    # With more overlapping pairs than this for each piece, a cluster is sampled instead.
    CROWDED = 48
    SAMPLE_ROWS = 32
    SAMPLE_COLUMNS = 16


cdef void start_finder(BoundaryFinder* finder, Workspace* workspace, bint evenodd) noexcept nogil:
    finder.workspace, finder.evenodd = workspace, evenodd
    finder.correction_capacity = finder.step_capacity = finder.winding_capacity = 0


cdef int add_boundary(
    BoundaryFinder* finder, const KeyedList* pieces, CoverageRow* row
) except -1 nogil:
    """Add the area bounded by one row's pieces, which are sorted by their leftmost x."""
    cdef Profile* profile = &finder.profile
    cdef const Keyed* cluster = pieces.entries
    cdef const Keyed* end = pieces.entries + pieces.count
    cdef const Piece* piece
    cdef Py_ssize_t count
    cdef int32_t sign
    cdef double right
    profile.at_top = profile.step_count = 0
    while cluster < end:
        piece = <Piece*>cluster.item
        count, right = 1, piece.right
        while cluster + count < end and cluster[count].key < right:
            right = max(right, (<Piece*>cluster[count].item).right)
            count += 1
        reach(row, piece.left, right, profile_cover(profile, finder.evenodd))
        if piece.left >= row.right:
            break
        if count == 1 and profile.step_count == 0:  # by far the commonest case
            sign = boundary_sign(profile.at_top, piece.winding, finder.evenodd)
            if sign:
                add_piece(row, piece, sign)
            pass_piece(profile, piece)
        elif is_crowded(cluster, count):
            sample_cluster(finder, cluster, count, right, row)
        else:
            resolve_cluster(finder, cluster, count, row)
        cluster += count
    return 0


cdef inline int32_t boundary_sign(int32_t left, int32_t winding, bint evenodd) noexcept nogil:
    """1 where an edge leads into the region, -1 where it leads out, 0 where it is no boundary."""
    return <int32_t>is_inside(left + winding, evenodd) - <int32_t>is_inside(left, evenodd)


cdef inline Fixed16_16 profile_cover(const Profile* profile, bint evenodd) noexcept nogil:
    cdef Py_ssize_t i
    cdef int32_t winding = profile.at_top
    cdef Fixed16_16 cover = FULL * is_inside(winding, evenodd)
    cdef Step step
    for i in range(profile.step_count):
        step = profile.steps[i]
        cover += (FULL - step.y) * boundary_sign(winding, step.change, evenodd)
        winding += step.change
    return cover


cdef inline void pass_piece(Profile* profile, const Piece* piece) noexcept nogil:
    if piece.first.y == 0:
        profile.at_top += piece.winding
    else:
        add_step(profile, piece.first.y, piece.winding)
    if piece.last.y < FULL:
        add_step(profile, piece.last.y, -piece.winding)


cdef void add_step(Profile* profile, Fixed16_16 y, int32_t change) noexcept nogil:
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


cdef int resolve_cluster(
    BoundaryFinder* finder, const Keyed* cluster, Py_ssize_t count, CoverageRow* row
) except -1 nogil:
    cdef ActivePiece* a
    cdef ActivePiece* b
    cdef Py_ssize_t i, j
    cdef int64_t work = 0
    cdef Race race
    cdef Fixed16_16 y
    cdef int32_t sign
    finder.correction_count = 0
    for i in range(count):
        a = <ActivePiece*>cluster[i].item
        a.last_correction, a.correction_count = -1, 0
    for i in range(count):
        a = <ActivePiece*>cluster[i].item
        for j in range(i + 1, count):
            if cluster[j].key >= a.piece.right:
                break
            b = <ActivePiece*>cluster[j].item
            work += (a.piece.last - a.piece.first) + (b.piece.last - b.piece.first)
            race = start_race(&a.piece, &b.piece)
            y = next_swap(&race)
            while y >= 0:
                sign = 1 if race.swapped else -1
                correct(finder, a, y, sign * b.piece.winding)
                correct(finder, b, y, -sign * a.piece.winding)
                y = next_swap(&race)
        add_bounding_parts(finder, a, row)
        pass_piece(&finder.profile, &a.piece)
        work += finder.profile.step_count + 3 * a.correction_count
    return count_work(&finder.workspace.meter, 6 * work)


cdef inline int correct(
    BoundaryFinder* finder, ActivePiece* active, Fixed16_16 y, int32_t change
) except -1 nogil:
    cdef Py_ssize_t index = finder.correction_count
    if y == active.piece.last.y:
        return 0
    enlarge(
        &finder.workspace.scratch,
        &finder.corrections,
        &finder.correction_capacity,
        index + 1,
        sizeof(Correction),
    )
    finder.corrections[index] = Correction(Step(y, change), active.last_correction)
    finder.correction_count += 1
    active.last_correction = index
    active.correction_count += 1
    return 0


cdef int add_bounding_parts(
    BoundaryFinder* finder, const ActivePiece* active, CoverageRow* row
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
                add_part(row, piece, top, y, sign)
            top, sign = y, next_sign
    if sign and top == piece.first.y:
        add_piece(row, piece, sign)
    elif sign:
        add_part(row, piece, top, piece.last.y, sign)
    return 0


cdef inline int32_t gather_steps(
    BoundaryFinder* finder, const ActivePiece* active
) except? -2147483647 nogil:
    """Sort the steps beside a piece into `finder.steps`; return the winding number at its top."""
    cdef Fixed16_16 top = active.piece.first.y, bottom = active.piece.last.y
    cdef Py_ssize_t i, most = finder.profile.step_count + active.correction_count
    cdef int32_t winding = finder.profile.at_top
    cdef const Step* step
    if most > finder.step_capacity:
        finder.step_capacity = 2 * most + 16
        make_list(&finder.steps, finder.step_capacity, &finder.workspace.scratch)
    finder.steps.count = 0
    cdef Py_ssize_t correction = active.last_correction
    for i in range(most):
        if i < finder.profile.step_count:
            step = &finder.profile.steps[i]
        else:
            step = &finder.corrections[correction].step
            correction = finder.corrections[correction].previous
        if step.y <= top:
            winding += step.change
        elif step.y < bottom:
            append(&finder.steps, step.y, step)
    sort(&finder.steps)
    return winding


cdef inline bint is_crowded(const Keyed* cluster, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i, j, allowed = CROWDED * count
    if count <= 2 * CROWDED:
        return False
    for i in range(count):
        j = i + 1
        while j < count and cluster[j].key < (<Piece*>cluster[i].item).right:
            j += 1
        allowed -= j - i - 1
        if allowed < 0:
            return True
    return False


cdef int sample_cluster(
    BoundaryFinder* finder, const Keyed* cluster, Py_ssize_t count, double right, CoverageRow* row
) except -1 nogil:
    """Cover a crowded cluster from sub-rows. Crossings are binned by column, so none is sorted."""
    cdef int sub_row
    cdef int32_t first = max(pixel_at(cluster.key), row.left - 1)
    cdef int32_t end = max(min(pixel_at(right) + 1, row.right + 1), first + 1)
    cdef Py_ssize_t i, column, columns = <Py_ssize_t>(end - first) * SAMPLE_COLUMNS
    cdef Fixed16_16 y, height = FULL // SAMPLE_ROWS
    cdef int32_t winding, sign
    cdef const Piece* piece
    cdef const Knot* knot
    cdef double x
    enlarge(
        &finder.workspace.scratch,
        &finder.windings,
        &finder.winding_capacity,
        columns,
        sizeof(int32_t),
    )
    cdef int32_t* windings = finder.windings
    for sub_row in range(<int>SAMPLE_ROWS):
        count_work(&finder.workspace.meter, 12 * count + columns)
        y = sub_row * height + height // 2
        memset(windings, 0, columns * sizeof(int32_t))
        for i in range(count):
            piece = <Piece*>cluster[i].item
            if piece.first.y <= y < piece.last.y:
                knot = piece.first
                while knot[1].y <= y:
                    knot += 1
                column = <Py_ssize_t>((x_between(knot, y) - first) * <int>SAMPLE_COLUMNS)
                windings[min(max(column, 0), columns - 1)] += piece.winding
        winding = finder.profile.at_top
        for i in range(finder.profile.step_count):
            if finder.profile.steps[i].y <= y:
                winding += finder.profile.steps[i].change
        for column in range(columns):
            if windings[column]:
                sign = boundary_sign(winding, windings[column], finder.evenodd)
                winding += windings[column]
                x = first + (column + 0.5) / <int>SAMPLE_COLUMNS
                add_line(row, x, x, sign * height)
    for i in range(count):
        pass_piece(&finder.profile, <Piece*>cluster[i].item)
    return 0
