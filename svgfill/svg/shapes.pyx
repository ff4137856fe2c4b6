"""Paths and basic shapes: an outline with its fill, its stroke and its markers."""

from libc.stdint cimport int32_t

from svgfill.css._computed cimport Property, value_of
from svgfill.geometry._path cimport Path
from svgfill.markup._tree cimport attribute_of, known_name
from svgfill.scene._nodes cimport Fill, Group, Stroke, new_shape
from svgfill.svg.effects cimport finish
from svgfill.svg.outlines cimport outline
from svgfill.svg.paint cimport needs_bounds, resolve_fill, resolve_stroke

from svgfill.css.properties import painting
from svgfill.css.style import Style
from svgfill.geometry import affine
from svgfill.svg.paint import calibrate_dashes

cdef tuple IDENTITY = affine.IDENTITY, NORMAL_ORDER = painting.NORMAL_ORDER
cdef frozenset MARKABLE = frozenset({"line", "path", "polygon", "polyline"})
cdef int32_t PATH_LENGTH = known_name("pathLength")
cdef Property VISIBILITY = Style.visibility, CRISP = Style.shape_rendering
cdef Property ORDER = Style.paint_order
cdef Property START = Style.marker_start, MID = Style.marker_mid, END = Style.marker_end


cdef object convert_shape(Element element, Computed style, Context context):
    cdef Path path = outline(element, style, context)
    content = () if path is None else (painted(path, element, style, context),)
    return finish(content, element, style, context)


cdef object painted(Path path, Element element, Computed style, Context context):
    if value_of(style, VISIBILITY) != "visible":
        return new_shape(path, None, None, IDENTITY, None, False)
    bbox = path.bounds() if needs_bounds(style) else None
    cdef Fill fill = resolve_fill(element, style, bbox, context)
    cdef Stroke stroke = resolve_stroke(element, style, bbox, context)
    if stroke is not None and attribute_of(element, PATH_LENGTH) != NULL:
        stroke = calibrate_dashes(stroke, path, element, context)
    cdef bint crisp = value_of(style, CRISP)
    cdef bint marked = has_markers(style) and element.tag in MARKABLE and not context.clipping
    order = value_of(style, ORDER)
    if not marked and (order is NORMAL_ORDER or fill is None or stroke is None):
        return new_shape(path, fill, stroke, IDENTITY, None, crisp)
    layers = {"fill": new_shape(path, fill, None, IDENTITY, None, crisp)}
    if stroke is not None:
        layers["stroke"] = new_shape(path, None, stroke, IDENTITY, None, crisp)
    if marked:
        from svgfill.svg.markers import place_markers

        layers["markers"] = place_markers(path, element, style, context)
    parts = [layers[name] for name in order if layers.get(name) is not None]
    # Markers are no part of the bounding box.
    return Group(tuple(parts), box=path.bounds())


cdef inline bint has_markers(Computed style) except -1:
    return bool(value_of(style, START) or value_of(style, MID) or value_of(style, END))
