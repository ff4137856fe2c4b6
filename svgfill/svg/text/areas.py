"""The area that text is wrapped into: by `inline-size`, `shape-inside` or a `flowRegion`."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

from svgfill.geometry.affine import Box
from svgfill.svg.lengths import length
from svgfill.svg.outlines import SHAPE_TAGS, referenced_outline
from svgfill.svg.text._spans import Content
from svgfill.svg.transforms import transform_of

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.css.values import Length
    from svgfill.markup import Element
    from svgfill.svg.context import Context
    from svgfill.svg.lengths import Axis


class Area(NamedTuple):
    """A rectangle in the space of a line that runs from left to right."""

    left: float
    width: float
    edge: float
    """Where the first line starts, across the lines."""
    depth: float = math.inf
    from_baseline: bool = False
    """Whether `edge` is the first baseline, and lines are aligned by `text-anchor`."""


def read_area(content: Content, context: Context) -> Area | None:
    root = content.spans[0]
    style = root.style
    if root.element.tag == "flowRoot":
        return _shape_area(_flow_shape(root.element, context), content, context)
    if style.shape_inside is not None:
        return _shape_area(context.links.lookup(root.element, style.shape_inside), content, context)
    width = _pixels(style.inline_size, style, content.axis, context)
    if width <= 0:
        return None
    left = content.along.get(0, 0.0) - root.anchor_share() * width
    return Area(left, width, content.across.get(0, 0.0), from_baseline=True)


def _pixels(value: Length, style: Style, axis: Axis, context: Context) -> float:
    return (length(value, style, axis, context) or 0.0) if isinstance(value, str) else value


def _flow_shape(root: Element, context: Context) -> Element | None:
    parts = root.children
    shapes = [shape for part in parts if part.tag == "flowRegion" for shape in part.children]
    shapes = [shape for shape in shapes if shape.tag in SHAPE_TAGS or shape.tag == "use"]
    if len(shapes) > 1 or any(part.tag == "flowRegionExclude" for part in parts):
        context.warn(root, "flowed the text into its first region only")
    if not shapes:
        return None
    return context.links.linked(shapes[0]) if shapes[0].name == "use" else shapes[0]


def _shape_area(shape: Element | None, content: Content, context: Context) -> Area | None:
    root = content.spans[0]
    box = None if shape is None else _shape_box(shape, context)
    if box is None:
        outcome = "left out" if root.element.name == "flowRoot" else "did not wrap"
        context.warn(root.element, f"{outcome} text that has no shape to flow into")
        return None
    padding = _pixels(root.style.shape_padding, root.style, "xy", context)
    left, top, right, bottom = (
        box[0] + padding,
        box[1] + padding,
        box[2] - padding,
        box[3] - padding,
    )
    if not content.vertical:
        return Area(left, right - left, top, bottom - top)
    if content.turn < 0:
        return Area(-bottom, bottom - top, left, right - left)
    edge = -left if root.style.writing_mode == "vertical-lr" else -right
    return Area(top, bottom - top, edge, right - left)


def _shape_box(shape: Element, context: Context) -> Box | None:
    path = referenced_outline(shape, context)
    if path is None:
        return None
    if shape.name != "rect":
        context.warn(shape, "flowed text into the bounding box of a shape that is not a rect")
    return path.bounds(
        transform_of(shape, context.cascade.own_style(shape), path.bounds(), context)
    )
