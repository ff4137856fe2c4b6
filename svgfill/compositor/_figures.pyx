"""Turn the display list's figures into polygons, and offer each to a backend."""

from cpython.object cimport PyObject
from libc.string cimport memset

from svgfill._arena cimport Arena, out_of_memory, release
from svgfill.backends._kernel cimport Kernel
from svgfill.backends.strategy cimport Meter, Strategy, count_work, report_work
from svgfill.compositor._display_list cimport FILL, DisplayList, Figure, Operation
from svgfill.geometry._fixed cimport IntBox, common, is_empty, touched_pixels
from svgfill.geometry._flatten cimport flatten
from svgfill.geometry._outline cimport Outline, outline_free
from svgfill.geometry._polygon cimport map_rings, snap
from svgfill.geometry._stroke cimport stroke
from svgfill.geometry._types cimport OK, OUT_OF_MEMORY, Affine, Status, compose
from svgfill.geometry._vec cimport uniform_scaling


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
    cdef Operation* fill
    cdef Outline outline
    memset(&outline, 0, sizeof(Outline))
    display.owners += (storage, kernel, fallback)
    try:
        with nogil:
            for i in range(start, stop):
                fill = &display.operations[i]
                if fill.kind != FILL:
                    continue
                outline.limit = most_points - points
                if not trace_figure(&fill.figure, &outline):
                    points = most_points + 1
                    break
                points += outline.count
                snap(&outline, &fill.figure.placement.scissor, &storage.arena, &fill.polygon)
                count_work(&meter, 100 + 40 * outline.count)
                if offer(fill, display.window, kernel.strategy, &storage.arena):
                    accepted += 1
                elif offer(fill, display.window, fallback.strategy, &storage.arena):
                    declined += 1
        report_work(&meter)
    finally:
        outline_free(&outline)
    return points, accepted, declined


cdef int trace_figure(const Figure* figure, Outline* outline) except -1 nogil:
    """Flatten or stroke into `outline`. Return 0 if that takes too many points."""
    cdef const Affine* matrix = &figure.placement.matrix
    cdef double pen_scale = figure.placement.pen_scale
    cdef Affine to_pen, to_device
    cdef Status status
    if figure.path == NULL:
        map_rings(&figure.rings, matrix, outline)
        return outline.count <= outline.limit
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


cdef int offer(
    Operation* fill, IntBox window, const Strategy* strategy, Arena* arena
) except -1 nogil:
    """Give a visible polygon to the strategy, if that takes it."""
    cdef IntBox box = common(touched_pixels(&fill.polygon), window)
    if is_empty(box) or not strategy.prepare(strategy, &fill.polygon, arena, &fill.prepared):
        return 0
    fill.strategy, fill.box = strategy, box
    return 1
