"""Stages: the operations on pixels that a filter's primitives are broken into.

A stage knows before any pixel exists where its result can be other than transparent (`box`), and
whether that result has a single colour (`tint`). A schedule adds what part of it is needed.
They are compiled because a small drawing has hundreds, each with only microseconds of pixels.
"""

from svgfill.filters._boxes cimport area, covering, grow, meet, nowhere

from svgfill.filters import _resample, _sweep
from svgfill.filters._boxes import EVERYWHERE
from svgfill.filters._raster import blank, solid, unpack

BLACK = (0.0, 0.0, 0.0, 1.0)

# Work is counted in units of roughly a nanosecond.
STRIP_WORK = 30_000_000


cdef enum:
    STAGE_WORK = 3_000
    DRAWING_WORK = 60_000
    ROW_OVERHEAD = 16  # pixels
    SCRATCH = 64  # pixels: what a sweep needs besides each of its rasters

cdef object EMPTY = blank(nowhere, BLACK)


cdef class Stage:
    """Transparent everywhere; the subclasses compute something."""

    def __cinit__(self):
        self.box = self.need = nowhere
        self.tint = BLACK
        self.inputs = ()
        self.last_reader = -1

    cdef tuple reads(self):
        """Return the part of the inputs that the needed part of the result depends on."""
        return self.need

    cdef double work(self) except -1:
        return STAGE_WORK

    cdef double memory(self) except -1:
        return 0

    cdef compute(self, draw, budget):
        return EMPTY


NOTHING = Stage()


cdef inline object _result(Stage stage):
    """A stage of which nothing is needed is never computed."""
    return EMPTY if stage.raster is None else stage.raster


cdef class Solid(Stage):
    def __init__(self, tuple color not None, bint linear):
        self.box, self.tint, self.linear = EVERYWHERE, color, linear

    cdef double memory(self) except -1:
        return 2 * (self.need[2] - self.need[0])

    cdef compute(self, draw, budget):
        return solid(self.need, self.tint)


cdef class Drawing(Stage):
    """A node of the scene, painted by the compositor."""

    cdef object node, matrix

    def __init__(self, tuple box not None, tuple tint, node, matrix):
        self.box, self.tint, self.node, self.matrix = box, tint, node, matrix

    cdef double work(self) except -1:
        return DRAWING_WORK + (4 if self.tint else 7) * area(self.need, ROW_OVERHEAD)

    cdef double memory(self) except -1:
        return (6 if self.tint else 12) * area(self.need, SCRATCH)

    cdef compute(self, draw, budget):
        return unpack(draw(self.node, self.matrix, self.need), self.need, self.tint)


cdef class View(Stage):
    """The memory of another stage: cut to a box, moved, or with its last plane in a new tint."""

    def __init__(
        self, Stage source not None, tuple box not None, tuple tint, bint linear, int dx=0, int dy=0
    ):
        self.box, self.tint, self.linear, self.inputs = box, tint, linear, (source,)
        self.dx, self.dy = dx, dy

    cdef tuple reads(self):
        return grow(self.need, self.dx, self.dy, -self.dx, -self.dy)

    cdef compute(self, draw, budget):
        return _result(self.inputs[0]).view(self.need, self.dx, self.dy, self.tint)


cdef class Kernel(Stage):
    """`function(result, *inputs, *arguments)`, which takes `cost` units of work for each pixel.

    `margin` is how far to the left, top, right and bottom of a pixel it reads.
    """

    cdef double cost
    cdef object function
    cdef tuple arguments, margin

    def __init__(
        self, tuple box not None, tuple tint, bint linear, tuple inputs not None,
        double cost, function, arguments, tuple margin=None,
    ):
        self.box, self.tint, self.linear, self.inputs = box, tint, linear, inputs
        self.cost, self.function = cost, function
        self.arguments, self.margin = tuple(arguments), margin

    cdef tuple reads(self):
        if self.margin is None:
            return self.need
        left, top, right, bottom = self.margin
        return grow(self.need, left, top, right, bottom)

    cdef double work(self) except -1:
        return STAGE_WORK + self.cost * area(self.need, ROW_OVERHEAD)

    cdef double memory(self) except -1:
        return (2 if self.tint else 8) * area(self.need, SCRATCH)

    cdef compute(self, draw, budget):
        result = blank(self.need, self.tint)
        arguments = tuple([_result(stage) for stage in self.inputs]) + self.arguments
        cdef double count = self.work() / <double>STRIP_WORK
        if count <= 1:
            self.function(result, *arguments)
            return result
        # Between strips the deadline, and Python's signal handlers, get a turn.
        for strip in _strips(self.need, count, self.function is _sweep.down):
            budget.check_deadline()
            self.function(result.view(strip), *arguments)
        return result


cdef list _strips(tuple box, double count, bint upright):
    left, top, right, bottom = box
    if upright:
        size = max(32, int((right - left) / count))
        return [(x, top, x + size, bottom) for x in range(left, right, size)]
    size = max(1, int((bottom - top) / count))
    return [(left, y, right, y + size) for y in range(top, bottom, size)]


cdef class Swept(Kernel):
    """A sweep along rows or columns, which walks its input as well as its result."""

    cdef double work(self) except -1:
        cdef Stage source = self.inputs[0]
        walked = meet(self.reads(), source.box)
        return STAGE_WORK + self.cost * (area(self.need, 32) + area(walked, 32))


cdef class Extended(Kernel):
    """The part of a stage within `frame`, repeated or with its edges drawn out."""

    cdef tuple frame
    cdef bint wrap

    def __init__(self, Stage source not None, tuple frame not None, bint wrap):
        self.frame, self.wrap = covering(frame), wrap
        box = nowhere if meet(source.box, self.frame) is nowhere else EVERYWHERE
        cost = 6 if source.tint else 12
        Kernel.__init__(
            self, box, source.tint, source.linear, (source,), cost, _resample.extend, (frame, wrap)
        )

    cdef tuple reads(self):
        left, right = self.folded(0, 2)
        top, bottom = self.folded(1, 3)
        return left, top, right, bottom

    cdef tuple folded(self, int start, int end):
        low, high = self.need[start], self.need[end]
        first, last = self.frame[start], self.frame[end]
        # The frame's outermost pixels may be fractions, and so count as outside it.
        if self.wrap and (low <= first or high >= last):
            return first, last
        return max(min(low, last - 2), first), min(max(high, first + 2), last)


def cut(Stage stage not None, tuple box not None):
    inside = meet(stage.box, box)
    return stage if inside is stage.box else View(stage, inside, stage.tint, stage.linear)


def moved(Stage stage not None, int dx, int dy):
    if dx == 0 == dy:
        return stage
    return View(stage, grow(stage.box, -dx, -dy, dx, dy), stage.tint, stage.linear, dx, dy)


def tinted(Stage stage not None, tuple color not None, bint linear):
    """Return `color`, faded by the alpha of `stage`."""
    red, green, blue, alpha = color
    if stage.tint is not None and stage.tint[3] != 1:
        color = (red, green, blue, alpha * stage.tint[3])
    return View(stage, stage.box, color, linear) if alpha > 0 else NOTHING
