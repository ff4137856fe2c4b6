"""The outlines of paths and basic shapes."""

from libc.stdint cimport int32_t

from svgfill.css._computed cimport Property, declares, value_of
from svgfill.markup._tree cimport attribute_of, known_name, node_of, text_of
from svgfill.svg.lengths cimport Dimension

from svgfill.css.style import Style
from svgfill.geometry import ellipse_path, line_path, parse_path, parse_points, rect_path
from svgfill.svg import lengths

SHAPE_TAGS = frozenset({"circle", "ellipse", "line", "path", "polygon", "polyline", "rect"})

cdef int32_t CIRCLE = known_name("circle"), ELLIPSE = known_name("ellipse")
cdef int32_t LINE = known_name("line"), PATH = known_name("path"), RECT = known_name("rect")
cdef int32_t POLYGON = known_name("polygon"), POLYLINE = known_name("polyline")
cdef int32_t D = known_name("d"), POINTS = known_name("points")
cdef Property PATH_DATA = Style.d
cdef Dimension X = lengths.X, Y = lengths.Y, WIDTH = lengths.WIDTH, HEIGHT = lengths.HEIGHT
cdef Dimension CX = Dimension("cx", "x"), CY = Dimension("cy", "y"), R = Dimension("r", "xy")
cdef Dimension RX = Dimension("rx", "x"), RY = Dimension("ry", "y")
cdef Dimension X1 = Dimension("x1", "x"), Y1 = Dimension("y1", "y")
cdef Dimension X2 = Dimension("x2", "x"), Y2 = Dimension("y2", "y")


class _Copies(dict):
    """The copies of a path share its outline, whatever their styles."""


def referenced_outline(Element element not None, Context context not None):
    context.expansion.charge_reading(element)
    return outline(element, context.cascade.own_style(element), context.copied())


cdef Path outline(Element element, Computed style, Context context):
    """Return None if there is nothing to draw, or if the element is no shape."""
    cdef int32_t tag = node_of(element).tag
    if tag == PATH or tag == POLYGON or tag == POLYLINE:
        return path(element, style, context)
    if tag == RECT:
        return rect(element, style, context)
    if tag == LINE:
        return line_path(
            X1.read(element, style, context, 0.0), Y1.read(element, style, context, 0.0),
            X2.read(element, style, context, 0.0), Y2.read(element, style, context, 0.0),
        )
    if tag != CIRCLE and tag != ELLIPSE:
        return None
    cx, cy = CX.read(element, style, context, 0.0), CY.read(element, style, context, 0.0)
    if tag == CIRCLE:
        r = R.read(element, style, context, 0.0)
        return ellipse_path(cx, cy, r, r) if has_area(element, r, context) else None
    rx, ry = radii(element, style, context)
    return ellipse_path(cx, cy, rx, ry) if rx and ry else None


cdef Path path(Element element, Computed style, Context context):
    cdef str styled = None
    if node_of(element).tag == PATH and declares(style, PATH_DATA):
        styled = value_of(style, PATH_DATA)
    if context.named:
        return parsed(element, styled, context)
    copies, key = context.memo(_Copies), (element, styled)
    if key not in copies:
        copies[key] = parsed(element, styled, context)
    return copies[key]


cdef Path parsed(Element element, str text, Context context):
    """Parse `text`, or else the element's attribute. Keep what comes before the first error."""
    cdef int32_t tag = node_of(element).tag
    if text is None:
        text = text_of(attribute_of(element, D if tag == PATH else POINTS)) or ""
    result, error = parse_path(text) if tag == PATH else parse_points(text, tag == POLYGON)
    if error is not None and text.strip() != "none":
        context.warn(element, f"it is drawn only up to an error at character {error + 1}")
    return result if len(result) else None


cdef Path rect(Element element, Computed style, Context context):
    x, y = X.read(element, style, context, 0.0), Y.read(element, style, context, 0.0)
    width = WIDTH.read(element, style, context, 0.0)
    height = HEIGHT.read(element, style, context, 0.0)
    if not has_area(element, min(width, height), context):
        return None
    rx, ry = radii(element, style, context)
    return rect_path(x, y, width, height, rx, ry)


cdef bint has_area(Element element, double smallest_size, Context context) except -1:
    if smallest_size < 0:
        context.warn(element, "it has a negative size and is skipped")
    return smallest_size > 0


cdef tuple radii(Element element, Computed style, Context context):
    """Return `rx` and `ry`. One that is absent, `auto` or invalid is the same as the other."""
    rx, ry = radius(RX, element, style, context), radius(RY, element, style, context)
    return (ry or 0.0) if rx is None else rx, (rx or 0.0) if ry is None else ry


cdef object radius(Dimension dimension, Element element, Computed style, Context context):
    value = dimension.read(element, style, context)
    if value is None or <double>value >= 0:
        return value
    context.warn(element, "a negative radius is ignored")
    return None
