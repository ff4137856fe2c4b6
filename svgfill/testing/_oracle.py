"""The pixels that a polygon owns, from the definition and in exact fractions.

Coordinates are whole numbers of 1/256 pixel. Nothing is carried from one row to the next, so
this shares no method, and so no likely mistake, with the backends that it judges.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

PIXEL = 256
CENTRE = PIXEL // 2

Point: TypeAlias = tuple[int, int]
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


def _row_spans(case: Case, y: int) -> Iterable[Span]:
    """A centre's winding number sums the edges that cross its row at it or to its left."""
    line = y * PIXEL + CENTRE
    changes: defaultdict[int, int] = defaultdict(int)
    for ring in case.rings:
        for (xa, ya), (xb, yb) in zip(ring, ring[1:] + ring[:1], strict=True):
            if min(ya, yb) <= line < max(ya, yb):
                crossing = xa + Fraction((line - ya) * (xb - xa), yb - ya)
                changes[math.ceil((crossing - CENTRE) / PIXEL)] += 1 if yb > ya else -1
    columns = sorted(changes)
    winding = 0
    for x0, x1 in pairwise(columns):
        winding += changes[x0]
        if winding % 2 if case.fill_rule == "evenodd" else winding:
            yield y, x0, x1
