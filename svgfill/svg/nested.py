"""The elements that start a viewport inside the document: `svg` and `symbol`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry.affine import invert, multiply, translation
from svgfill.scene import Clip, Group, Node
from svgfill.svg.effects import finish
from svgfill.svg.geometry_attributes import POSITION, lengths
from svgfill.svg.names import SVG, Attributes, Element
from svgfill.svg.style import Style
from svgfill.svg.viewports import edge_clip, fit_content, reference_point

if TYPE_CHECKING:
    from svgfill.svg.context import Context


def convert_viewport(
    element: Element,
    attributes: Attributes,
    style: Style,
    context: Context,
    size: tuple[float | None, float | None] = (None, None),
) -> Node | None:
    """Convert a nested `svg` or a `symbol`. `size` is what a `use` asks for."""
    x, y = lengths(element, attributes, POSITION, style, context)
    width, height = size
    if width is None:
        width = context.attribute(element, "width", style, "x", context.viewport[0])
    if height is None:
        height = context.attribute(element, "height", style, "y", context.viewport[1])
    if (fitted := fit_content(element, (width, height), context)) is None:
        return None
    matrix, viewport = fitted
    if element.tag == SVG + "symbol" and ("refX" in attributes or "refY" in attributes):
        ref_x, ref_y = reference_point(element, viewport, style, context)
        x -= 0 if ref_x is None else matrix[0] * ref_x + matrix[4]
        y -= 0 if ref_y is None else matrix[3] * ref_y + matrix[5]
    # A viewport is a level of its own: it makes a group for the clip and one for the view box.
    context.expansion.depth += 1
    children = context.within(viewport=viewport).children(element, style)
    context.expansion.depth -= 1
    matrix = multiply(translation(x, y), matrix)
    inverse = invert(matrix)
    if inverse is None:
        return None
    # The element's own clip path, mask and filter are in the units of its content.
    clip = edge_clip(element, (x, y, x + width, y + height), style, context)
    if children and clip is not None:
        children = (Group(children, clip=Clip(clip.content._replace(transform=inverse))),)
    return finish(children, element, attributes, style, context, matrix)
