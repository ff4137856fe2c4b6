"""What is drawn with the glyphs of a text: lines and shadows."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from svgfill.css import values
from svgfill.css._computed import Computed, inherited, own
from svgfill.css.color import parse_color
from svgfill.css.shadows import compute_shadows, parse_text_shadows
from svgfill.css.units import split_values

if TYPE_CHECKING:
    from svgfill._base.types import Color
    from svgfill.css.scales import Scales

_LINES = ("underline", "overline", "line-through")
_NO_LINES = ("none", "blink")
_STYLES = ("solid", "double", "dotted", "dashed", "wavy")


def _lines(text: str) -> tuple[str, ...]:
    words = text.lower().split()
    if not words or not set(words) <= {*_LINES, *_NO_LINES}:
        raise ValueError
    return tuple(line for line in _LINES if line in words)


def _color(text: str) -> Color | str | None:
    return None if text.lower() == "currentcolor" else values.color(text)


def _from_own_color(text: str, style: Any, scales: Scales) -> Color | None:
    return parse_color(text, style.color)


def _thickness(text: str) -> float | str | None:
    return None if text.lower() in ("auto", "from-font") else values.length(text)


def _to_pixels(text: str, style: Any, scales: Scales) -> float | None:
    return scales.length(text, style, style.font_size)


def expand_decoration(text: str) -> list[str]:
    """Return the line, style, colour and thickness, which may come in any order."""
    lines, style, color, thickness = [], "solid", "currentcolor", "auto"
    if len(split_values(text, commas_only=True)) > 1:
        raise ValueError
    for word in values.valid(split_values(text.lower()) or None):
        if word in _LINES or word in _NO_LINES:
            lines.append(word)
        elif word in _STYLES:
            style = word
        elif parse_color(word, (0.0, 0.0, 0.0, 1.0)):
            color = word
        else:
            _thickness(word)
            thickness = word
    return [" ".join(lines) or "none", style, color, thickness]


class Decorations(Computed):
    __slots__ = ()

    text_shadow = inherited(parse_text_shadows, "none", compute=compute_shadows)

    text_decoration_color = own(_color, "currentcolor", compute=_from_own_color)
    """None for `color`. Only HTML uses it."""
    text_decoration_line = own(_lines, "none")
    text_decoration_style = own(values.keyword(" ".join(_STYLES)), "solid")
    text_decoration_thickness = own(_thickness, "auto", compute=_to_pixels)
