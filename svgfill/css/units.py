"""Numbers, lengths, angles and URLs, as attributes and properties spell them."""

from __future__ import annotations

import math
from collections.abc import Mapping

from svgfill.css._units import measure as measure
from svgfill.css._units import parse_url as parse_url
from svgfill.css._units import plain_number as plain_number
from svgfill.css._units import split_values as split_values

Size = tuple[float, float]

_PER_INCH = {"in": 1, "cm": 2.54, "mm": 25.4, "q": 101.6, "pt": 72, "pc": 6}
_DEGREES_PER = {"": 1.0, "deg": 1.0, "grad": 0.9, "rad": 180 / math.pi, "turn": 360.0}
_FRACTION_PER = {"": 1.0, "%": 0.01}
_NO_UNIT = {"": 1.0}
# Estimates for when no font is consulted.
_EMS_PER = {"em": 1.0, "ex": 0.5, "ch": 0.5, "ic": 1.0, "cap": 0.7, "lh": 1.2}


def absolute_units(pixels_per_inch: float) -> dict[str, float]:
    return {"": 1.0, "px": 1.0} | {unit: pixels_per_inch / n for unit, n in _PER_INCH.items()}


PIXELS_PER = absolute_units(96)


def parse_number(text: str) -> float | None:
    return measure(text, _NO_UNIT)


def parse_fraction(text: str) -> float | None:
    """Return a number, or a percentage as a fraction of 1."""
    return measure(text, _FRACTION_PER)


def parse_angle(text: str) -> float | None:
    """Return an angle in degrees."""
    return measure(text, _DEGREES_PER)


def length_units(
    whole: float,
    font_size: float,
    rem: float,
    window: Size,
    absolute: Mapping[str, float] = PIXELS_PER,
) -> dict[str, float]:
    """Return the pixels in every unit of length. `whole` is what 100% stands for."""
    vw, vh = window[0] / 100, window[1] / 100
    units = {**absolute, "%": whole / 100}
    for unit, ems in _EMS_PER.items():
        units[unit], units["r" + unit] = ems * font_size, ems * rem
    units.update(vw=vw, vi=vw, vh=vh, vb=vh, vmin=min(vw, vh), vmax=max(vw, vh))
    return units


SAMPLE_UNITS = length_units(100, 16, 16, (100, 100))
"""For checking that a length is valid before its meaning is known."""


def parse_length(
    text: str, whole: float, font_size: float, rem: float, window: Size
) -> float | None:
    """Return a length in pixels, or None if it is invalid."""
    value = measure(text, PIXELS_PER)
    return measure(text, length_units(whole, font_size, rem, window)) if value is None else value
