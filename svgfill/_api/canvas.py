"""Paints a drawing into a NumPy array."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from svgfill._base.types import Mode
from svgfill.compositor._painter import new_canvas
from svgfill.compositor._straighten import pack, straighten
from svgfill.compositor.drawing import Drawing, InPlace


class _Straightening(InPlace):
    def finish(self, rows: range, pixels: memoryview) -> None:
        straighten(pixels)


class _Packing:
    """Takes opaque bands, and keeps only the channels of a mode without alpha."""

    def __init__(self, target: NDArray[np.uint8], mode: Mode) -> None:
        self._target, self._mode = target, mode

    def canvas(self, rows: range) -> memoryview:
        return memoryview(new_canvas(4 * self._target.shape[1] * len(rows)))

    def finish(self, rows: range, pixels: memoryview) -> None:
        pack(pixels, self._target[rows.start : rows.stop].data.cast("B"), self._mode)


def paint_array(
    drawing: Drawing,
    background: int,
    progress: Callable[[int, int], object] | None = None,
    mode: Mode = "RGBA",
) -> NDArray[np.uint8]:
    """Return (height, width, 4) RGBA with straight alpha, (height, width, 3) RGB, or grey."""
    size = (drawing.height, drawing.width)
    pixels = np.empty(size if mode == "L" else (*size, len(mode)), np.uint8)
    if mode == "RGBA":
        drawing.paint(_Straightening(pixels.data.cast("B"), drawing.width), background, progress)
    else:
        drawing.paint(_Packing(pixels, mode), background, progress)
    return pixels
