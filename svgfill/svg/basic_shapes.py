"""CSS basic shapes as clip paths: `circle()`, `inset()`, `polygon()` and the rest."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.css.box_shorthands import four
from svgfill.css.color import BLACK
from svgfill.css.style import Style
from svgfill.css.transforms import parse_position
from svgfill.css.units import split_values
from svgfill.geometry import Path, ellipse_path, parse_path
from svgfill.geometry.affine import translation
from svgfill.markup import Element
from svgfill.scene import Clip, Fill, FillRule, Group, Shape
from svgfill.svg import lengths

if TYPE_CHECKING:
    from svgfill.svg.context import Context
    from svgfill.svg.measuring import Bounds

_FILL_BOXES = ("fill-box", "content-box", "padding-box")
_BOXES = (*_FILL_BOXES, "stroke-box", "border-box", "margin-box", "view-box")


def shape_clip(
    element: Element, text: str, style: Style, bounds: Bounds, context: Context
) -> Clip | None:
    words = split_values(text)
    boxes = [word.lower() for word in words if word.lower() in _BOXES] or ["stroke-box"]
    shapes = [word for word in words if word.lower() not in _BOXES] or ["inset(0)"]
    box = (
        (0, 0, *context.viewport) if boxes == ["view-box"] else bounds(boxes[0] not in _FILL_BOXES)
    )
    if box is None:
        return Clip(Group(()))
    reader = ShapeReader(box[2] - box[0], box[3] - box[1], style, context)
    try:
        (shape,), (_,) = shapes, boxes
        path, rule = reader.read(shape)
    except ValueError:
        context.warn(element, f"invalid clip-path {quoted(text)} is ignored")
        return None
    return Clip(Shape(path, Fill(BLACK, 1.0, rule), transform=translation(box[0], box[1])))


class ShapeReader:
    """Reads shapes in a reference box at the origin. Invalid text raises ValueError."""

    def __init__(self, width: float, height: float, style: Style, context: Context) -> None:
        self._width, self._height = width, height
        self._style, self._context = style, context

    def read(self, text: str) -> tuple[Path, FillRule]:
        name, _, rest = text.removesuffix(")").partition("(")
        name, rule = name.lower(), "nonzero"
        if name in ("polygon", "path") and rest.lstrip()[:7].lower() in ("nonzero", "evenodd"):
            rule, _, rest = rest.partition(",")
        words = split_values(rest.lower().replace("/", " / "))
        if name == "path":
            path = parse_path(rest.strip()[1:-1])[0]
        elif name == "polygon":
            path = self._polygon(split_values(rest, commas_only=True))
        elif name in ("circle", "ellipse"):
            path = self._ellipse(name == "circle", *_split_at(words, "at"))
        elif name in ("inset", "rect", "xywh"):
            edges, corners = _split_at(words, "round")
            path = self._rounded(self._rectangle(name, edges), corners or ["0"])
        else:
            raise ValueError
        return path, "evenodd" if rule.strip().lower() == "evenodd" else "nonzero"

    def _length(self, text: str, whole: float) -> float:
        value = lengths.length(text, self._style, whole, self._context)
        if value is None:
            raise ValueError
        return value

    def _polygon(self, points: list[str]) -> Path:
        corners = [
            (self._length(x, self._width), self._length(y, self._height))
            for x, y in map(split_values, points)
        ]
        return Path.from_segments([("L" if i else "M", xy) for i, xy in enumerate(corners)])

    def _ellipse(self, is_circle: bool, radii: list[str], position: list[str]) -> Path:
        width, height = self._width, self._height
        units = [lengths.units(self._style, whole, self._context) for whole in (width, height)]
        centre = parse_position(position or ["center"], *units)
        if centre is None:
            raise ValueError
        cx, cy = centre
        across, down = (abs(cx), abs(width - cx)), (abs(cy), abs(height - cy))
        if is_circle:
            (radius,) = radii or ["closest-side"]
            rx = ry = self._radius(radius, across + down, math.hypot(width, height) / math.sqrt(2))
        else:
            first, second = radii or ["closest-side"] * 2
            rx, ry = self._radius(first, across, width), self._radius(second, down, height)
        return ellipse_path(cx, cy, rx, ry)

    def _radius(self, text: str, sides: tuple[float, ...], whole: float) -> float:
        if text in ("closest-side", "farthest-side"):
            return min(sides) if text == "closest-side" else max(sides)
        radius = self._length(text, whole)
        if radius < 0:
            raise ValueError
        return radius

    def _rectangle(self, name: str, words: list[str]) -> tuple[float, float, float, float]:
        """Return (left, top, right, bottom)."""
        width, height = self._width, self._height
        if name == "xywh":
            x, y, w, h = map(self._length, words, [width, height] * len(words))
            return x, y, x + w, y + h
        if name == "rect":
            edges = zip(words, ("0", "100%", "100%", "0"), strict=True)
            words = [edge if word == "auto" else word for word, edge in edges]
        top, right, bottom, left = map(self._length, four(" ".join(words)), (height, width) * 2)
        if name == "inset":
            right, bottom = width - right, height - bottom
        return left, top, max(left, right), max(top, bottom)

    def _rounded(self, box: tuple[float, float, float, float], corners: list[str]) -> Path:
        """Round a box as `border-radius` does, clockwise from the top left corner."""
        left, top, right, bottom = box
        across, down = _split_at(corners, "/")
        xs = [max(self._length(word, self._width), 0.0) for word in four(" ".join(across))]
        ys = [max(self._length(word, self._height), 0.0) for word in four(" ".join(down or across))]
        widest, tallest = max(xs[0] + xs[1], xs[2] + xs[3]), max(ys[0] + ys[3], ys[1] + ys[2])
        shrink = min(1.0, (right - left) / (widest or 1e-9), (bottom - top) / (tallest or 1e-9))
        (a, b, c, d), (e, f, g, h) = ([radius * shrink for radius in rs] for rs in (xs, ys))
        return parse_path(
            f"M{left} {top + e}A{a} {e} 0 0 1 {left + a} {top}"
            f"H{right - b}A{b} {f} 0 0 1 {right} {top + f}"
            f"V{bottom - g}A{c} {g} 0 0 1 {right - c} {bottom}"
            f"H{left + d}A{d} {h} 0 0 1 {left} {bottom - h}Z"
        )[0]


def _split_at(words: list[str], separator: str) -> tuple[list[str], list[str]]:
    index = words.index(separator) if separator in words else len(words)
    return words[:index], words[index + 1 :]
