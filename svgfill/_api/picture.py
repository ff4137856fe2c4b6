"""One picture of a scene: its draw options checked, and the forms that it can be painted into."""

from __future__ import annotations

import io
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from svgfill._api import arguments
from svgfill._api.kernels import choose_kernel
from svgfill._api.options import PngOptions
from svgfill._api.view import View
from svgfill._base.limits import Budget
from svgfill._base.stats import Stats
from svgfill._base.types import Color, Compression, Mode, StrPath, Writable
from svgfill.compositor._straighten import is_opaque
from svgfill.compositor.drawing import Drawing, InPlace, lower, premultiplied
from svgfill.compositor.job import Job
from svgfill.output.files import opened
from svgfill.output.png import PngWriter

if TYPE_CHECKING:
    import numpy as np
    import PIL.Image
    from numpy.typing import NDArray

    from svgfill.output.apng import ApngWriter

_MODES: tuple[Mode, ...] = ("RGBA", "RGB", "L")
_COMPRESSIONS: tuple[Compression, ...] = ("fast", "small")


class Picture:
    """Nothing is drawn until one of the methods is called."""

    __slots__ = ("_background", "_compression", "_job", "_mode", "_progress", "_threads", "view")

    def __init__(self, view: View, budget: Budget, options: PngOptions) -> None:
        self.view = view
        self._mode = arguments.one_of("mode", options.get("mode"), _MODES)
        self._background = _background_pixel(options.get("background"), self._mode)
        self._compression = arguments.one_of(
            "compression", options.get("compression"), _COMPRESSIONS
        )
        self._progress = arguments.function("progress", options.get("progress"))
        self._threads = arguments.thread_count(options.get("threads"))
        self._job = Job(
            arguments.antialias_mode(options.get("antialias")),
            choose_kernel(options.get("backend")),
            budget,
            arguments.of_type("stats", options.get("stats"), Stats),
            pen_scale=view.pen_scale,
        )

    def array(self) -> NDArray[np.uint8]:
        from svgfill._api.canvas import paint_array

        return paint_array(self._drawing(), self._background, self._progress, self._mode)

    def image(self) -> PIL.Image.Image:
        import PIL.Image

        image = PIL.Image.fromarray(self.array())
        if self.view.dpi is not None:
            image.info["dpi"] = (self.view.dpi, self.view.dpi)
        return image

    def png(self, output: StrPath | Writable | None = None) -> bytes | None:
        """Stream it band by band to the output, or else return it."""
        drawing = self._drawing()
        if output is None:
            buffer = io.BytesIO()  # joining a list would hold a large file twice
            self._stream(drawing, buffer.write)
            return buffer.getvalue()
        with opened(output) as write:
            self._stream(drawing, write)
        return None

    def apng_writer(self, write: Callable[[bytes], object], frames: int, plays: int) -> ApngWriter:
        """Return a writer of frames that are like this picture."""
        from svgfill.output.apng import ApngWriter

        size, dpi = (self.view.width, self.view.height), self.view.dpi
        return ApngWriter(write, size, frames, plays, dpi, self._compression, self._mode)

    def apng_frame(self, writer: ApngWriter, seconds: float) -> None:
        self._drawing().paint(writer.frame(seconds, self._job), self._background)

    @property
    def is_opaque(self) -> bool:
        """Whether the background hides all that the drawing leaves open."""
        return is_opaque(memoryview(bytearray(self._background.to_bytes(4, sys.byteorder))))

    def opaque_png(self) -> bytes | None:
        """Return an RGB file if every pixel is opaque, and otherwise None as soon as that shows."""
        view, corner = self.view, memoryview(bytearray(4))
        left, top, _, _ = view.window
        probe = lower(view.node, view.matrix, (left, top, left + 1, top + 1), self._job, threads=1)
        probe.paint(InPlace(corner, 1), self._background)
        if not is_opaque(corner):
            return None
        buffer, size = io.BytesIO(), (view.width, view.height)
        writer = _OpaqueWriter(buffer.write, size, view.dpi, self._compression, self._job, "RGB")
        try:
            self._drawing().paint(writer, self._background, self._progress)
        except _Translucent:
            return None
        return buffer.getvalue()

    def _drawing(self) -> Drawing:
        view, backdrop = self.view, self._background != 0
        return lower(view.node, view.matrix, view.window, self._job, self._threads, backdrop)

    def _stream(self, drawing: Drawing, write: Callable[[bytes], object]) -> None:
        size = (drawing.width, drawing.height)
        writer = PngWriter(write, size, self.view.dpi, self._compression, self._job, self._mode)
        drawing.paint(writer, self._background, self._progress)


class _Translucent(Exception):
    pass


class _OpaqueWriter(PngWriter):
    def finish(self, rows: range, pixels: memoryview) -> Callable[[], None]:
        if not is_opaque(pixels):
            raise _Translucent
        return super().finish(rows, pixels)


def _background_pixel(text: str | None, mode: Mode) -> int:
    if text is None:
        return 0 if mode == "RGBA" else premultiplied((1.0, 1.0, 1.0, 1.0))
    color = arguments.css_color("background", text)
    return premultiplied(color if mode == "RGBA" else _over_white(color))


def _over_white(color: Color) -> Color:
    red, green, blue, alpha = color
    return red * alpha + 1 - alpha, green * alpha + 1 - alpha, blue * alpha + 1 - alpha, 1.0
