"""Laying out boxes: one under another, in a flex row or column, or as the cells of a table."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from svgfill.html import flex
from svgfill.html.appearance import Appearance, nearest_pixel
from svgfill.html.box_model import BOTTOM, LEFT, RIGHT, SHRINKING, TOP
from svgfill.html.fragments import Fragment
from svgfill.html.paragraph import Paragraph
from svgfill.html.tree import Box
from svgfill.text import Typesetter

_Item = Box | Paragraph

_FLEX = ("flex", "inline-flex")
_TABLE = ("table", "inline-table")
_SHRINK_TO_FIT = ("inline-block", "inline-flex", "table-cell", *_TABLE)
_BULLETS = {"circle": "\u25e6", "square": "\u25aa", "none": ""}
_CELL_ALIGNMENTS = {"middle": 0.5, "bottom": 1.0}


class Layout:
    """Each box is measured at most once and laid out once, however deep it lies."""

    def __init__(self, typesetter: Typesetter, snap: bool) -> None:
        self._snap = snap
        self._typesetter = typesetter
        self._items: dict[Box, list[_Item]] = {}
        self._widths: dict[_Item, tuple[float, float]] = {}

    def contents(self, box: Box, width: float, height: float | None) -> Fragment:
        """Lay out what is inside a box, given the size of its content area."""
        if box.appearance.display in _FLEX:
            return self._flex(box, width, height)
        if self._has_cells(box):
            return self._cells(box, width, height)
        return self._stack(box, width, height)

    def _children(self, box: Box) -> list[_Item]:
        if box not in self._items:
            self._items[box] = list(self._group(box))
        return self._items[box]

    def _group(self, box: Box) -> Iterator[_Item]:
        """Gather what lies between blocks into paragraphs. All items of a flex box are blocks."""
        flexible = box.appearance.display in _FLEX
        for blocks, members in groupby(
            box.children, lambda child: isinstance(child, Box) and (flexible or child.is_block)
        ):
            if blocks:
                yield from (child for child in members if isinstance(child, Box))
            elif paragraph := Paragraph(box.appearance, members, self._typesetter, self._snap):
                yield paragraph

    def _has_cells(self, box: Box) -> bool:
        return box.appearance.display in _TABLE and any(
            isinstance(item, Box) and item.appearance.display == "table-cell"
            for item in self._children(box)
        )

    def _outer_widths(self, item: _Item) -> tuple[float, float]:
        """Return the least and the most width that an item can use, margins included."""
        if item not in self._widths:
            if isinstance(item, Paragraph):
                self._widths[item] = item.widths(self._outer_widths)
            else:
                model = item.appearance.model
                edges = model.edge(LEFT, 0) + model.edge(RIGHT, 0)
                around = edges + model.margin(LEFT, 0) + model.margin(RIGHT, 0)
                given = model.size("width", None, edges)
                inner = self._inner_widths(item) if given is None else (given, given)
                least, most = (model.clamp("width", each, None, edges) + around for each in inner)
                self._widths[item] = (least, most)
        return self._widths[item]

    def _inner_widths(self, box: Box) -> tuple[float, float]:
        widths = [self._outer_widths(item) for item in self._children(box)] or [(0.0, 0.0)]
        least, most = zip(*widths, strict=True)
        in_row = box.appearance.display in _FLEX and not flex.is_column(box.appearance)
        if in_row or self._has_cells(box):
            return sum(least), sum(most)
        return max(least), max(most)

    def _content_width(self, box: Box, containing: float, edges: float, shrink: bool) -> float:
        appearance, model = box.appearance, box.appearance.model
        width = model.size("width", containing, edges)
        if width is None:
            margins = model.margin(LEFT, containing) + model.margin(RIGHT, containing)
            width = max(containing - margins - edges, 0.0)
            keyword = appearance.keyword("width", "")
            if shrink or keyword in SHRINKING or appearance.display in _SHRINK_TO_FIT:
                least, most = self._inner_widths(box)
                fitted = min(max(width, least), most)
                width = {"min-content": least, "max-content": most}.get(keyword, fitted)
        width = model.clamp("width", width, containing, edges)
        return max(width, self._inner_widths(box)[0]) if appearance.display in _TABLE else width

    def _box(
        self,
        box: Box,
        containing: tuple[float, float | None],
        shrink: bool = False,
        forced_width: float | None = None,
        least_height: float = 0.0,
    ) -> Fragment:
        """Lay out a box in a containing block of that size, or with a width that is forced."""
        appearance, model = box.appearance, box.appearance.model
        room, full_height = containing
        top, right, bottom, left = (model.edge(side, room) for side in range(4))
        if forced_width is None:
            width = self._content_width(box, room, left + right, shrink)
        else:
            width = max(forced_width - left - right, 0.0)
        height = model.size("height", full_height, top + bottom)
        inner = self.contents(box, width, height)
        margins = [model.margin(TOP, room), model.margin(BOTTOM, room)]
        if forced_width is None and not shrink and _lets_margins_out(appearance):
            _move_margins_out(inner, margins, not top, not bottom and height is None)
        used = inner.margin_top + inner.height + inner.margin_bottom
        if height is None or appearance.display in ("table-cell", *_TABLE):
            height = max(used, height or 0.0, least_height - top - bottom)
        height = model.clamp("height", height, full_height, top + bottom)
        y = top + inner.margin_top
        if appearance.display == "table-cell":
            y += _CELL_ALIGNMENTS.get(appearance.keyword("vertical-align", ""), 0) * (height - used)
        if appearance.display == "list-item":
            self._add_marker(box, inner)
        return Fragment(
            left + width + right,
            top + height + bottom,
            inner.at(left, y),
            _moved(inner.first_baseline, y),
            _moved(inner.last_baseline, y),
            margins[0],
            margins[1],
            None if appearance.display == "inline" and box.holds_blocks else appearance,
        )

    def _with_margins(
        self, item: _Item, containing: tuple[float, float | None], outer_width: float | None = None
    ) -> Fragment:
        """Lay out an inline block or a flex item. The fragment includes its margins."""
        room = containing[0]
        if isinstance(item, Paragraph):
            least, most = self._outer_widths(item)
            return self._paragraph(item, outer_width or min(max(room, least), most))
        left, right = (item.appearance.model.margin(side, room) for side in (LEFT, RIGHT))
        forced = None if outer_width is None else outer_width - left - right
        inner = self._box(item, containing, shrink=True, forced_width=forced)
        y = inner.margin_top
        return Fragment(
            left + inner.width + right,
            y + inner.height + inner.margin_bottom,
            inner.at(left, y),
            _moved(inner.first_baseline, y),
            _moved(inner.last_baseline, y),
        )

    def _paragraph(self, paragraph: Paragraph, width: float) -> Fragment:
        return paragraph.set(width, lambda atom: self._with_margins(atom, (width, None)))

    def _stack(self, box: Box, width: float, height: float | None) -> Fragment:
        """Put items one under another. The margins at both ends are left outside the fragment."""
        whole = Fragment(width, 0.0, [])
        for number, item in enumerate(self._children(box)):
            if isinstance(item, Paragraph):
                part, x = self._paragraph(item, width), 0.0
            else:
                part = self._box(item, (width, height))
                x = _indent(item.appearance, box.appearance, width, part.width)
            if number:
                whole.height += _collapse(whole.margin_bottom, part.margin_top)
            else:
                whole.margin_top = part.margin_top
            _include(whole, part, x, whole.height)
            whole.height += part.height
            whole.margin_bottom = part.margin_bottom
        return whole

    def _flex(self, box: Box, width: float, height: float | None) -> Fragment:
        appearance, items = box.appearance, self._children(box)
        widths: list[float | None]
        if flex.is_column(appearance):
            widths = [width if flex.stretches(appearance, _own(item)) else None for item in items]
        else:
            limits = [self._flex_limits(item, width) for item in items]
            widths = [*flex.share_width(appearance, width, limits, list(map(_own, items)))]
        parts = [
            self._with_margins(item, (width, height), outer)
            for item, outer in zip(items, widths, strict=True)
        ]
        places, height = flex.arrange(appearance, parts, width, height)
        whole = Fragment(width, height, [])
        for part, (x, y) in zip(parts, places, strict=True):
            _include(whole, part, x, nearest_pixel(y) if self._snap else y)
        return whole

    def _flex_limits(self, item: _Item, room: float) -> tuple[float, float]:
        """Return how far a flex item may shrink, and the width that it starts from."""
        least, most = self._outer_widths(item)
        if isinstance(item, Paragraph):
            return least, most
        model = item.appearance.model
        edges = model.edge(LEFT, room) + model.edge(RIGHT, room)
        if (given := model.size("width", room, edges)) is not None:
            around = edges + model.margin(LEFT, room) + model.margin(RIGHT, room)
            most = model.clamp("width", given, room, edges) + around
            least = min(self._inner_widths(item)[0] + around, most)
        return (least if item.appearance.keyword("overflow", "visible") == "visible" else 0.0), most

    def _cells(self, box: Box, width: float, height: float | None) -> Fragment:
        """Lay out one row, whose cells share the width in proportion to what they could use."""
        cells = self._children(box)
        wishes = [self._outer_widths(cell)[1] or 1.0 for cell in cells]
        scale = width / (sum(wishes) or 1.0)
        whole = Fragment(0.0, 0.0, [])
        for cell, wish in zip(cells, wishes, strict=True):
            if isinstance(cell, Paragraph):
                part = self._paragraph(cell, wish * scale)
            else:
                part = self._box(cell, (width, height), False, wish * scale, height or 0.0)
            _include(whole, part, whole.width, 0.0)
            whole.width += part.width
            whole.height = max(whole.height, part.height)
        return whole

    def _add_marker(self, box: Box, contents: Fragment) -> None:
        """Hang a list item's bullet or number before its first line."""
        kind = box.appearance.list_style
        text = f"{box.number}." if kind == "decimal" else _BULLETS.get(kind, "\u2022")
        if not text:
            return
        if kind not in ("decimal", "disc", *_BULLETS):
            self._typesetter.warn("drew bullets for a list style that a label does not support")
        paragraph = Paragraph(box.appearance, [text], self._typesetter, self._snap)
        marker = self._paragraph(paragraph, self._outer_widths(paragraph)[1])
        style = box.appearance.look.style
        gap = style.font_size * (0.28 if kind == "decimal" else 0.7)
        own_baseline = marker.first_baseline or 0.0
        x = contents.width + gap if style.rtl else -gap - marker.width
        contents.nodes += marker.at(x, (contents.first_baseline or own_baseline) - own_baseline)


