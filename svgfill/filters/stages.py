"""Stages: the operations on pixels that a filter's primitives are broken into.

A stage knows before any pixel exists where its result can be other than transparent (`box`), and
whether that result has a single colour (`tint`). Scheduling adds what part of it is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, TypeAlias

from svgfill.filters import _resample, _sweep
from svgfill.filters._boxes import EVERYWHERE, NOWHERE, area, covering, grow, meet
from svgfill.filters._raster import Raster, blank, solid, unpack

if TYPE_CHECKING:
    from svgfill._limits import Budget
    from svgfill.geometry.affine import Box, Matrix, PixelBox
    from svgfill.scene import Color, Node

Draw: TypeAlias = "Callable[[Node, Matrix, PixelBox], bytearray]"

BLACK = (0.0, 0.0, 0.0, 1.0)

# Work is counted in units of roughly a nanosecond.
_STAGE_WORK = 5_000
_DRAWING_WORK = 60_000
_STRIP_WORK = 30_000_000
_ROW_OVERHEAD = 16  # pixels
_SCRATCH = 64  # pixels: what a sweep needs besides each of its rasters


class Stage:
    """Transparent everywhere; the subclasses compute something."""

    __slots__ = ("box", "inputs", "last_reader", "linear", "need", "raster", "tint")

    def __init__(
        self, box: PixelBox, tint: Color | None, linear: bool, inputs: tuple[Stage, ...] = ()
    ) -> None:
        self.box = box
        self.tint = tint
        self.linear = linear
        self.inputs = inputs
        self.need = NOWHERE
        self.last_reader = -1
        self.raster = _EMPTY

    def reads(self) -> PixelBox:
        """Return the part of the inputs that the needed part of the result depends on."""
        return self.need

    def work(self) -> float:
        return _STAGE_WORK

    def memory(self) -> int:
        return 0

    def compute(self, draw: Draw, budget: Budget) -> Raster:
        return _EMPTY


_EMPTY = blank(NOWHERE, BLACK)
NOTHING = Stage(NOWHERE, BLACK, False)


class Solid(Stage):
    __slots__ = ()

    def __init__(self, color: Color, linear: bool) -> None:
        super().__init__(EVERYWHERE if color[3] > 0 else NOWHERE, color, linear)

    def memory(self) -> int:
        return 2 * (self.need[2] - self.need[0])

    def compute(self, draw: Draw, budget: Budget) -> Raster:
        return solid(self.need, self.tint or BLACK)


class Drawing(Stage):
    """A node of the scene, painted by the compositor."""

    __slots__ = ("matrix", "node")

    def __init__(self, box: PixelBox, tint: Color | None, node: Node, matrix: Matrix) -> None:
        super().__init__(box, tint, False)
        self.node = node
        self.matrix = matrix

    def work(self) -> float:
        return _DRAWING_WORK + (4 if self.tint else 7) * area(self.need, _ROW_OVERHEAD)

    def memory(self) -> int:
        return (6 if self.tint else 12) * area(self.need, _SCRATCH)

    def compute(self, draw: Draw, budget: Budget) -> Raster:
        return unpack(draw(self.node, self.matrix, self.need), self.need, self.tint)


class View(Stage):
    """The memory of another stage: cut to a box, moved, or with its last plane in a new tint."""

    __slots__ = ("dx", "dy")

    def __init__(
        self,
        source: Stage,
        box: PixelBox,
        tint: Color | None,
        linear: bool,
        dx: int = 0,
        dy: int = 0,
    ) -> None:
        super().__init__(box, tint, linear, (source,))
        self.dx = dx
        self.dy = dy

    def reads(self) -> PixelBox:
        return grow(self.need, self.dx, self.dy, -self.dx, -self.dy)

    def compute(self, draw: Draw, budget: Budget) -> Raster:
        return self.inputs[0].raster.view(self.need, self.dx, self.dy, self.tint)


class Kernel(Stage):
    """`function(result, *inputs, *arguments)`, which takes `cost` units of work for each pixel."""

    __slots__ = ("arguments", "cost", "function", "margin")

    def __init__(
        self,
        box: PixelBox,
        tint: Color | None,
        linear: bool,
        inputs: tuple[Stage, ...],
        cost: float,
        function: Callable[..., None],
        arguments: tuple[object, ...],
        margin: PixelBox | None = None,
    ) -> None:
        super().__init__(box, tint, linear, inputs)
        self.cost = cost
        self.function = function
        self.arguments = arguments
        self.margin = margin

    def reads(self) -> PixelBox:
        return self.need if self.margin is None else grow(self.need, *self.margin)

    def work(self) -> float:
        return _STAGE_WORK + self.cost * area(self.need, _ROW_OVERHEAD)

    def memory(self) -> int:
        return (2 if self.tint else 8) * area(self.need, _SCRATCH)

    def compute(self, draw: Draw, budget: Budget) -> Raster:
        result = blank(self.need, self.tint)
        inputs = [stage.raster for stage in self.inputs]
        work = self.work()
        if work <= _STRIP_WORK:
            self.function(result, *inputs, *self.arguments)
            return result
        # Between strips the deadline, and Python's signal handlers, get a turn.
        for strip in _strips(self.need, work / _STRIP_WORK, self.function is _sweep.down):
            budget.check_deadline()
            self.function(result.view(strip), *inputs, *self.arguments)
        return result


class Swept(Kernel):
    """A sweep along rows or columns, which walks its input as well as its result."""

    __slots__ = ()

    def work(self) -> float:
        walked = meet(self.reads(), self.inputs[0].box)
        return _STAGE_WORK + self.cost * (area(self.need, 32) + area(walked, 32))


class Extended(Kernel):
    """The part of a stage within `frame`, repeated or with its edges drawn out."""

    __slots__ = ("frame", "wrap")

    def __init__(self, source: Stage, frame: Box, wrap: bool) -> None:
        self.frame = covering(frame)
        self.wrap = wrap
        box = NOWHERE if meet(source.box, self.frame) is NOWHERE else EVERYWHERE
        cost = 6 if source.tint else 12
        super().__init__(
            box, source.tint, source.linear, (source,), cost, _resample.extend, (frame, wrap)
        )

    def reads(self) -> PixelBox:
        left, right = self._folded(0, 2)
        top, bottom = self._folded(1, 3)
        return left, top, right, bottom

    def _folded(self, start: int, end: int) -> tuple[int, int]:
        low, high = self.need[start], self.need[end]
        first, last = self.frame[start], self.frame[end]
        # The frame's outermost pixels may be fractions, and so count as outside it.
        if self.wrap and (low <= first or high >= last):
            return first, last
        return max(min(low, last - 2), first), min(max(high, first + 2), last)


def _strips(box: PixelBox, count: float, upright: bool) -> Iterator[PixelBox]:
    left, top, right, bottom = box
    start, end = (left, right) if upright else (top, bottom)
    size = max(1, int((end - start) / count))
    for place in range(start, end, size):
        yield (place, top, place + size, bottom) if upright else (left, place, right, place + size)


def cut(stage: Stage, box: PixelBox) -> Stage:
    inside = meet(stage.box, box)
    return stage if inside is stage.box else View(stage, inside, stage.tint, stage.linear)


def moved(stage: Stage, dx: int, dy: int) -> Stage:
    if dx == 0 == dy:
        return stage
    return View(stage, grow(stage.box, -dx, -dy, dx, dy), stage.tint, stage.linear, dx, dy)


def tinted(stage: Stage, color: Color, linear: bool) -> Stage:
    """Return `color`, faded by the alpha of `stage`."""
    if stage.tint is not None and stage.tint[3] != 1:
        color = (color[0], color[1], color[2], color[3] * stage.tint[3])
    return View(stage, stage.box, color, linear) if color[3] > 0 else NOTHING
