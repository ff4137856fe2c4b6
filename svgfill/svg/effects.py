"""What any element does to its content: transform, filter, clip, mask, fade and blend it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry.affine import IDENTITY, Box, Matrix, map_box, multiply
from svgfill.scene import Group, Node, Shape
from svgfill.scene.bounds import stroked_bounds
from svgfill.svg import transforms
from svgfill.svg.clip_paths import resolve_clip
from svgfill.svg.masks import resolve_mask
from svgfill.svg.measuring import bounding_box
from svgfill.svg.names import Attributes, Element
from svgfill.svg.style import Style

if TYPE_CHECKING:
    from svgfill.svg.clip_paths import Bounds
    from svgfill.svg.context import Context
_EFFECTS_WORK = 20_000


def finish(
    children: tuple[Node, ...],
    element: Element,
    attributes: Attributes,
    style: Style,
    context: Context,
    shift: Matrix = IDENTITY,
) -> Node | None:
    """Make an element's node from its content. `shift` comes after the element's own transform."""
    if not children and style.filter is None:
        return None
    name = attributes.get("id") if context.named else None
    text = attributes.get("transform")
    if style.has_css_transform:
        bounds = _bounds_of(children, shift, context)
        matrix = multiply(transforms.resolve(element, text, style, context, bounds), shift)
    elif text is None:
        matrix = shift
    else:
        matrix = multiply(transforms.from_attribute(element, text, context), shift)
    if style.has_effects:
        bounds = _bounds_of(children, IDENTITY, context)
        return apply(children, matrix, name, bounds, element, style, context)
    if len(children) == 1:
        child = children[0]
        if name is None and matrix is IDENTITY:
            return child
        if type(child) is Shape and (name is None or child.id is None):
            return child._replace(transform=multiply(matrix, child.transform), id=name or child.id)
    return Group(children, matrix, name)


def _bounds_of(children: tuple[Node, ...], matrix: Matrix, context: Context) -> Bounds:
    """Return a function that measures the children, since few effects need their bounds."""

    def bounds(stroked: bool) -> Box | None:
        if stroked:
            return stroked_bounds(Group(children), matrix, context.budget.charge_measuring)
        box = bounding_box(children, context)
        return box if box is None or matrix is IDENTITY else map_box(matrix, box)

    return bounds


def apply_to_part(
    node: Node, bbox: Box | None, element: Element, style: Style, context: Context
) -> Node | None:
    if not style.has_effects:
        return node
    return apply((node,), IDENTITY, None, lambda stroked: bbox, element, style, context)


def apply(
    children: tuple[Node, ...],
    matrix: Matrix,
    name: str | None,
    bounds: Bounds,
    element: Element,
    style: Style,
    context: Context,
) -> Node | None:
    """Group the children with the effects of a style."""
    clip = mask = None
    if not context.named:
        context.expansion.charge(_EFFECTS_WORK)
    if style.clip_path is not None:
        clip = resolve_clip(element, style, bounds, context)
    if context.clipping:
        return Group(children, matrix, name, clip)
    filters = None
    if style.filter is not None:
        from svgfill.svg.filters import resolve_filters

        filters = resolve_filters(element, style, bounds(False), context)
        if filters is None:
            return None
    if style.mask is not None:
        mask = resolve_mask(element, style, bounds, context)
    expansion = context.expansion
    # Each of these effects makes a stacking context, but that shows only if something blends.
    isolate = expansion.blends
    if style.blend != "normal":
        expansion.blends = True
    elif not (clip or mask or filters) and (
        shape := _faded(Group(children, matrix, name), style.opacity)
    ):
        return shape
    return Group(
        children, matrix, name, clip, style.opacity, mask, filters or (), style.blend, isolate
    )


def _faded(group: Group, opacity: float) -> Shape | None:
    """Fold opacity into the paint of a lone fill or stroke, which then needs no layer."""
    shape = group.children[0] if len(group.children) == 1 else None
    if type(shape) is not Shape or (shape.fill and shape.stroke) or (shape.id and group.id):
        return None
    path, fill, stroke, matrix = shape.path, shape.fill, shape.stroke, shape.transform
    name, crisp = shape.id, shape.crisp
    if fill is not None:
        fill = fill._replace(opacity=fill.opacity * opacity)
    if stroke is not None:
        stroke = stroke._replace(opacity=stroke.opacity * opacity)
    return Shape(path, fill, stroke, multiply(group.transform, matrix), group.id or name, crisp)
