"""The units of length that need a font to be loaded: `ch`, `ic`, `cap` and `lh`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css.style import Style
from svgfill.css.units import measure
from svgfill.svg.text.typesetter import Typesetter

if TYPE_CHECKING:
    from svgfill.css.scales import Units
    from svgfill.markup import Element
    from svgfill.svg.context import Context


class _Measuring:
    under_way = False


def font_units(style: Style, units: Units, root: Element, context: Context) -> Units:
    """Return real sizes for the estimates in `units`, the root's (`rch`, `rlh`) included."""
    # Choosing a font reads the text properties, whose own lengths make do with the estimates.
    measuring = context.memo(_Measuring)
    if measuring.under_way:
        return {}
    measuring.under_way = True
    of_root = _sizes(context.cascade.own_style(root), units, root, context)
    sizes = {"r" + unit: size for unit, size in of_root.items()}
    sizes |= _sizes(style, units, root, context)
    measuring.under_way = False
    return sizes


def _sizes(style: Style, units: Units, root: Element, context: Context) -> dict[str, float]:
    with Typesetter.at(context, root) as typesetter:
        font = typesetter.look(typesetter.text_style(style)).stack.primary
    em, metrics = style.font_size, font.metrics
    line_height = None
    if declarer := style.declarer_of("line-height"):
        # A number scales with each descendant's font; a length is fixed where it is written.
        factors = {**units, "": em, "%": declarer.font_size / 100, "em": declarer.font_size}
        line_height = measure(declarer.declared["line-height"], factors)
    return {
        "ch": em * (font.advance("0") or 0.5),
        "ic": em * (font.advance("\N{CJK UNIFIED IDEOGRAPH-6C34}") or 1.0),
        "cap": em * metrics.cap_height,
        "lh": line_height or em * (metrics.ascent + metrics.descent + metrics.line_gap),
    }
