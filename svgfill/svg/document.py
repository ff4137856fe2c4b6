"""The outermost `svg` element: from the bytes of a file to a scene of a known size."""

from __future__ import annotations

import gc

from svgfill._base.limits import Budget, within_stack
from svgfill._base.report import Reporter
from svgfill._base.settings import Settings
from svgfill.css.color import parse_color
from svgfill.css.units import Size, split_values
from svgfill.geometry import rect_path
from svgfill.geometry.affine import IDENTITY, Matrix
from svgfill.markup.resources import Resources
from svgfill.scene import Fill, Group, Node, Scene, Shape
from svgfill.scene.bounds import ink_bounds, object_bounds
from svgfill.svg import effects, transforms
from svgfill.svg.context import Context
from svgfill.svg.expansion import Expansion
from svgfill.svg.geometry_attributes import geometry
from svgfill.svg.names import Attributes, Element, attributes_of
from svgfill.svg.source import Source
from svgfill.svg.structure import passes_conditions
from svgfill.svg.style import Style
from svgfill.svg.viewports import ViewBox, box_clip, fit, is_empty, parse_view_box

_LARGE_FILE = 15_000
_UNKNOWN_SIDE = 100.0
"""What percentages refer to when the root gives no size, and the side of an empty document."""


@within_stack
def build_scene(
    data: bytes | str, settings: Settings, resources: Resources, reporter: Reporter, budget: Budget
) -> Scene:
    budget.allow_for(len(data))
    expansion = Expansion(budget, len(data))
    # A scene has no cycles, and looking for them among its many nodes takes a third of the time.
    pause_collector = len(data) > _LARGE_FILE and gc.isenabled()
    try:
        if pause_collector:
            gc.disable()
        source = Source(data, resources, reporter, budget, settings.stylesheet)
        scene = _convert_root(Context(source, settings, reporter, expansion))
    finally:
        if pause_collector:
            gc.enable()
    expansion.settle()
    return scene


def convert_picture(source: Source, outer: Context) -> Group:
    """Convert a file that an `image` shows. The group's box is the picture's size."""
    settings = outer.settings._replace(stylesheet=None, color=Settings().color)
    context = Context(source, settings, outer.reporter, outer.expansion)
    context.named = False
    scene = _convert_root(context)
    outer.expansion.uses_context_paint = False
    box = (0.0, 0.0, scene.width, scene.height)
    return Group((scene.root,), clip=box_clip(box), box=box)


def _convert_root(context: Context) -> Scene:
    root, cascade = context.source.root, context.cascade
    attributes = attributes_of(root)
    style = cascade.style(root, attributes, cascade.initial, context.source.matcher)
    cascade.rem = style.font_size
    view_box = parse_view_box(root, attributes.get("viewBox"), context)
    drawn = style.displayed and not is_empty(view_box) and passes_conditions(attributes, context)
    if is_empty(view_box):
        view_box = None
    width, height = _declared_size(root, attributes, view_box, style, context)
    drawn = drawn and width != 0 and height != 0
    cascade.window = size = (width or _UNKNOWN_SIDE, height or _UNKNOWN_SIDE)
    context.viewport = size if view_box is None else view_box[2:]
    children = context.children(root, style) if drawn else ()
    matrix = IDENTITY
    if view_box is not None:
        matrix = fit(view_box, size, root, attributes.get("preserveAspectRatio"), context)
    elif width is None or height is None:
        ink = ink_bounds(Group(children), charge=context.budget.charge_measuring)
        _, _, right, bottom = ink or (0, 0, 0, 0)
        size = (width or _side(right), height or _side(bottom))
    name = attributes.get("id") if context.named else None
    group = Group(children, matrix, name)
    if drawn and (style.has_effects or style.has_css_transform or "transform" in attributes):
        group = _with_effects(group, size, root, style, context)
    if drawn and (background := _background(size, style)):
        group = Group((background, group))
    if context.expansion.blends:
        group = group._replace(isolate=True)
    return Scene(group, *size, has_view_box=view_box is not None)


def _side(extent: float) -> float:
    return extent if 0 < extent < float("inf") else _UNKNOWN_SIDE


def _declared_size(
    root: Element, attributes: Attributes, view_box: ViewBox | None, style: Style, context: Context
) -> tuple[float | None, float | None]:
    """Return the width and the height, as far as they follow from anything but the content."""
    styled = geometry(root, attributes, style, context)
    width = _given(root, "width", styled, style, context)
    height = _given(root, "height", styled, style, context)
    if width is None and height is None and styled is not attributes:
        width = _given(root, "width", attributes, style, context)
        height = _given(root, "height", attributes, style, context)
    if view_box is None:
        return width, height
    ratio = view_box[2] / view_box[3]
    if width is None:
        width = view_box[2] if height is None else _side(height * ratio)
        return width, view_box[3] if height is None else height
    return width, _side(width / ratio if ratio else 0) if height is None else height


def _given(
    root: Element, name: str, attributes: Attributes, style: Style, context: Context
) -> float | None:
    text = attributes.get(name)
    # A share of the page says nothing here, where there is no page.
    if text is None or "%" in text or "v" in text:
        return None
    value: float | None = context.checked_length(root, name, text, style, 0.0, None)
    if value is not None and value <= 0:
        context.warn(root, f"a {name} of {value:g} leaves the picture empty")
    return value and max(value, 0.0)


def _with_effects(group: Group, size: Size, root: Element, style: Style, context: Context) -> Group:
    """Apply the root's own effects and transform, which work on the page as on any CSS box."""
    page = context.within(viewport=size)
    text = root.get("transform")
    matrix: Matrix = transforms.resolve(root, text, style, page, origin="50% 50%")
    inner = Group(group.children, group.transform)
    node: Node | None = Group((inner,), matrix, group.id)
    if style.has_effects:
        charge = context.budget.charge_measuring
        node = effects.apply(
            (inner,),
            matrix,
            group.id,
            lambda stroked: (
                (0.0, 0.0, *size) if stroked else object_bounds(inner, IDENTITY, charge)
            ),
            root,
            style,
            page,
        )
    return node if isinstance(node, Group) else Group(())


def _background(size: Size, style: Style) -> Shape | None:
    """Return the root's CSS background colour, which a browser paints behind the whole page."""
    text = style.declared.get("background-color") or style.declared.get("background")
    for word in split_values(text) if text else ():
        color = parse_color(word, style.color)
        if color is not None and color[3] > 0:
            return Shape(rect_path(0, 0, *size), Fill(color))
    return None
