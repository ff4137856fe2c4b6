"""The root as a CSS box: the background of the page, and round corners."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css.color import BLACK, parse_color
from svgfill.css.corners import Rounded, rounded
from svgfill.scene import Clip, Fill, Group, Node, Shape

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.svg.context import Context

_NO_LINE = ("none", "hidden")


def with_corners(content: Group, style: Style, page: Context) -> Group:
    """Cut the drawing to `border-radius`. As in a browser, the page's background stays whole."""
    outline = rounded((0.0, 0.0, *page.viewport), style, page.cascade.scales)
    if not outline.radii:
        return content
    inner = Group(content.children, content.transform)
    return Group((inner,), id=content.id, clip=Clip(Shape(outline.path(), Fill(BLACK))))


def with_background(content: Group, root: Element, style: Style, page: Context) -> Group:
    area = Rounded(0.0, 0.0, *page.viewport)
    color = style.background_color
    fixed = parse_color(color, style.color) if isinstance(color, str) else color
    behind: list[Node] = [Shape(area.path(), Fill(fixed))] if fixed and fixed[3] else []
    if style.background_image != (None,):
        behind += _images(area, root, style, page)
    return Group((*behind, content)) if behind else content


def _images(area: Rounded, root: Element, style: Style, page: Context) -> list[Node]:
    from svgfill.css.images.layers import LayerPainter, Layers
    from svgfill.svg.css_pictures import linked_picture

    painter = LayerPainter(
        style, page.cascade.scales, lambda url: linked_picture(root, url, style, page), page.budget
    )
    places = (style.background_size, style.background_position, style.background_repeat)
    nodes = painter.paint(Layers(style.background_image, *places), lambda name: area)
    return [node for node in reversed(nodes) if node is not None]


def warn_of_frame(root: Element, style: Style, page: Context) -> None:
    """A browser draws these around the root, where a picture has no room."""
    sides = [
        (style.border_top_style, style.border_top_width),
        (style.border_right_style, style.border_right_width),
        (style.border_bottom_style, style.border_bottom_width),
        (style.border_left_style, style.border_left_width),
    ]
    if style.box_shadow or any(kind not in _NO_LINE and width for kind, width in sides):
        page.warn(root, "a border or a shadow around the whole picture is not drawn")
