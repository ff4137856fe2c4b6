"""The colour matrices that feColorMatrix and the CSS functions have names for."""

from __future__ import annotations

import math
from collections.abc import Sequence

from svgfill.scene.filters import ColorMatrix

_SAME = (1, 0, 0, 0, 1, 0, 0, 0, 1)
_LUMINANCE = (0.213, 0.715, 0.072) * 3
_FINE_LUMINANCE = (0.2126, 0.7152, 0.0722) * 3
_SEPIA = (0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131)
_QUARTER_TURN = (-0.213, -0.715, 0.928, 0.143, 0.140, -0.283, -0.787, 0.715, 0.072)

ALPHA_ONLY = ColorMatrix((0,) * 18 + (1, 0))
LUMINANCE_TO_ALPHA = ColorMatrix((0,) * 15 + (0.2125, 0.7154, 0.0721, 0, 0))


def _from_rgb(rgb: Sequence[float], offset: float = 0, alpha: float = 1) -> ColorMatrix:
    red, green, blue = ((*rgb[row : row + 3], 0, offset) for row in (0, 3, 6))
    return ColorMatrix((*red, *green, *blue, 0, 0, 0, alpha, 0))


def _between(start: Sequence[float], end: Sequence[float], share: float) -> list[float]:
    return [a + (b - a) * share for a, b in zip(start, end, strict=True)]


def ramp(slope: float, offset: float) -> ColorMatrix:
    return _from_rgb([slope * value for value in _SAME], offset)


def opacity(amount: float) -> ColorMatrix:
    return _from_rgb(_SAME, alpha=amount)


def saturate(amount: float) -> ColorMatrix:
    return _from_rgb(_between(_LUMINANCE, _SAME, amount))


def grayscale(amount: float) -> ColorMatrix:
    return _from_rgb(_between(_SAME, _FINE_LUMINANCE, amount))


def sepia(amount: float) -> ColorMatrix:
    return _from_rgb(_between(_SAME, _SEPIA, amount))


def hue_rotate(degrees: float) -> ColorMatrix:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    faded = _between(_LUMINANCE, _SAME, cos)
    return _from_rgb([a + sin * b for a, b in zip(faded, _QUARTER_TURN, strict=True)])
