"""Linear and radial gradients."""

from libc.math cimport pow
from libc.stdint cimport int32_t

from svgfill.css._computed cimport Computed, Property, value_of
from svgfill.css._units cimport read_number
from svgfill.css.color cimport parse_color
from svgfill.geometry._affine cimport multiply
from svgfill.markup._tree cimport Attribute, Element, attribute_of, known_name, node_of, text_of
from svgfill.svg cimport transforms
from svgfill.svg.context cimport Context
from svgfill.svg.lengths cimport checked_length, whole

from svgfill._base.errors import quoted
from svgfill._base.prices import loading as prices
from svgfill.css.color import BLACK
from svgfill.css.style import Style
from svgfill.css.units import parse_fraction
from svgfill.geometry.affine import IDENTITY, invert
from svgfill.scene import LinearGradient, RadialGradient
from svgfill.svg.templates import Unusable, in_box_units, resolve_template

GRADIENT_TAGS = ("linearGradient", "radialGradient")

cdef enum:
    LINEAR_LIGHT_STEPS = 32

cdef int32_t STOP = known_name("stop"), OFFSET = known_name("offset")
cdef Property STOP_COLOR = Style.stop_color, STOP_OPACITY = Style.stop_opacity
# Each coordinate's name, its axis, and the share of that axis that it is by default.
cdef tuple LINE = (("x1", "x", 0.0), ("y1", "y", 0.0), ("x2", "x", 1.0), ("y2", "y", 0.0))
cdef tuple CIRCLES = (
    ("cx", "x", 0.5), ("cy", "y", 0.5), ("r", "xy", 0.5),
    ("fx", "x", None), ("fy", "y", None), ("fr", "xy", 0.0),
)


class _Gradients(dict):
    """For an element in a viewport: its paint in its own units, and whether those are a box's."""


class _Stops(dict):
    """For each element that holds some."""


def resolve_gradient(Element element not None, tuple bbox, Context context not None):
    """Return the paint for a shape with this bounding box, or raise `Unusable`."""
    gradients, key = context.memo(_Gradients), (element, context.viewport)
    if (known := gradients.get(key)) is None:
        known = gradients[key] = convert(element, context)
    paint, box_units = known
    if not box_units:
        return paint
    space = transforms.unit_square_to(bbox)
    if space is None:
        raise Unusable
    if type(paint) is tuple:
        return paint
    *fields, matrix = paint
    return paint._make([*fields, multiply(space, matrix)])


cdef tuple convert(Element element, Context context):
    cdef dict attributes
    attributes, holder = resolve_template(element, GRADIENT_TAGS, has_stops, context)
    cdef tuple stops = () if holder is None else stops_of(holder, context)
    if not stops:
        raise Unusable
    last_color = stops[len(stops) - 1][1]
    if len(stops) == 1:
        return last_color, False
    cdef Computed style = context.cascade.own_style(element)
    if style.color_interpolation == "linearrgb":
        context.spend(len(stops) * prices.LINEAR_LIGHT_STOP_ELEMENTS)
        stops = in_linear_light(stops)
    box_units = in_box_units(element, attributes, "gradientUnits", True, context)
    matrix = transforms.resolve(element, attributes.get("gradientTransform"), style, context)
    if matrix is not IDENTITY and invert(matrix) is None:
        raise Unusable
    spread = attributes.get("spreadMethod", "pad")
    if spread not in ("pad", "reflect", "repeat"):
        context.warn(element, f"invalid spreadMethod {quoted(spread)} is ignored")
        spread = "pad"

    if element.tag == "linearGradient":
        x1, y1, x2, y2 = coordinates(element, attributes, LINE, box_units, style, context)
        if x1 == x2 and y1 == y2:
            return last_color, box_units
        return LinearGradient(x1, y1, x2, y2, stops, spread, matrix), box_units
    cx, cy, r, fx, fy, fr = coordinates(element, attributes, CIRCLES, box_units, style, context)
    fx, fy = cx if fx is None else fx, cy if fy is None else fy
    if min(r, fr) < 0:
        context.warn(element, "a negative radius is taken as zero")
    if r <= 0:
        return last_color, box_units
    if fx == cx and fy == cy and fr == r:
        fr *= 0.99999  # Equal circles span no cone. Browsers draw the limit, which is a hard edge.
    return RadialGradient(cx, cy, r, fx, fy, max(fr, 0.0), stops, spread, matrix), box_units


cdef list coordinates(
    Element element, dict attributes, tuple fields, bint box_units, Computed style, Context context
):
    values = []
    for name, axis, share in fields:
        axis = 1.0 if box_units else axis
        value = checked_length(element, name, attributes.get(name), style, axis, context)
        if value is None:
            value = share and share * whole(axis, context)
        values.append(value)
    return values


def has_stops(Element element not None):
    cdef int32_t child = element.index + 1
    while child < node_of(element).end and element.tree.nodes[child].tag != STOP:
        child = element.tree.nodes[child].end
    return child < node_of(element).end


cdef tuple stops_of(Element holder, Context context):
    known = context.memo(_Stops)
    if holder in known:
        return known[holder]
    cdef Computed around = context.cascade.own_style(holder)
    cdef Element stop
    cdef double offset = 0
    stops = []
    for stop in holder.children:
        if node_of(stop).tag == STOP:
            offset = min(max(offset_of(stop, context), offset), 1.0)
            stops.append((offset, color_of(context.cascade.style(stop, around))))
    result = known[holder] = tuple(stops)
    return result


cdef double offset_of(Element stop, Context context) except? -1:
    cdef const Attribute* written = attribute_of(stop, OFFSET)
    cdef double value
    if written == NULL:
        return 0
    cdef const char* unit = read_number(written.text, &value)
    if unit != NULL and unit + (unit[0] == c"%") == written.text + written.size:
        return value / 100 if unit[0] == c"%" else value
    if (offset := parse_fraction(text_of(written))) is None:
        context.warn(stop, f"invalid offset {quoted(text_of(written))} is ignored")
    return offset or 0.0


cdef tuple color_of(Computed style):
    color = value_of(style, STOP_COLOR)
    if type(color) is str:
        color = parse_color(color, style.color) or BLACK
    cdef double opacity = value_of(style, STOP_OPACITY)
    return color if opacity == 1 else (color[0], color[1], color[2], color[3] * opacity)


cdef tuple in_linear_light(tuple stops):
    """Add stops, so that mixing in sRGB follows the curve of mixing in linear light."""
    cdef int step
    cdef double t
    result = [stops[0]]
    for (start, a), (end, b) in zip(stops, stops[1:]):
        for step in range(1, LINEAR_LIGHT_STEPS):
            # The curve is steepest where a channel nears black, which is at either end.
            t = step / <double>LINEAR_LIGHT_STEPS
            t = t * t * (3 - 2 * t)
            red, green, blue = [mix_linearly(a[i], b[i], t) for i in range(3)]
            result.append((start + (end - start) * t, (red, green, blue, a[3] + (b[3] - a[3]) * t)))
        result.append((end, b))
    return tuple(result)


cdef double mix_linearly(double a, double b, double t) noexcept:
    cdef double mixed = linear(a) + (linear(b) - linear(a)) * t
    return mixed * 12.92 if mixed <= 0.0031308 else 1.055 * pow(mixed, 1 / 2.4) - 0.055


cdef inline double linear(double channel) noexcept:
    return channel / 12.92 if channel <= 0.04045 else pow((channel + 0.055) / 1.055, 2.4)
