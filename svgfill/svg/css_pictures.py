"""Pictures as CSS and HTML want them: with natural measures, and drawn at any size."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css.images.layers import Picture
from svgfill.css.units import PIXELS_PER, measure
from svgfill.geometry.affine import scaling
from svgfill.scene import Bitmap, Group, Image, Node
from svgfill.svg import pictures
from svgfill.svg.viewports import box_clip, fit, fit_content, parse_view_box

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.svg.context import Context


def linked_picture(element: Element, url: str, style: Style, context: Context) -> Picture | None:
    """Load the image of an `img`, a background or a mask, or warn."""
    loaded = pictures.load(element, url, style, context)
    if loaded is None:
        return None
    content, *size = loaded
    if isinstance(content, Bitmap):
        smooth = style.image_rendering

        def stretch(width: float, height: float) -> Node:
            return Image(content, scaling(width / size[0], height / size[1]), smooth=smooth)

        return Picture(size[0], size[1], size[0] / size[1], stretch)
    data = context.links.resources_of(element).fetch(url).data
    root = context.links.files.tree(data).root
    width, height = (measure(root.get(name, ""), PIXELS_PER) for name in ("width", "height"))
    ratio = _view_ratio(root, context)

    def draw(width: float, height: float) -> Node | None:
        if not (width and height):
            return None
        sized = pictures.load(element, url, style, context, (width, height))
        if sized is None or isinstance(sized.content, Bitmap):
            return None
        mode = root.get("preserveAspectRatio") if ratio else "none"
        matrix = fit((0, 0, sized.width, sized.height), (width, height), root, mode, context)
        return Group((Group((sized.content,), matrix),), clip=box_clip((0, 0, width, height)))

    return Picture(width, height, width / height if width and height else ratio, draw)


def inline_picture(svg: Element, style: Style, context: Context, depth: int) -> Picture:
    """Return the content of an `svg` element that stands `depth` levels deep in HTML."""

    def draw(width: float, height: float) -> Node | None:
        if (fitted := fit_content(svg, (width, height), context)) is None:
            return None
        context.expansion.depth += depth
        children = context.converter.children(svg, style, context.in_viewport(fitted[1]))
        context.expansion.depth -= depth
        return Group(children, fitted[0]) if children else None

    width, height = (
        None if "%" in text else context.cascade.scales.length(text, style, 0.0) or None
        for text in (svg.get("width", ""), svg.get("height", ""))
    )
    ratio = width / height if width and height else _view_ratio(svg, context)
    return Picture(width, height, ratio, draw)


def _view_ratio(svg: Element, context: Context) -> float | None:
    view_box = parse_view_box(svg, svg.get("viewBox"), context)
    return view_box[2] / view_box[3] if view_box and view_box[2] and view_box[3] else None
