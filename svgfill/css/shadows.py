"""The lists of `text-shadow` and `box-shadow`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from svgfill._base.records import NamedTuple
from svgfill.css import values
from svgfill.css.color import BLACK, parse_color
from svgfill.css.units import parse_number, split_values

if TYPE_CHECKING:
    from svgfill._base.types import Color
    from svgfill.css.scales import Scales


class Shadow(NamedTuple):
    x: float
    y: float
    blur: float
    """The radius, which is twice the standard deviation."""
    spread: float
    color: Color | None
    """None for the `color` of the element that casts it."""
    inset: bool


def parse_text_shadows(text: str) -> tuple[Shadow, ...] | str:
    return _checked(text, of_box=False)


def parse_box_shadows(text: str) -> tuple[Shadow, ...] | str:
    return _checked(text, of_box=True)


def compute_shadows(text: str, style: Any, scales: Scales) -> tuple[Shadow, ...]:
    """Return the shadows as they are written, from the topmost down."""
    shadows = []
    for lengths, color, inset in map(_parts, split_values(text, commas_only=True)):
        x, y, blur, spread, *_ = *(scales.length(each, style, 0) or 0.0 for each in lengths), 0, 0
        fixed = None if color == "currentcolor" else parse_color(color, style.color)
        shadows.append(Shadow(x, y, max(blur, 0.0), spread, fixed, inset))
    return tuple(shadows)


def _checked(text: str, of_box: bool) -> tuple[Shadow, ...] | str:
    if text.lower() == "none":
        return ()
    for lengths, _, inset in map(_parts, split_values(text, commas_only=True)):
        if not 2 <= len(lengths) <= 3 + of_box or inset > of_box:
            raise ValueError
        for place, length in enumerate(lengths):
            if "%" in length or parse_number(length):  # Only 0 may go without a unit.
                raise ValueError
            (values.positive_length if place == 2 else values.length)(length)
    return text


def _parts(shadow: str) -> tuple[list[str], str, bool]:
    """Split one shadow into its lengths and its colour, and tell whether it is inset."""
    words, color = split_values(shadow.lower()), "currentcolor"
    if inset := "inset" in words:
        words.remove("inset")
    for end in (0, -1) if words else ():
        if parse_color(words[end], BLACK):
            color = words.pop(end)
            break
    return words, color, inset
