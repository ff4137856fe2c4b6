"""Linked pictures: bitmaps, and SVG files shown as images."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.errors import ParseError, quoted
from svgfill._base.prices import loading as prices
from svgfill._base.settings import Settings
from svgfill.css.style import Style
from svgfill.geometry.affine import Box, map_box, multiply, translation
from svgfill.markup.bitmaps import decode_bitmap
from svgfill.markup.resources import Resources, Unavailable, fragment_of
from svgfill.scene import Bitmap, Group, Image, Node
from svgfill.svg.context import Context
from svgfill.svg.page import has_own_page
from svgfill.svg.viewports import box_clip, edge_clip, fit
from svgfill.svg.views import names_view

if TYPE_CHECKING:
    from svgfill._base.types import Room
    from svgfill.markup import Element, Tree


class Picture(NamedTuple):
    """Something that fills (0, 0) to its own width and height."""

    content: Bitmap | Node
    width: float
    height: float


class _Bitmaps(dict[bytes, Bitmap | None]):
    """What each file decodes to. None if it is no bitmap."""


def place(picture: Picture, element: Element, box: Box, style: Style, context: Context) -> Node:
    """Fit a picture into a box, as the element's `preserveAspectRatio` says."""
    content, width, height = picture
    size = (box[2] - box[0], box[3] - box[1])
    matrix = fit((0, 0, width, height), size, element, element.get("preserveAspectRatio"), context)
    matrix = multiply(translation(box[0], box[1]), matrix)
    node: Node
    if isinstance(content, Bitmap):
        node = Image(content, matrix, smooth=style.image_rendering)
    else:
        node = Group((content,), matrix)
    left, top, right, bottom = map_box(matrix, (0, 0, width, height))
    sticks_out = right - left > size[0] * 1.000001 or bottom - top > size[1] * 1.000001
    if sticks_out or style.declares(Style.clip):
        return Group((node,), clip=edge_clip(element, box, style, context))
    return node


def load(
    element: Element, url: str, style: Style, context: Context, room: Room = (None, None)
) -> Picture | None:
    """Return a linked picture, decoded once however often it is shown, or warn.

    An SVG file without a size, or a view of one, takes the size of `room`.
    """

    def warn(fault: str) -> None:
        context.warn(element, f"the image {quoted(url)} is drawn in part: {fault}")

    try:
        data = context.links.resources_of(element).fetch(url).data
        return _bitmap(data, warn, context) or _drawing(data, element, url, style, room, context)
    except (Unavailable, ParseError) as reason:
        context.warn(element, f"the image {quoted(url)} is skipped: {reason}")
        return None


def _bitmap(data: bytes, warn: Callable[[str], None], context: Context) -> Picture | None:
    known = context.links.files.memo(_Bitmaps)
    if data not in known:
        known[data] = decode_bitmap(data, context.budget, warn)
    bitmap = known[data]
    return bitmap and Picture(bitmap, bitmap.width, bitmap.height)


def _drawing(
    data: bytes, element: Element, url: str, style: Style, room: Room, context: Context
) -> Picture | None:
    tree, fragment = context.links.files.tree(data), fragment_of(url)
    target = None if fragment is None else tree.find(fragment)
    if fragment is not None and names_view(tree, fragment):
        if "none" in element.get("preserveAspectRatio", ""):
            room = (None, None)  # It keeps its own shape, in order to be stretched.
    elif has_own_page(tree.root):
        room = (None, None)  # One conversion then serves every size.
    if target is not None and target.tag == "symbol":
        fragment = None  # Browsers show a symbol only through `use`.
    scheme = _scheme_inside(style, context)
    key = (Picture, data, fragment, room, scheme)
    expanded = context.expansion.recall(key)
    if expanded is None:
        expanded = context.expansion.build(
            key, key, lambda: _convert(tree, fragment, room, scheme, context)
        )
    node = expanded.node
    if not isinstance(node, Group) or node.box is None:
        return None
    return Picture(node, node.box[2], node.box[3])


def _scheme_inside(style: Style, context: Context) -> str:
    """A picture prefers the scheme of the element that shows it, if that element has one."""
    if not style.color_scheme:
        return context.settings.color_scheme
    return "dark" if context.cascade.is_dark(style) else "light"


def _convert(tree: Tree, fragment: str | None, room: Room, scheme: str, outer: Context) -> Group:
    """Convert a file as a document of its own. The group's box is the picture's size."""
    settings = outer.settings._replace(
        stylesheet=None,
        color=Settings().color,
        color_scheme=scheme,
        fragment=fragment,
        room=room,
        page_size=None,
        view_box=None,
    )
    if fragment is not None or room != (None, None):
        outer.expansion.charge(prices.PICTURE + prices.PICTURE_ELEMENT * len(tree))
    context = Context(settings, outer.reporter, outer.expansion, outer.converter, outer.links.files)
    # As in a browser, a picture can hold data URIs but cannot link to other files.
    resources = Resources(None, None, outer.budget, "an SVG image cannot link to files")
    scene = outer.converter.document(tree, resources, context.copied())
    outer.expansion.uses_context_paint = False
    box = (0.0, 0.0, scene.width, scene.height)
    return Group((scene.root,), clip=box_clip(box), box=box)
