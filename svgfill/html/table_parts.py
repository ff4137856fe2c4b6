"""The rows, columns and cells of a table, and the slots that the cells take."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill._base.records import NamedTuple
from svgfill.html.box import Box
from svgfill.html.hints import integer

if TYPE_CHECKING:
    from collections.abc import Callable

    from svgfill.html.inline import Item
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element

_GROUP_ORDER = {"table-header-group": 0, "table-row-group": 1, "table-footer-group": 2}
_COLUMNS = ("table-column", "table-column-group")
_WIDEST_SPAN = 1000


class Part(Box):
    """A row, a column or a group of them, as it stands in the tree. It is never laid out."""

    def __init__(self, model: Model, element: Element, page: Page, items: list[Item]) -> None:
        super().__init__(model, element, page)
        self.items = items

    def measure(self, widest: bool) -> float:
        return 0.0


class Area(NamedTuple):
    """The slots that a cell, a row, a column or a group covers. The ends are not included."""

    box: Box
    row: int
    column: int
    row_end: int
    column_end: int


def _kind(item: Item) -> str:
    return item.model.kind if isinstance(item, Box) else ""


class Slots:
    """What is not where a table needs it is wrapped in anonymous groups, rows and cells."""

    def __init__(
        self, table: Part, make_cell: Callable[[Model, Element, list[Item]], Box | None]
    ) -> None:
        self._page, self._make_cell = table.page, make_cell
        self.cells: list[Area] = []
        self.rows: list[Area] = []
        self.groups: list[Area] = []
        items = [each for each in table.items if not (isinstance(each, str) and each.isspace())]
        self.captions = [e for e in items if isinstance(e, Box) and _kind(e) == "table-caption"]
        self.columns = list(self._columns(items, 0))
        table.items = [each for each in items if _kind(each) not in ("table-caption", *_COLUMNS)]
        groups = self._parts(table, tuple(_GROUP_ORDER))
        for group in sorted(groups, key=lambda part: _GROUP_ORDER.get(part.model.kind, 1)):
            self._add_group(group)
        self.width = max([area.column_end for area in self.cells + self.columns], default=0)
        self._page.spend(prices.COMPARISON * self.width * (len(self.rows) + 1))
        self.rows = [area._replace(column_end=self.width) for area in self.rows]
        self.groups = [area._replace(column_end=self.width) for area in self.groups]
        self.columns = [area._replace(row_end=len(self.rows)) for area in self.columns]

    def _columns(self, items: list[Item], start: int) -> Iterator[Area]:
        for part in items:
            if isinstance(part, Part) and part.model.kind in _COLUMNS:
                inner = [each for each in part.items if _kind(each) == "table-column"]
                areas = list(self._columns(inner, start)) if part.model.kind != _COLUMNS[0] else []
                end = areas[-1].column_end if areas else start + _span(part, "span")
                yield Area(part, 0, start, 0, end)
                yield from areas
                start = end

    def _parts(self, parent: Part, kinds: tuple[str, ...]) -> Iterator[Part]:
        items = [each for each in parent.items if not (isinstance(each, str) and each.isspace())]
        for proper, run in groupby(items, lambda item: _kind(item) in kinds):
            if proper:
                yield from (each for each in run if isinstance(each, Part))
            else:
                yield Part(parent.model.inner, parent.element, self._page, list(run))

    def _cells(self, row: Part) -> Iterator[Box]:
        for proper, run in groupby(row.items, lambda item: _kind(item) == "table-cell"):
            if proper:
                yield from (each for each in run if isinstance(each, Box))
            elif cell := self._make_cell(row.model.inner, row.element, list(run)):
                yield cell

    def _add_group(self, group: Part) -> None:
        rows = list(self._parts(group, ("table-row",)))
        first, end = len(self.rows), len(self.rows) + len(rows)
        free_from: dict[int, int] = {}
        """For each column, the first row that no earlier cell reaches into."""
        for number, row in enumerate(rows, first):
            self.rows.append(Area(row, number, 0, number + 1, 0))
            column = 0
            for cell in self._cells(row):
                while free_from.get(column, 0) > number:
                    column += 1
                down = 1 if cell.model.anonymous else integer(cell.element.get("rowspan"), 1)
                row_end = min(number + max(down, 1), end) if down else end
                area = Area(cell, number, column, row_end, column + _span(cell, "colspan"))
                self._page.spend(
                    prices.COMPARISON * (area.column_end - column) * (row_end - number)
                )
                free_from.update(dict.fromkeys(range(column, area.column_end), row_end))
                self.cells.append(area)
                column = area.column_end
        if rows:
            self.groups.append(Area(group, first, 0, end, 0))


def _span(box: Box, attribute: str) -> int:
    span = 1 if box.model.anonymous else integer(box.element.get(attribute), 1)
    return min(max(span, 1), _WIDEST_SPAN)
