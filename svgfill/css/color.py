"""Parses CSS colours. Keywords, hex and plain `rgb()` are read here, without a CSS parser."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from svgfill.css.color_names import HEX_DIGITS

if TYPE_CHECKING:
    from svgfill.scene import Color

_LONGEST_REMEMBERED = 200
_CHANNEL = r"\s*([0-9]+(?:\.[0-9]+)?|\.[0-9]+)"
_PLAIN_RGB = rf"rgba?\({_CHANNEL}(%?)\s*,{_CHANNEL}\2\s*,{_CHANNEL}\2\s*(?:,{_CHANNEL}\s*)?\)"


def parse_color(text: str, current: Color | None = None) -> Color | None:
    """Return the colour clipped to sRGB, or None if `text` is not one.

    `current` is the value of `currentColor`; without it, a colour that needs it is None.
    """
    if len(text) > _LONGEST_REMEMBERED:
        return _parse(text, current)
    return _parse_remembered(text, current)


def simple_color(text: str) -> Color | None:
    """A keyword or a hex colour, given in lower case."""
    digits = text[1:] if text.startswith("#") else HEX_DIGITS.get(text, "")
    if len(digits) not in (3, 4, 6, 8) or digits.strip("0123456789abcdef"):
        return None
    if len(digits) < 6:
        digits = "".join(digit * 2 for digit in digits)
    red, green, blue, alpha = bytes.fromhex(digits.ljust(8, "f"))
    return red / 255, green / 255, blue / 255, alpha / 255


def _parse(text: str, current: Color | None) -> Color | None:
    text = text.strip().lower()
    if "icc-color(" in text and text.endswith(")"):
        # SVG 1.1 lets a profile's colour follow the sRGB one, which stands in for it.
        text = text.partition("icc-color(")[0].rstrip()
    if text == "currentcolor":
        return current
    if "(" not in text and "\\" not in text and "/*" not in text:
        return simple_color(text)
    if plain := re.fullmatch(_PLAIN_RGB, text):
        full = 100 if plain[2] else 255
        red, green, blue = (min(float(value) / full, 1.0) for value in plain.group(1, 3, 4))
        return red, green, blue, min(float(plain[5] or 1), 1.0)
    from svgfill.css.color_functions import parse_color_function

    return parse_color_function(text, current)


_parse_remembered = lru_cache(maxsize=4096)(_parse)
