"""From a scene to finished bands: lower it, build its polygons, and paint on several threads."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from time import perf_counter
from typing import TYPE_CHECKING, Protocol, TypeAlias

from svgfill._base.cores import core_count
from svgfill._base.errors import LimitError
from svgfill._base.prices import drawing as prices
from svgfill._base.types import Antialias
from svgfill.backends._selection import GENERAL
from svgfill.compositor._display_list import DisplayList
from svgfill.compositor._figures import POINT_PRICE, build_polygons
from svgfill.compositor._lowering import Lowering
from svgfill.compositor._painter import Painter, new_canvas
from svgfill.compositor.job import Job
from svgfill.geometry.affine import Matrix, PixelBox, multiply, translation
from svgfill.scene import Color, Group, Node

if TYPE_CHECKING:
    from svgfill.compositor.offscreen import Offscreen, Offscreens

BAND_PIXELS = 1 << 17
"""A band of this size stays in the processor's cache from the first polygon to the encoder."""
FEWEST_ROWS = 16
"""Below this, entering each polygon anew would cost more than the cache saves."""
_UNFINISHED = -1
_REACH = 1 << 21
"""How far from the origin the kernels can paint."""

# Below these, one thread is taken without asking. Efforts are in pixels.
_PATH_POINTS_WORTH_A_THREAD = 6000
_EFFORT_WORTH_A_THREAD = 700_000
_LEAST_SECONDS_PER_PATH_POINT = 1e-7
_LEAST_SECONDS_PER_EFFORT = 6e-10
_EFFORT_PER_POINT = 50
_EFFORT_PER_TEXEL = 8
_TEXELS_WORTH_A_THREAD = 20_000
"""A smaller offscreen spends most of its time in Python, where threads only hinder each other."""


class Receiver(Protocol):
    """Where bands go. Rows count from the top of the picture."""

    def canvas(self, rows: range) -> memoryview:
        """Return the memory to paint these rows on. Any thread may call this."""

    def finish(self, rows: range, pixels: memoryview) -> Callable[[], object] | None:
        """Work on the painted, premultiplied rows, on the thread that painted them.

        What this returns is called on the caller's thread, band after band from the top.
        """


class BandPainter(Protocol):
    """The working memory of one thread, and what it does with a band of the display list."""

    def paint(self, top: int, bottom: int, canvas: memoryview, background: int, /) -> None: ...


MakePainter: TypeAlias = Callable[[DisplayList, Antialias, int, Callable[[int], None]], BandPainter]


