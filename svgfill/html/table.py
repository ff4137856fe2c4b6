"""Tables."""

from __future__ import annotations

import copy
from bisect import bisect_left
from itertools import accumulate
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill.html import table_columns
from svgfill.html.block import Block
from svgfill.html.box import Around, Box
from svgfill.html.fragments import Fragment
from svgfill.html.model import NO_SIDES, NO_SPACING
from svgfill.html.table_parts import Area, Part, Slots

if TYPE_CHECKING:
    from collections.abc import Callable

    from svgfill.geometry.affine import Box as Rectangle
    from svgfill.html.floats import Flow
    from svgfill.html.inline import Item
    from svgfill.html.model import Model
    from svgfill.markup import Element


def make_table(part: Part, make_cell: Callable[[Model, Element, list[Item]], Box | None]) -> Box:
    slots = Slots(part, make_cell)
    if not slots.captions:
        return Table(part, slots)
    # A box around both takes the table's place in the flow, and its width.
    outer, inner = copy.copy(part.model), copy.copy(part.model)
    spacing = outer.spacing(0.0)
    if isinstance(outer.width, float) and not outer.border_box:
        outer.width += spacing.across
    outer.borders, outer.decorated, outer.height, outer.clips = NO_SIDES, False, None, False
    outer.anonymous = True  # It passes on what a percentage of the height refers to.
    outer.set_spacing(outer.margins, NO_SIDES)
    inner.set_spacing(NO_SIDES, inner.padding)
    inner.width, inner.border_box, inner.in_line = "stretch", True, False
    inner.position, inner.side, inner.z_index = "static", "none", None
    inner.absolute = inner.lifted = inner.has_effects = inner.transformed = False
    part.model = inner
    return _Captioned(outer, Table(part, slots), slots.captions)


class _Captioned(Block):
    def __init__(self, model: Model, table: Table, captions: list[Box]) -> None:
        above = [each for each in captions if each.model.style.caption_side == "top"]
        below = [each for each in captions if each.model.style.caption_side != "top"]
        super().__init__(model, table.element, table.page, [*above, table, *below])
        self._table = table

    def measure(self, widest: bool) -> float:
        return max(super().measure(False), self._table.outer_width(widest))


