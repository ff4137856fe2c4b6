"""Fills and strokes: colours, links to paint servers, and the pen."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.css.color import parse_color
from svgfill.css.units import parse_number
from svgfill.geometry import Path, PathMeasure, Pen
from svgfill.geometry.affine import Box
from svgfill.scene import Color, Fill, Paint, Stroke
from svgfill.svg.gradients import GRADIENT_TAGS, resolve_gradient
from svgfill.svg.names import SVG, Element
from svgfill.svg.patterns import resolve_pattern
from svgfill.svg.properties import BLACK, Length, PaintLink, PaintValue
from svgfill.svg.style import Style
from svgfill.svg.templates import Unusable

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_MEASURING_WORK = 7000

# Placeholders, recognised by identity, that a `use` or a marker replaces with its own paint.
# Where there is neither they stay, and being transparent they draw nothing.
CONTEXT_FILL: Color = (1.0, 0.0, 0.0, 0.0)
CONTEXT_STROKE: Color = (0.0, 1.0, 0.0, 0.0)
_PLACEHOLDERS = {"context-fill": CONTEXT_FILL, "context-stroke": CONTEXT_STROKE}


def is_constant(style: Style) -> bool:
    """Tell whether a style paints every shape alike, whatever its bounds and its viewport."""
    fill, stroke = style.fill, style.stroke
    if type(fill) is PaintLink or fill in _PLACEHOLDERS:
        return False
    return stroke is None or not (
        type(stroke) is PaintLink
        or stroke in _PLACEHOLDERS
        or type(style.stroke_width) is str
        or (style.dashes and str in map(type, (*style.dashes, style.dash_offset)))
    )


def resolve_fill(element: Element, style: Style, bbox: Box | None, context: Context) -> Fill | None:
    if context.clipping:
        return Fill(BLACK, 1.0, style.clip_rule)
    paint = resolve_paint(style.fill, element, style, bbox, context)
    return None if paint is None else Fill(paint, style.fill_opacity, style.fill_rule)


def resolve_stroke(
    element: Element, style: Style, bbox: Box | None, context: Context
) -> Stroke | None:
    if style.stroke is None or context.clipping:
        return None
    width = stroke_width(style, context)
    paint = resolve_paint(style.stroke, element, style, bbox, context) if width > 0 else None
    if paint is None:
        return None
    dashes, offset = _dashes(style, context) if style.dashes else ((), 0.0)
    pen = Pen(width, style.cap, style.join, style.miter_limit, dashes, offset)
    return Stroke(paint, style.stroke_opacity, pen, style.non_scaling)


def stroke_width(style: Style, context: Context) -> float:
    return _pixels(style.stroke_width, "stroke-width", style, context)


def _pixels(length: Length, name: str, style: Style, context: Context) -> float:
    if not isinstance(length, str):
        return length
    # An `em` is that of the element on which the length was written.
    return context.length(length, style.declarer(name) or style, "xy") or 0.0


def _dashes(style: Style, context: Context) -> tuple[tuple[float, ...], float]:
    context.spend(len(style.dashes) // 4)
    dashes = [max(_pixels(dash, "stroke-dasharray", style, context), 0.0) for dash in style.dashes]
    if not any(dashes):
        return (), 0.0
    offset = _pixels(style.dash_offset, "stroke-dashoffset", style, context)
    return tuple(dashes * 2 if len(dashes) % 2 else dashes), offset


def calibrate_dashes(stroke: Stroke, path: Path, element: Element, context: Context) -> Stroke:
    """Scale the dashes from the length that `pathLength` claims to the path's real length."""
    pen, text = stroke.pen, element.get("pathLength", "")
    claimed = parse_number(text)
    if claimed is None or claimed < 0:
        context.warn(element, f"invalid pathLength {quoted(text)} is ignored")
        return stroke
    if not pen.dashes:
        return stroke
    # A length of zero makes every dash endless.
    context.budget.charge_measuring(len(path) * _MEASURING_WORK)
    scale = PathMeasure(path).length / max(claimed, 1e-9)
    dashes = tuple(dash * scale for dash in pen.dashes) if scale else ()
    pen = Pen(pen.width, pen.cap, pen.join, pen.miter_limit, dashes, pen.dash_offset * scale)
    return stroke._replace(pen=pen)


def resolve_paint(
    value: PaintValue, element: Element, style: Style, bbox: Box | None, context: Context
) -> Paint | None:
    if isinstance(value, PaintLink):
        return _linked_paint(value, element, style, bbox, context)
    if not isinstance(value, str):
        return value
    if value in _PLACEHOLDERS:
        context.expansion.uses_context_paint = True
        return _PLACEHOLDERS[value]
    return style.color if value == "currentColor" else parse_color(value, style.color)


def _linked_paint(
    link: PaintLink, element: Element, style: Style, bbox: Box | None, context: Context
) -> Paint | None:
    server = context.lookup(element, link.url)
    try:
        if server is None:
            pass
        elif server.tag in GRADIENT_TAGS:
            return resolve_gradient(server, bbox, context)
        elif server.tag == SVG + "pattern":
            return resolve_pattern(server, bbox, context)
        else:
            context.warn(element, f"the paint {quoted(link.url)} is not a gradient or a pattern")
    except Unusable:
        pass
    return resolve_paint(link.fallback, element, style, bbox, context)
