"""Grids: the columns are sized first, and then the rows from the items at those widths."""

from __future__ import annotations

from itertools import accumulate, cycle, islice
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill._base.prices import html as prices
from svgfill.html import alignment
from svgfill.html.box import FILL, FIT, Around, Box, Placeholder
from svgfill.html.grid_placement import COLUMNS, ROWS, named_areas, place
from svgfill.html.grid_tracks import Span, Track, parse_tracks, track_sizes
from svgfill.html.model import BOTTOM, LEFT, RIGHT, TOP

if TYPE_CHECKING:
    from collections.abc import Callable

    from svgfill.html.floats import Flow
    from svgfill.html.fragments import Fragment
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element


class Grid(Box):
    follows_height = True

    def __init__(self, model: Model, element: Element, page: Page, children: list[Box]) -> None:
        super().__init__(model, element, page)
        self._absolute = [box for box in children if box.model.absolute]
        self._items = [box for box in children if not box.model.absolute]
        self._items.sort(key=lambda box: alignment.order_of(box.model))

    def measure(self, widest: bool) -> float:
        gaps = self._gaps(None, None)
        (_, columns), places = self._plan((None, None), gaps)
        spans = self._column_spans(places)
        sizes = track_sizes(columns, spans, None if widest else 0.0, gaps[COLUMNS], False)
        return sum(sizes) + gaps[COLUMNS] * max(len(sizes) - 1, 0)

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        style, gaps = self.model.style, self._gaps(width, height)
        (rows, columns), places = self._plan((height, width), gaps)
        xs = _Lines(
            columns, self._column_spans(places), width, gaps[COLUMNS], style.justify_content
        )
        items = list(zip(self._items, places, strict=True))
        spans = []
        for box, (down, across) in items:
            size = self._lay_out_item(box, (xs.size(across), None)).outer_height
            spans.append(Span(down.start, down.stop, _constant(size), _can_shrink(box, ROWS)))
        ys = _Lines(rows, spans, height, gaps[ROWS], style.align_content)
        for box, (down, across) in items:
            model, area = box.model, (xs.size(across), ys.size(down))
            part = self._lay_out_item(box, area)
            justify, align = self._alignments(model)
            free_x, free_y = area[0] - part.outer_width, area[1] - part.outer_height
            x = alignment.auto_offset(
                model, *((RIGHT, LEFT) if style.rtl else (LEFT, RIGHT)), free_x
            )
            y = alignment.auto_offset(model, TOP, BOTTOM, free_y)
            x = xs.starts[across.start] + (alignment.offset(justify, free_x) if x is None else x)
            y = ys.starts[down.start] + (alignment.offset(align, free_y) if y is None else y)
            x = width - x - part.outer_width if style.rtl else x
            fragment.add(part, x + part.spacing.margins[LEFT], y + part.spacing.margins[TOP])
        height = ys.total if height is None else height
        for box in self._absolute:
            x, y = map(alignment.share, self._alignments(box.model))
            fragment.children.append((0.0, 0.0, Placeholder(box, width, height, (x, y))))
        return height

    def _alignments(self, item: Model) -> tuple[str, str]:
        style = self.model.style
        return (
            alignment.own_alignment(item, item.style.justify_self, style.justify_items),
            alignment.own_alignment(item, item.style.align_self, style.align_items),
        )

    def _lay_out_item(self, box: Box, area: Around) -> Fragment:
        model, (justify, align) = box.model, self._alignments(box.model)
        auto = [margin == "auto" for margin in model.margins]
        fills = justify in alignment.STRETCHING and not (auto[LEFT] or auto[RIGHT])
        width, height = box.used_width(area, FILL if fills else FIT), None
        fills = align in alignment.STRETCHING and not (auto[TOP] or auto[BOTTOM] or box.ratio)
        if fills and model.height is None:
            spacing = model.spacing(area[0])
            if (height := box.height_from("stretch", area, spacing)) is not None:
                height = box.clamp_height(height, area, spacing)
        return box.lay_out(width, area, height)

    def _gaps(self, width: float | None, height: float | None) -> tuple[float, float]:
        model, style = self.model, self.model.style
        return model.length(style.row_gap, height) or 0.0, model.length(
            style.column_gap, width
        ) or 0.0

    def _column_spans(self, places: list[tuple[range, range]]) -> list[Span]:
        return [
            Span(across.start, across.stop, box.outer_width, _can_shrink(box, COLUMNS))
            for box, (_, across) in zip(self._items, places, strict=True)
        ]

    def _plan(
        self, rooms: tuple[float | None, float | None], gaps: tuple[float, float]
    ) -> tuple[list[list[Track]], list[tuple[range, range]]]:
        """Return the rows and the columns, and the place of each item among them."""
        style = self.model.style
        templates = (style.grid_template_rows, style.grid_template_columns)
        axes = list(map(self._tracks, templates, rooms, gaps))
        areas = named_areas(style.grid_template_areas).values()
        rows, columns = (max([len(axes[i]), *[area[i].stop for area in areas]]) for i in (0, 1))
        places = place(self, self._items, (rows, columns))
        for axis, text in enumerate((style.grid_auto_rows, style.grid_auto_columns)):
            tracks = axes[axis]
            end = max([(rows, columns)[axis], *[each[axis].stop for each in places]])
            more = self._tracks(text, rooms[axis], gaps[axis]) or [Track()]
            tracks += islice(cycle(more), end - len(tracks))
            self.page.spend(prices.GRID_TRACK * (end + sum(len(each[axis]) for each in places)))
            used = max([each[axis].stop for each in places], default=0)
            while len(tracks) > used and tracks[-1].collapses:
                tracks.pop()
        return axes, places

    def _tracks(self, text: str | None, room: float | None, gap: float) -> list[Track]:
        self.page.spend(prices.GRID_TRACK * len(text or "") / 4)
        try:
            return parse_tracks(text or "", self.model, room, gap)
        except ValueError:
            self.page.host.warn(self.element, f"the grid tracks {quoted(text or '')} are ignored")
            return []


class _Lines:
    """Where the tracks of one axis lie."""

    def __init__(
        self, tracks: list[Track], spans: list[Span], room: float | None, gap: float, align: str
    ) -> None:
        sizes = track_sizes(tracks, spans, room, gap, align in alignment.STRETCHING)
        self.total = sum(sizes) + gap * max(len(sizes) - 1, 0)
        free = 0.0 if room is None else room - self.total
        first, extra = alignment.distribute(align, free, len(sizes))
        self._gap = gap + extra
        self.starts = list(accumulate([size + self._gap for size in sizes], initial=first))

    def size(self, tracks: range) -> float:
        return self.starts[tracks.stop] - self._gap - self.starts[tracks.start]


def _constant(size: float) -> Callable[[bool], float]:
    return lambda widest: size


def _can_shrink(box: Box, axis: int) -> bool:
    model = box.model
    size, least = (
        (model.width, model.min_width) if axis == COLUMNS else (model.height, model.min_height)
    )
    return size is None and (least == 0 or (least is None and model.scrolls))
