"""The scanline algorithm as textbooks give it: an edge table and an active edge list.

A pixel belongs to a polygon if its centre is inside, or on a left or a top edge. Vertices are
multiples of 1/256 pixel, so in those units everything is an integer and nothing is rounded.
"""

from collections import defaultdict
from collections.abc import Iterator

from svgfill import Polygon
from svgfill.backends import hookimpl

PIXEL = 256

Point = tuple[int, int]
Span = tuple[int, int, int]
EdgeTable = defaultdict[int, list["Edge"]]


class Edge:
    """An edge that crosses the current row at x - numerator / denominator.

    The numerator stays below the denominator, so x is the first pixel at or right of the edge.
    """

    def __init__(self, top: Point, bottom: Point, winding: int, row: int) -> None:
        dx, dy = bottom[0] - top[0], bottom[1] - top[1]
        self.winding = winding
        self.end_row = first_row_from(bottom[1])
        self.denominator = dy * PIXEL
        # Floor division makes the same two lines right for every slope, left-leaning or shallow.
        self.x_step, self.numerator_step = divmod(dx * PIXEL, self.denominator)
        # Jump straight to `row`: the edge may begin far above the rows that were asked for.
        crossing = top[0] * dy + (row * PIXEL - top[1]) * dx
        self.x = -(-crossing // self.denominator)
        self.numerator = self.x * self.denominator - crossing

    def step(self) -> None:
        """Move down one row."""
        self.x += self.x_step
        self.numerator -= self.numerator_step
        if self.numerator < 0:
            self.numerator += self.denominator
            self.x += 1


def first_row_from(y: int) -> int:
    return -(-y // PIXEL)


def build_edge_table(polygon: Polygon, rows: range) -> EdgeTable:
    """Bucket the edges by the first of `rows` that each one crosses."""
    table: EdgeTable = defaultdict(list)
    for ring in polygon.rings:
        # Half a pixel up and left puts the pixel centres on multiples of PIXEL.
        points = [(round((x - 0.5) * PIXEL), round((y - 0.5) * PIXEL)) for x, y in ring.tolist()]
        for start, end in zip(points, points[1:] + points[:1], strict=True):
            top, bottom, winding = (start, end, 1) if start[1] < end[1] else (end, start, -1)
            row = max(first_row_from(top[1]), rows.start)
            if row < min(first_row_from(bottom[1]), rows.stop):  # Never true of a horizontal edge.
                table[row].append(Edge(top, bottom, winding, row))
    return table


def row_spans(y: int, active: list[Edge], fill_rule: str) -> Iterator[Span]:
    """Walk the sorted edges from left to right, counting crossings."""
    winding = left = 0
    for edge in active:
        inside = winding % 2 if fill_rule == "evenodd" else winding
        if inside and left < edge.x:
            yield y, left, edge.x
        winding += edge.winding
        left = edge.x


class Textbook:
    name = "textbook"

    def accepts(self, polygon: Polygon) -> bool:
        return True

    def spans(self, polygon: Polygon, rows: range) -> list[Span]:
        table = build_edge_table(polygon, rows)
        active: list[Edge] = []
        spans: list[Span] = []
        for y in range(min(table, default=rows.stop), rows.stop):
            active = [edge for edge in active if y < edge.end_row] + table.pop(y, [])
            active.sort(key=lambda edge: edge.x)
            spans += row_spans(y, active, polygon.fill_rule)
            for edge in active:
                edge.step()
        return spans


@hookimpl
def svgfill_backends() -> list[Textbook]:
    return [Textbook()]
