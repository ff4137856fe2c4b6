"""The shadows of text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from svgfill._base.prices.text import SHADOW
from svgfill.geometry.affine import translation
from svgfill.scene import Color, Fill, Group, Node, Shape
from svgfill.scene.filters import SOURCE, Blur, ColorMatrix, Filter, Primitive, Step

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill.css.style import Style


def text_shadows(style: Style, nodes: Sequence[Node], budget: Budget) -> list[Node]:
    """Return what goes beneath the glyphs and decorations in `nodes`, the lowest first."""
    budget.spend("elements", SHADOW * len(style.text_shadow) * len(nodes), "the shadows of text")
    shadows: list[Node] = []
    for shadow in reversed(style.text_shadow if nodes else ()):
        color = shadow.color or style.color
        silhouettes = tuple(_silhouette(node, color) for node in nodes)
        blur = _filters(Blur((shadow.blur / 2, shadow.blur / 2))) if shadow.blur else ()
        shadows.append(Group(silhouettes, translation(shadow.x, shadow.y), filters=blur))
    return shadows


def _silhouette(node: Node, color: Color) -> Node:
    """An outline casts a full shadow however faint its paint. A colour glyph's alpha counts."""
    if not isinstance(node, Shape):
        red, green, blue, alpha = color
        rows = (0, 0, 0, 0, red, 0, 0, 0, 0, green, 0, 0, 0, 0, blue, 0, 0, 0, alpha, 0)
        return Group((node,), filters=_filters(ColorMatrix(rows)))
    if node.fill is not None:  # In Chromium, a stroke on top of a fill casts no shadow.
        return Shape(node.path, Fill(color), None, node.transform)
    stroke = node.stroke and node.stroke._replace(paint=color, opacity=1.0)
    return Shape(node.path, None, stroke, node.transform)


def _filters(primitive: Primitive) -> tuple[Filter, ...]:
    return (Filter((Step(primitive, (SOURCE,)),), None, "a text-shadow"),)
