"""The outermost `svg` element."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from svgfill.css.style import Style
from svgfill.geometry.affine import IDENTITY, Box
from svgfill.scene import Group, Node, Scene
from svgfill.scene.bounds import object_bounds
from svgfill.svg import effects, transforms
from svgfill.svg.conditions import passes_conditions
from svgfill.svg.page import page_of

if TYPE_CHECKING:
    from svgfill.css.scales import Units
    from svgfill.markup import Element, Tree
    from svgfill.markup.resources import Resources
    from svgfill.svg.context import Context

_UNDECORATED = Style.initial.group(Style.background_color)


def convert_document(tree: Tree, resources: Resources, context: Context) -> Scene:
    try:
        root = context.links.open(tree, resources).root
        context.cascade.scales.font_units = partial(_font_units, root, context)
        fragment = context.settings.fragment
        if fragment is not None and (target := root.tree.find(fragment)) is not None:
            context.links.aim_at(target)
            if target.tag == "symbol":
                from svgfill.svg.symbols import convert_symbol

                return convert_symbol(target, context)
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
    page = page_of(root, style, context)
    drawn = style.displayed and not page.is_blank and passes_conditions(root, context)
    scales.set_root(style.font_size, page.size)
    if drawn:
        group = page.content(root, style, context)
    else:
        group = Group((), IDENTITY, root.get("id") if context.named else None)
    size = page.size_with(group.children, context)
    if drawn:
        group = _as_box(group, root, style, context.in_viewport(size))
    if context.expansion.blends:
        group = group._replace(isolate=True)
    return Scene(group, *size, page.anchor)


def _as_box(group: Group, root: Element, style: Style, page: Context) -> Group:
    """Apply the root's own properties, which work on the page as on any CSS box."""
    if style.group(Style.background_color) is _UNDECORATED:
        return _with_effects(group, root, style, page)
    from svgfill.svg import root_box

    root_box.warn_of_frame(root, style, page)
    group = _with_effects(root_box.with_corners(group, style, page), root, style, page)
    return root_box.with_background(group, root, style, page)


def _with_effects(group: Group, root: Element, style: Style, page: Context) -> Group:
    if not (effects.has_effects(style) or transforms.is_transformed(root, style)):
        return group
    matrix = transforms.resolve(root, root.get("transform"), style, page, origin="50% 50%")
    inner = group._replace(id=None)

    def bounds(stroked: bool) -> Box | None:
        if stroked:
            return (0.0, 0.0, *page.viewport)
        return object_bounds(inner, IDENTITY, page.budget.charge_measuring)

    group = Group((inner,), matrix, group.id)
    node: Node | None = group
    if effects.has_effects(style):
        node = effects.apply(group, bounds, root, style, page)
    return node if isinstance(node, Group) else Group(())
