"""The HTML labels that Mermaid and draw.io put in `foreignObject`. This is not a browser."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry.affine import translation
from svgfill.html import html
from svgfill.html.blocks import Layout
from svgfill.html.fragments import clipped
from svgfill.html.tree import build_tree
from svgfill.scene import Group, Node
from svgfill.svg.lengths import HEIGHT, WIDTH, X, Y
from svgfill.svg.text.typesetter import typesetter_at

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.svg.context import Context


def can_draw(element: Element) -> bool:
    """Tell whether a `switch` should take this `foreignObject` and not what comes after it."""
    inside = element.subtree()[1:]
    return bool(inside) and all(map(html.is_supported, inside))


def convert_label(element: Element, style: Style, context: Context) -> Node | None:
    x, y, width, height = (
        side.read(element, style, context, 0.0) for side in (X, Y, WIDTH, HEIGHT)
    )
    if width < 0 or height < 0 or not (style.overflows or (width and height)):
        return None
    # Browsers on coarse screens advance each glyph by whole pixels. A label that was measured
    # there has a whole width, and its text fits only if it is set the same way.
    snap = width % 1 == 0
    with typesetter_at(context, element) as typesetter:
        layout = Layout(typesetter, snap)
        contents = layout.contents(build_tree(element, style, typesetter, context), width, height)
    nodes = contents.at(0.0, contents.margin_top)
    if not style.overflows:
        nodes = [clipped(nodes, 0.0, 0.0, width, height)]
    return Group((Group(tuple(nodes), translation(x, y)),), box=(x, y, x + width, y + height))
