"""Collapsed borders: on each edge between two slots, the strongest of those that meet there."""

from __future__ import annotations

import copy
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill._base.records import NamedTuple
from svgfill.css.properties.boxes import BORDER_STYLES
from svgfill.html.borders import Line, border_lines, straight_line
from svgfill.html.model import NO_SIDES, SIDES_IN_FRAME
from svgfill.html.table_parts import Area, Slots
from svgfill.scene import Group

if TYPE_CHECKING:
    from svgfill.html.box import Box
    from svgfill.scene import Node

_STRENGTHS = {name: rank for rank, name in enumerate(BORDER_STYLES.split())}
_FLATTENED = {"inset": "ridge", "outset": "groove"}


class _Edge(NamedTuple):
    """The top or the left edge of a slot."""

    row: int
    column: int
    across: bool


def _edges_of(area: Area) -> tuple[list[_Edge], ...]:
    """List the edges on each side, clockwise from the top."""
    rows, columns = range(area.row, area.row_end), range(area.column, area.column_end)
    return (
        [_Edge(area.row, column, True) for column in columns],
        [_Edge(row, area.column_end, False) for row in rows],
        [_Edge(area.row_end, column, True) for column in columns],
        [_Edge(row, area.column, False) for row in rows],
    )


def _strength(line: Line) -> tuple[bool, float, int]:
    return line.style == "hidden", line.width, _STRENGTHS[line.style]


class CollapsedBorders:
    """Making this gives the table and each cell half of the borders around them, unpainted."""

    def __init__(self, table: Box, slots: Slots) -> None:
        self._page = table.page
        self._lines: dict[_Edge, Line] = {}
        self._from_cell: dict[_Edge, bool] = {}
        whole = Area(table, 0, 0, len(slots.rows), slots.width)
        # Between equals, the first wins.
        for area in (*slots.cells, *slots.rows, *slots.groups, *slots.columns, whole):
            if area.box.model.decorated:
                self._offer(area)
        for cell in slots.cells:
            for row in range(cell.row, cell.row_end):
                for column in range(cell.column, cell.column_end):
                    if row > cell.row:
                        self._lines.pop(_Edge(row, column, True), None)
                    if column > cell.column:
                        self._lines.pop(_Edge(row, column, False), None)
        for area in (*slots.cells, whole):
            model = area.box.model = copy.copy(area.box.model)
            top, right, bottom, left = (self._widest(side) / 2 for side in _edges_of(area))
            model.borders, model.shares_borders = (top, right, bottom, left), True
            model.set_spacing(model.margins, NO_SIDES if area is whole else model.padding)

    def _offer(self, area: Area) -> None:
        model = area.box.model
        lines = border_lines(model)
        for side, edges in zip(SIDES_IN_FRAME[model.frame], _edges_of(area), strict=True):
            self._page.spend(prices.COMPARISON * len(edges))
            line = lines[side]
            for edge in edges if line.style != "none" else ():
                if edge not in self._lines or _strength(line) > _strength(self._lines[edge]):
                    self._lines[edge] = line
                    self._from_cell[edge] = model.kind == "table-cell"

    def _widest(self, edges: list[_Edge]) -> float:
        return max([self._lines[edge].width for edge in edges if edge in self._lines], default=0.0)

    def draw(self, xs: list[float], ys: list[float]) -> Node:
        """Paint the lines, given where those between the columns and the rows lie."""
        self._page.spend(prices.PAINTED_BOX / 4 * len(self._lines))
        snapped = self._page.snapped
        nodes: list[Node] = []
        for (row, column, across), line in sorted(self._lines.items(), key=self._precedence):
            if not line.width:
                continue
            # Each line reaches over the ones that cross it at its ends.
            if across:
                ends = [[_Edge(r, c, False) for r in (row - 1, row)] for c in (column, column + 1)]
            else:
                ends = [[_Edge(r, c, True) for c in (column - 1, column)] for r in (row, row + 1)]
            before, after = (self._widest(edges) / 2 for edges in ends)
            x, y, half = xs[column], ys[row], line.width / 2
            if across:
                box = (x - before, y - half, xs[column + 1] + after, y + half)
            else:
                box = (x - half, y - before, x + half, ys[row + 1] + after)
            left, top, right, bottom = map(snapped, box)
            line = line._replace(style=_FLATTENED.get(line.style, line.style))
            nodes += straight_line(line, (left, top, right, bottom), across)
        return Group(tuple(nodes))

    def _precedence(self, entry: tuple[_Edge, Line]) -> tuple[object, ...]:
        """Where lines cross, the one that would win an edge lies on top."""
        edge, line = entry
        return _strength(line), self._from_cell[edge], -edge.row, -edge.column
