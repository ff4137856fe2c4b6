"""Paints a drawing into a NumPy array."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from svgfill.compositor._straighten import straighten
from svgfill.compositor.drawing import Drawing, InPlace


class _Straightening(InPlace):
    def finish(self, rows: range, pixels: memoryview) -> None:
        straighten(pixels)


def paint_array(
    drawing: Drawing, background: int, progress: Callable[[int, int], object] | None = None
) -> NDArray[np.uint8]:
    """Return (height, width, 4) RGBA with straight alpha."""
    pixels = np.empty((drawing.height, drawing.width, 4), np.uint8)
    drawing.paint(_Straightening(pixels.data.cast("B"), drawing.width), background, progress)
    return pixels
