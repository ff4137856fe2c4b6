"""Markers: copies of a drawing at the vertices of a shape."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill._base.prices import loading as prices
from svgfill.css.style import Style
from svgfill.css.units import parse_angle
from svgfill.geometry import Path, marker_vertices
from svgfill.geometry.affine import map_point, rotation, translation
from svgfill.markup import Element
from svgfill.scene import Group, Node
from svgfill.svg import context_paint
from svgfill.svg.lengths import attribute
from svgfill.svg.non_scaling import UNSIZED, settle_definition
from svgfill.svg.paint import stroke_width
from svgfill.svg.viewports import PageSpace, edge_clip, fit_content, reference_point

if TYPE_CHECKING:
    from svgfill.svg.context import Context

Vertex = tuple[float, float, float]


def place_markers(path: Path, element: Element, style: Style, context: Context) -> Node | None:
    expansion = context.expansion
    outer_use, expansion.uses_context_paint = expansion.uses_context_paint, False
    expansion.charge(len(path) * prices.MARKED_VERTEX)
    vertices = marker_vertices(path)
    copies: list[Node] = []
    for url, places, at_start in (
        (style.marker_start, vertices[:1], True),
        (style.marker_mid, vertices[1:-1], False),
        (style.marker_end, vertices[-1:], False),
    ):
        marker = context.links.lookup(element, url) if url is not None and places else None
        if marker is not None and marker.tag != "marker":
            context.warn(element, f"the marker {quoted(url or '')} is not a marker and is ignored")
        elif marker is not None:
            copies += _copies(marker, places, at_start, style, context)
    needs_paint, expansion.uses_context_paint = expansion.uses_context_paint, outer_use
    if not copies:
        return None
    group = Group(tuple(copies))
    return (
        context_paint.bind(group, element, style, path.bounds(), context) if needs_paint else group
    )


def _copies(
    marker: Element, places: list[Vertex], at_start: bool, style: Style, context: Context
) -> list[Node]:
    expanded = context.expand((marker, context.viewport), marker, lambda: _content(marker, context))
    units = marker.get("markerUnits", "strokeWidth")
    if units not in ("strokeWidth", "userSpaceOnUse"):
        context.warn(marker, f"invalid markerUnits {quoted(units)} is ignored")
    scale = 1.0 if units == "userSpaceOnUse" else stroke_width(style, context)
    if expanded is None or expanded.node is None or scale <= 0:
        return []
    context.expansion.spend(expanded.elements * (len(places) - 1))
    context.expansion.spend(len(places), prices.MARKER)
    follows, turn = _orientation(marker, at_start, context)
    name = None
    if units != "userSpaceOnUse" and style.vector_effect != "none":
        name, context.memo(PageSpace).has_unsized_markers = UNSIZED, True
    content, copies = (expanded.node,), list[Node]()
    cos, sin = rotation(turn)[:2]
    for x, y, angle in places:
        if follows:
            cos, sin = rotation(angle + turn)[:2]
        matrix = (cos * scale, sin * scale, -sin * scale, cos * scale, x, y)
        copies.append(Group(content, matrix, name))
    return copies


def _orientation(marker: Element, at_start: bool, context: Context) -> tuple[bool, float]:
    """Return whether a marker turns with the path, and the angle to add."""
    text = marker.get("orient", "0").strip()
    if text in ("auto", "auto-start-reverse"):
        return True, 180.0 if at_start and text != "auto" else 0.0
    angle = parse_angle(text)
    if angle is None:
        context.warn(marker, f"invalid orient {quoted(text)} is ignored")
    return False, angle or 0.0


def _content(marker: Element, context: Context) -> Node | None:
    """Return the marker's drawing, clipped, with its reference point at the origin."""
    style = context.cascade.own_style(marker)
    width = attribute(marker, "markerWidth", style, "x", context, 3.0)
    height = attribute(marker, "markerHeight", style, "y", context, 3.0)
    if (fitted := fit_content(marker, (width, height), context)) is None:
        return None
    matrix, viewport = fitted
    children = context.converter.children(marker, style, context.definition())
    if not children:
        return None
    children = settle_definition(children, marker, context, matrix)
    ref_x, ref_y = reference_point(marker, viewport, style, context)
    x, y = map_point(matrix, ref_x or 0.0, ref_y or 0.0)
    clip = edge_clip(marker, (0.0, 0.0, width, height), style, context)
    return Group((Group(children, matrix),), translation(-x, -y), clip=clip)
