"""Colour glyphs as scene nodes: the paint graphs of COLR, and the PNGs of CBDT and sbix."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import uharfbuzz as hb

from svgfill._base.limits import Budget
from svgfill._base.prices.text import COLOR_LAYER
from svgfill.fonts import color_lines
from svgfill.fonts.font import EM, Font
from svgfill.geometry import Path, rect_path
from svgfill.geometry.affine import Matrix, multiply
from svgfill.markup.bitmaps import decode_bitmap
from svgfill.markup.resources import Unavailable
from svgfill.scene import (
    BLEND_MODES,
    Clip,
    Color,
    Fill,
    Gradient,
    Group,
    Image,
    Mask,
    Node,
    Paint,
    Shape,
)

_Call: TypeAlias = tuple[str, tuple[Any, ...]]

_CALLBACKS = (
    "push_transform",
    "pop_transform",
    "push_clip_glyph",
    "push_clip_rectangle",
    "pop_clip",
    "push_group",
    "pop_group",
    "color",
    "linear_gradient",
    "radial_gradient",
    "sweep_gradient",
)
_PLANE = rect_path(-8.0 * EM, -8.0 * EM, 16.0 * EM, 16.0 * EM)
_BLACK, _WHITE = (0.0, 0.0, 0.0, 1.0), (1.0, 1.0, 1.0, 1.0)


class _Flood(NamedTuple):
    """Paint with no shape of its own yet. The clip around it gives it one."""

    paint: Paint


_Layer: TypeAlias = Node | _Flood


def paint_glyph(
    font: Font, glyph: int, foreground: Color, budget: Budget, warn: Callable[[str], None]
) -> Node | None:
    """Return the glyph's picture in the space of its outline, or None if it has none."""
    face = font.shaper.face
    if face.glyph_has_color_paint(glyph) or face.get_glyph_color_layers(glyph):
        calls: list[_Call] = []
        color = hb.Color(*(round(255 * channel) for channel in foreground))
        font.shaper.paint_glyph(glyph, _RECORDER, calls, 0, color)
        return Group(_nodes(_read_layers(calls, font, budget)))
    try:
        return _bitmap(font, glyph, budget)
    except Unavailable as reason:
        warn(f"skipped the picture of a glyph: {reason}")
        return None


def _bitmap(font: Font, glyph: int, budget: Budget) -> Image | None:
    data = font.shaper.get_glyph_color_png(glyph).data
    box = font.shaper.get_glyph_extents(glyph)
    bitmap = decode_bitmap(data, budget) if data and box else None
    if bitmap is None:
        return None
    across, down = box.width / bitmap.width, box.height / bitmap.height
    return Image(bitmap, (across, 0.0, 0.0, down, box.x_bearing, box.y_bearing))


def _read_layers(calls: list[_Call], font: Font, budget: Budget) -> list[_Layer]:
    """Turn the nested pushes and pops into a tree."""
    stack: list[tuple[str, tuple[Any, ...], list[_Layer]]] = []
    layers: list[_Layer] = []
    for name, values in calls:
        if name.startswith("push"):
            stack.append((name, values, layers))
            budget.require("depth", len(stack), "a colour glyph")
            layers = []
        elif not name.startswith("pop"):
            layers += _paint(name, values, budget)
        elif stack:
            pushed, arguments, below = stack.pop()
            if pushed == "push_group":
                below = list(_composite(values[0].name, _nodes(layers), _nodes(below)))
            elif pushed == "push_transform":
                below += (_transformed(layer, arguments) for layer in layers)
            else:
                area = _clip_area(arguments, font)
                budget.spend("points", len(area), "a colour glyph")
                below += _clipped(layers, area)
            layers = below
    return layers


def _paint(name: str, values: tuple[Any, ...], budget: Budget) -> list[_Layer]:
    budget.spend("elements", COLOR_LAYER, "a colour glyph")
    if name == "color":
        return [_Flood(color_lines.to_color(values[0]))]
    budget.spend("elements", len(values[0].stops), "a colour glyph")
    if name == "sweep_gradient":
        budget.spend("elements", COLOR_LAYER * color_lines.WEDGES, "a colour glyph")
        return [color_lines.sweep(*values)]
    gradient = color_lines.linear if name == "linear_gradient" else color_lines.radial
    return [_Flood(gradient(*values))]


def _clip_area(arguments: tuple[Any, ...], font: Font) -> Path:
    if len(arguments) == 1:
        return font.outlines[arguments[0]]
    left, bottom, right, top = arguments
    return rect_path(left, bottom, right - left, top - bottom)


def _transformed(layer: _Layer, matrix: Matrix) -> _Layer:
    if not isinstance(layer, _Flood):
        return layer._replace(transform=multiply(matrix, layer.transform))
    paint = layer.paint
    if isinstance(paint, Gradient):
        return _Flood(paint._replace(transform=multiply(matrix, paint.transform)))
    return layer


def _clipped(layers: list[_Layer], area: Path) -> list[Node]:
    floods = [layer for layer in layers if isinstance(layer, _Flood)]
    if len(floods) == len(layers):
        return [Shape(area, Fill(flood.paint)) for flood in floods]
    return [Group(_nodes(layers), clip=Clip(Shape(area, Fill(_BLACK))))]


def _nodes(layers: list[_Layer]) -> tuple[Node, ...]:
    return tuple(
        Shape(_PLANE, Fill(layer.paint)) if isinstance(layer, _Flood) else layer for layer in layers
    )


def _composite(mode: str, source: tuple[Node, ...], backdrop: tuple[Node, ...]) -> tuple[Node, ...]:
    """Spell out a Porter-Duff operator with masks, or a blend mode with groups."""
    if mode.startswith("DEST"):
        return _composite(mode.replace("DEST", "SRC"), backdrop, source)
    operators = {
        "CLEAR": (),
        "SRC": source,
        "SRC_OVER": (*backdrop, *source),
        "SRC_IN": (_inside(source, backdrop),),
        "SRC_OUT": (_outside(source, backdrop),),
        "SRC_ATOP": (*backdrop, _inside(source, backdrop)),
        "XOR": (_outside(backdrop, source), _outside(source, backdrop)),
    }
    if mode in operators:
        return operators[mode]
    blend = mode.removeprefix("HSL_").lower().replace("_", "-")
    blend = blend if blend in BLEND_MODES else "plus-lighter"
    return (Group((*backdrop, Group(source, blend=blend)), isolate=True),)


def _inside(nodes: tuple[Node, ...], stencil: tuple[Node, ...]) -> Group:
    return Group(nodes, mask=Mask(Group(stencil), luminance=False))


def _outside(nodes: tuple[Node, ...], stencil: tuple[Node, ...]) -> Group:
    shadow = _inside((Shape(_PLANE, Fill(_BLACK)),), stencil)
    return Group(nodes, mask=Mask(Group((Shape(_PLANE, Fill(_WHITE)), shadow))))


def _make_recorder() -> Any:
    """Return callbacks that only take notes, since an error cannot pass through HarfBuzz."""

    def recording(name: str) -> Callable[..., None]:
        def record(*arguments: Any) -> None:
            *values, calls = arguments
            if name.endswith("gradient"):
                values[0] = color_lines.copy(values[0])
            calls.append((name, tuple(values)))

        return record

    funcs = hb.PaintFuncs()
    for name in _CALLBACKS:
        getattr(funcs, f"set_{name}_func")(recording(name))
    return funcs


_RECORDER = _make_recorder()
