"""The units of length that need a font to be loaded: `ch`, `ic`, `cap` and `lh`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css.units import measure
from svgfill.svg.style import Style
from svgfill.svg.text.typesetter import Typesetter

if TYPE_CHECKING:
    from svgfill.svg.context import Context


def font_units(style: Style, units: dict[str, float], context: Context) -> dict[str, float]:
    """Return real sizes for the estimates in `units`, the root's (`rch`, `rlh`) included."""
    # Choosing a font reads the text properties, whose own lengths make do with the estimates.
    if context.shared.get(font_units):
        return {}
    context.shared[font_units] = True
    root = context.own_style(context.source.root)
    sizes = {"r" + unit: size for unit, size in _sizes(root, units, context).items()}
    sizes |= _sizes(style, units, context)
    context.shared[font_units] = False
    return sizes


def _sizes(style: Style, units: dict[str, float], context: Context) -> dict[str, float]:
    with Typesetter.at(context, context.source.root) as typesetter:
        font = typesetter.look(typesetter.text_style(style)).stack.primary
    em, metrics = style.font_size, font.metrics
    line_height = None
    if declarer := style.declarer("line-height"):
        # A number scales with each descendant's font; a length is fixed where it is written.
        factors = {**units, "": em, "%": declarer.font_size / 100, "em": declarer.font_size}
        line_height = measure(declarer.declared["line-height"], factors)
    return {
        "ch": em * (font.advance("0") or 0.5),
        "ic": em * (font.advance("\N{CJK UNIFIED IDEOGRAPH-6C34}") or 1.0),
        "cap": em * metrics.cap_height,
        "lh": line_height or em * (metrics.ascent + metrics.descent + metrics.line_gap),
    }
