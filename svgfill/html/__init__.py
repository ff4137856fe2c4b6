"""The HTML labels that Mermaid and draw.io put in `foreignObject`. This is not a browser."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry.affine import translation
from svgfill.html import html
from svgfill.html.blocks import Layout
from svgfill.html.fragments import clipped
from svgfill.html.tree import build_tree
from svgfill.scene import Group, Node
from svgfill.svg.text.typesetter import Typesetter

if TYPE_CHECKING:
    from svgfill.svg.context import Axis, Context
    from svgfill.svg.names import Element
    from svgfill.svg.style import Style

_GEOMETRY: dict[str, Axis] = {"x": "x", "y": "y", "width": "x", "height": "y"}


def can_draw(element: Element) -> bool:
    """Tell whether a `switch` should take this `foreignObject` and not what comes after it."""
    inside = [each for each in element.iterdescendants() if isinstance(each.tag, str)]
    return bool(inside) and all(map(html.is_supported, inside))


def convert_label(element: Element, style: Style, context: Context) -> Node | None:
    x, y, width, height = (
        context.checked_length(
            element, name, style.declared.get(name) or element.get(name), style, axis, 0.0
        )
        for name, axis in _GEOMETRY.items()
    )
    if width < 0 or height < 0 or not (style.overflows or (width and height)):
        return None
    # Browsers on coarse screens advance each glyph by whole pixels. A label that was measured
    # there has a whole width, and its text fits only if it is set the same way.
    snap = width % 1 == 0
    with Typesetter.at(context, element) as typesetter:
        layout = Layout(typesetter, snap)
        contents = layout.contents(build_tree(element, style, typesetter), width, height)
    nodes = contents.at(0.0, contents.margin_top)
    if not style.overflows:
        nodes = [clipped(nodes, 0.0, 0.0, width, height)]
    return Group((Group(tuple(nodes), translation(x, y)),), box=(x, y, x + width, y + height))
