"""One `symbol` of a sprite sheet, as a document of its own."""

from __future__ import annotations

from math import isfinite
from typing import TYPE_CHECKING

from svgfill.css.declarations import declare
from svgfill.geometry.affine import IDENTITY, translation
from svgfill.scene import Group, Scene
from svgfill.scene.bounds import ink_bounds
from svgfill.svg.effects import finish
from svgfill.svg.page import page_of

if TYPE_CHECKING:
    from svgfill.markup import Element
    from svgfill.svg.context import Context

_VISIBLE = (declare("visibility", "visible"),)


def convert_symbol(symbol: Element, context: Context) -> Scene:
    """It inherits from the root as through a `use` there, but not the ways of hiding a sheet."""
    cascade, scales = context.cascade, context.cascade.scales
    root_style = cascade.own_style(symbol.tree.root)
    scales.set_root(root_style.font_size, scales.window)
    style = cascade.style(symbol, root_style, _VISIBLE)
    page = page_of(symbol, style, context)
    scales.set_root(root_style.font_size, page.size)
    inner = Group(()) if page.is_blank else page.content(symbol, style, context)
    node = finish(
        inner.children, symbol, style, context.in_viewport(page.viewport), inner.transform
    )
    content = () if node is None else (node,)
    size, matrix = page.size_with(content, context), IDENTITY
    if page.width is None and page.height is None:
        # Such a symbol is placed by its origin, and may lie on any side of it, as a glyph does.
        ink = ink_bounds(Group(content), charge=context.budget.charge_measuring)
        left, top, right, bottom = ink or (0, 0, 0, 0)
        if left < right and top < bottom and isfinite(right - left + bottom - top):
            size, matrix = (right - left, bottom - top), translation(-left, -top)
    group = Group(content, matrix, isolate=context.expansion.blends)
    return Scene(group, *size, page.anchor)