class Drawing:
    """A display list with its polygons built, ready to be painted once.

    Without a number of `threads`, it may use one for each core.
    """

    def __init__(
        self,
        display: DisplayList,
        window: PixelBox,
        job: Job,
        threads: int | None,
        uses: list[tuple[Offscreen, int]] | None = None,
        painter: MakePainter = Painter,
    ) -> None:
        left, self._top, right, bottom = window
        self._display, self.job = display, job
        # A backend written in Python gains nothing from threads, and need not be safe for them.
        self._threads = 1 if job.kernel.needs_gil else threads
        self.width, self.height = right - left, bottom - self._top
        self._new_painter = painter
        self._painters: list[BandPainter] = []
        self._effort = self.width * self.height + _EFFORT_PER_POINT * self._build_polygons()
        self._rows = self._band_height()
        display.arrange(self._rows)
        if display.surface_count > 1:
            self._fit_layers()
        self._lifetimes = self._find_lifetimes(uses) if uses else {}

    def paint(
        self,
        receiver: Receiver,
        background: int = 0,
        progress: Callable[[int, int], object] | None = None,
    ) -> None:
        """Paint every band over a background pixel, and hand it to the receiver."""
        if self._rows == self.height and not self._lifetimes:  # a small, plain picture
            rows = range(self.height)
            _call(receiver.finish(rows, self._paint_rows(rows, receiver, background)))
            if progress is not None:
                progress(self.height, self.height)
        else:
            self._paint_bands(receiver, background, progress)

    def _paint_bands(
        self, receiver: Receiver, background: int, progress: Callable[[int, int], object] | None
    ) -> None:
        from svgfill.compositor.workers import run_in_order

        starting, ending = defaultdict(list), defaultdict(list)
        for offscreen, (first, last) in self._lifetimes.items():
            starting[first].append(offscreen)
            ending[last].append(offscreen)
        tasks: list[Callable[[], Callable[[], None] | None]] = []

        def paint_band(band: int, rows: range) -> Callable[[], None]:
            for offscreen, (first, last) in self._lifetimes.items():
                if first <= band <= last:
                    offscreen.load()  # or wait for the thread that is at it
            deliver = receiver.finish(rows, self._paint_rows(rows, receiver, background))
            return partial(conclude, band, rows, deliver)

        def conclude(band: int, rows: range, deliver: Callable[[], object] | None) -> None:
            for offscreen in ending.get(band, ()):
                offscreen.unload()
            _call(deliver)
            if progress is not None:
                progress(rows.stop, self.height)

        for band, top in enumerate(range(0, self.height, self._rows)):
            tasks += [offscreen.load for offscreen in starting.get(band, ())]
            tasks.append(partial(paint_band, band, range(top, min(top + self._rows, self.height))))
        sizes = (offscreen.width * offscreen.height for offscreen in self._lifetimes)
        texels = sum(size for size in sizes if size >= _TEXELS_WORTH_A_THREAD)
        effort = self._effort + _EFFORT_PER_TEXEL * texels
        threads = self._thread_count() if effort >= _EFFORT_WORTH_A_THREAD else 1
        seconds = effort * _LEAST_SECONDS_PER_EFFORT
        run_in_order(tasks, _call, threads, self.job.budget.cancel, seconds)

    def _thread_count(self) -> int:
        """Counting the cores takes a system call, which most small drawings can do without."""
        return self._threads or core_count()

    def _band_height(self) -> int:
        """The thread count has no say, or it would change where a PNG's bands are cut."""
        bands = -(-self.width * self.height // BAND_PIXELS)
        if self._effort >= _EFFORT_WORTH_A_THREAD:
            bands = max(bands, 4)
        return min(max(-(-self.height // bands), FEWEST_ROWS), self.height)

    def _fit_layers(self) -> None:
        """Each thread holds a band of every layer that is in use at a time."""
        pixel_bytes = 8 if self.job.antialias == "seamless" else 4
        size = (self._display.surface_count - 1) * self.width * self._rows * pixel_bytes
        self.job.budget.require("filter_bytes", size, "holding nested layers")
        self._threads = int(min(self._thread_count(), self.job.budget.limits.filter_bytes / size))

    def _paint_rows(self, rows: range, receiver: Receiver, background: int) -> memoryview:
        started = perf_counter()
        try:
            painter = self._painters.pop()
        except IndexError:
            job = self.job
            painter = self._new_painter(self._display, job.antialias, self._rows, job.report)
        pixels = receiver.canvas(rows)
        painter.paint(self._top + rows.start, self._top + rows.stop, pixels, background)
        self._painters.append(painter)
        if self.job.stats is not None:
            self.job.stats._add_time("paint", started)
        return pixels

    def _build_polygons(self) -> int:
        """Return the number of their points."""
        count = self._display.count
        threads = 1 if self._display.weight < _PATH_POINTS_WORTH_A_THREAD else self._thread_count()
        if threads == 1:
            return self._build_range(range(count))
        from svgfill.compositor.workers import run_in_order

        step = count // (4 * threads) + 1
        parts = [range(i, i + step) for i in range(0, count, step)]
        # Threads share the allowance of points, or together they could hold it many times over.
        # A part that needs more than its share is built afterwards, alone.
        tasks = [partial(self._build_range, part, 1 / threads) for part in parts]
        points: list[int] = []
        seconds = self._display.weight * _LEAST_SECONDS_PER_PATH_POINT
        run_in_order(tasks, points.append, threads, self.job.budget.cancel, seconds)
        results = zip(parts, points, strict=True)
        return sum(self._build_range(part) if n == _UNFINISHED else n for part, n in results)

    def _build_range(self, operations: range, share: float = 1) -> int:
        job, budget, started = self.job, self.job.budget, perf_counter()
        # One stroke can be any amount of work, so the stroker is told beforehand where to stop.
        allowed, affordable = (
            budget.remaining("points"),
            budget.remaining("paint_work") / POINT_PRICE,
        )
        most = int(min(allowed * share, affordable * share, 2**30))
        points, accepted, declined = build_polygons(
            self._display, operations, job.kernel, GENERAL, most, job.report
        )
        if points > most and share < 1:
            budget.spend("paint_work", most * prices.ABANDONED_POINT, "painting")
            return _UNFINISHED
        if points > most:
            limit = "points" if allowed < affordable else "paint_work"
            raise budget.refusal(limit, "flattening, stroking and dashing")
        budget.spend("points", points, "flattening, stroking and dashing")
        if job.stats is not None:
            job.stats._add_time("flatten", started)
            job.stats._add_polygons(job.kernel.name, accepted)
            job.stats._add_polygons(GENERAL.name, declined)
        return points

    def _find_lifetimes(
        self, uses: list[tuple[Offscreen, int]]
    ) -> dict[Offscreen, tuple[int, int]]:
        """Return the first and the last band that read each offscreen."""
        lifetimes: dict[Offscreen, tuple[int, int]] = {}
        for offscreen, operation in uses:
            if (rows := self._display.rows_of(operation)) is not None:
                first = (rows[0] - self._top) // self._rows
                last = (rows[1] - 1 - self._top) // self._rows
                known = lifetimes.get(offscreen, (first, last))
                lifetimes[offscreen] = (min(first, known[0]), max(last, known[1]))
        return lifetimes


def _call(action: Callable[[], object] | None) -> None:
    if action is not None:
        action()


def lower(
    node: Node,
    matrix: Matrix,
    window: PixelBox,
    job: Job,
    threads: int | None,
    backdrop: bool = False,
) -> Drawing:
    """Prepare a node for painting. With a `backdrop`, blend modes are kept from seeing it."""
    started = perf_counter()
    display = DisplayList(window)
    lowering = Lowering(display, _new_offscreens, job)
    lowering.add(node, matrix)
    if backdrop and lowering.blends_with_canvas:
        return lower(Group((node,), isolate=True), matrix, window, job, threads)
    if job.stats is not None:
        job.stats._add_time("lower", started)
    return Drawing(display, window, job, threads, lowering.uses)


def premultiplied(color: Color) -> int:
    red, green, blue, alpha = color
    channels = (red * alpha, green * alpha, blue * alpha, alpha)
    return int.from_bytes(bytes(int(value * 255 + 0.5) for value in channels), "little")


class InPlace:
    """Receives bands straight into one buffer."""

    def __init__(self, pixels: memoryview, width: int) -> None:
        self._pixels = pixels
        self._stride = 4 * width

    def canvas(self, rows: range) -> memoryview:
        return self._pixels[rows.start * self._stride : rows.stop * self._stride]

    def finish(self, rows: range, pixels: memoryview) -> None:
        """Leave them premultiplied."""


def _new_offscreens(job: Job) -> Offscreens:
    from svgfill.compositor.offscreen import Offscreens

    return Offscreens(partial(_draw_offscreen, job), job)


def _draw_offscreen(job: Job, node: Node, matrix: Matrix, box: PixelBox) -> bytearray:
    left, top, right, bottom = box
    if max(map(abs, box)) > _REACH:  # a filter can fetch pixels from anywhere
        matrix = multiply(translation(-left, -top), matrix)
        box = (0, 0, right - left, bottom - top)
        if max(box) > _REACH:
            message = f"a filter needs a picture of {box[2]} x {box[3]} pixels, which is too long"
            raise LimitError(message, "canvas_pixels")
    pixels = new_canvas(4 * (right - left) * (bottom - top))
    if pixels:
        lower(node, matrix, box, job, threads=1).paint(InPlace(memoryview(pixels), right - left))
    return pixels
