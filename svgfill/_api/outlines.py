"""The fills and strokes of a scene as polygons that a user can hold."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from svgfill._api.shapes.polygon import Polygon
from svgfill._api.view import View
from svgfill._base.limits import Budget
from svgfill.geometry import Path, flatten_path, stroke_path
from svgfill.geometry.affine import Matrix, multiply, scaling, translation
from svgfill.geometry.ragged import Points
from svgfill.scene import (
    Color,
    Fill,
    Gradient,
    Group,
    Node,
    Paint,
    Pattern,
    Shape,
    Stroke,
)

_WORK_PER_POINT = 500


class Outline(NamedTuple):
    polygon: Polygon
    is_stroke: bool


def outlines(view: View, budget: Budget) -> Iterator[Outline]:
    """Yield them in painting order. Each has its element's id, or the nearest ancestor's."""
    to_canvas = multiply(translation(-view.window[0], -view.window[1]), view.matrix)
    pending: list[tuple[Node, Matrix, float, str | None]] = [(view.node, to_canvas, 1.0, None)]
    while pending:
        node, matrix, opacity, id = pending.pop()
        matrix, id = multiply(matrix, node.transform), node.id or id
        if isinstance(node, Group):
            opacity *= node.opacity
            pending += [(child, matrix, opacity, id) for child in reversed(node.children)]
        elif isinstance(node, Shape):
            styles: list[Fill | Stroke | None] = [node.fill, node.stroke]
            for style in filter(None, styles):
                path = _flattened(node.path, style, matrix, view.pen_scale, budget)
                if rings := _rings(path):
                    *color, alpha = _mean_color(style.paint)
                    levels = [round(255 * c) for c in (*color, alpha * style.opacity * opacity)]
                    rule = style.rule if isinstance(style, Fill) else "nonzero"
                    polygon = Polygon(rings, rule, tuple(levels), id=id)
                    yield Outline(polygon, isinstance(style, Stroke))


def _flattened(
    path: Path, style: Fill | Stroke, matrix: Matrix, zoom: float, budget: Budget
) -> Path:
    limit = int(min(budget.remaining("points"), 2**30))
    if isinstance(style, Fill):
        flat = flatten_path(path, matrix, limit)
    elif style.non_scaling:
        in_document = path.transformed(multiply(scaling(1 / zoom, 1 / zoom), matrix))
        flat = stroke_path(in_document, style.pen, scaling(zoom, zoom), limit)
    else:
        flat = stroke_path(path, style.pen, matrix, limit)
    budget.spend("points", len(flat), "making polygons")
    budget.spend("paint_work", _WORK_PER_POINT * len(flat), "making polygons")
    return flat


def _rings(path: Path) -> list[Points]:
    rings: list[list[tuple[float, ...]]] = []
    for verb, point in path.segments():
        if verb == "M":
            rings.append([])
        if verb != "Z":
            rings[-1].append(point)
    return [np.array(ring) for ring in rings]


def _mean_color(paint: Paint) -> Color:
    """A pattern has no one colour, and counts as grey."""
    if isinstance(paint, Pattern):
        return (0.5, 0.5, 0.5, 1.0)
    if not isinstance(paint, Gradient):
        return paint
    stops = [(0.0, paint.stops[0][1]), *paint.stops, (1.0, paint.stops[-1][1])]
    red, green, blue, alpha = (
        sum((end - start) * (a[c] + b[c]) / 2 for (start, a), (end, b) in pairwise(stops))
        for c in range(4)
    )
    return red, green, blue, alpha
