"""What any element does to its content: transform, filter, clip, mask, fade and blend it."""

from libc.stdint cimport int32_t

from svgfill.css._computed cimport Property, declares_any_beside, value_of
from svgfill.geometry._affine cimport multiply
from svgfill.markup._tree cimport attribute_of, known_name, text_of
from svgfill.scene._nodes cimport (
    Fill, Group, Shape, Stroke, new_fill, new_group, new_shape, new_stroke,
)
from svgfill.svg cimport transforms

from svgfill._base.prices import loading as prices
from svgfill.css.style import Style
from svgfill.geometry import affine
from svgfill.svg.measuring import bounds_of

cdef tuple IDENTITY = affine.IDENTITY
cdef int32_t ID = known_name("id"), TRANSFORM = known_name("transform")
cdef Property OPACITY = Style.opacity, CLIP_PATH = Style.clip_path, MASK = Style.mask_image
cdef Property FILTER = Style.filter, BLEND = Style.mix_blend_mode, ISOLATION = Style.isolation


cpdef bint has_effects(Computed style) except -1:
    return declares_any_beside(style, OPACITY) and (
        <double>value_of(style, OPACITY) < 1
        or needs_bounds(style)
        or value_of(style, BLEND) != "normal"
        or value_of(style, ISOLATION) == "isolate"
    )


cdef inline bint needs_bounds(Computed style) except -1:
    return bool(value_of(style, CLIP_PATH) or value_of(style, MASK) or value_of(style, FILTER))


cpdef object finish(
    tuple children, Element element, Computed style, Context context, tuple shift=IDENTITY
):
    if not children and value_of(style, FILTER) is None:
        return None
    cdef str name = text_of(attribute_of(element, ID)) if context.named else None
    bounds = bounds_of(children, shift, context) if transforms.has_css_transform(style) else None
    text = text_of(attribute_of(element, TRANSFORM))
    cdef tuple matrix = multiply(transforms.resolve(element, text, style, context, bounds), shift)
    if has_effects(style):
        bounds = bounds_of(children, IDENTITY, context) if needs_bounds(style) else None
        return apply(new_group(children, matrix, name), bounds, element, style, context)
    if len(children) != 1:
        return new_group(children, matrix, name)
    if name is None and matrix is IDENTITY:
        return children[0]
    cdef Shape shape = children[0] if type(children[0]) is Shape else None
    if shape is None or not (name is None or shape.id is None):
        return new_group(children, matrix, name)
    matrix = multiply(matrix, shape.transform)
    return new_shape(shape.path, shape.fill, shape.stroke, matrix, name or shape.id, shape.crisp)


def apply_to_part(node, bbox, element, style, context):
    if not has_effects(style):
        return node
    return apply(Group((node,)), lambda stroked: bbox, element, style, context)


cpdef object apply(Group plain, bounds, Element element, Computed style, Context context):
    cdef Group group = new_group(plain.children, plain.transform, plain.id)
    if not context.named:
        context.expansion.charge(prices.COPIED_EFFECTS)
    if value_of(style, CLIP_PATH) is not None:
        from svgfill.svg.clip_paths import resolve_clip

        group.clip = resolve_clip(element, style, bounds, context)
    if context.clipping:
        return group
    if value_of(style, FILTER) is not None:
        from svgfill.svg.filters import resolve_filters

        filters = resolve_filters(element, style, bounds(False), context)
        if filters is None:
            return None
        group.filters = filters
    if value_of(style, MASK):
        from svgfill.svg.masks import resolve_mask

        group.mask = resolve_mask(element, style, bounds, context)
    group.opacity, group.blend = value_of(style, OPACITY), value_of(style, BLEND)
    # Each of these effects makes a stacking context, but that shows only if something blends.
    group.isolate = context.expansion.blends
    if group.blend != "normal":
        context.expansion.blends = True
    elif group.clip is None and group.mask is None and not group.filters:
        return faded(group)
    return group


cdef object faded(Group group):
    """Fold opacity into the paint of a lone fill or stroke, which then needs no layer."""
    if len(group.children) != 1 or type(group.children[0]) is not Shape:
        return group
    cdef Shape shape = group.children[0]
    cdef Fill fill = shape.fill
    cdef Stroke stroke = shape.stroke
    if (fill is not None and stroke is not None) or (shape.id and group.id):
        return group
    if fill is not None:
        fill = new_fill(fill.paint, fill.opacity * group.opacity, fill.rule)
    if stroke is not None:
        stroke = new_stroke(
            stroke.paint, stroke.opacity * group.opacity, stroke.pen, stroke.non_scaling
        )
    matrix = multiply(group.transform, shape.transform)
    return new_shape(shape.path, fill, stroke, matrix, group.id or shape.id, shape.crisp)
