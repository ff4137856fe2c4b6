"""Converts from a colour space to sRGB: a curve to linear light, a matrix, and sRGB's curve."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from PIL.Image import Image, fromarray

from svgfill.markup.bitmaps.code_points import SRGB_CHROMATICITIES
from svgfill.markup.bitmaps.decoded import Space

_ONE = 1 << 16
"""Linear light is in whole numbers, so that every machine gives the same pixels."""
_HDR_WHITE = 406
"""In cd/m². With this as white, middle tones are as in Chromium. Brighter ones are clipped."""
_LARGEST_WEIGHT = 100
_BRADFORD = np.array(
    [[0.8951, 0.2664, -0.1614], [-0.7502, 1.7135, 0.0367], [0.0389, -0.0685, 1.0296]]
)


@functools.lru_cache(maxsize=8)
def conversion(space: Space) -> Callable[[Image], Image] | None:
    """Return a function between RGB images, or None if the chromaticities make no sense."""
    matrix = np.eye(3) if space.chromaticities is None else _to_srgb(space.chromaticities)
    if matrix is None:
        return None
    light = np.array([_linear(level / 255, space.curve) for level in range(256)])
    # shares[channel][level] is what that level adds to the red, green and blue of sRGB.
    shares = np.rint(matrix.T[:, None] * light[:, None] * _ONE).astype(np.int32)

    def convert(image: Image) -> Image:
        levels = np.asarray(image)
        red, green, blue = (shares[c].take(levels[..., c], axis=0) for c in range(3))
        return fromarray(_srgb_levels().take(red + green + blue, mode="clip"))

    return convert


def _linear(value: float, curve: float | str) -> float:
    match curve:
        case "sRGB":
            return value / 12.92 if value <= 0.04045 else math.pow((value + 0.055) / 1.055, 2.4)
        case "240M":
            return value / 4 if value < 0.0913 else math.pow((value + 0.1115) / 1.1115, 1 / 0.45)
        case "cinema":
            return math.pow(value, 2.6) * 52.37 / 48
        case "PQ":
            root = math.pow(value, 1 / 78.84375)
            ratio = max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)
            return math.pow(ratio, 16384 / 2610) * 10_000 / _HDR_WHITE
        case "HLG":
            high = (math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12
            return math.pow(value * value / 3 if value <= 0.5 else high, 1.2) * 1000 / _HDR_WHITE
        case _:
            return math.pow(value, float(curve))


@functools.cache
def _srgb_levels() -> NDArray[np.uint8]:
    """The nearest level to each amount of linear light."""
    borders = [_linear((level + 0.5) / 255, "sRGB") * _ONE for level in range(255)]
    return np.searchsorted(borders, np.arange(_ONE + 1)).astype(np.uint8)


def _to_srgb(chromaticities: tuple[float, ...]) -> NDArray[np.float64] | None:
    try:
        with np.errstate(all="ignore"):
            matrix = np.linalg.solve(_to_cones(SRGB_CHROMATICITIES), _to_cones(chromaticities))
    except np.linalg.LinAlgError:
        return None
    return matrix.round(6).astype(np.float64) if (abs(matrix) < _LARGEST_WEIGHT).all() else None


def _to_cones(chromaticities: tuple[float, ...]) -> NDArray[np.float64]:
    """From linear RGB to the eye's responses, as shares of those to white (Bradford's method)."""
    x, y = np.reshape(chromaticities, (4, 2)).T
    responses = _BRADFORD @ np.array([x, y, 1 - x - y])
    primaries = responses[:, 1:] / responses[:, :1]
    matrix: NDArray[np.float64] = primaries * np.linalg.solve(primaries, np.ones(3))
    return matrix
