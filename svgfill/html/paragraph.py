"""A block of lines: where they break, and how they make way for floats."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill.html.block import own_flow
from svgfill.html.box import Around, Box
from svgfill.html.inline import InlineText, Item
from svgfill.html.line_box import LineSetter
from svgfill.text import lines
from svgfill.text import width as width_of

if TYPE_CHECKING:
    from svgfill.html.floats import Flow
    from svgfill.html.fragments import Fragment
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element
    from svgfill.text import Cluster


class Paragraph(Box):
    """It is shaped once, and broken into lines for each width."""

    def __init__(
        self, model: Model, element: Element, page: Page, items: list[Item], indented: bool = True
    ) -> None:
        """It is `indented` if it begins its element."""
        super().__init__(model, element, page)
        self._content = InlineText(model, element, items, page, indented)

    def measure(self, widest: bool) -> float:
        content = self._content
        text, style = content.text, self.model.style
        floating = 0.0
        for index, box in content.boxes.items():
            if box.model.in_line:
                content.stand_ins[index].advance = box.outer_width(widest)
            elif not box.model.absolute:
                width = box.outer_width(widest)
                beside = widest and box.model.clear == "none"
                floating = floating + width if beside else max(floating, width)
        content.set_indent(None)
        if widest or style.overflow_wrap == "anywhere" or style.word_break == "break-word":
            rows = self._rows(content.clusters, math.inf if widest else 0.0)
        else:
            rows = lines.words(text, content.looks, content.clusters)
        widths = [width_of(self._visible(row)) for row in rows] or [0.0]
        return max(widths) + floating if widest else max(*widths, floating)

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        content, model = self._content, self.model
        self.page.spend(prices.LAID_OUT_CHARACTER * len(content.text))
        inside = (width, around[1] if model.anonymous and height is None else height)
        parts = {
            i: box.shrunk(inside) for i, box in content.boxes.items() if not box.model.absolute
        }
        for index, part in parts.items():
            if part.model.in_line:
                content.stand_ins[index].advance = part.outer_width
        content.set_indent(width)
        setter = LineSetter(content, parts, fragment, self.page)
        if self.page.has_floats:
            within = flow or own_flow(self.page)
            y = self._among_floats(setter, width, within)
            y = y if flow else max(y, within.below("both"))
        else:
            y, rows = 0.0, self._rows(content.clusters, width)
            shown = rows[: max(model.style.line_clamp or 0, 0) or None]
            for row in shown:
                more = row is shown[-1] and row is not rows[-1]
                y = setter.set(row, 0.0, width, y, row is rows[-1], more)
        fragment.is_void = fragment.first_baseline is None and not model.alone
        return y

    def _among_floats(self, setter: LineSetter, width: float, flow: Flow) -> float:
        """Set one line at a time, since each may have another width. Return the height."""
        content, strut = self._content, self.model.strut
        waiting = {i: part for i, part in setter.parts.items() if not part.model.in_line}
        rest, y = content.clusters, 0.0
        rows: list[list[Cluster]] = []
        done, room = 0, math.nan
        while done < len(rest):
            band = flow.band(y, strut.above + strut.below, width)
            if room != band.right - band.left:
                rest, done, room = rest[done:], 0, band.right - band.left
                self.page.spend(prices.LAID_OUT_CHARACTER * len(rest))
                rows = self._rows(rest, room)[::-1]
            row = rows[-1]
            # A float goes beside its line if it fits after what comes before it, and else below.
            first = next((n for n, each in enumerate(row) if each.index in waiting), None)
            if first is not None:
                before = width_of(self._visible(row[:first]))
                if not before or before + waiting[row[first].index].outer_width <= room:
                    self._float(setter, waiting.pop(row[first].index), y, width, flow)
                    self.page.spend(prices.COMPARISON * len(row))
                    continue
            if band.lacks_room_for(width_of(self._visible(row))) and self.model.style.wraps:
                y = band.bottom
                continue
            done += len(rows.pop())
            y = setter.set(row, band.left, band.right, y, not rows, False)
            for cluster in row:
                if cluster.index in waiting:
                    self._float(setter, waiting.pop(cluster.index), y, width, flow)
            if clear := content.clears.get(row[-1].index):
                y = max(y, flow.below(clear))
        return y

    def _float(
        self, setter: LineSetter, part: Fragment, y: float, width: float, flow: Flow
    ) -> None:
        setter.fragment.children.append((*flow.place(part, y, width), part))

    def _rows(self, clusters: list[Cluster], room: float) -> list[list[Cluster]]:
        return lines.break_lines(self._content.text, self._content.looks, clusters, room)

    def _visible(self, row: list[Cluster]) -> list[Cluster]:
        return self._content.without_hanging(row)
