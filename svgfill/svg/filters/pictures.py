"""The inputs of a filter that are drawn from the document: images, paints and the background."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from svgfill.geometry import parse_numbers, rect_path
from svgfill.geometry.affine import IDENTITY, Box, invert, multiply, translation
from svgfill.scene import Clip, Fill, Group, Node, Shape
from svgfill.svg.paint import resolve_fill, resolve_stroke
from svgfill.svg.transforms import transform_of
from svgfill.svg.views import VIEW_SPEC

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.scene.filters import Subregion
    from svgfill.svg.context import Context
    from svgfill.svg.filters.attributes import Reader

_OPAQUE = Fill((0.0, 0.0, 0.0, 1.0))
_MOST_BACKGROUND_ELEMENTS = 50_000
_PLAIN_CONTAINERS = ("g", "a")


class Target(NamedTuple):
    """The element that a filter is applied to."""

    element: Element
    style: Style
    bbox: Box | None


class _Backgrounds:
    under_way = False
    elements = 0


def image(reader: Reader, subregion: Subregion | None, region: Box) -> Node | None:
    """Convert an feImage. A file is fitted to the subregion; an element is moved to its corner."""
    url = reader.element.href()
    if url is None:
        reader.warn("there is no href")
        return None
    whole = (region[0], region[1], region[2] - region[0], region[3] - region[1])
    given = subregion or whole
    x, y, width, height = (b if a is None else a for a, b in zip(given, whole, strict=True))
    if not (width > 0 and height > 0):
        return None
    context = reader.context
    address, _, fragment = url.partition("#")
    if fragment and url[:5].lower() != "data:" and not (address and fragment.startswith(VIEW_SPEC)):
        element = context.links.lookup(reader.element, url)
        if not (address and element is not None and element.tag == "view"):
            node = None if element is None else _referenced(element, context)
            return None if node is None else Group((node,), translation(x, y))
    from svgfill.svg.pictures import load, place

    picture, box = (
        load(reader.element, url, reader.style, context, (width, height)),
        (x, y, x + width, y + height),
    )
    return picture and place(picture, reader.element, box, reader.style, context)


def _referenced(element: Element, context: Context) -> Node | None:
    """Convert an element that is drawn from elsewhere, with the style of its own place."""
    cascade, parent = context.cascade, element.parent
    style = cascade.initial if parent is None else cascade.own_style(parent)
    expanded = context.expand(
        (_referenced, element, context.viewport),
        element,
        lambda: context.converter.element(element, style, context.definition()),
    )
    return None if expanded is None else expanded.node


def _rectangle(box: Box, fill: Fill) -> Shape:
    return Shape(rect_path(box[0], box[1], box[2] - box[0], box[3] - box[1]), fill)


def _fill_paint(target: Target, region: Box, context: Context) -> Node | None:
    fill = resolve_fill(*target, context)
    return None if fill is None else _rectangle(region, Fill(fill.paint))


def _stroke_paint(target: Target, region: Box, context: Context) -> Node | None:
    stroke = resolve_stroke(*target, context)
    return None if stroke is None else _rectangle(region, Fill(stroke.paint))


def _background(target: Target, region: Box, context: Context) -> Node | None:
    """Return what was painted before the target, since an ancestor began a new background.

    Filters within that see no background of their own: each would double the work.
    """
    backgrounds = context.memo(_Backgrounds)
    if backgrounds.under_way:
        return None
    backgrounds.under_way = True
    try:
        return _earlier_content(target, context)
    finally:
        backgrounds.under_way = False


def _earlier_content(target: Target, context: Context) -> Node | None:
    element, style, bbox = target
    layers: list[Node] = []
    to_parent = IDENTITY
    while (parent := element.parent) is not None:
        to_parent = multiply(transform_of(element, style, bbox, context), to_parent)
        to_target = invert(to_parent)
        if to_target is None:
            return None
        layers.insert(0, Group(_earlier_siblings(element, context), to_target))
        element, style, bbox = parent, context.cascade.own_style(parent), None
        begins, area = _new_background(element, style, context)
        if begins:
            clip = None if area is None else _rectangle(area, _OPAQUE)._replace(transform=to_target)
            return Group(tuple(layers), clip=None if clip is None else Clip(clip))
        if element.tag not in _PLAIN_CONTAINERS:
            break
    context.warn(target.element, "the filter's background is empty: no enclosing group begins one")
    return None


def _earlier_siblings(element: Element, context: Context) -> tuple[Node, ...]:
    """Each filter draws these again, so a document may have only so many in all."""
    nodes, backgrounds = [], context.memo(_Backgrounds)
    sibling: Element | None = element
    while sibling is not None and (sibling := sibling.previous) is not None:
        if backgrounds.elements > _MOST_BACKGROUND_ELEMENTS:
            context.warn(element, "too much is drawn again as filter backgrounds; some is left out")
            break
        backgrounds.elements += sibling.subtree_size
        if node := _referenced(sibling, context):
            nodes.append(node)
    return tuple(reversed(nodes))


def _new_background(element: Element, style: Style, context: Context) -> tuple[bool, Box | None]:
    """Return whether a container begins a background, and what that is cut to."""
    if style.enable_background.startswith("new"):
        numbers = parse_numbers(style.enable_background[3:])
        if numbers == []:
            return True, None
        if numbers is not None and len(numbers) == 4 and min(numbers[2:]) > 0:
            x, y, width, height = numbers
            return True, (x, y, x + width, y + height)
        context.warn(element, "ignored an invalid enable-background")
    return style.isolation == "isolate", None


SOURCES: dict[str, Callable[[Target, Box, Context], Node | None]] = {
    "BackgroundImage": _background,
    "FillPaint": _fill_paint,
    "StrokePaint": _stroke_paint,
}
