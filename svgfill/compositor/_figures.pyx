"""Turn the display list's figures into polygons, and offer each to a backend."""

from cpython.object cimport PyObject
from libc.math cimport fabs
from libc.string cimport memcmp, memset

from svgfill._arena cimport Arena, out_of_memory, recycle, release
from svgfill._base.prices.painting cimport POINT, POLYGON
from svgfill.backends._kernel cimport Kernel
from svgfill.backends.strategy cimport Meter, Strategy, count_work, report_work
from svgfill.compositor._display_list cimport FILL, DisplayList, Figure, Operation
from svgfill.geometry._fixed cimport IntBox, common, is_empty, touched_pixels
from svgfill.geometry._flatten cimport flatten
from svgfill.geometry._outline cimport Outline, outline_free
from svgfill.geometry._polygon cimport lean_off_centres, map_rings, snap
from svgfill.geometry._stroke cimport stroke
from svgfill.geometry._types cimport (
    GUARD, OK, OUT_OF_MEMORY, Affine, Status, Vec, compose,
)
from svgfill.geometry._vec cimport uniform_scaling

POINT_PRICE = POINT

# A figure's outline, less its translation. Markers and other copies of one path differ only in
# that, and so share it.
cdef struct Tracing:
    Outline storage
    Outline outline  # owns nothing
    const Figure* figure
    Affine matrix
    Vec shift


cdef class Storage:
    """Owns the polygons that one call has built."""

    cdef Arena arena

    def __dealloc__(self):
        release(&self.arena)


def build_polygons(
    DisplayList display not None,
    operations,
    Kernel kernel not None,
    Kernel fallback not None,
    Py_ssize_t most_points,
    report,
):
    """Build the polygons of a range of operations. Threads may take different ranges.

    Returns the number of points, which is above `most_points` if the work stopped there, and
    the numbers of polygons that went to the kernel and to the fallback.
    """
    cdef Py_ssize_t i, start = max(operations.start, 0), stop = min(operations.stop, display.count)
    cdef Py_ssize_t points = 0, accepted = 0, declined = 0
    cdef Storage storage = Storage()
    cdef Meter meter = Meter(0, <PyObject*>report)
    cdef bint built_in = type(kernel) is Kernel
    cdef Operation* fill
    cdef Arena scratch = Arena(NULL, 0)
    cdef Tracing[2] tracings  # the last fill and the last stroke
    cdef Tracing* traced
    memset(tracings, 0, sizeof(tracings))
    display.owners += (storage, kernel, fallback)
    try:
        with nogil:
            for i in range(start, stop):
                fill = &display.operations[i]
                if fill.kind != FILL:
                    continue
                traced = &tracings[fill.figure.pen != NULL]
                if not trace(traced, &fill.figure, most_points - points):
                    points = most_points + 1
                    break
                points += traced.outline.count
                count_work(&meter, POLYGON + POINT * traced.outline.count)
                make_polygon(fill, traced, &storage.arena, &scratch)
                if offer(fill, display.window, kernel.strategy, &storage.arena):
                    fill.built_in = built_in
                    accepted += 1
                elif offer(fill, display.window, fallback.strategy, &storage.arena):
                    fill.built_in = True
                    declined += 1
        report_work(&meter)
    finally:
        release(&scratch)
        outline_free(&tracings[0].storage)
        outline_free(&tracings[1].storage)
    return points, accepted, declined


cdef int trace(Tracing* tracing, const Figure* figure, Py_ssize_t most_points) except -1 nogil:
    """Make `tracing` that of the figure. Return 0 if that takes too many points."""
    cdef Affine matrix = figure.placement.matrix
    cdef const Figure* last = tracing.figure
    # Far from the origin, curves are not refined; so a large translation must stay in.
    tracing.shift = Vec(0, 0)
    if fabs(matrix.e) + fabs(matrix.f) < GUARD // 4:
        tracing.shift, matrix.e, matrix.f = Vec(matrix.e, matrix.f), 0, 0
    if (
        last != NULL
        and figure.path != NULL
        and figure.path == last.path
        and figure.pen == last.pen
        and figure.placement.pen_scale == last.placement.pen_scale
        and memcmp(&matrix, &tracing.matrix, sizeof(Affine)) == 0
    ):
        return tracing.outline.count <= most_points
    tracing.figure, tracing.matrix, tracing.storage.limit = figure, matrix, most_points
    if figure.path == NULL:
        map_rings(&figure.rings, &matrix, &tracing.storage, &tracing.outline)
    elif make_outline(figure, &matrix, &tracing.storage):
        tracing.outline = tracing.storage
    else:
        return 0
    return tracing.outline.count <= most_points


cdef int make_outline(const Figure* figure, const Affine* matrix, Outline* outline) except -1 nogil:
    cdef double pen_scale = figure.placement.pen_scale
    cdef Affine to_pen, to_device
    cdef Status status
    if figure.pen == NULL:
        status = flatten(figure.path, matrix, outline)
    elif pen_scale == 0:
        status = stroke(figure.path, figure.pen, NULL, matrix, outline)
    else:
        to_pen, to_device = uniform_scaling(1 / pen_scale), uniform_scaling(pen_scale)
        to_pen = compose(&to_pen, matrix)
        status = stroke(figure.path, figure.pen, &to_pen, &to_device, outline)
    if status == OUT_OF_MEMORY:
        out_of_memory()
    return status == OK


cdef inline int make_polygon(
    Operation* fill, const Tracing* tracing, Arena* arena, Arena* scratch
) except -1 nogil:
    cdef const Outline* outline = &tracing.outline
    cdef Outline leaning
    if fill.leans:
        recycle(scratch)
        leaning, outline = tracing.outline, &leaning
        lean_off_centres(&leaning, tracing.shift, scratch)
    return snap(outline, tracing.shift, &fill.figure.placement.scissor, arena, &fill.polygon)


cdef int offer(
    Operation* fill, IntBox window, const Strategy* strategy, Arena* arena
) except -1 nogil:
    """Give a visible polygon to the strategy, if that takes it."""
    cdef IntBox box = common(touched_pixels(&fill.polygon), window)
    if is_empty(box) or not strategy.prepare(strategy, &fill.polygon, arena, &fill.prepared):
        return 0
    fill.strategy, fill.box = strategy, box
    return 1
