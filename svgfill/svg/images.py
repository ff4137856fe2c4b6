"""The `image` element."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.scene import Group, Node
from svgfill.svg import pictures
from svgfill.svg.effects import finish
from svgfill.svg.lengths import HEIGHT, WIDTH, X, Y

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.svg.context import Context


def convert_image(element: Element, style: Style, context: Context) -> Node | None:
    url = element.href()
    if url is None:
        return None
    x, y = X.read(element, style, context, 0.0), Y.read(element, style, context, 0.0)
    width, height = WIDTH.read(element, style, context), HEIGHT.read(element, style, context)
    room = (width if width and width > 0 else None, height if height and height > 0 else None)
    if (picture := pictures.load(element, url, style, context, room)) is None:
        return None
    # What the element leaves open follows from the picture.
    if width is None:
        width = picture.width if height is None else height * picture.width / picture.height
    if height is None:
        height = width * picture.height / picture.width
    if width < 0 or height < 0:
        context.warn(element, "it has a negative size and is skipped")
    if width <= 0 or height <= 0:
        return None
    box = (x, y, x + width, y + height)
    content = (pictures.place(picture, element, box, style, context),) if style.visible else ()
    return finish((Group(content, box=box),), element, style, context)
