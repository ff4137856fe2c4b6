"""Fills one polygon, and records each step."""

from __future__ import annotations

from itertools import groupby
from typing import NamedTuple

import numpy as np

from svgfill._api.shapes.polygon import Polygon
from svgfill._base.limits import Budget
from svgfill._base.prices.explaining import TABLE_ENTRY
from svgfill.backends._general import trace
from svgfill.backends._kernel import Kernel
from svgfill.backends._regions import snapped, span_array
from svgfill.backends._selection import GENERAL
from svgfill.geometry.affine import PixelBox


class Edge(NamedTuple):
    first_row: int
    end_row: int
    winding: int
    vertices: list[tuple[float, float]]
    """From the top down."""


class Filling(NamedTuple):
    """What happened to one polygon."""

    title: str
    polygon: Polygon
    is_stroke: bool
    backend: str
    box: PixelBox
    edges: list[Edge]
    active: list[list[tuple[int, float]]]
    """For each row of the box, each active edge's place in the table and the x of its crossing."""
    spans: dict[int, list[tuple[int, int]]]


class Recorder(NamedTuple):
    kernel: Kernel
    canvas: PixelBox
    budget: Budget

    def fill(self, title: str, polygon: Polygon, is_stroke: bool = False) -> Filling | None:
        """Return None if the polygon touches no pixel of the canvas."""
        fixed = snapped(polygon)
        left, top = map(max, fixed.box[:2], self.canvas[:2])
        right, bottom = map(min, fixed.box[2:], self.canvas[2:])
        if left >= right or top >= bottom:
            return None
        entries = bottom - top + _crossings(polygon, top, bottom)
        self.budget.spend("paint_work", TABLE_ENTRY * entries, "explaining")
        box = (left, top, right, bottom)
        kernel = self.kernel if self.kernel.accepts(fixed) else GENERAL
        found = span_array(kernel.spans(fixed, box)).tolist()
        spans = {y: [(s[1], s[2]) for s in row] for y, row in groupby(found, lambda s: s[0])}
        edges, active = trace(fixed, top, bottom)
        table = [Edge(*edge) for edge in edges]
        return Filling(title, polygon, is_stroke, kernel.name, box, table, active, spans)


def _crossings(polygon: Polygon, top: int, bottom: int) -> int:
    """About how often the sides cross the centre lines of these rows."""
    heights = (ring[:, 1].clip(top, bottom).round() for ring in polygon.rings)
    return sum(int(np.abs(ys - np.roll(ys, 1)).sum()) for ys in heights)
