"""The elements that start a viewport inside the document: `svg` and `symbol`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css.style import Style
from svgfill.geometry.affine import invert, multiply, translation
from svgfill.markup import Element
from svgfill.scene import Clip, Group, Node
from svgfill.svg.effects import finish
from svgfill.svg.lengths import attribute
from svgfill.svg.viewports import edge_clip, fit_content, reference_point

if TYPE_CHECKING:
    from svgfill.svg.context import Context


def convert_viewport(
    element: Element,
    style: Style,
    context: Context,
    size: tuple[float | None, float | None] = (None, None),
) -> Node | None:
    """Convert a nested `svg` or a `symbol`. `size` is what a `use` asks for."""
    x = attribute(element, "x", style, "x", context, 0.0)
    y = attribute(element, "y", style, "y", context, 0.0)
    width, height = size
    if width is None:
        width = attribute(element, "width", style, "x", context, context.viewport[0])
    if height is None:
        height = attribute(element, "height", style, "y", context, context.viewport[1])
    if (fitted := fit_content(element, (width, height), context)) is None:
        return None
    matrix, viewport = fitted
    if element.tag == "symbol":
        ref_x, ref_y = reference_point(element, viewport, style, context)
        x -= 0 if ref_x is None else matrix[0] * ref_x + matrix[4]
        y -= 0 if ref_y is None else matrix[3] * ref_y + matrix[5]
    # A viewport is a level of its own: it makes a group for the clip and one for the view box.
    context.expansion.depth += 1
    children = context.converter.children(element, style, context.in_viewport(viewport))
    context.expansion.depth -= 1
    matrix = multiply(translation(x, y), matrix)
    inverse = invert(matrix)
    if inverse is None:
        return None
    # The element's own clip path, mask and filter are in the units of its content.
    clip = edge_clip(element, (x, y, x + width, y + height), style, context)
    if children and clip is not None:
        children = (Group(children, clip=Clip(clip.content._replace(transform=inverse))),)
    return finish(children, element, style, context, matrix)
