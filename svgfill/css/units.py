"""Numbers, lengths, angles and URLs, as attributes and properties spell them."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping

from svgfill.css._attributes import plain_number as plain_number

Size = tuple[float, float]

PIXELS_PER = {
    "": 1.0,
    "px": 1.0,
    "in": 96.0,
    "cm": 96 / 2.54,
    "mm": 96 / 25.4,
    "q": 96 / 101.6,
    "pt": 96 / 72,
    "pc": 16.0,
}
_DEGREES_PER = {"": 1.0, "deg": 1.0, "grad": 0.9, "rad": 180 / math.pi, "turn": 360.0}
_FRACTION_PER = {"": 1.0, "%": 0.01}
# Estimates for when no font is consulted. `ex` is always half an em, as CSS allows.
_EMS_PER = {"em": 1.0, "ex": 0.5, "ch": 0.5, "ic": 1.0, "cap": 0.7, "lh": 1.2}

_DIMENSION = re.compile(r"\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)([a-zA-Z]*|%)\s*")
_URL = re.compile(r"""url\(\s*+(?:"([^"]*)"|'([^']*)'|([^)]*+))\s*+(?:\)|\Z)""", re.IGNORECASE)
_DELIMITER = re.compile(r"[(),\s]")


def measure(text: str, units: Mapping[str, float]) -> float | None:
    """Return a number with one of `units`, or a calculation of them. None if it is invalid."""
    if match := _DIMENSION.fullmatch(text):
        factor = units.get(match[2].lower())
        value = None if factor is None else float(match[1]) * factor
    elif "(" in text:
        from svgfill.css.calc import evaluate

        value = evaluate(text, units)
    else:
        return None
    return value if value is not None and math.isfinite(value) else None


def parse_number(text: str) -> float | None:
    return measure(text, {"": 1.0})


def parse_fraction(text: str) -> float | None:
    """Return a number, or a percentage as a fraction of 1."""
    return measure(text, _FRACTION_PER)


def parse_angle(text: str) -> float | None:
    """Return an angle in degrees."""
    return measure(text, _DEGREES_PER)


def length_units(whole: float, font_size: float, rem: float, window: Size) -> dict[str, float]:
    """Return the pixels in every unit of length. `whole` is what 100% stands for."""
    vw, vh = window[0] / 100, window[1] / 100
    units = {**PIXELS_PER, "%": whole / 100}
    for unit, ems in _EMS_PER.items():
        units[unit], units["r" + unit] = ems * font_size, ems * rem
    units.update(vw=vw, vi=vw, vh=vh, vb=vh, vmin=min(vw, vh), vmax=max(vw, vh))
    return units


def parse_length(
    text: str, whole: float, font_size: float, rem: float, window: Size
) -> float | None:
    """Return a length in pixels, or None if it is invalid."""
    if text.endswith("%"):
        return measure(text, {"%": whole / 100})
    value = measure(text, PIXELS_PER)
    if value is None:
        return measure(text, length_units(whole, font_size, rem, window))
    return value


def parse_url(text: str) -> tuple[str, str] | None:
    """Split `url(address) rest` into the address and the rest."""
    match = _URL.match(text)
    if match is None:
        return None
    return (match[1] or match[2] or match[3] or "").strip(), text[match.end() :].strip()


def split_values(text: str, commas_only: bool = False) -> list[str]:
    """Split at the commas and the white space that are outside brackets."""
    parts, start, depth = [], 0, 0
    for match in _DELIMITER.finditer(text):
        char = match[0]
        if char in "()":
            depth += 1 if char == "(" else -1
        elif depth == 0 and (char == "," or not commas_only):
            parts.append(text[start : match.start()].strip())
            start = match.end()
    parts.append(text[start:].strip())
    return parts if commas_only else [part for part in parts if part]
