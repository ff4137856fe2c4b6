"""The properties of fonts and text, for SVG and HTML alike."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from svgfill.css import values
from svgfill.css._computed import Computed, inherited
from svgfill.css.units import measure

if TYPE_CHECKING:
    from svgfill.css.scales import Scales
    from svgfill.css.values import Length

# SVG 1.1 takes its font sizes from CSS 2, where each keyword is 1.2 times the one before.
_SIZE_KEYWORDS = "xx-small x-small small medium large x-large xx-large xxx-large"
_MEDIUMS = {name: 1.2**step for step, name in enumerate(_SIZE_KEYWORDS.split(), -3)}
_RELATIVE_SIZES = {"smaller": "0.833333333em", "larger": "1.2em"}

UNTABLED_ATTRIBUTES = """
    alignment-baseline baseline-shift direction dominant-baseline font-family font-size-adjust
    font-stretch font-style font-variant font-weight glyph-orientation-horizontal
    glyph-orientation-vertical inline-size kerning letter-spacing text-anchor text-decoration
    text-overflow text-rendering unicode-bidi white-space word-spacing writing-mode
"""


def _font_size(text: str) -> Length:
    word = text.lower()
    if word in _MEDIUMS:
        return word
    size = _RELATIVE_SIZES.get(word) or values.positive_length(text)
    return size if isinstance(size, str) else max(size, 0.0)


def _from_parent_size(text: str, style: Any, scales: Scales) -> float:
    if text in _MEDIUMS:
        return _MEDIUMS[text] * scales.medium
    around: float = style.parent.font_size
    size = measure(text, scales.units(around, around))
    return around if size is None else max(size, 0.0)


class Text(Computed):
    __slots__ = ()

    font_size = inherited(_font_size, "16px", attribute=True, compute=_from_parent_size)
