"""Linear and radial gradients."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from svgfill._errors import quoted
from svgfill.geometry.affine import Box, invert, multiply
from svgfill.scene import Color, LinearGradient, Paint, RadialGradient, Spread, Stops
from svgfill.svg import transforms
from svgfill.svg.css.color import parse_color
from svgfill.svg.names import SVG, Attributes, Element, attributes_of
from svgfill.svg.properties import BLACK
from svgfill.svg.templates import Unusable, in_box_units, resolve_template
from svgfill.svg.units import parse_fraction, plain_number

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_LINEAR, _STOP = SVG + "linearGradient", SVG + "stop"
GRADIENT_TAGS = (_LINEAR, SVG + "radialGradient")
_SPREADS: dict[str, Spread] = {"pad": "pad", "reflect": "reflect", "repeat": "repeat"}
_PLAIN_STOP = frozenset({"offset", "stop-color", "stop-opacity", "id"})
_LINEAR_LIGHT_STEPS = 32


def resolve_gradient(element: Element, bbox: Box | None, context: Context) -> Paint:
    key = (element, context.viewport)
    known: tuple[Paint, bool] | None = context.shared.get(key)
    if known is None:
        known = context.shared[key] = _convert(element, context)
    paint, box_units = known
    if not box_units:
        return paint
    space = transforms.unit_square_to(bbox)
    if space is None:
        raise Unusable
    if isinstance(paint, LinearGradient | RadialGradient):
        return paint._replace(transform=multiply(space, paint.transform))
    return paint


def _convert(element: Element, context: Context) -> tuple[Paint, bool]:
    """Return a gradient in its own units, and whether those are the bounding box's."""
    attributes, holder = resolve_template(element, GRADIENT_TAGS, _has_stops, context)
    stops = () if holder is None else _stops(holder, context)
    if not stops:
        raise Unusable
    if len(stops) == 1:
        return stops[0][1], False
    style = context.own_style(element)
    if style.linear_light:
        context.spend(len(stops) * _LINEAR_LIGHT_STEPS * 16)
        stops = _in_linear_light(stops)
    box_units = in_box_units(element, attributes, "gradientUnits", True, context)
    matrix = transforms.resolve(element, attributes.get("gradientTransform"), style, context)
    if invert(matrix) is None:
        raise Unusable
    spread = _SPREADS.get(attributes.get("spreadMethod", "pad"))
    if spread is None:
        context.warn(
            element, f"invalid spreadMethod {quoted(attributes['spreadMethod'])} is ignored"
        )
        spread = "pad"

    def length(name: str, axis: Literal["x", "y", "xy"], default: str) -> float:
        whole = 1.0 if box_units else axis
        value = context.checked_length(element, name, attributes.get(name), style, whole, None)
        return float(context.length(default, style, whole) or 0.0 if value is None else value)

    if element.tag == _LINEAR:
        start = length("x1", "x", "0"), length("y1", "y", "0")
        end = length("x2", "x", "100%"), length("y2", "y", "0")
        if start == end:
            return stops[-1][1], box_units
        return LinearGradient(*start, *end, stops, spread, matrix), box_units
    cx, cy, r = length("cx", "x", "50%"), length("cy", "y", "50%"), length("r", "xy", "50%")
    fx, fy, fr = length("fx", "x", repr(cx)), length("fy", "y", repr(cy)), length("fr", "xy", "0")
    if min(r, fr) < 0:
        context.warn(element, "a negative radius is taken as zero")
    if r <= 0:
        return stops[-1][1], box_units
    if (fx, fy, fr) == (cx, cy, r):
        fr *= 0.99999  # Equal circles span no cone. Browsers draw the limit, which is a hard edge.
    return RadialGradient(cx, cy, r, fx, fy, max(fr, 0.0), stops, spread, matrix), box_units


def _has_stops(element: Element) -> bool:
    for child in element:  # noqa: SIM110 (a generator would take longer than the search)
        if child.tag == _STOP:
            return True
    return False


def _stops(holder: Element, context: Context) -> Stops:
    key = (_STOP, holder)
    if key not in context.shared:
        stops, floor = [], 0.0
        unstyled = context.source.matcher is None
        for stop in holder:
            if stop.tag == _STOP:
                attributes = attributes_of(stop)
                floor = min(max(_offset(stop, attributes, context), floor), 1.0)
                color = _plain_color(attributes) if unstyled else None
                stops.append((floor, color or _styled_color(stop, holder, context)))
        context.shared[key] = tuple(stops)
    known: Stops = context.shared[key]
    return known


def _offset(stop: Element, attributes: Attributes, context: Context) -> float:
    text = attributes.get("offset")
    offset = 0.0 if text is None else plain_number(text)
    if offset is None and text is not None and (offset := parse_fraction(text)) is None:
        context.warn(stop, f"invalid offset {quoted(text)} is ignored")
    return offset or 0.0


def _plain_color(attributes: Attributes) -> Color | None:
    """Return the colour of a stop that spells it out in attributes, and so needs no style."""
    if not _PLAIN_STOP.issuperset(attributes):
        return None
    color = parse_color(attributes.get("stop-color", "black"))
    if color is None or "stop-opacity" not in attributes:
        return color
    opacity = plain_number(attributes["stop-opacity"])
    if opacity is None or not 0 <= opacity <= 1:
        return None
    return (color[0], color[1], color[2], color[3] * opacity)


def _styled_color(stop: Element, holder: Element, context: Context) -> Color:
    style = context.style(stop, context.own_style(holder))
    color = style.stop_color
    if isinstance(color, str):
        color = parse_color(color, style.color) or BLACK
    return (color[0], color[1], color[2], color[3] * style.stop_opacity)


def _in_linear_light(stops: Stops) -> Stops:
    """Add stops, so that mixing in sRGB follows the curve of mixing in linear light."""
    result = [stops[0]]
    for (start, a), (end, b) in pairwise(stops):
        for step in range(1, _LINEAR_LIGHT_STEPS):
            # The curve is steepest where a channel nears black, which is at either end.
            t = step / _LINEAR_LIGHT_STEPS
            t = t * t * (3 - 2 * t)
            red, green, blue = (_mix_linearly(a[i], b[i], t) for i in range(3))
            result.append((start + (end - start) * t, (red, green, blue, a[3] + (b[3] - a[3]) * t)))
        result.append((end, b))
    return tuple(result)


def _mix_linearly(a: float, b: float, t: float) -> float:
    a, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in (a, b))
    mixed = a + (b - a) * t
    return mixed * 12.92 if mixed <= 0.0031308 else float(1.055 * mixed ** (1 / 2.4) - 0.055)
