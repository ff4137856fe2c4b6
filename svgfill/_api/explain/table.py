"""A filling as text: its edge table, then its active edges and spans row by row."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from svgfill._api.explain.filling import Edge, Filling
from svgfill.backends._selection import GENERAL

_SIDES_AT_EACH_END = 2
"""A flattened curve has dozens of sides to an edge, so those in the middle are only counted."""
_WIDEST_COLUMN = 80


def lines(filling: Filling) -> Iterator[str]:
    yield f"{filling.title}: {filling.polygon.fill_rule}, spans from {filling.backend!r}"
    if filling.backend != GENERAL.name:
        yield f"(the edge table and the active edges are those of {GENERAL.name!r})"
    yield "\nedge table\n  edge  rows        winding      1/m  sides"
    for number, edge in enumerate(filling.edges):
        rows = f"[{edge.first_row}, {edge.end_row})"
        start = f"  {number:4}  {rows:10}  {edge.winding:+7}"
        for side in _sides(edge):
            yield f"{start}  {side}"
            start = " " * len(start)
    crossings = ["  ".join(f"{edge}@{x:.2f}" for edge, x in row) for row in filling.active]
    heading = "active edges (edge@x)"
    column = min(max(map(len, [heading, *crossings])), _WIDEST_COLUMN)
    yield f"\n   row  {heading:{column}}  spans"
    for y, active in enumerate(crossings, filling.box[1]):
        found = " ".join(f"[{x0}, {x1})" for x0, x1 in filling.spans.get(y, ()))
        yield f"  {y:4}  {active:{column}}  {found}".rstrip()


def _sides(edge: Edge) -> list[str]:
    """Each side's 1/m, by which x moves from one row to the next, and its two ends."""
    sides = []
    for (x0, y0), (x1, y1) in pairwise(edge.vertices):
        step = "flat" if y0 == y1 else f"{(x1 - x0) / (y1 - y0):z.3f}"
        sides.append(f"{step:>7}  ({x0:g}, {y0:g}) to ({x1:g}, {y1:g})")
    if (hidden := len(sides) - 2 * _SIDES_AT_EACH_END) > 1:
        sides[_SIDES_AT_EACH_END:-_SIDES_AT_EACH_END] = [f"{'...':>7}  {hidden} more"]
    return sides
