"""The `use` element, and the `symbol` and `svg` elements that it may size."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry.affine import IDENTITY
from svgfill.scene import Node
from svgfill.svg import context_paint
from svgfill.svg.effects import finish
from svgfill.svg.geometry_attributes import POSITION, geometry, lengths
from svgfill.svg.measuring import bounding_box
from svgfill.svg.names import SVG, Attributes, Element, attributes_of, href
from svgfill.svg.nested import convert_viewport
from svgfill.svg.shapes import SHAPE_TAGS
from svgfill.svg.style import Style

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_VIEWPORT_TAGS = (SVG + "symbol", SVG + "svg")
# A copy in a new style has to be converted again, which takes far longer than sharing one. A few
# lines can ask for any number of those, so their elements count this many times.
_REBUILD_WEIGHT = 32


def convert_use(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> Node | None:
    url = href(attributes)
    target = None if url is None else context.lookup(element, url)
    if target is None:
        return None
    if style.has_css_geometry:
        attributes = geometry(element, attributes, style, context)
    expansion = context.expansion
    outer_use = expansion.uses_context_paint
    expansion.uses_context_paint = False
    node = _instance(element, attributes, target, style, context)
    needs_paint, expansion.uses_context_paint = expansion.uses_context_paint, outer_use
    if needs_paint and node is not None:
        bbox = bounding_box((node,), context)
        node = context_paint.bind(node, element, style, bbox, context)
    x, y = lengths(element, attributes, POSITION, style, context)
    shift = (1.0, 0.0, 0.0, 1.0, x, y) if x or y else IDENTITY
    return finish(() if node is None else (node,), element, attributes, style, context, shift)


def _instance(
    element: Element, attributes: Attributes, target: Element, style: Style, context: Context
) -> Node | None:
    """Return a copy of `target` that inherits `style`. Equal copies are one object."""
    expansion = context.expansion
    size = None
    if target.tag in _VIEWPORT_TAGS:
        size = (
            context.checked_length(element, "width", attributes.get("width"), style, "x", None),
            context.checked_length(element, "height", attributes.get("height"), style, "y", None),
        )
    key = (target, style, context.viewport, size, context.clipping)
    known = None if target in expansion.active else expansion.recall(key)
    if known is not None:
        return known.node
    hosts = (*context.hosts, element)
    if target in expansion.active or _holds_any(target, hosts):
        context.warn(element, "it refers to itself and is skipped")
        return None
    seen: set[Element] = context.shared.setdefault(convert_use, set())
    weight = _REBUILD_WEIGHT if target in seen else context.weight
    inner = context.inside(target, weight=weight, hosts=hosts)
    seen.add(target)
    if not context.named:
        inner.spend(3)
    if size is None or context.clipping:
        return expansion.build(key, target, lambda: inner.convert(target, style)).node
    return expansion.build(key, target, lambda: _viewport(target, size, style, inner)).node


def _holds_any(target: Element, hosts: tuple[Element, ...]) -> bool:
    if target.tag in SHAPE_TAGS:
        return False
    return target in hosts or any(target in host.iterancestors(target.tag) for host in hosts)


def _viewport(
    target: Element, size: tuple[float | None, float | None], parent: Style, context: Context
) -> Node | None:
    style = context.style(target, parent)
    if target.tag == SVG + "svg" and not (style.displayed and context.passes(target)):
        return None
    return convert_viewport(target, attributes_of(target), style, context, size)
