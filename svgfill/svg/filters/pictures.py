"""The inputs of a filter that are drawn from the document: images, paints and the background."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from svgfill.geometry import parse_numbers, rect_path
from svgfill.geometry.affine import IDENTITY, Box, invert, multiply, translation
from svgfill.scene import Clip, Fill, Group, Node, Shape
from svgfill.svg.names import SVG, href

if TYPE_CHECKING:
    from svgfill.scene.filters import Subregion
    from svgfill.svg.context import Context
    from svgfill.svg.filters.attributes import Reader
    from svgfill.svg.names import Element
    from svgfill.svg.style import Style

_OPAQUE = Fill((0.0, 0.0, 0.0, 1.0))
_MOST_BACKGROUND_ELEMENTS = 50_000
_PLAIN_CONTAINERS = (SVG + "g", SVG + "a")


class Target(NamedTuple):
    """The element that a filter is applied to."""

    element: Element
    style: Style
    bbox: Box | None


def image(reader: Reader, subregion: Subregion | None, region: Box) -> Node | None:
    """Convert an feImage. A file is fitted to the subregion; an element is moved to its corner."""
    url = href(reader.values)
    if url is None:
        reader.warn("there is no href")
        return None
    whole = (region[0], region[1], region[2] - region[0], region[3] - region[1])
    given = subregion or whole
    x, y, width, height = (b if a is None else a for a, b in zip(given, whole, strict=True))
    if not (width > 0 and height > 0):
        return None
    context = reader.context
    if "#" not in url or url[:5].lower() == "data:":
        return context.image(reader.element, url, (x, y, x + width, y + height), reader.style)
    element = context.lookup(reader.element, url)
    node = None if element is None else context.referenced(element)
    return None if node is None else Group((node,), translation(x, y))


def _rectangle(box: Box, fill: Fill) -> Shape:
    return Shape(rect_path(box[0], box[1], box[2] - box[0], box[3] - box[1]), fill)


def _fill_paint(target: Target, region: Box, context: Context) -> Node | None:
    fill = context.fill(target.element, target.style, target.bbox)
    return None if fill is None else _rectangle(region, Fill(fill.paint))


def _stroke_paint(target: Target, region: Box, context: Context) -> Node | None:
    stroke = context.stroke(target.element, target.style, target.bbox)
    return None if stroke is None else _rectangle(region, Fill(stroke.paint))


def _background(target: Target, region: Box, context: Context) -> Node | None:
    """Return what was painted before the target, since an ancestor began a new background.

    Filters within that see no background of their own: each would double the work.
    """
    if context.shared.get(_background):
        return None
    context.shared[_background] = True
    try:
        return _earlier_content(target, context)
    finally:
        context.shared[_background] = False


def _earlier_content(target: Target, context: Context) -> Node | None:
    element, style, bbox = target
    layers: list[Node] = []
    to_parent = IDENTITY
    while (parent := element.getparent()) is not None:
        to_parent = multiply(context.transform(element, style, bbox), to_parent)
        to_target = invert(to_parent)
        if to_target is None:
            return None
        layers.insert(0, Group(_earlier_siblings(element, context), to_target))
        element, style, bbox = parent, context.own_style(parent), None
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
    nodes = []
    for sibling in element.itersiblings(preceding=True):
        count = context.shared.get(_earlier_siblings, 0)
        if count > _MOST_BACKGROUND_ELEMENTS:
            context.warn(element, "too much is drawn again as filter backgrounds; some is left out")
            break
        context.shared[_earlier_siblings] = count + sum(1 for _ in sibling.iter())
        if node := context.referenced(sibling):
            nodes.append(node)
    return tuple(reversed(nodes))


def _new_background(element: Element, style: Style, context: Context) -> tuple[bool, Box | None]:
    """Return whether a container begins a background, and what that is cut to."""
    text = style.declared.get("enable-background") or element.get("enable-background") or ""
    if text.strip().startswith("new"):
        numbers = parse_numbers(text.strip()[3:])
        if numbers == []:
            return True, None
        if numbers is not None and len(numbers) == 4 and min(numbers[2:]) > 0:
            x, y, width, height = numbers
            return True, (x, y, x + width, y + height)
        context.warn(element, "ignored an invalid enable-background")
    return style.isolate, None


SOURCES: dict[str, Callable[[Target, Box, Context], Node | None]] = {
    "BackgroundImage": _background,
    "FillPaint": _fill_paint,
    "StrokePaint": _stroke_paint,
}
