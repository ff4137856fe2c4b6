"""Paths and basic shapes."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from svgfill.geometry import Path, ellipse_path, line_path, parse_path, parse_points, rect_path
from svgfill.geometry.affine import IDENTITY
from svgfill.scene import Group, Node, Shape
from svgfill.svg import paint, transforms
from svgfill.svg.effects import finish
from svgfill.svg.geometry_attributes import RECTANGLE, Fields, geometry, lengths
from svgfill.svg.markers import place_markers
from svgfill.svg.names import SVG, Attributes, Element
from svgfill.svg.properties import NORMAL_ORDER
from svgfill.svg.style import Style

if TYPE_CHECKING:
    from svgfill.svg.context import Context

Outliner: TypeAlias = Callable[[Element, Attributes, Style, "Context"], Path | None]

_CIRCLE: Fields = (("cx", "x"), ("cy", "y"), ("r", "xy"))
_LINE: Fields = (("x1", "x"), ("y1", "y"), ("x2", "x"), ("y2", "y"))


def convert_shape(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> Node | None:
    if style.has_css_geometry:
        attributes = geometry(element, attributes, style, context)
    path = _OUTLINERS[element.tag](element, attributes, style, context)
    if path is None:
        return finish((), element, attributes, style, context)
    painting = style.painting
    if painting is None or context.clipping or "pathLength" in attributes:
        parts = _paint(path, element, attributes, style, context)
        return finish(parts, element, attributes, style, context)
    if style.has_effects or style.has_css_transform:
        shape = Shape(path, *painting, IDENTITY, None, style.crisp)
        return finish((shape,), element, attributes, style, context)
    text = attributes.get("transform")
    matrix = IDENTITY if text is None else transforms.from_attribute(element, text, context)
    name = attributes.get("id") if context.named else None
    return Shape(path, painting[0], painting[1], matrix, name, style.crisp)


def outline(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> Path | None:
    outliner = _OUTLINERS.get(element.tag)
    if outliner is None:
        return None
    return outliner(element, geometry(element, attributes, style, context), style, context)


def _paint(
    path: Path, element: Element, attributes: Attributes, style: Style, context: Context
) -> tuple[Node, ...]:
    """Return a shape's fill, stroke and markers, in the order of painting."""
    if not style.visible:
        return (Shape(path, None),)
    constant = paint.is_constant(style)
    bbox = None if constant else path.bounds()
    fill = paint.resolve_fill(element, style, bbox, context)
    stroke = paint.resolve_stroke(element, style, bbox, context)
    calibrated = "pathLength" in attributes
    if calibrated and stroke is not None:
        stroke = paint.calibrate_dashes(stroke, path, element, context)
    marked = (style.marker_start or style.marker_mid or style.marker_end) and not context.clipping
    if not marked and (style.paint_order is NORMAL_ORDER or fill is None or stroke is None):
        if constant and not calibrated and not context.clipping:
            style.painting = (fill, stroke)
        return (Shape(path, fill, stroke, IDENTITY, None, style.crisp),)
    layers: dict[str, Node | None] = {
        "fill": Shape(path, fill, crisp=style.crisp),
        "stroke": Shape(path, None, stroke, crisp=style.crisp) if stroke else None,
        "markers": place_markers(path, element, style, context) if marked else None,
    }
    parts = tuple(node for name in style.paint_order if (node := layers[name]) is not None)
    # Markers are no part of the bounding box.
    return (Group(parts, box=path.bounds()),)


def _parsed(element: Element, text: str, context: Context) -> Path | None:
    """Parse path data or a list of points, and keep what comes before the first error."""
    tag = element.tag
    if tag == _PATH:
        path, error = parse_path(text)
    else:
        path, error = parse_points(text, tag == _POLYGON)
    if error is not None and text.strip() != "none":
        context.warn(element, f"it is drawn only up to an error at character {error + 1}")
    return path if len(path) else None


def _path(element: Element, attributes: Attributes, style: Style, context: Context) -> Path | None:
    text = attributes.get("d" if element.tag == _PATH else "points", "")
    if context.named:
        return _parsed(element, text, context)
    # A copy shares its outline with the other copies, whatever their styles.
    key = (element, text) if style.has_css_geometry else element
    paths: dict[object, Path | None] = context.shared.setdefault(Path, {})
    if key not in paths:
        paths[key] = _parsed(element, text, context)
    return paths[key]


def _has_area(element: Element, smallest_size: float, context: Context) -> bool:
    if smallest_size < 0:
        context.warn(element, "it has a negative size and is skipped")
    return smallest_size > 0


def _radii(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> tuple[float, float]:
    """Return `rx` and `ry`. One that is absent, `auto` or invalid is the same as the other."""
    rx = context.checked_length(element, "rx", attributes.get("rx"), style, "x", None)
    ry = context.checked_length(element, "ry", attributes.get("ry"), style, "y", None)
    if (rx or 0) < 0 or (ry or 0) < 0:
        context.warn(element, "a negative radius is ignored")
        rx, ry = (None if radius is None or radius < 0 else radius for radius in (rx, ry))
    return (ry or 0.0) if rx is None else rx, (rx or 0.0) if ry is None else ry


def _rect(element: Element, attributes: Attributes, style: Style, context: Context) -> Path | None:
    x, y, width, height = lengths(element, attributes, RECTANGLE, style, context)
    if not _has_area(element, min(width, height), context):
        return None
    if "rx" in attributes or "ry" in attributes:
        rx, ry = _radii(element, attributes, style, context)
        if rx and ry:
            return rect_path(x, y, width, height, min(rx, width / 2), min(ry, height / 2))
    return rect_path(x, y, width, height)


def _circle(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> Path | None:
    cx, cy, r = lengths(element, attributes, _CIRCLE, style, context)
    return ellipse_path(cx, cy, r, r) if _has_area(element, r, context) else None


def _ellipse(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> Path | None:
    cx, cy = lengths(element, attributes, _CIRCLE[:2], style, context)
    rx, ry = _radii(element, attributes, style, context)
    return ellipse_path(cx, cy, rx, ry) if rx and ry else None


def _line(element: Element, attributes: Attributes, style: Style, context: Context) -> Path | None:
    return line_path(*lengths(element, attributes, _LINE, style, context))


_PATH, _POLYGON = SVG + "path", SVG + "polygon"
_OUTLINERS: dict[str, Outliner] = {
    _PATH: _path,
    _POLYGON: _path,
    SVG + "polyline": _path,
    SVG + "circle": _circle,
    SVG + "ellipse": _ellipse,
    SVG + "line": _line,
    SVG + "rect": _rect,
}
SHAPE_TAGS = frozenset(_OUTLINERS)
