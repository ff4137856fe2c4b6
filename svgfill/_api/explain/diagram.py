"""Fillings as an SVG picture: the enlarged pixel grid, the owned pixels and the numbered edges."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from svgfill._api.explain.filling import Edge, Filling

# Sizes are in the pixels of the picture.
_PLOT_SIDE = 960
_LARGEST_CELL = 48
_SMALLEST_GRID_CELL = 6
_FONT_SIZE = 14
_DIGIT_WIDTH = 8
_GAP = 8
_LABEL_RADIUS = 10
_MOST_LABELS = 100
"""More would hide the edges that they name."""
_OWNED = ("#ffd27f", "#a9d4f5")  # by a fill, and by a stroke
_DOWN, _UP = "#c2272d", "#1557b0"


class _Plot(NamedTuple):
    """The pixels that are shown, each `cell` wide, with the first at (0, 0) of the picture."""

    columns: range
    rows: range
    cell: float

    def place(self, x: float, y: float) -> tuple[float, float]:
        return (x - self.columns.start) * self.cell, (y - self.rows.start) * self.cell


def markup(fillings: Sequence[Filling]) -> str:
    plot = _plot_around(fillings)
    columns, rows, cell = plot
    shapes = [_owned_pixels(filling) for filling in fillings]
    if cell >= _SMALLEST_GRID_CELL:
        shapes.append(_grid(plot))
    edges = [numbered for filling in fillings for numbered in enumerate(filling.edges)]
    shapes += [_edge_line(edge, cell) for _, edge in edges]
    labels = [_label(*numbered, plot) for numbered in edges] if len(edges) <= _MOST_LABELS else []

    width, height = plot.place(columns.stop, rows.stop)
    left, top = _number_width(rows) + 2 * _GAP, _FONT_SIZE + 2 * _GAP
    right = _number_width(columns) // 2 + _GAP
    size = (left + math.ceil(width) + right, top + math.ceil(height) + 2 * _GAP)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-left} {-top} {size[0]} {size[1]}"'
        f' width="{size[0]}" height="{size[1]}" font-size="{_FONT_SIZE}" text-anchor="middle">'
        f'<svg width="{width}" height="{height}"'
        f' viewBox="{columns.start} {rows.start} {len(columns)} {len(rows)}">'
        f"{''.join(shapes)}</svg>"
        f'<rect width="{width}" height="{height}" fill="none" stroke="#888"/>'
        f"{''.join([*_axes(plot), *labels])}</svg>"
    )


def _plot_around(fillings: Sequence[Filling]) -> _Plot:
    lefts, tops, rights, bottoms = zip(*(filling.box for filling in fillings), strict=True)
    columns, rows = range(min(lefts) - 1, max(rights) + 1), range(min(tops) - 1, max(bottoms) + 1)
    cell = min(_PLOT_SIDE / max(len(columns), len(rows)), _LARGEST_CELL)
    return _Plot(columns, rows, math.floor(cell) or cell)


def _owned_pixels(filling: Filling) -> str:
    runs = (f"M{x0} {y}H{x1}v1H{x0}z" for y, row in filling.spans.items() for x0, x1 in row)
    return f'<path d="{"".join(runs) or "M0 0"}" fill="{_OWNED[filling.is_stroke]}"/>'


def _grid(plot: _Plot) -> str:
    """Pixel borders, and a dot on each pixel's centre."""
    columns, rows, cell = plot
    borders = [f"M{x} {rows.start}V{rows.stop}" for x in columns]
    borders += [f"M{columns.start} {y}H{columns.stop}" for y in rows]
    centres = [f"M{columns.start + 0.5} {y + 0.5}h{len(columns)}" for y in rows]
    return (
        f'<path d="{"".join(borders)}" stroke="#ccc" stroke-width="{1 / cell}"/>'
        f'<path d="{"".join(centres)}" stroke="#444" stroke-width="0.12"'
        ' stroke-dasharray="0 1" stroke-linecap="round"/>'
    )


def _color(edge: Edge) -> str:
    return _DOWN if edge.winding > 0 else _UP


def _edge_line(edge: Edge, cell: float) -> str:
    points = " ".join(f"{x},{y}" for x, y in edge.vertices)
    return (
        f'<polyline points="{points}" fill="none" stroke="{_color(edge)}"'
        f' stroke-width="{(2 if cell >= _SMALLEST_GRID_CELL else 1) / cell}"'
        ' stroke-linejoin="round"/>'
    )


def _label(number: int, edge: Edge, plot: _Plot) -> str:
    """The edge's number, half way down: on a border between rows, where it hides no centre."""
    xs, ys = zip(*edge.vertices, strict=True)
    top, bottom = max(ys[0], plot.rows.start), min(ys[-1], plot.rows.stop)
    middle = (top + bottom) / 2
    y = round(middle) if top < round(middle) < bottom else middle
    x = float(np.interp(y, ys, xs))
    if top >= bottom or not plot.columns.start <= x <= plot.columns.stop:
        return ""
    x, y = plot.place(x, y)
    return (
        f'<circle cx="{x}" cy="{y}" r="{_LABEL_RADIUS}" fill="{_color(edge)}"/>'
        f'<text x="{x}" y="{y}" dy=".36em" fill="white">{number}</text>'
    )


def _axes(plot: _Plot) -> Iterator[str]:
    """Coordinates, at the borders of the pixels: pixel n lies between n and n + 1."""
    columns, rows, cell = plot
    step = _round_step((max(_number_width(columns), _FONT_SIZE) + 2 * _GAP) / cell)
    for column in _multiples(step, columns):
        x, _ = plot.place(column, 0)
        yield f'<path d="M{x} 0v-4" stroke="#888"/><text x="{x}" y="{-_GAP}">{column}</text>'
    for row in _multiples(step, rows):
        _, y = plot.place(0, row)
        yield (
            f'<path d="M0 {y}h-4" stroke="#888"/>'
            f'<text x="{-_GAP}" y="{y}" dy=".36em" text-anchor="end">{row}</text>'
        )


def _round_step(least: float) -> int:
    steps: Iterator[int] = (digit * 10**power for power in count() for digit in (1, 2, 5))
    return next(step for step in steps if step >= least)


def _multiples(step: int, pixels: range) -> range:
    return range(pixels.start + -pixels.start % step, pixels.stop + 1, step)


def _number_width(pixels: range) -> int:
    return _DIGIT_WIDTH * max(len(str(pixels.start)), len(str(pixels.stop)))
