"""Fills and strokes: colours, links to paint servers, and the pen."""

from svgfill.css._computed cimport Property, value_of
from svgfill.css.color cimport parse_color
from svgfill.css.values cimport PaintLink
from svgfill.scene._nodes cimport new_fill, new_stroke
from svgfill.svg.lengths cimport length

from svgfill._base.errors import quoted
from svgfill._base.memo import Memo
from svgfill._base.prices import loading as prices
from svgfill.css.color import BLACK
from svgfill.css.style import Style
from svgfill.css.units import parse_number
from svgfill.geometry import PathMeasure, Pen

# Placeholders, recognised by identity, that a `use` or a marker replaces with its own paint.
# Where there is neither they stay, and being transparent they draw nothing.
CONTEXT_FILL = (1.0, 0.0, 0.0, 0.0)
CONTEXT_STROKE = (0.0, 1.0, 0.0, 0.0)
cdef dict PLACEHOLDERS = {"context-fill": CONTEXT_FILL, "context-stroke": CONTEXT_STROKE}
cdef object gradients = None, templates = None  # modules, once a paint links to anything

cdef Property FILL = Style.fill, FILL_OPACITY = Style.fill_opacity, FILL_RULE = Style.fill_rule
cdef Property STROKE = Style.stroke, STROKE_OPACITY = Style.stroke_opacity
cdef Property WIDTH = Style.stroke_width, MITER_LIMIT = Style.stroke_miterlimit
cdef Property CAP = Style.stroke_linecap, JOIN = Style.stroke_linejoin
cdef Property DASHES = Style.stroke_dasharray, DASH_OFFSET = Style.stroke_dashoffset
cdef Property VECTOR_EFFECT = Style.vector_effect, COLOR = Style.color


class _Pens(Memo):
    def __init__(self):
        super().__init__(lambda arguments: Pen(*arguments), 1024)


cdef bint needs_bounds(Computed style) except -1:
    return type(value_of(style, FILL)) is PaintLink or type(value_of(style, STROKE)) is PaintLink


cpdef Fill resolve_fill(Element element, Computed style, tuple bbox, Context context):
    if context.clipping:
        return new_fill(BLACK, 1, style.clip_rule)
    paint = resolve_paint(value_of(style, FILL), element, style, bbox, context)
    if paint is None:
        return None
    return new_fill(paint, value_of(style, FILL_OPACITY), value_of(style, FILL_RULE))


cpdef Stroke resolve_stroke(Element element, Computed style, tuple bbox, Context context):
    if value_of(style, STROKE) is None or context.clipping:
        return None
    width = stroke_width(style, context)
    if not width > 0:
        return None
    paint = resolve_paint(value_of(style, STROKE), element, style, bbox, context)
    if paint is None:
        return None
    dashes, offset = dashes_of(style, context)
    cap, join, limit = value_of(style, CAP), value_of(style, JOIN), value_of(style, MITER_LIMIT)
    pen = context.memo(_Pens)[width, cap, join, limit, dashes, offset]
    non_scaling = value_of(style, VECTOR_EFFECT) != "none"
    return new_stroke(paint, value_of(style, STROKE_OPACITY), pen, non_scaling)


cpdef object stroke_width(Computed style, Context context):
    return pixels(value_of(style, WIDTH), WIDTH, style, context)


cdef object pixels(value, Property property, Computed style, Context context):
    if type(value) is not str:
        return value
    # An `em` is that of the element on which the length was written.
    return length(value, style.declarer(property), "xy", context) or 0.0


cdef tuple dashes_of(Computed style, Context context):
    cdef tuple written = value_of(style, DASHES)
    if not written:
        return (), 0.0
    context.spend(len(written) // prices.DASHES_PER_ELEMENT)
    dashes = [max(pixels(dash, DASHES, style, context), 0.0) for dash in written]
    if not any(dashes):
        return (), 0.0
    offset = pixels(value_of(style, DASH_OFFSET), DASH_OFFSET, style, context)
    return tuple(dashes * 2 if len(dashes) % 2 else dashes), offset


def calibrate_dashes(stroke, path, element, context):
    pen, text = stroke.pen, element.get("pathLength", "")
    claimed = parse_number(text)
    if claimed is None or claimed < 0:
        context.warn(element, f"invalid pathLength {quoted(text)} is ignored")
        return stroke
    if not pen.dashes:
        return stroke
    context.budget.charge_measuring(len(path) * prices.SEGMENT_LENGTH)
    # A length of zero makes every dash endless.
    scale = PathMeasure(path).length / max(claimed, 1e-9)
    dashes = [dash * scale for dash in pen.dashes] if scale else ()
    pen = Pen(pen.width, pen.cap, pen.join, pen.miter_limit, dashes, pen.dash_offset * scale)
    return stroke._replace(pen=pen)


cpdef object resolve_paint(value, Element element, Computed style, tuple bbox, Context context):
    if type(value) is PaintLink:
        return linked_paint(value, element, style, bbox, context)
    if type(value) is not str:
        return value
    if value in PLACEHOLDERS:
        context.expansion.uses_context_paint = True
        return PLACEHOLDERS[value]
    return parse_color(value, value_of(style, COLOR))


cdef object linked_paint(
    PaintLink link, Element element, Computed style, tuple bbox, Context context
):
    global gradients, templates
    if gradients is None:
        from svgfill.svg import gradients, templates
    server = context.links.lookup(element, link.url)
    try:
        if server is None:
            pass
        elif server.tag in gradients.GRADIENT_TAGS:
            return gradients.resolve_gradient(server, bbox, context)
        elif server.tag == "pattern":
            from svgfill.svg.patterns import resolve_pattern

            return resolve_pattern(server, bbox, context)
        else:
            context.warn(element, f"the paint {quoted(link.url)} is not a gradient or a pattern")
    except templates.Unusable:
        pass
    return resolve_paint(link.fallback, element, style, bbox, context)
