"""The pixels that a polygon owns, from the definition and in exact fractions.

Coordinates are whole numbers of 1/256 pixel. Nothing is carried from one row to the next, so
this shares no method, and so no likely mistake, with the backends that it judges.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise, product
from typing import Literal, NamedTuple, TypeAlias

PIXEL = 256
CENTRE = PIXEL // 2

Point: TypeAlias = tuple[int, int]
Edge: TypeAlias = tuple[Point, Point]
Ring: TypeAlias = tuple[Point, ...]
Span: TypeAlias = tuple[int, int, int]
FillRule: TypeAlias = Literal["nonzero", "evenodd"]


class Case(NamedTuple):
    """One question for a backend."""

    rings: tuple[Ring, ...]
    fill_rule: FillRule
    rows: range


def true_spans(case: Case) -> list[Span]:
    return merged(span for y in case.rows for span in _row_spans(case, y))


def merged(spans: Iterable[Span]) -> list[Span]:
    """Sorted, with empty spans dropped and touching ones joined. Overlaps are left to be seen."""
    result: list[Span] = []
    for y, x0, x1 in sorted(span for span in spans if span[1] != span[2]):
        if result and result[-1][0] == y and result[-1][2] == x0 < x1:
            x0 = result.pop()[1]
        result.append((y, x0, x1))
    return result


def true_coverage(case: Case, y: int, columns: range) -> list[float]:
    """The share of each pixel of a row that is inside.

    The width inside a pixel changes linearly with height between the cuts made here, so the width
    halfway between two cuts gives the area exactly.
    """
    top, bottom = y * PIXEL, (y + 1) * PIXEL
    edges = [(a, b) for a, b in _edges(case) if min(a[1], b[1]) < bottom and max(a[1], b[1]) > top]
    sides = [
        ((x * PIXEL, top), (x * PIXEL, bottom)) for x in range(columns.start, columns.stop + 1)
    ]
    heights = [_meeting_height(*pair) for pair in product(edges, edges + sides)]
    heights += [point[1] for edge in edges for point in edge]
    cuts = sorted({top, bottom, *(each for each in heights if top < each < bottom)})
    areas = [0.0] * len(columns)
    for upper, lower in pairwise(cuts):
        height = float(lower - upper) / PIXEL
        for left, right in _inside(edges, case.fill_rule, Fraction(upper + lower, 2)):
            x0, x1 = float(left) / PIXEL, float(right) / PIXEL
            for index, x in enumerate(columns):
                areas[index] += max(min(x1, x + 1) - max(x0, x), 0) * height
    return areas


def _row_spans(case: Case, y: int) -> Iterator[Span]:
    for left, right in _inside(_edges(case), case.fill_rule, y * PIXEL + CENTRE):
        yield y, math.ceil((left - CENTRE) / PIXEL), math.ceil((right - CENTRE) / PIXEL)


def _edges(case: Case) -> list[Edge]:
    return [edge for ring in case.rings for edge in pairwise(ring + ring[:1])]


def _inside(
    edges: list[Edge], rule: FillRule, y: Fraction | int
) -> Iterator[tuple[Fraction, Fraction]]:
    """The stretches of a horizontal line that are inside."""
    crossings = sorted(
        (xa + Fraction((y - ya) * (xb - xa), yb - ya), 1 if yb > ya else -1)
        for (xa, ya), (xb, yb) in edges
        if min(ya, yb) <= y < max(ya, yb)
    )
    winding = 0
    for (left, turn), (right, _) in pairwise(crossings):
        winding += turn
        if winding % 2 if rule == "evenodd" else winding:
            yield left, right


def _meeting_height(first: Edge, second: Edge) -> Fraction | int:
    """Where the lines through two edges meet. Parallel lines give a vertex, which is cut anyway."""
    ((xa, ya), (xb, yb)), ((xc, yc), (xd, yd)) = first, second
    cross = (xb - xa) * (yd - yc) - (yb - ya) * (xd - xc)
    along = Fraction((xc - xa) * (yd - yc) - (yc - ya) * (xd - xc), cross) if cross else 0
    return ya + along * (yb - ya)
