"""The bridge to svgelements: its objects as sources, and a scene's outlines as its paths."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import svgelements as se
from lxml import etree

from svgfill._base.errors import SvgWarning, quoted
from svgfill.geometry import Path, Pen, parse_numbers, stroke_bounds
from svgfill.geometry.affine import (
    IDENTITY,
    Box,
    Matrix,
    invert,
    map_box,
    map_point,
    multiply,
    union,
)
from svgfill.scene import (
    Fill,
    Gradient,
    Group,
    Node,
    Pattern,
    Scene,
    Shape,
    Stroke,
)

_SVG = "http://www.w3.org/2000/svg"
# What svgelements keeps only as text, in `values`, and is right as it stands.
_COPIED = (
    "color",
    "fill-rule",
    "paint-order",
    "shape-rendering",
    "stroke-linecap",
    "stroke-linejoin",
    "stroke-miterlimit",
    "vector-effect",
    "visibility",
)
# What refers to definitions that svgelements drops, or leaves in another coordinate system.
_LOST = ("clip-path", "mask", "filter", "marker", "marker-start", "marker-mid", "marker-end")


def _issue_warning(message: str) -> None:
    warnings.warn(SvgWarning(message), stacklevel=2)


def to_markup(source: object, warn: Callable[[str], None] = _issue_warning) -> str:
    """Write a shape, a `Group` or an `SVG` as a document.

    An `SVG` keeps its size. Any other canvas is the smallest that holds the drawing and the
    origin, so that positive coordinates are pixels.
    """
    if not isinstance(source, se.Shape | se.Group | se.Use | se.Text | se.Image):
        raise TypeError(f"cannot draw an svgelements {type(source).__name__}")
    root = etree.Element("svg", xmlns=_SVG)
    writer = _Writer(warn)
    writer.add(root, source)
    for name, value in _canvas(source, writer.box).items():
        root.set(name, value)
    return etree.tostring(root, encoding="unicode")


class _Writer:
    """Turns objects into elements, and keeps the box around them."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        self.box: Box | None = None
        self._warn = warn

    def add(self, parent: etree._Element, item: Any) -> None:
        if isinstance(item, se.Group | se.Use):
            # svgelements has already multiplied a group's transform into its members.
            element = etree.SubElement(parent, "g")
            for member in item:
                self.add(element, member)
        elif isinstance(item, se.Shape):
            element = self._add_shape(parent, item)
        elif isinstance(item, se.Text):
            element = self._add_text(parent, item)
        elif isinstance(item, se.Image):
            element = self._add_image(parent, item)
        else:
            return
        if item.id is not None:
            element.set("id", str(item.id))
        # `values` has inherited everything from the ancestors, even what SVG does not inherit.
        own = item.values.get("attributes", item.values)
        for name in ("opacity", "mix-blend-mode"):
            if name in own:
                element.set("style", f"{element.get('style', '')}{name}:{own[name]};")
        for name in _LOST:
            if own.get(name, "none") != "none":
                self._warn(f"{name}={quoted(str(own[name]))} is lost in svgelements objects")

    def _add_shape(self, parent: etree._Element, shape: Any) -> etree._Element:
        path, matrix = Path.from_segments(_segments(shape)), _matrix(shape)
        d = "".join(letter + _numbers(numbers) for letter, numbers in path.segments())
        element = etree.SubElement(parent, "path", self._style(shape), d=d)
        self.box = union(self.box, path.bounds(matrix))
        if element.get("stroke", "none") != "none":
            self.box = union(self.box, stroke_bounds(path, _pen(element), matrix))
        return element

    def _add_text(self, parent: etree._Element, text: Any) -> etree._Element:
        x, y = _pixels(text.x) + _pixels(text.dx), _pixels(text.y) + _pixels(text.dy)
        size, content = _pixels(text.font_size), text.text or ""
        element = etree.SubElement(parent, "text", self._style(text), x=str(x), y=str(y))
        element.text = content
        element.set("font-size", str(size))
        element.set("font-family", str(text.font_family))
        element.set("font-weight", str(text.font_weight))
        element.set("text-anchor", str(text.anchor))
        if text.font_style in ("italic", "oblique"):
            element.set("font-style", text.font_style)
        # The font is not known yet, so allow an em for each character.
        width = size * len(content)
        left = x - width * {"middle": 0.5, "end": 1}.get(text.anchor, 0)
        cells = (left, y - size, left + width, y + size / 3)
        self.box = union(self.box, map_box(_matrix(text), cells))
        return element

    def _add_image(self, parent: etree._Element, image: Any) -> etree._Element:
        x, y, width, height = map(_pixels, (image.x, image.y, image.width, image.height))
        place = {"x": str(x), "y": str(y), "width": str(width), "height": str(height)}
        element = etree.SubElement(parent, "image", place, href=image.url or "")
        element.set("transform", f"matrix({_numbers(_matrix(image))})")
        if image.preserve_aspect_ratio:
            element.set("preserveAspectRatio", str(image.preserve_aspect_ratio))
        self.box = union(self.box, map_box(_matrix(image), (x, y, x + width, y + height)))
        return element

    def _style(self, item: Any) -> dict[str, str]:
        style = {name: str(value) for name in _COPIED if (value := _value(item, name)) is not None}
        style["transform"] = f"matrix({_numbers(_matrix(item))})"
        if item.stroke_width is not None:
            style["stroke-width"] = str(_pixels(item.stroke_width))
        return style | self._paint(item, "fill") | self._paint(item, "stroke") | _dashes(item)

    def _paint(self, item: Any, name: str) -> dict[str, str]:
        if getattr(item, name) is None:
            return {}
        color, written = se.Color(getattr(item, name)), item.values.get(name)
        if color.value is None:
            return {name: "none"}
        # svgelements reads whatever it does not know as black. The text is still there.
        if isinstance(written, str) and color.rgb == 0 and se.Color(written).rgb == 0:
            if written.lstrip().startswith("url("):
                self._warn(f"{name}={quoted(written)} is lost in svgelements objects")
                written = written.partition(")")[2].strip() or "none"
            opacity = color.opacity if se.Color(written).alpha == 255 else 1
            return {name: written, f"{name}-opacity": str(opacity)}
        return {name: color.hexrgb, f"{name}-opacity": str(color.opacity)}


