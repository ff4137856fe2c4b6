"""The `foreignObject` element, and all that its HTML needs of SVG."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry.affine import IDENTITY, translation
from svgfill.html.document import draw
from svgfill.html.tree import Styles
from svgfill.scene import Group, Node
from svgfill.svg import effects, transforms
from svgfill.svg.lengths import HEIGHT, WIDTH, X, Y
from svgfill.svg.text.typesetter import typesetter_at
from svgfill.svg.viewports import box_clip

if TYPE_CHECKING:
    from svgfill.css.images.layers import Picture
    from svgfill.css.style import Style
    from svgfill.css.units import Size
    from svgfill.geometry.affine import Box
    from svgfill.markup import Element
    from svgfill.svg.context import Context
    from svgfill.text import Typesetter


def convert_foreign(element: Element, style: Style, context: Context) -> Node | None:
    x, y = X.read(element, style, context, 0.0), Y.read(element, style, context, 0.0)
    width, height = (
        WIDTH.read(element, style, context, 0.0),
        HEIGHT.read(element, style, context, 0.0),
    )
    overflows = style.overflows
    if width < 0 or height < 0 or not (overflows or (width and height)):
        return None
    with typesetter_at(context, element) as typesetter:
        host = _Host(context, typesetter)
        nodes = tuple(draw(element, style, (width, height), host, context.memo(Styles)))
    clip = None if overflows else box_clip((0.0, 0.0, width, height))
    content = Group(nodes, translation(x, y) if x or y else IDENTITY, clip=clip)
    return Group((content,), box=(x, y, x + width, y + height))


class _Host:
    def __init__(self, context: Context, typesetter: Typesetter) -> None:
        self._context, self.typesetter, self.cascade = context, typesetter, context.cascade

    def warn(self, element: Element, message: str) -> None:
        self._context.warn(element, message)

    def count(self, elements: int, depth: int) -> None:
        expansion = self._context.expansion
        self._context.spend(elements)
        expansion.reach(expansion.depth + depth)

    def picture(self, element: Element, url: str, style: Style) -> Picture | None:
        from svgfill.svg.css_pictures import linked_picture

        return linked_picture(element, url, style, self._context)

    def drawing(self, element: Element, style: Style, depth: int) -> Picture:
        from svgfill.svg.css_pictures import inline_picture

        return inline_picture(element, style, self._context, depth)

    def finish(
        self, node: Node, size: Size, element: Element, style: Style, movable: bool
    ) -> Node | None:
        context = self._context.in_viewport(size)

        def bounds(stroked: bool) -> Box:
            return (0.0, 0.0, *size)

        matrix = IDENTITY
        if movable:
            matrix = transforms.resolve(element, None, style, context, bounds, "50% 50%")
        group = Group((node,), matrix)
        if not effects.has_effects(style):
            return group
        return effects.apply(group, bounds, element, style, context)
