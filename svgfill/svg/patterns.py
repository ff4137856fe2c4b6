"""Patterns."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from svgfill.geometry.affine import IDENTITY, Box, invert, multiply, scaling, translation
from svgfill.markup import Element
from svgfill.scene import Group, Node, Pattern
from svgfill.svg import transforms
from svgfill.svg.files import ANIMATION_TAGS
from svgfill.svg.non_scaling import settle_definition
from svgfill.svg.templates import Unusable, in_box_units, region, resolve_template
from svgfill.svg.viewports import fit, is_empty, parse_view_box

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_DESCRIPTIONS = ("desc", "metadata", "title")


class _Tiles(dict[Hashable, Pattern]):
    """For each element, bounding box and viewport."""


def resolve_pattern(element: Element, bbox: Box | None, context: Context) -> Pattern:
    attributes, holder = resolve_template(element, ("pattern",), _has_content, context)
    tile_in_box = in_box_units(element, attributes, "patternUnits", True, context)
    content_in_box = in_box_units(element, attributes, "patternContentUnits", False, context)
    if not (tile_in_box or (content_in_box and "viewBox" not in attributes)):
        bbox = None
    elif transforms.unit_square_to(bbox) is None:
        raise Unusable
    if holder is None:
        raise Unusable
    content = _content(holder, context)
    known, key = context.memo(_Tiles), (element, bbox, context.viewport)
    if key not in known:
        tile_box = bbox if tile_in_box else None
        content_box = bbox if content_in_box else None
        known[key] = _tile(element, attributes, content, tile_box, content_box, context)
    return known[key]


def _has_content(element: Element) -> bool:
    return any(
        child.tag not in _DESCRIPTIONS and child.tag not in ANIMATION_TAGS
        for child in element.children
    )


def _content(holder: Element, context: Context) -> Node:
    def convert() -> Node:
        style = context.cascade.own_style(holder)
        children = context.converter.children(holder, style, context.definition())
        return Group(settle_definition(children, holder, context))

    expanded = context.expand((holder, context.viewport), holder, convert, drawn_again=False)
    if expanded is None or expanded.node is None:
        raise Unusable
    return expanded.node


def _tile(
    element: Element,
    attributes: dict[str, str],
    content: Node,
    tile_box: Box | None,
    content_box: Box | None,
    context: Context,
) -> Pattern:
    """Lay out the tile. Each box is None unless the tile or the content is measured in it."""
    style = context.cascade.own_style(element)
    x, y, width, height = region(element, attributes, ("0",) * 4, tile_box, style, context)
    view_box = parse_view_box(element, attributes.get("viewBox"), context)
    matrix = transforms.resolve(element, attributes.get("patternTransform"), style, context)
    if width <= 0 or height <= 0 or is_empty(view_box) or invert(matrix) is None:
        raise Unusable
    inner = IDENTITY
    if view_box is not None:
        ratio = attributes.get("preserveAspectRatio")
        inner = fit(view_box, (width, height), element, ratio, context)
    elif content_box is not None:
        inner = scaling(content_box[2] - content_box[0], content_box[3] - content_box[1])
    content = content if inner is IDENTITY else Group((content,), inner)
    return Pattern(width, height, content, multiply(matrix, translation(x, y)))
