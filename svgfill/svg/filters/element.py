"""A `filter` element: its region, its units and what it inherits through `href`."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill._base.prices import loading as prices
from svgfill.scene.filters import Filter, Step
from svgfill.svg.filters import pictures
from svgfill.svg.filters.attributes import Reader
from svgfill.svg.filters.wiring import PRIMITIVE_TAGS, Wiring

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.geometry.affine import Box
    from svgfill.markup import Element
    from svgfill.svg.context import Context

_UNITS = ("userSpaceOnUse", "objectBoundingBox")
_DEFAULT_REGION = ("-10%", "-10%", "120%", "120%")


class _Steps(dict[Hashable, tuple[Step, ...]]):
    """Those that are the same whatever element a filter is applied to."""


def convert_filter(
    element: Element, target: Element, style: Style, bbox: Box | None, context: Context
) -> Filter | None:
    """Return the filter as it applies to `target`, or None if it leaves nothing to draw."""
    reader = Reader(element, context.cascade.own_style(element), None, context)
    name = f"the filter {quoted(reader.values.get('id', ''))}"
    parent = element if element.href() is None else _inherit(reader, name)
    region_is_relative = reader.keyword("filterUnits", _UNITS, _UNITS[1]) == _UNITS[1]
    steps_are_relative = reader.keyword("primitiveUnits", _UNITS, _UNITS[0]) == _UNITS[1]
    if bbox is None and (region_is_relative or steps_are_relative):
        return None
    reader.bbox = bbox if region_is_relative else None
    x, y, width, height = [reader.side(i, text) or 0.0 for i, text in enumerate(_DEFAULT_REGION)]
    if not (width > 0 and height > 0):
        reader.warn(f"{name} has an empty region, so what uses it is not drawn")
        return None
    region = (x, y, x + width, y + height)

    units = bbox if steps_are_relative else None
    known, key = context.memo(_Steps), (parent, context.viewport, units)
    steps = known.get(key)
    if steps is None:
        wiring = Wiring(name, region, pictures.Target(target, style, bbox), context)
        parent_style = reader.style if parent == element else context.cascade.own_style(parent)
        steps = wiring.read(parent, parent_style, units)
        if wiring.reusable:
            known[key] = steps
    if not steps:
        reader.warn(f"{name} has no primitives, so what uses it is not drawn")
        return None
    return Filter(steps, region, name)


def _inherit(reader: Reader, name: str) -> Element:
    """Fill in attributes along the chain of links. Return the first filter with primitives."""
    context, chain = reader.context, {reader.element: None}
    link = context.links.linked(reader.element)
    while link is not None:
        if link.tag != "filter" or link in chain:
            reader.warn(f"{name} links to {'itself' if link in chain else 'what is not a filter'}")
            break
        work = prices.FILTER_ELEMENT + prices.INHERITED_PRIMITIVE * link.subtree_size
        context.budget.spend("filter_work", work, name)
        chain[link] = None
        reader.values = {**link.attributes, **reader.values}
        link = context.links.linked(link)
    filled = (link for link in chain if any(child.tag in PRIMITIVE_TAGS for child in link.children))
    return next(filled, reader.element)
