"""An element's transform, from its attribute or from CSS, about its `transform-origin`."""

from svgfill.css._computed cimport Property, declares_any_beside
from svgfill.geometry._affine cimport multiply

from svgfill._base.errors import quoted
from svgfill.css.style import Style
from svgfill.css.units import split_values
from svgfill.geometry import parse_transform
from svgfill.geometry.affine import IDENTITY, translation
from svgfill.svg.lengths import units

cdef Property TRANSFORM = Style.transform


cdef bint has_css_transform(Computed style) noexcept:
    return declares_any_beside(style, TRANSFORM)


def is_transformed(Element element not None, Computed style not None):
    return has_css_transform(style) or element.get("transform") is not None


cdef tuple from_attribute(Element element, str text, Context context):
    if text is None:
        return IDENTITY
    matrix = parse_transform(text)
    if matrix is None and text.strip() != "none":
        context.warn(element, f"invalid transform {quoted(text, 120)} is ignored")
    return matrix or IDENTITY


cpdef tuple resolve(
    Element element, str text, Computed style, Context context, bounds=None, str origin=None
):
    if not has_css_transform(style) and (text is None or origin is None):
        return from_attribute(element, text, context)
    from svgfill.css.transforms import needs_perspective, parse_css_transform, parse_position

    box = None
    if bounds is not None and style.transform_box != "view-box":
        box = bounds(style.transform_box in ("stroke-box", "border-box"))
    left, top, right, bottom = box or (0.0, 0.0, *context.viewport)
    axes = units(style, right - left, context), units(style, bottom - top, context)
    if style.declares(TRANSFORM):
        matrix = parse_css_transform(style.transform, *axes) or IDENTITY
        # Browsers flatten the transform of an element of SVG too, but not that of a CSS box.
        is_box = element.parent is None or element.tag.startswith("html:")
        if is_box and needs_perspective(style.transform):
            context.warn(element, "perspective() is not supported, so the box is drawn flat")
    else:
        matrix = from_attribute(element, text, context)
    outer = individual(element, style, context, axes)
    if matrix is IDENTITY and outer is IDENTITY and style.offset_path is None:
        return style.motion_matrix
    if origin is None or style.declares(Style.transform_origin):
        origin = style.transform_origin
    point = parse_position(split_values(origin)[:2], *axes)
    if point is None:
        context.warn(element, f"invalid transform-origin {quoted(origin)} is ignored")
    dx, dy = point or (0.0, 0.0)
    x, y = left + dx, top + dy
    if style.offset_path is not None:
        from svgfill.svg.motion_paths import offset_matrix

        step = offset_matrix(element, style, (left, top, right, bottom), (x, y), context)
        outer = multiply(outer, step)
    matrix = multiply(translation(x, y), multiply(multiply(outer, matrix), translation(-x, -y)))
    return multiply(style.motion_matrix, matrix)


cdef tuple individual(Element element, style, Context context, tuple axes):
    """Combine the properties `translate`, `rotate` and `scale`, which apply in that order."""
    from svgfill.css.transforms import parse_css_transform

    matrix = IDENTITY
    for name in ("translate", "rotate", "scale"):
        text = getattr(style, name)
        if text == "none":
            continue
        words, function = split_values(text), name
        if name == "rotate" and len(words) == 2:
            function += words.pop(0 if words[0] in ("x", "y", "z") else 1)
        elif len(words) > 2:
            function += "3d"
        step = parse_css_transform(f"{function}({','.join(words)})", *axes)
        if step is None:
            context.warn(element, f"invalid {name} {quoted(text)} is ignored")
        matrix = multiply(matrix, step or IDENTITY)
    return matrix


def transform_of(element, style, box, context):
    return resolve(element, element.get("transform"), style, context, lambda stroked: box)


cpdef tuple unit_square_to(tuple box):
    if box is None:
        return None
    left, top, right, bottom = box
    if not (left < right and top < bottom):
        return None
    return (right - left, 0.0, 0.0, bottom - top, left, top)
