"""Shows how one shape is filled: its edge table, and its active edges and spans row by row."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple, Unpack

from svgfill._api import arguments, convert
from svgfill._api.arrays import spans
from svgfill._api.document import Document
from svgfill._api.options import DrawOptions
from svgfill._api.outlines import outlines
from svgfill._api.polygon import Polygon, snapped
from svgfill.backends._general import trace
from svgfill.backends._selection import GENERAL, choose_kernel
from svgfill.geometry.affine import PixelBox

_PICTURE_SIDE = 960
_LARGEST_CELL = 48
_SMALLEST_GRID_CELL = 6
_OWNED = ("#ffd27f", "#a9d4f5")  # by a fill, and by a stroke
_DOWN, _UP = "#c2272d", "#1557b0"


class Edge(NamedTuple):
    first_row: int
    end_row: int
    winding: int
    vertices: list[tuple[float, float]]


class Filling(NamedTuple):
    """What happened to one polygon."""

    polygon: Polygon
    is_stroke: bool
    backend: str
    box: PixelBox
    edges: list[Edge]
    active: list[list[tuple[int, float]]]
    """For each row of the box, each active edge's place in the table and the x of its crossing."""
    spans: dict[int, list[tuple[int, int]]]


class Explanation(NamedTuple):
    id: str
    fillings: list[Filling]

    def text(self) -> str:
        return "\n\n".join("\n".join(_lines(self.id, filling)) for filling in self.fillings)

    def picture(self) -> bytes:
        """Return a PNG of the enlarged pixel grid, with the edges and the pixels that are owned."""
        lefts, tops, rights, bottoms = zip(*(filling.box for filling in self.fillings), strict=True)
        x, y = min(lefts) - 1, min(tops) - 1
        width, height = max(rights) + 1 - x, max(bottoms) + 1 - y
        cell = min(max(_PICTURE_SIDE // max(width, height), 1), _LARGEST_CELL)
        parts = [_owned_pixels(filling) for filling in self.fillings]
        if cell >= _SMALLEST_GRID_CELL:
            parts.append(_grid(x, y, width, height, cell))
        parts += [line for filling in self.fillings for line in _edge_lines(filling, cell)]
        markup = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{x} {y} {width} {height}">'
            f"{''.join(parts)}</svg>"
        )
        return convert.to_png(markup, width=width * cell, height=height * cell, background="white")


def explain(document: Document, id: str, **options: Unpack[DrawOptions]) -> Explanation:
    """Fill an element's polygons where they lie on the canvas, and record how it went."""
    arguments.check_names(options, DrawOptions.__optional_keys__)
    options["element"], options["crop"] = id, options.get("crop") or False
    view = document._view(options)
    backend = options.get("backend")
    kernel = choose_kernel(backend)
    fillings = []
    for polygon, is_stroke in outlines(view, document._budget(view.asked_pixels)):
        fixed = snapped(polygon)
        left, top, right, bottom = fixed.box
        box = (max(left, 0), max(top, 0), min(right, view.width), min(bottom, view.height))
        if box[0] >= box[2] or box[1] >= box[3]:
            continue
        found = spans(polygon, width=view.width, height=view.height, backend=backend).tolist()
        by_row = {y: [(s[1], s[2]) for s in row] for y, row in groupby(found, lambda s: s[0])}
        edges, active = trace(fixed, box[1], box[3])
        name = (kernel if kernel.accepts(fixed) else GENERAL).name
        table = [Edge(*edge) for edge in edges]
        fillings.append(Filling(polygon, is_stroke, name, box, table, active, by_row))
    if not fillings:
        raise ValueError(f"the element {id!r} has no fill or stroke on the canvas")
    return Explanation(id, fillings)


def _lines(id: str, filling: Filling) -> Iterator[str]:
    part = "stroke" if filling.is_stroke else "fill"
    yield f"{part} of {id!r}: {filling.polygon.fill_rule}, spans from {filling.backend!r}"
    if filling.backend != GENERAL.name:
        yield f"(the edge table and the active edges are those of {GENERAL.name!r})"
    yield "\nedge table\n  edge  rows        winding  vertices"
    for number, edge in enumerate(filling.edges):
        points = [f"({x:g}, {y:g})" for x, y in edge.vertices]
        if len(points) > 5:
            points[2:-2] = [f"... {len(points) - 4} more ..."]
        rows = f"[{edge.first_row}, {edge.end_row})"
        yield f"  {number:4}  {rows:10}  {edge.winding:+7}  {' '.join(points)}"
    crossings = ["  ".join(f"{edge}@{x:.2f}" for edge, x in row) for row in filling.active]
    heading = "active edges (edge@x)"
    column = min(max(map(len, [heading, *crossings])), 80)
    yield f"\n   row  {heading:{column}}  spans"
    for y, active in enumerate(crossings, filling.box[1]):
        found = " ".join(f"[{x0}, {x1})" for x0, x1 in filling.spans.get(y, ()))
        yield f"  {y:4}  {active:{column}}  {found}".rstrip()


def _owned_pixels(filling: Filling) -> str:
    runs = (f"M{x0} {y}H{x1}v1H{x0}z" for y, row in filling.spans.items() for x0, x1 in row)
    return f'<path d="{"".join(runs) or "M0 0"}" fill="{_OWNED[filling.is_stroke]}"/>'


def _grid(x: int, y: int, width: int, height: int, cell: int) -> str:
    """Pixel borders, and a dot on each pixel's centre."""
    borders = [f"M{x + i} {y}v{height}" for i in range(width + 1)]
    borders += [f"M{x} {y + i}h{width}" for i in range(height + 1)]
    centres = [f"M{x + 0.5} {y + i + 0.5}h{width}" for i in range(height)]
    return (
        f'<path d="{"".join(borders)}" stroke="#ccc" stroke-width="{1 / cell}"/>'
        f'<path d="{"".join(centres)}" stroke="#444" stroke-width="0.12"'
        ' stroke-dasharray="0 1" stroke-linecap="round"/>'
    )


def _edge_lines(filling: Filling, cell: int) -> Iterator[str]:
    for edge in filling.edges:
        points = " ".join(f"{x},{y}" for x, y in edge.vertices)
        color = _DOWN if edge.winding > 0 else _UP
        yield (
            f'<polyline points="{points}" fill="none" stroke="{color}"'
            f' stroke-width="{min(2 / cell, 1)}" stroke-linejoin="round"/>'
        )
