"""An element's transform, from its attribute or from CSS, about its `transform-origin`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.css.transforms import Units, parse_css_transform, parse_position
from svgfill.css.units import split_values
from svgfill.geometry import parse_transform
from svgfill.geometry.affine import IDENTITY, Box, Matrix, multiply, translation
from svgfill.svg.names import Element
from svgfill.svg.style import Style

if TYPE_CHECKING:
    from svgfill.svg.context import Context


def from_attribute(element: Element, text: str | None, context: Context) -> Matrix:
    if text is None:
        return IDENTITY
    matrix = parse_transform(text)
    if matrix is None and text.strip() != "none":
        context.warn(element, f"invalid transform {quoted(text, 120)} is ignored")
    return matrix or IDENTITY


def resolve(
    element: Element,
    text: str | None,
    style: Style,
    context: Context,
    bounds: Callable[[bool], Box | None] = lambda stroked: None,
    origin: str = "0 0",
) -> Matrix:
    """Return the whole transform. `text` is the attribute; `bounds` gives the element's box."""
    if not style.has_css_transform and (text is None or origin == "0 0"):
        return from_attribute(element, text, context)
    box = None
    if style.transform_box != "view-box":
        box = bounds(style.transform_box in ("stroke-box", "border-box"))
    left, top, right, bottom = box or (0.0, 0.0, *context.viewport)
    x_units, y_units = context.units(style, right - left), context.units(style, bottom - top)
    if "transform" in style.declared:
        matrix = parse_css_transform(style.transform or "none", x_units, y_units) or IDENTITY
    else:
        matrix = from_attribute(element, text, context)
    matrix = multiply(_individual(element, style, context, x_units, y_units), matrix)
    if matrix is IDENTITY:
        return matrix
    origin = style.declared.get("transform-origin", origin).lower()
    point = parse_position(split_values(origin)[:2], x_units, y_units)
    if point is None and origin != "initial":
        context.warn(element, f"invalid transform-origin {quoted(origin)} is ignored")
    dx, dy = point or (0.0, 0.0)
    x, y = left + dx, top + dy
    return multiply(translation(x, y), multiply(matrix, translation(-x, -y)))


def _individual(
    element: Element, style: Style, context: Context, x_units: Units, y_units: Units
) -> Matrix:
    """Combine the properties `translate`, `rotate` and `scale`, which apply in that order."""
    matrix = IDENTITY
    for name in ("translate", "rotate", "scale"):
        text = style.declared.get(name, "none").lower()
        if text in ("none", "initial"):
            continue
        words, function = split_values(text), name
        if name == "rotate" and len(words) == 2:
            function += words.pop(0 if words[0] in ("x", "y", "z") else 1)
        elif len(words) > 2:
            function += "3d"
        step = parse_css_transform(f"{function}({','.join(words)})", x_units, y_units)
        if step is None:
            context.warn(element, f"invalid {name} {quoted(text)} is ignored")
        matrix = multiply(matrix, step or IDENTITY)
    return matrix


def unit_square_to(box: Box | None) -> Matrix | None:
    """Return the space that `objectBoundingBox` means, or None if the box has no area."""
    if box is None or not (box[0] < box[2] and box[1] < box[3]):
        return None
    return (box[2] - box[0], 0.0, 0.0, box[3] - box[1], box[0], box[1])
