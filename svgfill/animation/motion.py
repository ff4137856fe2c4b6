"""`animateMotion`: moves an element along a path, or from point to point."""

from __future__ import annotations

import math

from svgfill._base.errors import quoted
from svgfill._base.limits import Budget
from svgfill._base.prices import loading as prices
from svgfill.animation import pacing
from svgfill.animation.attributes import NUMBERS
from svgfill.animation.effects import Position, Values, read_mode, sums
from svgfill.animation.mixer import Mixer
from svgfill.animation.pacing import Pacing, Unplayable
from svgfill.animation.timing import Warn, attribute
from svgfill.css.units import parse_angle
from svgfill.css.values import valid
from svgfill.geometry import PathMeasure, marker_vertices, parse_numbers, parse_path
from svgfill.geometry.affine import IDENTITY, Matrix, multiply, rotation, translation
from svgfill.markup import Element, Tree


def _rotate(text: str) -> tuple[bool, float]:
    """Return whether the element turns with the path, and the angle on top of that."""
    if text in ("auto", "auto-reverse"):
        return True, 0.0 if text == "auto" else 180.0
    return False, valid(parse_angle(text))


def _point(text: str) -> str | None:
    numbers = parse_numbers(text.replace("px", "")) or []
    return " ".join(map(repr, numbers)) if len(numbers) == 2 else None


class Motion:
    """Every way of writing it comes down to a path, and shares of its length to pass through."""

    def __init__(self, element: Element, mixer: Mixer, budget: Budget, warn: Warn) -> None:
        self._budget = budget
        self._follows, self._angle = attribute(element, "rotate", _rotate, (False, 0.0), warn)
        self._adds, self._accumulates = sums(element, warn)
        self._linked = _linked_path(element)
        """The id of a `path`, whose outline may be animated itself."""
        self._measured: tuple[str, PathMeasure] | None = None
        mode = attribute(element, "calcMode", read_mode, "paced", warn)
        self._outline = element.get("path", "")
        values = None
        if self._linked is None and not self._outline:
            values = Values(element, NUMBERS, _point, mixer, warn)
            self._adds, self._accumulates = values.adds, values.accumulates
            points = ["0 0", values.texts[1]] if values.from_below else values.texts
            self._outline = f"M{' L'.join(points)}"
        if (key_points := element.get("keyPoints")) is not None:
            self._shares = pacing.shares("keyPoints", key_points)
            if element.get("keyTimes") is None:
                raise Unplayable("keyPoints need keyTimes")
            self._pacing = pacing.as_written(element, len(self._shares), mode)
        elif values is not None or mode == "discrete":
            self._shares = self._corners(element.tree)
            count = len(self._shares)
            self._pacing = values.pacing(element, mode) if values else pacing.even(count, True)
            if values is not None and mode == "paced":
                self._pacing = Pacing(self._shares) if self._shares[-1] else pacing.even(count)
        else:
            self._shares = [0.0, 1.0]
            self._pacing = Pacing([0.0, 1.0], pacing.splines(element) if mode == "spline" else ())

    def over(self, below: Matrix, position: Position, tree: Tree) -> Matrix:
        done, share = position
        i, j, part = self._pacing.locate(share)
        measure = self._measure(tree)
        along = self._shares[i] + (self._shares[j] - self._shares[i]) * part
        x, y, heading = measure.at(along * measure.length)
        if self._accumulates and done:
            end_x, end_y, _ = measure.at(self._shares[-1] * measure.length)
            x, y = x + done * end_x, y + done * end_y
        step = multiply(translation(x, y), rotation(self._angle + heading * self._follows))
        return multiply(below if self._adds else IDENTITY, step)

    def _text(self, tree: Tree) -> str:
        path = None if self._linked is None else tree.find(self._linked)
        return self._outline if path is None else path.get("d", "")

    def _measure(self, tree: Tree) -> PathMeasure:
        text = self._text(tree)
        if self._measured is None or self._measured[0] != text:
            path = parse_path(text)[0]
            self._budget.charge_measuring(prices.SEGMENT_LENGTH * len(path))
            self._measured = text, PathMeasure(path)
        return self._measured[1]

    def _corners(self, tree: Tree) -> list[float]:
        """Return the share of the length at each vertex, as if the sides were straight."""
        path = parse_path(self._text(tree))[0]
        self._budget.charge_measuring(prices.SEGMENT_LENGTH * len(path))
        points = [(x, y) for x, y, _ in marker_vertices(path)]
        return pacing.by_distance(list(map(math.dist, points, points[1:]))).times


def _linked_path(element: Element) -> str | None:
    for child in element.children:
        if child.tag == "mpath":
            url = child.href() or ""
            path = element.tree.find(url[1:]) if url.startswith("#") else None
            if path is not None and path.tag == "path":
                return url[1:]
            if element.get("path") is None:
                raise Unplayable(f"its mpath {quoted(url)} leads to no path")
    return None
