"""The `clip-path` property and the `clipPath` element."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from svgfill._base.errors import quoted
from svgfill.css.units import parse_url
from svgfill.geometry.affine import IDENTITY, Box, Matrix, multiply
from svgfill.scene import Clip, Group, Node
from svgfill.svg import transforms
from svgfill.svg.names import SVG, Element, attributes_of
from svgfill.svg.style import Style
from svgfill.svg.templates import in_box_units

if TYPE_CHECKING:
    from svgfill.svg.context import Context

Bounds: TypeAlias = Callable[[bool], Box | None]
"""Measures an element: with its stroke for True, and its object bounding box for False."""

_NOTHING = Clip(Group(()))


def resolve_clip(element: Element, style: Style, bounds: Bounds, context: Context) -> Clip | None:
    """Return the clip for an element, or None if there is none or it is invalid."""
    if style.clip_path is None:
        return None
    # Charts give one clip path to each of thousands of shapes.
    key = (style.clip_path, context.source, context.viewport)
    if key in context.shared and not context.expansion.active:
        known: Clip = context.shared[key]
        return known
    link = parse_url(style.clip_path)
    if link is None:
        from svgfill.svg.basic_shapes import shape_clip

        return shape_clip(element, style.clip_path, style, bounds, context)
    target = context.lookup(element, link[0])
    if target is None:
        return None
    if target.tag != SVG + "clipPath":
        context.warn(element, f"clip-path {quoted(link[0])} is not a clipPath and is ignored")
        return None
    clip = _clip_of(target, bounds, context)
    if (
        clip is not None
        and clip.clip is None
        and target.get("clipPathUnits") != "objectBoundingBox"
    ):
        context.shared[key] = clip
    return clip


def _clip_of(target: Element, bounds: Bounds, context: Context) -> Clip | None:
    style = context.own_style(target)

    def convert() -> Node:
        inner = context.inside(target, clipping=True, in_definition=True)
        return Group(inner.children(target, style))

    expanded = context.expand((target, context.viewport), target, convert, drawn_again=False)
    if expanded is None or expanded.node is None:
        return None
    matrix = _placement(target, style, bounds, context)
    if matrix is None:
        return _NOTHING
    outer = None
    if style.clip_path is not None:
        with context.expansion.entered(target):
            outer = resolve_clip(target, style, bounds, context)
    key = (Clip, target, context.viewport, matrix, id(outer))
    if key not in context.shared:
        context.shared[key] = Clip(_placed(expanded.node, matrix), outer)
    clip: Clip = context.shared[key]
    return clip


def _placement(target: Element, style: Style, bounds: Bounds, context: Context) -> Matrix | None:
    attributes = attributes_of(target)
    matrix = transforms.resolve(target, attributes.get("transform"), style, context)
    if not in_box_units(target, attributes, "clipPathUnits", False, context):
        return matrix
    space = transforms.unit_square_to(bounds(False))
    return None if space is None else multiply(matrix, space)


def _placed(content: Node, matrix: Matrix) -> Node:
    if matrix is IDENTITY and isinstance(content, Group) and len(content.children) == 1:
        return content.children[0]
    return content._replace(transform=matrix)