class Table(Box):
    follows_height = True

    def __init__(self, part: Part, slots: Slots) -> None:
        super().__init__(part.model, part.element, part.page)
        self._slots, self._borders, self.is_tabular = slots, None, True
        model, style = self.model, self.model.style
        self._gap_x, self._gap_y = (
            model.length(each, None) or 0.0 for each in style.border_spacing
        )
        if style.border_collapse:
            from svgfill.html.table_borders import CollapsedBorders

            self._borders, self._gap_x, self._gap_y = CollapsedBorders(self, slots), 0.0, 0.0
        if style.table_layout == "fixed" and model.width is not None:
            self._columns = table_columns.fixed_columns(slots)
        else:
            self._columns = table_columns.automatic_columns(slots, self._gap_x)
        self._gaps = self._gap_x * (slots.width + 1) if slots.width else 0.0

    def measure(self, widest: bool) -> float:
        if widest:
            return table_columns.widest(self._columns) + self._gaps
        return sum(column.least for column in self._columns) + self._gaps

    def outer_width(self, widest: bool) -> float:
        """Percentages widen the table itself, but not what is around it."""
        width = super().outer_width(widest)
        if widest and self.model.width is None and any(each.share for each in self._columns):
            natural = sum(column.most for column in self._columns) + self._gaps
            return max(width - self.content_width(True) + natural, super().outer_width(False))
        return width

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        slots, gap_x, gap_y = self._slots, self._gap_x, self._gap_y
        self.page.spend(prices.LAYOUT * len(slots.rows) + prices.COMPARISON * slots.width)
        widths = table_columns.distribute(self._columns, width - self._gaps)
        xs = list(accumulate([each + gap_x for each in widths], initial=gap_x))
        inside = (width, None)
        parts = []
        for cell in slots.cells:
            inner = (
                xs[cell.column_end] - gap_x - xs[cell.column] - cell.box.model.spacing(width).across
            )
            parts.append(cell.box.fragment(max(inner, 0.0), None, inside))
        heights, baselines = self._row_heights(parts, height)
        ys = list(accumulate([each + gap_y for each in heights], initial=gap_y))
        grid = _Grid(xs, ys, gap_x, gap_y, width if self.model.style.rtl else None)
        holders = self._holders(fragment, grid)
        for cell, part in zip(slots.cells, parts, strict=True):
            left, top, _, bottom = grid.rectangle(cell)
            baseline = _baseline(part)
            drop = cell.box.drop(bottom - top - part.height)
            if baseline is not None:
                drop = baselines[cell.row] - baseline
            elif self.page.has_height_shares and (height, cell.box.model.height) != (None, None):
                filled = cell.box.fragment(
                    part.width - part.spacing.across, bottom - top - part.spacing.down, inside
                )
                part, drop = filled, 0.0
            part = part.resized(bottom - top, drop)
            if part.model.style.empty_cells == "hide" and not (part.children or self._borders):
                continue
            holders[cell.row].children.append((left, top, part))
            if fragment.first_baseline is None and part.first_baseline is not None:
                fragment.add_baselines(top + part.first_baseline, top + part.first_baseline)
        used = ys[-1] if heights else 0.0
        if (borders := self._borders) is not None:
            rules = Fragment(self.model.inner, self.element, NO_SPACING, 0.0)
            rules.picture = lambda *_: borders.draw(
                [grid.mirrored(x) + fragment.left for x in xs], [y + fragment.top for y in ys]
            )
            fragment.children.append((-fragment.left, -fragment.top, rules))
        return used

    def _row_heights(
        self, parts: list[Fragment], height: float | None
    ) -> tuple[list[float], list[float]]:
        """Return the height of each row, and the baseline of the cells that are aligned by one."""
        slots, inside = self._slots, (0.0, height)
        heights = [
            row.box.height_from(row.box.model.height, inside, NO_SPACING) or 0.0
            for row in slots.rows
        ]
        fixed = [bool(each) for each in heights]
        baselines = [0.0] * len(heights)
        cells = list(zip(slots.cells, parts, strict=True))
        for cell, part in cells:
            baselines[cell.row] = max(baselines[cell.row], _baseline(part) or 0.0)
        for cell, part in sorted(cells, key=lambda each: each[0].row_end - each[0].row):
            own, rows = _baseline(part), range(cell.row, cell.row_end)
            needed = part.height + (0.0 if own is None else baselines[cell.row] - own)
            if (given := cell.box.height_from(part.model.height, inside, part.spacing)) is not None:
                needed = max(needed, given + part.spacing.down)
                fixed[cell.row] |= len(rows) == 1
            _grow(heights, fixed, rows, needed - self._gap_y * (len(rows) - 1))
        if height is not None:
            for group in slots.groups:
                if group.box.model.kind in ("table-header-group", "table-footer-group"):
                    fixed[group.row : group.row_end] = [True] * (group.row_end - group.row)
            _grow(heights, fixed, range(len(heights)), height - self._gap_y * (len(heights) + 1))
        return heights, baselines

    def _holders(self, table: Fragment, grid: _Grid) -> list[Fragment]:
        """Make the fragments of columns, groups and rows. Return the one for each row's cells."""
        slots = self._slots
        rows = [cell.row for cell in slots.cells]
        has_holes = grid.gap_x or grid.gap_y or any(c.row_end - c.row > 1 for c in slots.cells)
        holders = [table] * len(slots.rows)
        for area in (*slots.columns, *slots.groups, *slots.rows):
            model = area.box.model
            if not (model.decorated or model.lifted) or area.row == area.row_end:
                continue
            left, top, right, bottom = grid.rectangle(area)
            part = Fragment(model, area.box.element, NO_SPACING, right - left, bottom - top)
            part.left, part.top = -left, -top
            if has_holes:
                first, last = (bisect_left(rows, row) for row in (area.row, area.row_end))
                self.page.spend(prices.LAYOUT / 4 * (last - first))
                part.backdrops = [
                    grid.rectangle(cell)
                    for cell in slots.cells[first:last]
                    if area.column <= cell.column < area.column_end
                ]
            holders[area.row].children.append((left, top, part))
            if "column" not in model.kind:
                holders[area.row : area.row_end] = [part] * (area.row_end - area.row)
        return holders


class _Grid:
    def __init__(
        self, xs: list[float], ys: list[float], gap_x: float, gap_y: float, mirror: float | None
    ) -> None:
        """`mirror` is the table's width, if the columns run from right to left."""
        self._xs, self._ys, self.gap_x, self.gap_y, self._mirror = xs, ys, gap_x, gap_y, mirror

    def mirrored(self, x: float) -> float:
        return x if self._mirror is None else self._mirror - x

    def rectangle(self, area: Area) -> Rectangle:
        ends = (self._xs[area.column], self._xs[area.column_end] - self.gap_x)
        left, right = sorted(map(self.mirrored, ends))
        return left, self._ys[area.row], right, self._ys[area.row_end] - self.gap_y


def _baseline(cell: Fragment) -> float | None:
    """Return None unless the cell is aligned by its baseline."""
    if not cell.model.anonymous and cell.model.style.vertical_align in ("top", "middle", "bottom"):
        return None
    if cell.first_baseline is None:
        return cell.height - cell.spacing.edges[2] if cell.children else None
    return cell.first_baseline


def _grow(heights: list[float], fixed: list[bool], rows: range, total: float) -> None:
    missing = total - sum(heights[row] for row in rows)
    if missing > 0:
        takers = [row for row in rows if not fixed[row]] or list(rows)
        extras = table_columns.in_proportion(missing, [heights[row] for row in takers])
        for row, extra in zip(takers, extras, strict=True):
            heights[row] += extra
