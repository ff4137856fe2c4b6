"""Underlines, overlines and lines through text."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from svgfill._base.limits import Budget
from svgfill._base.prices.text import DECORATION_REPEAT
from svgfill.css.properties.decorations import Decorations
from svgfill.geometry import Path, rect_path
from svgfill.geometry.affine import Matrix, map_point, multiply, translation
from svgfill.scene import Color
from svgfill.text._clusters import Cluster, visual_order
from svgfill.text.looks import Look

_PERIODS = {"dotted": 2, "dashed": 5, "wavy": 6}
"""The length of one repeat, in thicknesses."""


class Decoration(NamedTuple):
    line: str
    look: Look
    """That of the element that asked for it, whose font gives its place and thickness."""
    style: str
    color: Color | None
    """None for `currentcolor`."""
    thickness: float | None

    @property
    def above_glyphs(self) -> bool:
        return self.line == "line-through"


def decorations_of(style: Decorations, look: Look) -> tuple[Decoration, ...]:
    """Return the lines that an element itself asks for."""
    color, thickness = style.text_decoration_color, style.text_decoration_thickness
    return tuple(
        Decoration(line, look, style.text_decoration_style, color, thickness)
        for line in style.text_decoration_line
    )


def decoration_path(decoration: Decoration, clusters: list[Cluster], budget: Budget) -> Path:
    budget.spend("elements", len(clusters), "a text decoration")
    look = decoration.look
    metrics = look.stack.primary.metrics
    thickness = decoration.thickness or metrics.underline_thickness * look.size
    # In a column, a line near the baseline would run through the upright glyphs.
    in_column = look.style.vertical
    heights = {
        "underline": -metrics.descent if in_column else metrics.underline_position,
        "overline": metrics.ascent,
        "line-through": metrics.strikeout_position,
    }
    lift = translation(0.0, -heights[decoration.line] * look.size)
    return Path.joined(
        (_stripe(decoration.style, length, thickness, budget), multiply(frame, lift))
        for frame, length in stretches(visual_order(clusters))
        if length > 0 and thickness > 0
    )


def stretches(clusters: Sequence[Cluster]) -> Iterator[tuple[Matrix, float]]:
    """Yield the frame and length of each row of clusters that follow on from one another."""
    frame, length = clusters[0].frame, 0.0
    for cluster in clusters:
        gap = math.dist(map_point(frame, length, 0.0), cluster.frame[4:])
        if cluster.frame[:4] != frame[:4] or gap > 1e-6 * (1 + length):
            yield frame, length
            frame, length = cluster.frame, 0.0
        length += cluster.advance + cluster.spacing
    yield frame, length


def _stripe(style: str, length: float, thickness: float, budget: Budget) -> Path:
    """Return a line along the x axis."""
    top = -thickness / 2
    if style not in _PERIODS:
        line = rect_path(0.0, top, length, thickness)
        offsets = (0.0, 2 * thickness) if style == "double" else (0.0,)
        return Path.joined((line, translation(0.0, offset)) for offset in offsets)
    repeats = length / (_PERIODS[style] * thickness)
    budget.spend("elements", DECORATION_REPEAT * repeats, "a text decoration")
    count = max(round(repeats), 1) if math.isfinite(repeats) else 1
    period = length / count
    if style == "wavy":
        piece = _wave(period, thickness)
    else:
        piece = rect_path(0.0, top, period * (0.5 if style == "dotted" else 0.6), thickness)
    return Path.joined((piece, translation(step * period, 0.0)) for step in range(count))


def _wave(period: float, thickness: float) -> Path:
    middle, swing, top, bottom = period / 2, 3.5 * thickness, 0.4 * thickness, 1.6 * thickness
    return Path.from_segments(
        [
            ("M", (0.0, top)),
            ("C", (middle, top + swing, middle, top - swing, period, top)),
            ("L", (period, bottom)),
            ("C", (middle, bottom - swing, middle, bottom + swing, 0.0, bottom)),
            ("Z", ()),
        ]
    )
