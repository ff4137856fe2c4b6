"""Flex boxes. The main axis is the one along which items follow each other."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill.html import alignment
from svgfill.html.box import FIT, WIDEST, Around, Box, Placeholder
from svgfill.html.model import BOTTOM, LEFT, RIGHT, TOP

if TYPE_CHECKING:
    from svgfill.html.floats import Flow
    from svgfill.html.fragments import Fragment
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element

_SLACK = 1 / 64


class _Item:
    """An item of a row. `base` and `size` are along the main axis, of its content box."""

    main_sides, cross_sides = (LEFT, RIGHT), (TOP, BOTTOM)
    fragment: Fragment

    def __init__(self, box: Box, inside: Around, align_items: str, single_line: bool) -> None:
        self.box, self.inside = box, inside
        model = self.model = box.model
        style, spacing = model.style, model.spacing(inside[0])
        self.spacing = spacing
        self.grow, self.shrink = (
            (0.0, 1.0) if model.anonymous else (style.flex_grow, style.flex_shrink)
        )
        self.basis = "auto" if model.anonymous else style.flex_basis
        self.align = alignment.own_alignment(model, style.align_self, align_items)
        before, after = self.main_sides
        self.extra = sum(each[before] + each[after] for each in (spacing.margins, spacing.edges))
        self.stretches = self.align in alignment.STRETCHING and self._has_automatic_cross_size()
        self.base = self._base(single_line)
        # Its content can hold it open only against a basis, or once it shrinks.
        self.size = self.clamp(self.base, self.basis != "auto")

    def _has_automatic_cross_size(self) -> bool:
        margins = self.model.margins
        return self.model.height is None and "auto" not in (margins[TOP], margins[BOTTOM])

    def _base(self, single_line: bool) -> float:
        box, (width, height), spacing = self.box, self.inside, self.spacing
        value = self.model.width if self.basis == "auto" else self.basis
        base = box.width_from(value, width, width, spacing)
        if base is None and box.ratio and self.stretches and single_line and height is not None:
            return self._stretched_height(height) * box.ratio
        return box.automatic_width(self.inside, WIDEST, width, spacing) if base is None else base

    def clamp(self, size: float, by_content: bool = True) -> float:
        box, model, width, spacing = self.box, self.model, self.inside[0], self.spacing
        if by_content and model.min_width is None and not model.scrolls:
            given = box.width_from(model.width, width, width, spacing)
            size = max(
                size, min(box.least_width(self.inside), math.inf if given is None else given)
            )
        return box.clamp_width(max(size, 0.0), width, width, spacing)

    def lay_out(self) -> None:
        self.fragment = self.box.lay_out(self.size, self.inside)

    def stretch(self, cross: float) -> None:
        height = self._stretched_height(cross)
        if height != self.fragment.content_height or self.box.page.has_height_shares:
            self.fragment = self.box.lay_out(self.size, self.inside, height)

    def _stretched_height(self, outer: float) -> float:
        spacing = self.spacing
        height = max(outer - spacing.down - spacing.margins[TOP] - spacing.margins[BOTTOM], 0.0)
        return self.box.clamp_height(height, self.inside, spacing)

    @property
    def cross(self) -> float:
        return self.fragment.outer_height

    @property
    def baseline(self) -> float | None:
        """From the top of its margin box, if it is aligned by that."""
        if self.align != "baseline":
            return None
        first = self.fragment.first_baseline
        return self.spacing.margins[TOP] + (self.fragment.height if first is None else first)


class _ColumnItem(_Item):
    main_sides, cross_sides = (TOP, BOTTOM), (LEFT, RIGHT)

    def _has_automatic_cross_size(self) -> bool:
        margins = self.model.margins
        return self.model.width is None and "auto" not in (margins[LEFT], margins[RIGHT])

    def _base(self, single_line: bool) -> float:
        box = self.box
        if self.stretches and single_line:
            self.width = self._stretched_width(self.inside[0])
        else:
            self.width = box.used_width(self.inside, FIT)
        value = self.model.height if self.basis == "auto" else self.basis
        base = box.height_from(value, self.inside, self.spacing)
        return self._natural_height() if base is None else base

    def _natural_height(self) -> float:
        if self.box.ratio:
            return self.width / self.box.ratio
        return self.box.fragment(self.width, None, self.inside).content_height

    def clamp(self, size: float, by_content: bool = True) -> float:
        box, model = self.box, self.model
        if by_content and model.min_height is None and not model.scrolls:
            given = box.height_from(model.height, self.inside, self.spacing)
            size = max(size, min(self._natural_height(), math.inf if given is None else given))
        return box.clamp_height(max(size, 0.0), self.inside, self.spacing)

    def lay_out(self) -> None:
        box = self.box
        is_natural = self.basis == "auto" and self.model.height is None and self.size == self.base
        if is_natural and not (box.ratio or (box.page.has_height_shares and self.inside[1])):
            self.fragment = box.fragment(self.width, None, self.inside)
        else:
            self.fragment = box.lay_out(self.width, self.inside, self.size)

    def stretch(self, cross: float) -> None:
        if (width := self._stretched_width(cross)) != self.width:
            self.fragment = self.box.lay_out(width, self.inside, self.size)

    def _stretched_width(self, outer: float) -> float:
        spacing = self.spacing
        room = max(outer - spacing.across - spacing.margins[LEFT] - spacing.margins[RIGHT], 0.0)
        return self.box.clamp_width(room, self.inside[0], room, spacing)

    @property
    def cross(self) -> float:
        return self.fragment.outer_width

    @property
    def baseline(self) -> float | None:
        return None


class Flex(Box):
    follows_height = True

    def __init__(self, model: Model, element: Element, page: Page, children: list[Box]) -> None:
        super().__init__(model, element, page)
        self._absolute = [box for box in children if box.model.absolute]
        self._items = [box for box in children if not box.model.absolute]
        if len(self._items) > 1:
            self._items.sort(key=lambda box: alignment.order_of(box.model))
        style = model.style
        self._column = style.flex_direction.startswith("column")
        self._reverse = style.flex_direction.endswith("reverse")
        self._wraps = style.flex_wrap != "nowrap"

    def measure(self, widest: bool) -> float:
        widths = [box.outer_width(widest) for box in self._items] or [0.0]
        if self._column or (self._wraps and not widest):
            return max(*widths, 0.0)
        return max(sum(widths) + self._gaps((0.0, None))[0] * (len(widths) - 1), 0.0)

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        style, inside = self.model.style, (width, height)
        kind = _ColumnItem if self._column else _Item
        items = [kind(box, inside, style.align_items, not self._wraps) for box in self._items]
        main, cross = (height, width) if self._column else (width, height)
        gap, cross_gap = self._gaps(inside)
        lines = self._lines(items, main, gap)
        if main is None:
            main = max(_length(lines[0], gap), 0.0)
        for line in lines:
            self._flex(line, main - gap * (len(line) - 1))
            for item in line:
                item.lay_out()
        sizes = [_thickness(line) if self._wraps or cross is None else cross for line in lines]
        used = sum(sizes) + cross_gap * (len(lines) - 1)
        cross = used if cross is None else cross
        if style.align_content in alignment.STRETCHING and cross > used:
            sizes, used = [size + (cross - used) / len(lines) for size in sizes], cross
        flipped = style.flex_wrap == "wrap-reverse"
        pen, extra = alignment.distribute(style.align_content, cross - used, len(lines), flipped)
        for line, size in zip(lines, sizes, strict=True):
            start = cross - pen - size if flipped != (self._column and style.rtl) else pen
            self._place(fragment, line, main, gap, start, size)
            pen += size + cross_gap + extra
        height = main if self._column else cross
        for box in self._absolute:
            fragment.children.append((0.0, 0.0, Placeholder(box, width, height, self._shares(box))))
        return height

    def _gaps(self, inside: Around) -> tuple[float, float]:
        """Return the gaps between items and between lines."""
        model, style = self.model, self.model.style
        if style.column_gap == style.row_gap == "normal":
            return 0.0, 0.0
        across = model.length(style.column_gap, inside[0]) or 0.0
        down = model.length(style.row_gap, inside[1]) or 0.0
        return (down, across) if self._column else (across, down)

    def _lines(self, items: list[_Item], main: float | None, gap: float) -> list[list[_Item]]:
        if not self._wraps or main is None:
            return [items]
        lines: list[list[_Item]] = [[]]
        used = 0.0
        for item in items:
            if lines[-1] and used + item.size + item.extra > main + _SLACK:
                lines.append([])
                used = 0.0
            lines[-1].append(item)
            used += item.size + item.extra + gap
        return lines

    def _flex(self, line: list[_Item], room: float) -> None:
        """Grow or shrink items to fill the room. Those that meet a bound stay at it, in turns."""
        free = room - _length(line, 0.0)
        if free > 0:
            moving = [item for item in line if item.grow and item.base <= item.size]
        else:
            moving = [item for item in line if item.shrink and item.base >= item.size]
        while moving and free:
            self.page.spend(prices.COMPARISON * len(line))
            left = room - _length(line, 0.0) + sum([item.size - item.base for item in moving])
            factors = [item.grow if free > 0 else item.shrink for item in moving]
            weights = factors if free > 0 else [item.shrink * item.base for item in moving]
            unit = left * min(sum(factors), 1.0) / (sum(weights) or math.inf)
            excesses = []
            for item, weight in zip(moving, weights, strict=True):
                wanted = item.base + unit * weight
                item.size = item.clamp(wanted, wanted < item.base or item.basis != "auto")
                excesses.append(item.size - wanted)
            total = sum(excesses)
            if not abs(total) > 1e-9:
                return
            moving = [i for i, excess in zip(moving, excesses, strict=True) if excess * total <= 0]

    def _place(
        self, whole: Fragment, line: list[_Item], main: float, gap: float, start: float, size: float
    ) -> None:
        style = self.model.style
        backwards = self._reverse != (style.rtl and not self._column)
        flipped = style.flex_wrap == "wrap-reverse"
        free = main - _length(line, gap)
        autos = sum(
            [item.model.margins[side] == "auto" for item in line for side in item.main_sides]
        )
        auto = free / autos if autos and free > 0 else 0.0
        pen, extra = alignment.distribute(
            style.justify_content, 0.0 if auto else free, len(line), self._reverse
        )
        baseline = max([item.baseline or 0.0 for item in line], default=0.0)
        for item in line:
            if item.stretches:
                item.stretch(size)
            margins, length = item.model.margins, item.size + item.extra
            before, after = (auto * (margins[side] == "auto") for side in item.main_sides)
            along = (main - pen - before - length - after if backwards else pen) + before
            pen += before + length + after + gap + extra
            free = size - item.cross
            across = alignment.auto_offset(item.model, *item.cross_sides, free)
            if across is None and item.baseline is not None:
                across = baseline - item.baseline
            elif across is None:
                across = alignment.offset(item.align, free, flipped)
                across = free - across if flipped != (self._column and style.rtl) else across
            x, y = (start + across, along) if self._column else (along, start + across)
            whole.add(item.fragment, x + item.spacing.margins[LEFT], y + item.spacing.margins[TOP])

    def _shares(self, box: Box) -> tuple[float, float]:
        """An absolute box lies where it would as the only item."""
        style = self.model.style
        along = alignment.share(style.justify_content, self._reverse)
        along = 1 - along if self._reverse else along
        own = alignment.own_alignment(box.model, box.model.style.align_self, style.align_items)
        x, y = (alignment.share(own), along) if self._column else (along, alignment.share(own))
        return 1 - x if style.rtl else x, y


def _length(line: list[_Item], gap: float) -> float:
    return sum([item.size + item.extra for item in line]) + gap * (len(line) - 1)


def _thickness(line: list[_Item]) -> float:
    baseline = max([item.baseline or 0.0 for item in line], default=0.0)
    drops = [0.0 if item.baseline is None else baseline - item.baseline for item in line]
    return max([0.0, *[drop + item.cross for drop, item in zip(drops, line, strict=True)]])
