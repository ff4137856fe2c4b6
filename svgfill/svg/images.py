"""The `image` element: bitmaps, and SVG files shown as pictures."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.errors import ParseError, quoted
from svgfill.geometry.affine import Box, map_box, multiply, translation
from svgfill.markup.resources import Resources, Unavailable
from svgfill.scene import Bitmap, Group, Image, Node
from svgfill.svg.effects import finish
from svgfill.svg.geometry_attributes import POSITION, geometry, lengths
from svgfill.svg.names import Attributes, Element, href
from svgfill.svg.source import Source
from svgfill.svg.style import Style
from svgfill.svg.viewports import edge_clip, fit

if TYPE_CHECKING:
    from svgfill.svg.context import Context


class Picture(NamedTuple):
    """Something that fills (0, 0) to its own width and height."""

    content: Bitmap | Node
    width: float
    height: float


def convert_image(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> Node | None:
    attributes = geometry(element, attributes, style, context)
    url = href(attributes)
    picture = None if url is None else load(element, url, context)
    if picture is None:
        return None
    x, y = lengths(element, attributes, POSITION, style, context)
    width, height = _size(picture, element, attributes, style, context)
    if width < 0 or height < 0:
        context.warn(element, "it has a negative size and is skipped")
    if width <= 0 or height <= 0:
        return None
    box = (x, y, x + width, y + height)
    content = (place(picture, element, box, style, context),) if style.visible else ()
    return finish((Group(content, box=box),), element, attributes, style, context)


def _size(
    picture: Picture, element: Element, attributes: Attributes, style: Style, context: Context
) -> tuple[float, float]:
    """Return the element's size. What it leaves open follows from the picture's."""
    width = context.checked_length(element, "width", attributes.get("width"), style, "x", None)
    height = context.checked_length(element, "height", attributes.get("height"), style, "y", None)
    if width is None:
        width = picture.width if height is None else height * picture.width / picture.height
    return width, width * picture.height / picture.width if height is None else height


def place(picture: Picture, element: Element, box: Box, style: Style, context: Context) -> Node:
    content, width, height = picture
    size = (box[2] - box[0], box[3] - box[1])
    matrix = fit((0, 0, width, height), size, element, element.get("preserveAspectRatio"), context)
    matrix = multiply(translation(box[0], box[1]), matrix)
    node: Node
    if isinstance(content, Bitmap):
        node = Image(content, matrix, smooth=style.smooth)
    else:
        node = Group((content,), matrix)
    left, top, right, bottom = map_box(matrix, (0, 0, width, height))
    sticks_out = right - left > size[0] * 1.000001 or bottom - top > size[1] * 1.000001
    if sticks_out or "clip" in style.declared:
        return Group((node,), clip=edge_clip(element, box, style, context))
    return node


def load(element: Element, url: str, context: Context) -> Picture | None:
    """Return a linked picture, decoded once however often it is shown, or warn."""
    try:
        data = context.inside(element).resources.fetch(url).data
        return _bitmap(data, context) or _drawing(data, context)
    except (Unavailable, ParseError) as reason:
        context.warn(element, f"the image {quoted(url)} is skipped: {reason}")
        return None


def _bitmap(data: bytes, context: Context) -> Picture | None:
    from svgfill.svg.bitmaps import decode_bitmap

    key = (Bitmap, data)
    if key not in context.shared:
        context.shared[key] = decode_bitmap(data, context.budget)
    bitmap: Bitmap | None = context.shared[key]
    return bitmap and Picture(bitmap, bitmap.width, bitmap.height)


def _drawing(data: bytes, context: Context) -> Picture | None:
    from svgfill.svg.document import convert_picture

    key = (Picture, data)
    expansion = context.expansion
    expanded = expansion.recall(key)
    if expanded is None:
        # As in a browser, a picture can hold data URIs but cannot link to other files.
        resources = Resources(None, None, context.budget)
        source = Source(data, resources, context.reporter, context.budget)
        expanded = expansion.build(key, key, lambda: convert_picture(source, context))
    node = expanded.node
    if not isinstance(node, Group) or node.box is None:
        return None
    return Picture(node, node.box[2], node.box[3])