def _canvas(source: Any, content: Box | None) -> dict[str, str]:
    if isinstance(source, se.SVG):
        view, size = source.viewbox, (_pixels(source.width), _pixels(source.height))
        canvas = {"width": str(size[0]), "height": str(size[1])} if min(size) > 0 else {}
        # The parser multiplies the viewBox into the shapes. In one built by hand it is still due.
        if view is not None and "attributes" not in source.values:
            canvas["viewBox"] = _numbers((view.x, view.y, view.width, view.height))
        if canvas:
            return canvas
    box = union(content, (0, 0, 1, 1)) or (0, 0, 1, 1)
    left, top = math.floor(box[0] + 1e-6), math.floor(box[1] + 1e-6)
    width, height = math.ceil(box[2] - 1e-6) - left, math.ceil(box[3] - 1e-6) - top
    return {"width": str(width), "height": str(height), "viewBox": f"{left} {top} {width} {height}"}


def _value(item: Any, name: str) -> Any:
    """Look up a property as a document spells it, or as a keyword argument does."""
    return item.values.get(name, item.values.get(name.replace("-", "_")))


def _pixels(length: Any) -> float:
    """Resolve a length. One that depends on an unknown viewport or font counts as 0."""
    value = se.Length(length or 0).value(ppi=96)
    return float(value) if isinstance(value, int | float) else 0.0


def _numbers(numbers: Sequence[float]) -> str:
    return " ".join(map(str, numbers))


def _matrix(item: Any) -> Matrix:
    m = item.transform
    return (m.a, m.b, m.c, m.d, _pixels(m.e), _pixels(m.f)) if item.apply else IDENTITY


def _pen(element: etree._Element) -> Pen:
    width = float(element.get("stroke-width", "1"))
    cap, join = element.get("stroke-linecap", "butt"), element.get("stroke-linejoin", "miter")
    limit = parse_numbers(element.get("stroke-miterlimit", "")) or [4.0]
    try:
        return Pen(width, cap, join, limit[0])
    except ValueError:  # The front end warns of the bad keyword.
        return Pen(width)


def _dashes(item: Any) -> dict[str, str]:
    dashes = _value(item, "stroke-dasharray")
    if dashes is None:
        return {}
    text = dashes if isinstance(dashes, str) else _numbers(dashes)
    offset = _pixels(_value(item, "stroke-dashoffset"))
    # In parsing, svgelements scales the points and the stroke width, but not the dashes.
    written_width = _pixels(_value(item, "stroke-width") or 1)
    lengths = parse_numbers(text.replace("px", ""))
    if lengths and written_width and "attributes" in item.values and "transform" in item.values:
        scale = _pixels(item.stroke_width) / written_width
        text, offset = _numbers([length * scale for length in lengths]), offset * scale
    return {"stroke-dasharray": text, "stroke-dashoffset": str(offset)}


