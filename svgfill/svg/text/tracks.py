"""The path that a `textPath` follows."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry import Path, PathMeasure, parse_numbers, parse_path
from svgfill.geometry.affine import Matrix, multiply, rotation, translation
from svgfill.svg.lengths import length
from svgfill.svg.outlines import referenced_outline
from svgfill.svg.transforms import transform_of

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.svg.context import Context

_SHAPES = ("path", "rect", "circle", "ellipse", "line", "polyline", "polygon")


class _Measures(dict["Element", PathMeasure]):
    """For each shape that text follows."""


class Track:
    def __init__(self, measure: PathMeasure, offset: float, backwards: bool) -> None:
        self._measure = measure
        self._offset = offset
        self._backwards = backwards
        self.end = measure.at(0.0 if backwards else measure.length)[:2]

    def frame(self, distance: float, anchor: float) -> Matrix | None:
        """Return the place and direction at a distance from `startOffset`; None off the path.

        Text may go once around a closed path. `anchor` is the share of that lap that lies before
        the start offset.
        """
        length = self._measure.length
        if self._measure.closed and length > 0:
            if not 0 <= distance + anchor * length <= length:
                return None
            distance = (distance + self._offset) % length
        else:
            distance += self._offset
        if not 0 <= distance <= length:
            return None
        x, y, degrees = self._measure.at(length - distance if self._backwards else distance)
        return multiply(translation(x, y), rotation(degrees + 180 * self._backwards))


def read_track(element: Element, style: Style, context: Context) -> Track | None:
    """Return None if the element has no usable path."""
    found = _own_path(element, context) or _linked_path(element, context)
    if found is None:
        return None
    measure, units = found
    if element.get("method") == "stretch":
        context.warn(element, 'drew method="stretch" as method="align"')
    text = element.get("startOffset", "0")
    offset = length(text, style, measure.length / units, context)
    if offset is None:
        context.warn(element, "ignored a startOffset that is not a length")
    return Track(measure, (offset or 0.0) * units, element.get("side") == "right")


def _own_path(element: Element, context: Context) -> tuple[PathMeasure, float] | None:
    data = element.get("path")
    if data is None:
        return None
    path, error = parse_path(data)
    if error is not None:
        context.warn(element, f"the path of a textPath has an error at character {error + 1}")
    return (PathMeasure(path), 1.0) if len(path) else None


def _linked_path(element: Element, context: Context) -> tuple[PathMeasure, float] | None:
    """Measure the linked shape. Also return the size of the unit that its `pathLength` sets."""
    target = context.links.linked(element)
    path: Path | None = None if target is None else referenced_outline(target, context)
    if target is None or path is None:
        # An empty shape hides its text in browsers too, which animated banners rely on.
        if element.href() is None or (target is not None and target.tag not in _SHAPES):
            context.warn(element, "skipped a textPath that has no path to follow")
        return None
    measures = context.memo(_Measures)
    if target not in measures:
        transform = transform_of(target, context.cascade.own_style(target), path.bounds(), context)
        measures[target] = PathMeasure(path.transformed(transform))
    measure = measures[target]
    stated = (parse_numbers(target.get("pathLength", "")) or [0.0])[0]
    return measure, (measure.length / stated if stated > 0 else 0.0) or 1.0
