"""Fill a polygon by cutting it into horizontal trapezoids, all at once in NumPy.

Horizontal cuts divide the rows into slabs in which no edge begins, ends or crosses another.
Inside a slab the edges keep their left-to-right order, so the fill rule is applied once a slab,
not once a row, and what it keeps are trapezoids. Their sides stay on the polygon's own edges, so
no new vertex is rounded and the result is exact.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from svgfill import Polygon
from svgfill.backends import hookimpl

PIXEL = 256

Integers = NDArray[np.int64]


class Edges:
    """The edges that cross some of `rows`, in 1/256 pixel with the pixel centres at multiples."""

    def __init__(self, polygon: Polygon, rows: range) -> None:
        rings = [np.rint((ring - 0.5) * PIXEL).astype(np.int64) for ring in polygon.rings]
        starts = np.concatenate(rings)
        ends = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
        down = starts[:, 1:] < ends[:, 1:]
        tops, bottoms = np.where(down, starts, ends), np.where(down, ends, starts)
        first_row = np.maximum(-(-tops[:, 1] // PIXEL), rows.start)
        end_row = np.minimum(-(-bottoms[:, 1] // PIXEL), rows.stop)
        kept = first_row < end_row
        self.first_row, self.end_row = first_row[kept], end_row[kept]
        self.winding = np.where(down[kept, 0], 1, -1)
        # Past 2**30 a product of two coordinates could overflow, so Python's integers take over.
        exact: Any = np.int64 if np.abs(starts).max(initial=0) < 1 << 30 else object
        self._x, self._y = tops[kept].astype(exact).T
        self._dx, self._dy = (bottoms - tops)[kept].astype(exact).T

    def crossing(self, edge: Integers, row: Integers) -> tuple[Integers, NDArray[np.float64]]:
        """The first pixel at or right of each edge on its row, and the edge's offset from that.

        The offset, in (-1, 0], only orders edges. Edges that its rounding confuses are too close
        for a pixel centre to lie between them.
        """
        dy = self._dy[edge]
        numerator = self._x[edge] * dy + (row * PIXEL - self._y[edge]) * self._dx[edge]
        denominator = dy * PIXEL
        column = -(-numerator // denominator)
        offset = (numerator - column * denominator) / denominator
        return column.astype(np.int64), offset.astype(np.float64)


class Pieces(NamedTuple):
    """Parts of edges that each run the height of a slab, rows top <= y < bottom."""

    edge: Integers
    top: Integers
    bottom: Integers

    def take(self, which: NDArray[Any]) -> "Pieces":
        return Pieces(self.edge[which], self.top[which], self.bottom[which])


class Trapezoids(NamedTuple):
    left: Integers
    right: Integers
    top: Integers
    bottom: Integers


def expand(starts: Integers, stops: Integers) -> tuple[Integers, Integers]:
    """Every value of every range(start, stop), after the index of the range that it is from."""
    lengths = stops - starts
    owner = np.repeat(np.arange(len(starts), dtype=np.int64), lengths)
    return owner, np.arange(len(owner)) + (stops - np.cumsum(lengths))[owner]


def cut_at_vertices(edges: Edges) -> Pieces:
    cuts = np.union1d(edges.first_row, edges.end_row)
    edge, slab = expand(cuts.searchsorted(edges.first_row), cuts.searchsorted(edges.end_row))
    return Pieces(edge, cuts[slab], cuts[slab + 1])


def sort_slabs(edges: Edges, pieces: Pieces) -> tuple[Pieces, NDArray[np.bool_]]:
    """Order each slab's pieces along its first row, and mark the slabs in which two cross."""
    top_column, top_offset = edges.crossing(pieces.edge, pieces.top)
    column, offset = edges.crossing(pieces.edge, pieces.bottom - 1)
    order = np.lexsort((offset, column, top_offset, top_column, pieces.top))
    pieces, gap, offset_gap = pieces.take(order), np.diff(column[order]), np.diff(offset[order])
    swapped = (np.diff(pieces.top) == 0) & ((gap < 0) | ((gap == 0) & (offset_gap < 0)))
    return pieces, np.isin(pieces.top, pieces.top[1:][swapped])


def untangle(edges: Edges, pieces: Pieces) -> Iterator[Pieces]:
    """Halve slabs until they hold no crossing. A slab of one row never does."""
    while len(pieces.edge):
        pieces, tangled = sort_slabs(edges, pieces)
        yield pieces.take(~tangled)
        edge, top, bottom = pieces.take(tangled)
        middle = (top + bottom) // 2
        pieces = Pieces(np.tile(edge, 2), np.append(top, middle), np.append(middle, bottom))


def select(edges: Edges, pieces: Pieces, fill_rule: str) -> Trapezoids:
    """Pair each piece where the inside begins with the one where it ends."""
    # The windings of a slab add up to 0, so one running sum serves all the slabs.
    winding = np.cumsum(edges.winding[pieces.edge])
    inside = (winding % 2 if fill_rule == "evenodd" else winding) != 0
    sides = pieces.take(np.diff(inside, prepend=False))
    return Trapezoids(sides.edge[::2], sides.edge[1::2], sides.top[::2], sides.bottom[::2])


def fill(edges: Edges, trapezoids: Trapezoids) -> Integers:
    which, y = expand(trapezoids.top, trapezoids.bottom)
    x0, _ = edges.crossing(trapezoids.left[which], y)
    x1, _ = edges.crossing(trapezoids.right[which], y)
    return np.column_stack([y, x0, x1])[x0 < x1]


class Trapezoid:
    name = "trapezoid"

    def accepts(self, polygon: Polygon) -> bool:
        return True

    def spans(self, polygon: Polygon, rows: range) -> Integers:
        parts = [np.empty((0, 3), np.int64)]
        if polygon.rings:
            edges = Edges(polygon, rows)
            for pieces in untangle(edges, cut_at_vertices(edges)):
                parts.append(fill(edges, select(edges, pieces, polygon.fill_rule)))
        return np.concatenate(parts)


@hookimpl
def svgfill_backends() -> list[Trapezoid]:
    return [Trapezoid()]