def _own(item: _Item) -> Appearance | None:
    return item.appearance if isinstance(item, Box) else None


def _include(whole: Fragment, part: Fragment, x: float, y: float) -> None:
    whole.nodes += part.at(x, y)
    if part.last_baseline is not None:
        whole.last_baseline = y + part.last_baseline
        if whole.first_baseline is None:
            whole.first_baseline = _moved(part.first_baseline, y)


def _moved(baseline: float | None, y: float) -> float | None:
    return None if baseline is None else baseline + y


def _indent(inner: Appearance, outer: Appearance, room: float, width: float) -> float:
    """Return the left margin of a block. Margins of `auto` share the room that is left."""
    model = inner.model
    left, right = model.margin(LEFT, room), model.margin(RIGHT, room)
    free = room - width - left - right
    if model.margins[LEFT] is None and free > 0:
        return free / 2 if model.margins[RIGHT] is None else free
    return left + free if outer.look.style.rtl else left


def _collapse(first: float, second: float) -> float:
    return max(first, second, 0.0) + min(first, second, 0.0)


def _lets_margins_out(appearance: Appearance) -> bool:
    in_flow = appearance.display in ("block", "list-item", "inline")
    return in_flow and appearance.keyword("overflow", "visible") == "visible"


def _move_margins_out(inner: Fragment, margins: list[float], top: bool, bottom: bool) -> None:
    """Collapse the margins of a box with those of its first and last child."""
    if top:
        margins[0], inner.margin_top = _collapse(margins[0], inner.margin_top), 0.0
    if bottom:
        margins[1], inner.margin_bottom = _collapse(margins[1], inner.margin_bottom), 0.0
