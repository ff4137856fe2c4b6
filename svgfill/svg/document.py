"""The outermost `svg` element, which gives a scene its size."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from svgfill.css.color import parse_color
from svgfill.css.units import Size
from svgfill.geometry import rect_path
from svgfill.geometry.affine import IDENTITY, Box
from svgfill.scene import Fill, Group, Node, Scene, Shape
from svgfill.scene.bounds import ink_bounds, object_bounds
from svgfill.svg import effects, transforms
from svgfill.svg.conditions import passes_conditions
from svgfill.svg.lengths import HEIGHT, WIDTH, checked_length
from svgfill.svg.viewports import Page, ViewBox, fit, is_empty, parse_view_box

if TYPE_CHECKING:
    from svgfill.css.scales import Units
    from svgfill.css.style import Style
    from svgfill.markup import Element, Tree
    from svgfill.markup.resources import Resources
    from svgfill.svg.context import Context

_UNKNOWN_SIDE = 100.0
"""What percentages refer to when the root gives no size, and the side of an empty document."""


def convert_document(tree: Tree, resources: Resources, context: Context) -> Scene:
    try:
        root = context.links.open(tree, resources).root
        context.cascade.scales.font_units = partial(_font_units, root, context)
        return _convert_root(root, context)
    finally:
        context.close()


def _font_units(root: Element, context: Context, style: Style, of_root: bool) -> Units:
    from svgfill.svg.text.typesetter import typesetter_at
    from svgfill.text.font_units import font_units

    with typesetter_at(context, root) as typesetter:
        return font_units(style, typesetter, of_root)


def _convert_root(root: Element, context: Context) -> Scene:
    style, scales = context.cascade.own_style(root), context.cascade.scales
    scales.set_root(style.font_size, scales.window)
    view_box = parse_view_box(root, root.get("viewBox"), context)
    drawn = style.displayed and not is_empty(view_box) and passes_conditions(root, context)
    if is_empty(view_box):
        view_box = None
    width, height = _declared_size(root, view_box, style, context)
    drawn = drawn and width != 0 and height != 0
    size = (width or _UNKNOWN_SIDE, height or _UNKNOWN_SIDE)
    scales.set_root(style.font_size, size)
    inside = context.in_viewport(size if view_box is None else view_box[2:])
    page, matrix = context.memo(Page), IDENTITY
    if view_box is not None:
        matrix = page.from_user = fit(
            view_box, size, root, root.get("preserveAspectRatio"), context
        )
    children = context.converter.children(root, style, inside) if drawn else ()
    if page.has_unsized_markers:
        from svgfill.svg.non_scaling import size_markers

        children = size_markers(children, matrix, context)
    if view_box is None and (width is None or height is None):
        ink = ink_bounds(Group(children), charge=context.budget.charge_measuring)
        _, _, right, bottom = ink or (0, 0, 0, 0)
        size = (width or _side(right), height or _side(bottom))
    group = Group(children, matrix, root.get("id") if context.named else None)
    if drawn and (effects.has_effects(style) or transforms.is_transformed(root, style)):
        group = _with_effects(group, root, style, context.in_viewport(size))
    if drawn and (background := _background(size, style)):
        group = Group((background, group))
    if context.expansion.blends:
        group = group._replace(isolate=True)
    return Scene(group, *size, has_view_box=view_box is not None)


def _side(extent: float) -> float:
    return extent if 0 < extent < float("inf") else _UNKNOWN_SIDE


def _declared_size(
    root: Element, view_box: ViewBox | None, style: Style, context: Context
) -> tuple[float | None, float | None]:
    """Return the width and the height, as far as they follow from anything but the content."""
    width = _given(root, "width", WIDTH.text(root, style, context), style, context)
    height = _given(root, "height", HEIGHT.text(root, style, context), style, context)
    if width is None and height is None:
        width = _given(root, "width", root.get("width"), style, context)
        height = _given(root, "height", root.get("height"), style, context)
    if view_box is None:
        return width, height
    ratio = view_box[2] / view_box[3]
    if width is None:
        width = view_box[2] if height is None else _side(height * ratio)
        return width, view_box[3] if height is None else height
    return width, _side(width / ratio if ratio else 0) if height is None else height


def _given(
    root: Element, name: str, text: str | None, style: Style, context: Context
) -> float | None:
    # A share of the page says nothing here, where there is no page.
    if text is None or "%" in text or "v" in text or text.lower() in ("auto", "initial"):
        return None
    value = checked_length(root, name, text, style, 0.0, context)
    if value is not None and value <= 0:
        context.warn(root, f"a {name} of {value:g} leaves the picture empty")
    return value and max(value, 0.0)


def _with_effects(group: Group, root: Element, style: Style, page: Context) -> Group:
    """Apply the root's own effects and transform, which work on the page as on any CSS box."""
    matrix = transforms.resolve(root, root.get("transform"), style, page, origin="50% 50%")
    inner = Group(group.children, group.transform)

    def bounds(stroked: bool) -> Box | None:
        if stroked:
            return (0.0, 0.0, *page.viewport)
        return object_bounds(inner, IDENTITY, page.budget.charge_measuring)

    group = Group((inner,), matrix, group.id)
    node: Node | None = group
    if effects.has_effects(style):
        node = effects.apply(group, bounds, root, style, page)
    return node if isinstance(node, Group) else Group(())


def _background(size: Size, style: Style) -> Shape | None:
    """Return the root's CSS background colour, which a browser paints behind the whole page."""
    color = style.background_color
    if (fixed := parse_color(color, style.color) if isinstance(color, str) else color) and fixed[3]:
        return Shape(rect_path(0, 0, *size), Fill(fixed))
    return None
