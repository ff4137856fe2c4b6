"""Linear and radial gradients."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.css._attributes import plain_lengths, plain_number, plain_stops
from svgfill.css.color import parse_color
from svgfill.css.units import parse_fraction
from svgfill.geometry.affine import IDENTITY, Box, invert, multiply
from svgfill.scene import Color, LinearGradient, Paint, RadialGradient, Spread, Stops
from svgfill.svg import transforms
from svgfill.svg.geometry_attributes import Fields
from svgfill.svg.names import SVG, Attributes, Element, attributes_of
from svgfill.svg.properties import BLACK
from svgfill.svg.style import Style
from svgfill.svg.templates import Unusable, in_box_units, resolve_template

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_LINEAR, _STOP = SVG + "linearGradient", SVG + "stop"
GRADIENT_TAGS = (_LINEAR, SVG + "radialGradient")
_SPREADS: dict[str, Spread] = {"pad": "pad", "reflect": "reflect", "repeat": "repeat"}
_LINE: Fields = (("x1", "x"), ("y1", "y"), ("x2", "x"), ("y2", "y"))
_CIRCLES: Fields = (("cx", "x"), ("cy", "y"), ("r", "xy"), ("fx", "x"), ("fy", "y"), ("fr", "xy"))
_PLAIN_NAMES = {_LINEAR: {"x1", "y1", "x2", "y2"}, GRADIENT_TAGS[1]: {"cx", "cy", "r"}}
_DEFAULT_SHARES = {"x2": 1.0, "cx": 0.5, "cy": 0.5, "r": 0.5}
_FOCUS = {"fx": "cx", "fy": "cy"}
_LINEAR_LIGHT_STEPS = 32


def resolve_gradient(element: Element, bbox: Box | None, context: Context) -> Paint:
    key = (element, context.viewport)
    known: tuple[Paint, bool] | None = context.shared.get(key)
    if known is None:
        known = context.shared[key] = _convert_plain(element, context) or _convert(element, context)
    paint, box_units = known
    if not box_units:
        return paint
    space = transforms.unit_square_to(bbox)
    if space is None:
        raise Unusable
    if isinstance(paint, LinearGradient | RadialGradient):
        return paint._replace(transform=multiply(space, paint.transform))
    return paint


def _convert_plain(element: Element, context: Context) -> tuple[Paint, bool] | None:
    """A short way for the gradients that design tools write by the dozen; None for any other.

    Those are in user space, have plain numbers for all their coordinates, and need no cascade.
    """
    attributes, parent = attributes_of(element), element.getparent()
    attributes.pop("id", None)
    transform = attributes.pop("gradientTransform", None)
    fields = _LINE if element.tag == _LINEAR else _CIRCLES[:3]
    if (
        attributes.pop("gradientUnits", None) != "userSpaceOnUse"
        or attributes.keys() != _PLAIN_NAMES[element.tag]
        or context.source.matcher is not None
        or parent is None
        or parent.getroottree().getroot() is not context.source.root
        or context.own_style(parent).linear_light
    ):
        return None
    numbers, stops = plain_lengths(attributes, fields), plain_stops(element, _STOP, parse_color)
    matrix = transforms.from_attribute(element, transform, context)
    if numbers is None or stops is None or len(stops) < 2 or invert(matrix) is None:
        return None
    if fields is _LINE:
        x1, y1, x2, y2 = numbers
        is_point = x1 == x2 and y1 == y2
        return None if is_point else (LinearGradient(x1, y1, x2, y2, stops, "pad", matrix), False)
    x, y, r = numbers
    return (RadialGradient(x, y, r, x, y, 0.0, stops, "pad", matrix), False) if r > 0 else None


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
    if matrix is not IDENTITY and invert(matrix) is None:
        raise Unusable
    spread = _SPREADS.get(attributes.get("spreadMethod", "pad"))
    if spread is None:
        context.warn(
            element, f"invalid spreadMethod {quoted(attributes['spreadMethod'])} is ignored"
        )
        spread = "pad"

    if element.tag == _LINEAR:
        x1, y1, x2, y2 = _coordinates(element, attributes, _LINE, box_units, style, context)
        if x1 == x2 and y1 == y2:
            return stops[-1][1], box_units
        return LinearGradient(x1, y1, x2, y2, stops, spread, matrix), box_units
    cx, cy, r, fx, fy, fr = _coordinates(element, attributes, _CIRCLES, box_units, style, context)
    if min(r, fr) < 0:
        context.warn(element, "a negative radius is taken as zero")
    if r <= 0:
        return stops[-1][1], box_units
    if (fx, fy, fr) == (cx, cy, r):
        fr *= 0.99999  # Equal circles span no cone. Browsers draw the limit, which is a hard edge.
    return RadialGradient(cx, cy, r, fx, fy, max(fr, 0.0), stops, spread, matrix), box_units


def _coordinates(
    element: Element,
    attributes: Attributes,
    fields: Fields,
    box_units: bool,
    style: Style,
    context: Context,
) -> list[float]:
    """Return the ends of a linear gradient, or the outer and the focal circle of a radial one."""
    values: dict[str, float] = {}
    for name, axis in fields:
        text, whole = attributes.get(name), 1.0 if box_units else axis
        value = None if text is None else plain_number(text)
        if value is None and text is not None:
            value = context.checked_length(element, name, text, style, whole, None)
        if value is None and name in _DEFAULT_SHARES:
            value = _DEFAULT_SHARES[name] * context.whole(whole)
        values[name] = values.get(_FOCUS.get(name, ""), 0.0) if value is None else value
    return list(values.values())


def _has_stops(element: Element) -> bool:
    for child in element:  # noqa: SIM110 (a generator would take longer than the search)
        if child.tag == _STOP:
            return True
    return False


def _stops(holder: Element, context: Context) -> Stops:
    key = (_STOP, holder)
    stops: Stops | None = context.shared.get(key)
    if stops is None:
        if context.source.matcher is None:
            stops = plain_stops(holder, _STOP, parse_color)
        stops = context.shared[key] = stops or _styled_stops(holder, context)
    return stops


def _styled_stops(holder: Element, context: Context) -> Stops:
    stops, floor = [], 0.0
    for stop in holder:
        if stop.tag == _STOP:
            text = stop.get("offset", "0")
            offset = parse_fraction(text)
            if offset is None:
                context.warn(stop, f"invalid offset {quoted(text)} is ignored")
            floor = min(max(offset or 0.0, floor), 1.0)
            stops.append((floor, _styled_color(stop, holder, context)))
    return tuple(stops)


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
