"""What gradients, patterns and masks share: `href` chains, and units of the bounding box."""

from __future__ import annotations

from collections.abc import Callable, Container
from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.errors import quoted
from svgfill.css.style import Style
from svgfill.geometry.affine import Box
from svgfill.markup import Element
from svgfill.svg.lengths import HEIGHT, WIDTH, X, Y, checked_length, length

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_OF_GRADIENTS = {"gradientUnits", "gradientTransform", "spreadMethod"}
_OF_TILES = {"x", "y", "width", "height", "viewBox", "preserveAspectRatio"}
_ATTRIBUTES = {
    "linearGradient": _OF_GRADIENTS | {"x1", "y1", "x2", "y2"},
    "radialGradient": _OF_GRADIENTS | {"cx", "cy", "r", "fx", "fy", "fr"},
    "pattern": _OF_TILES | {"patternUnits", "patternContentUnits", "patternTransform"},
}


class Unusable(Exception):
    """A paint server cannot serve this element, so the fallback colour does."""


class Template(NamedTuple):
    """A paint server with what it inherits through `href`."""

    attributes: dict[str, str]
    content: Element | None
    """The first element of the chain that has stops, or children to draw."""


class _Templates(dict[Element, Template]):
    """For each element that is part of a chain."""


def resolve_template(
    element: Element,
    kinds: Container[str],
    has_content: Callable[[Element], bool],
    context: Context,
) -> Template:
    if element.href() is None:
        return Template(element.attributes, element if has_content(element) else None)
    known = context.memo(_Templates)
    chain: dict[Element, dict[str, str]] = {}
    current: Element | None = element
    while current is not None and current not in known:
        holder, chain[current] = current, current.attributes
        current = context.links.linked(holder)
        if current is not None and (current in chain or current.tag not in kinds):
            fault = "is circular" if current in chain else "leads to another kind of element"
            context.warn(holder, f"its href {fault} and is ignored")
            current = None
    template = Template({}, None) if current is None else known[current]
    for holder, attributes in reversed(chain.items()):
        content = holder if has_content(holder) else template.content
        own = {name: attributes[name] for name in _ATTRIBUTES[holder.tag].intersection(attributes)}
        template = known[holder] = Template({**template.attributes, **own}, content)
    return template


def in_box_units(
    element: Element, attributes: dict[str, str], name: str, default: bool, context: Context
) -> bool:
    """Tell whether an attribute such as `maskUnits` means the bounding box or user space."""
    text = attributes.get(name)
    if text in ("objectBoundingBox", "userSpaceOnUse"):
        return text == "objectBoundingBox"
    if text is not None:
        context.warn(element, f"invalid {name} {quoted(text)} is ignored")
    return default


def region(
    element: Element,
    attributes: dict[str, str],
    defaults: tuple[str, ...],
    box: Box | None,
    style: Style,
    context: Context,
) -> tuple[float, float, float, float]:
    """Return `x`, `y`, `width` and `height` in user units. With a box, they are shares of it."""
    values = []
    for side, default in zip((X, Y, WIDTH, HEIGHT), defaults, strict=True):
        whole = side.axis if box is None else 1.0
        value = checked_length(element, side.name, attributes.get(side.name), style, whole, context)
        values.append(length(default, style, whole, context) or 0.0 if value is None else value)
    x, y, width, height = values
    if width < 0 or height < 0:
        context.warn(element, "it has a negative size and draws nothing")
    if box is None:
        return x, y, width, height
    across, down = box[2] - box[0], box[3] - box[1]
    return box[0] + x * across, box[1] + y * down, width * across, height * down
