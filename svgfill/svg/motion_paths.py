"""`offset-path`: puts an element at a distance along a path, turned the way that it runs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill._base.prices import loading as prices
from svgfill.css.style import Style
from svgfill.css.transforms import parse_position
from svgfill.css.units import measure, parse_angle, parse_url, split_values
from svgfill.css.values import valid
from svgfill.geometry import Path, PathMeasure, line_path
from svgfill.geometry.affine import IDENTITY, Box, Matrix, multiply, rotation, translation
from svgfill.svg.basic_shapes import ShapeReader
from svgfill.svg.lengths import units
from svgfill.svg.outlines import referenced_outline

if TYPE_CHECKING:
    from svgfill.markup import Element
    from svgfill.svg.context import Context

Point = tuple[float, float]


def offset_matrix(
    element: Element, style: Style, box: Box, origin: Point, context: Context
) -> Matrix:
    """Return the step that comes between `scale` and `transform`, seen from the origin."""
    text = style.offset_path or ""
    try:
        path = _path(element, text, style, origin, context)
    except ValueError:
        context.warn(element, f"invalid offset-path {quoted(text)} is ignored")
        return IDENTITY
    context.budget.charge_measuring(prices.SEGMENT_LENGTH * len(path))
    track = PathMeasure(path)
    along = units(style, track.length, context)
    distance = measure(style.text(Style.offset_distance), along) or 0.0
    if track.closed and track.length:
        distance %= track.length
    elif not text.lower().startswith("ray("):
        distance = min(max(distance, 0.0), track.length)
    x, y, heading = track.at(distance)
    follows, angle = style.offset_rotate
    placed = translation(x - origin[0], y - origin[1])
    placed = multiply(placed, rotation(angle + heading * follows))
    axes = units(style, box[2] - box[0], context), units(style, box[3] - box[1], context)
    if (anchor := parse_position(split_values(style.offset_anchor), *axes)) is None:
        return placed
    dx, dy = origin[0] - box[0] - anchor[0], origin[1] - box[1] - anchor[1]
    return multiply(placed, translation(dx, dy))


def _path(element: Element, text: str, style: Style, origin: Point, context: Context) -> Path:
    shape = split_values(text)[0]
    width, height = context.viewport
    if (link := parse_url(shape)) is not None:
        target = context.links.lookup(element, link[0])
        return (target and referenced_outline(target, context)) or line_path(0, 0, 0, 0)
    if not shape.lower().startswith("ray("):
        return ShapeReader(width, height, style, context).read(shape)[0]
    # From the middle of the viewport, as far as its nearest side.
    angle = valid(parse_angle(next(iter(split_values(shape[4:-1])), "")))
    dx, dy = (min(width, height) / 2 * step for step in rotation(angle - 90)[:2])
    return line_path(width / 2, height / 2, width / 2 + dx, height / 2 + dy)