def _segments(shape: Any) -> Iterator[tuple[str, Sequence[float]]]:
    """Yield the segments without the shape's transform, which svgelements applies badly to arcs."""
    pen_at = None
    for segment in shape.segments(transformed=False):
        if isinstance(segment, se.Move):
            yield "M", tuple(segment.end)
        elif pen_at is None or (segment.start is not None and segment.start != pen_at):
            yield "M", tuple(segment.end if segment.start is None else segment.start)
        if isinstance(segment, se.Close):
            yield "Z", ()
        elif isinstance(segment, se.Line):
            yield "L", tuple(segment.end)
        elif isinstance(segment, se.QuadraticBezier):
            yield "Q", (*segment.control, *segment.end)
        elif isinstance(segment, se.CubicBezier):
            yield "C", (*segment.control1, *segment.control2, *segment.end)
        elif isinstance(segment, se.Arc):
            yield from _arc_segments(segment)
        pen_at = segment.end


def _arc_segments(arc: Any) -> Iterator[tuple[str, Sequence[float]]]:
    """Draw an arc as the image of a unit circle.

    Once an arc is skewed, `prx` and `pry` are no longer its axes and svgelements distorts it.
    They are still the images of (1, 0) and (0, 1), which is all that is needed here.
    """
    (x, y), (ax, ay), (bx, by) = arc.center, arc.prx, arc.pry
    ellipse = (ax - x, ay - y, bx - x, by - y, x, y)
    inverse = invert(ellipse)
    if inverse is None or not arc.sweep:
        yield "L", tuple(arc.end)
        return
    mirrored = ellipse[0] * ellipse[3] < ellipse[1] * ellipse[2]
    count = math.ceil(abs(arc.sweep) / (math.pi / 4))
    step = (-arc.sweep if mirrored else arc.sweep) / count
    turn, handle = complex(math.cos(step), math.sin(step)), 4 / 3 * math.tan(step / 4)
    spoke = complex(*map_point(inverse, *arc.start))
    for remaining in reversed(range(count)):
        points = (spoke * complex(1, handle), spoke * turn * complex(1, -handle), spoke * turn)
        first, second, end = (map_point(ellipse, point.real, point.imag) for point in points)
        yield "C", (*first, *second, *(end if remaining else arc.end))
        spoke *= turn


def scene_paths(scene: Scene) -> list[se.Path]:
    """Return every painted shape in painting order, in document pixels, without clips or masks.

    Opacity is folded into the colours. A gradient gives its first colour and a pattern None.
    """
    return list(_paths(scene.root, IDENTITY, 1.0, None))


def _paths(node: Node, matrix: Matrix, opacity: float, name: str | None) -> Iterator[se.Path]:
    matrix = multiply(matrix, node.transform)
    if isinstance(node, Group):
        for child in node.children:
            # An element with opacity, a clip or a filter is a group around its one shape, and
            # one with a box of its own is a text, or a shape and its markers.
            is_part = len(node.children) == 1 or node.box is not None
            own = child.id or (name if is_part else None)
            yield from _paths(child, matrix, opacity * node.opacity, own)
    elif isinstance(node, Shape) and (node.fill or node.stroke):
        yield _styled_path(node, matrix, opacity, name)


def _styled_path(shape: Shape, matrix: Matrix, opacity: float, name: str | None) -> se.Path:
    path = _outline(shape.path.transformed(matrix))
    path.id = name
    path.fill, path.stroke = _color(shape.fill, opacity), _color(shape.stroke, opacity)
    if shape.fill:
        path.values["fill-rule"] = shape.fill.rule
    if shape.stroke:
        pen, (a, b, c, d, _, _) = shape.stroke.pen, matrix
        scale = 1 if shape.stroke.non_scaling else math.sqrt(abs(a * d - b * c))
        path.stroke_width = pen.width * scale
        path.values["stroke-linecap"], path.values["stroke-linejoin"] = pen.cap, pen.join
        path.values["stroke-miterlimit"] = str(pen.miter_limit)
        if pen.dashes:
            path.values["stroke-dasharray"] = _numbers([dash * scale for dash in pen.dashes])
            path.values["stroke-dashoffset"] = str(pen.dash_offset * scale)
    return path


def _outline(path: Path) -> se.Path:
    segments = []
    start, here = (0.0, 0.0), None
    for letter, numbers in path.segments():
        points = list(zip(numbers[::2], numbers[1::2], strict=True))
        start = points[0] if letter == "M" else start
        kind = {"M": se.Move, "L": se.Line, "C": se.CubicBezier, "Z": se.Close}[letter]
        segments.append(kind(here, *(points or [start])))
        here = points[-1] if points else start
    # Segments passed one by one skip a check that is quadratic in the number of subpaths.
    return se.Path(*segments)


def _color(ink: Fill | Stroke | None, opacity: float) -> se.Color | None:
    if ink is None:
        return se.Color("none")
    paint = ink.paint
    if isinstance(paint, Pattern):
        return None
    *rgb, alpha = paint.stops[0][1] if isinstance(paint, Gradient) else paint
    return se.Color(*(round(255 * part) for part in (*rgb, alpha * ink.opacity * opacity)))
