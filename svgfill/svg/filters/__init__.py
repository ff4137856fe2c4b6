"""The `filter` property: references to filter elements, and CSS filter functions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.svg.filters.element import convert_filter
from svgfill.svg.filters.functions import parse_filter_list

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.geometry.affine import Box
    from svgfill.markup import Element
    from svgfill.scene.filters import Filter
    from svgfill.svg.context import Context


def resolve_filters(
    element: Element, style: Style, bbox: Box | None, context: Context
) -> tuple[Filter, ...] | None:
    """Return the filters to apply in order, or None if the element is not to be drawn."""
    text = style.filter or "none"
    entries = parse_filter_list(text, style, context)
    if entries is None:
        context.warn(element, f"ignored the invalid filter {quoted(text)}")
        return ()
    filters = []
    for entry in entries:
        if not isinstance(entry, str):
            filters.append(entry)
            continue
        target = context.links.lookup(element, entry)
        if target is not None and target.tag == "filter":
            converted = convert_filter(target, element, style, bbox, context)
            if converted is None:
                return None
            filters.append(converted)
        elif target is not None:
            context.warn(element, f"{quoted(entry)} is not a filter")
    return tuple(filters)
