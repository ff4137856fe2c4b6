"""The units of length that need a font to be opened: `ex`, `ch`, `ic`, `cap` and `lh`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.text.looks import font_request

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.text.typesetter import Typesetter


def font_units(style: Style, typesetter: Typesetter, of_root: bool) -> dict[str, float]:
    """Return their sizes, with the root's (`rch`, `rlh`) if asked.

    The style may still be in the making: only its font has to be settled.
    """
    sizes = _sizes(style, typesetter)
    if of_root:
        while style.parent is not None and style.parent.parent is not None:
            style = style.parent
        sizes |= {"r" + unit: size for unit, size in _sizes(style, typesetter).items()}
    return sizes


def _sizes(style: Style, typesetter: Typesetter) -> dict[str, float]:
    font = typesetter.stacks[font_request(style), ""].primary
    em, metrics = style.font_size, font.metrics
    factor, pixels = metrics.ascent + metrics.descent + metrics.line_gap, 0.0
    if isinstance(style.line_height, tuple):
        factor, pixels = style.line_height
    return {
        "ex": em * metrics.x_height,
        "ch": em * (font.advance("0") or 0.5),
        "ic": em * (font.advance("\N{CJK UNIFIED IDEOGRAPH-6C34}") or 1.0),
        "cap": em * metrics.cap_height,
        "lh": em * factor + pixels,
    }
