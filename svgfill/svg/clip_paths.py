"""The `clip-path` property and the `clipPath` element."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.css.style import Style
from svgfill.css.units import parse_url
from svgfill.geometry.affine import IDENTITY, Matrix, multiply
from svgfill.markup import Element
from svgfill.scene import Clip, Group, Node
from svgfill.svg import transforms
from svgfill.svg.templates import in_box_units

if TYPE_CHECKING:
    from svgfill.svg.context import Context
    from svgfill.svg.measuring import Bounds

_NOTHING = Clip(Group(()))


class _Clips(dict[Hashable, Clip]):
    """Equal clips are one object, which is drawn once."""


def resolve_clip(element: Element, style: Style, bounds: Bounds, context: Context) -> Clip | None:
    """Return the clip for an element, or None if there is none or it is invalid."""
    if style.clip_path is None:
        return None
    # Charts give one clip path to each of thousands of shapes.
    known, key = context.memo(_Clips), (style.clip_path, element.tree, context.viewport)
    if key in known and not context.expansion.active:
        return known[key]
    link = parse_url(style.clip_path)
    if link is None:
        from svgfill.svg.basic_shapes import shape_clip

        return shape_clip(element, style.clip_path, style, bounds, context)
    # Terminal screenshots name clip paths that they never define, and lose nothing by it.
    target = context.links.lookup(element, link[0], optional=link[0].startswith("#"))
    if target is None:
        return None
    if target.tag != "clipPath":
        context.warn(element, f"clip-path {quoted(link[0])} is not a clipPath and is ignored")
        return None
    clip = _clip_of(target, bounds, context)
    if (
        clip is not None
        and clip.clip is None
        and target.get("clipPathUnits") != "objectBoundingBox"
    ):
        known[key] = clip
    return clip


def _clip_of(target: Element, bounds: Bounds, context: Context) -> Clip | None:
    style = context.cascade.own_style(target)

    def convert() -> Node:
        return Group(context.converter.children(target, style, context.definition(clipping=True)))

    expanded = context.expand((target, context.viewport), target, convert, drawn_again=False)
    if expanded is None or expanded.node is None:
        return None
    matrix = _placement(target, style, bounds, context)
    if matrix is None:
        return _NOTHING
    outer = None
    if style.clip_path is not None:
        outer = context.expansion.through(
            target, lambda: resolve_clip(target, style, bounds, context)
        )
    known, key = context.memo(_Clips), (target, context.viewport, matrix, id(outer))
    if key not in known:
        known[key] = Clip(_placed(expanded.node, matrix), outer)
    return known[key]


def _placement(target: Element, style: Style, bounds: Bounds, context: Context) -> Matrix | None:
    attributes = target.attributes
    matrix = transforms.resolve(target, attributes.get("transform"), style, context)
    if not in_box_units(target, attributes, "clipPathUnits", False, context):
        return matrix
    space = transforms.unit_square_to(bounds(False))
    return None if space is None else multiply(matrix, space)


def _placed(content: Node, matrix: Matrix) -> Node:
    if matrix is IDENTITY and isinstance(content, Group) and len(content.children) == 1:
        return content.children[0]
    return content._replace(transform=matrix)
