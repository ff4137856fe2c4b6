"""What every kind of box has in common: how its properties and its content decide its size.

Widths and heights are those of the content box unless their name says otherwise.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from svgfill._base._stack import check_stack
from svgfill._base.prices import html as prices
from svgfill.css.properties.geometry import CONTENT_SIZES
from svgfill.html.fragments import Fragment

if TYPE_CHECKING:
    from collections.abc import Callable

    from svgfill.css.values import Length
    from svgfill.html.floats import Flow
    from svgfill.html.model import Model, Spacing
    from svgfill.html.page import Page
    from svgfill.markup import Element

Around: TypeAlias = tuple[float, float | None]
"""The width of the containing block, and its height if that does not depend on the content."""

FILL, FIT, WIDEST = range(3)
"""What a width of `auto` does: take the room, shrink to fit in it, or ignore it."""
_CELL_DROPS = {"middle": 0.5, "bottom": 1.0}
_CONTENT_DROPS = {"center": 0.5, "end": 1.0, "flex-end": 1.0}


class Box:
    """A subclass gives `measure` and `arrange`.

    Both are asked once for each size and then remembered. Nested tables and flex boxes would
    otherwise take time that doubles with each level.
    """

    follows_height = False
    """Whether the places of its children depend on its height."""
    marker: Callable[[Fragment], None] | None = None
    """Hangs a list item's bullet or number on a fragment."""

    def __init__(self, model: Model, element: Element, page: Page) -> None:
        self.model, self.element, self.page = model, element, page
        self.ratio = model.ratio
        self.is_tabular = model.kind in ("table", "table-cell")
        """Such a box shrinks to fit its content, and grows to hold it."""
        self._widths: list[float | None] = [None, None]
        self._fragments: dict[tuple[float, float | None, Around], Fragment] = {}

    def measure(self, widest: bool) -> float:
        """Return the width of the content with every possible line break taken, or with none."""
        raise NotImplementedError

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        """Put the content into `fragment`, and return its height."""
        raise NotImplementedError

    def leading_margin(self, containing: float) -> float:
        """Guess the top margin after collapsing, which floats need to know before layout."""
        return self.model.spacing(containing).margins[0]

    def content_width(self, widest: bool) -> float:
        width = self._widths[widest]
        if width is None:
            check_stack()
            width = self._widths[widest] = self.measure(widest)
        return width

    def least_width(self, around: Around) -> float:
        """Return the width below which it does not shrink as an item, unless it is told to."""
        return self.content_width(False)

    def outer_width(self, widest: bool) -> float:
        """Return what the box, with its margins, adds to the `content_width` of its parent."""
        model = self.model
        spacing = model.spacing(0.0)
        room = float("inf") if widest else 0.0
        width = None if model.width is None else self.width_from(model.width, None, room, spacing)
        if width is None and self.ratio:
            width = self._width_from_ratio((0.0, None), spacing)
        if width is None:
            width = self.content_width(widest)
        width = self.clamp_width(width, None, room, spacing)
        return width + spacing.across + spacing.margins[1] + spacing.margins[3]

    def used_width(self, around: Around, mode: int, outer_room: float | None = None) -> float:
        """`outer_room` is for the margin box, where that has less than the containing block."""
        model = self.model
        spacing = model.spacing(around[0])
        room = around[0] if outer_room is None else outer_room
        room = max(room - spacing.margins[1] - spacing.margins[3] - spacing.across, 0.0)
        width = self.width_from(model.width, around[0], room, spacing)
        if width is None:
            width = self.automatic_width(around, mode, room, spacing)
        return self.clamp_width(width, around[0], room, spacing)

    def automatic_width(self, around: Around, mode: int, room: float, spacing: Spacing) -> float:
        if self.ratio and (width := self._width_from_ratio(around, spacing)) is not None:
            return width
        if mode == FILL and not self.is_tabular:
            return room
        return self.content_width(True) if mode == WIDEST else self._fitted(room)

    def width_from(
        self, value: Length | None, containing: float | None, room: float, spacing: Spacing
    ) -> float | None:
        """Resolve `width` or a property like it. None if that leaves the width open."""
        if value is None:
            return None
        if value in CONTENT_SIZES:
            if value == "fit-content":
                return self._fitted(room)
            if value in ("min-content", "max-content"):
                return self.content_width(value == "max-content")
            return None if containing is None else room
        width = self.model.length(value, containing)
        return None if width is None else max(width - spacing.across * self.model.border_box, 0.0)

    def clamp_width(
        self, width: float, containing: float | None, room: float, spacing: Spacing
    ) -> float:
        model = self.model
        if model.limited:
            if (most := self.width_from(model.max_width, containing, room, spacing)) is not None:
                width = min(width, most)
            width = max(width, self.width_from(model.min_width, containing, room, spacing) or 0.0)
        if model.kind == "table" and width < self.content_width(True):
            return max(width, self.content_width(False))
        return width

    def height_from(self, value: Length | None, around: Around, spacing: Spacing) -> float | None:
        if value is None:
            return None
        if around[1] is not None and value in ("stretch", "-webkit-fill-available"):
            return max(around[1] - spacing.down - spacing.margins[0] - spacing.margins[2], 0.0)
        height = self.model.length(value, around[1])
        return None if height is None else max(height - spacing.down * self.model.border_box, 0.0)

    def clamp_height(self, height: float, around: Around, spacing: Spacing) -> float:
        model = self.model
        if not model.limited:
            return height
        if (most := self.height_from(model.max_height, around, spacing)) is not None:
            height = min(height, most)
        return max(height, self.height_from(model.min_height, around, spacing) or 0.0)

    def lay_out(
        self, width: float, around: Around, height: float | None = None, flow: Flow | None = None
    ) -> Fragment:
        """Lay the box out at a width, and at its own height unless one is forced on it."""
        spacing = self.model.spacing(around[0])
        if height is None:
            height = self.height_from(self.model.height, around, spacing)
            if height is None and self.ratio:
                inside = self.model.border_box and self.model.ratio is not None
                height = (width + spacing.across * inside) / self.ratio - spacing.down * inside
            if height is not None:
                height = self.clamp_height(max(height, 0.0), around, spacing)
        fragment = self.fragment(width, height, around, flow)
        if height is None and self.model.limited:
            height = self.clamp_height(fragment.content_height, around, spacing)
            if height != fragment.content_height:
                if self.follows_height:
                    return self.fragment(width, height, around, None)
                return fragment.resized(height + spacing.down)
        return fragment

    def shrunk(self, around: Around) -> Fragment:
        """Lay out a box that is no wider than its content, such as a float."""
        return self.lay_out(self.used_width(around, FIT), around)

    def fragment(
        self, width: float, height: float | None, around: Around, flow: Flow | None = None
    ) -> Fragment:
        """Lay the box out at exactly this size, or else as high as its content."""
        key = (width, height, around)
        if flow is None and (known := self._fragments.get(key)) is not None:
            return known
        check_stack()
        self.page.spend(prices.LAYOUT)
        spacing = self.model.spacing(around[0])
        fragment = Fragment(self.model, self.element, spacing, width + spacing.across)
        top, _, bottom, _ = spacing.margins
        if top or bottom:
            fragment.margin_top = (top, 0.0) if top > 0 else (0.0, top)
            fragment.margin_bottom = (bottom, 0.0) if bottom > 0 else (0.0, bottom)
        used = self.arrange(fragment, width, height, around, flow)
        fragment.height = used + spacing.down
        if self.marker is not None:
            self.marker(fragment)
        if height is not None and (height > used or not self.is_tabular):
            drop = 0.0 if self.follows_height else self.drop(height - used)
            fragment = fragment.resized(height + spacing.down, drop)
        fragment.is_void = fragment.is_void and not fragment.height
        if flow is None:
            self._fragments[key] = fragment
        return fragment

    def drop(self, free: float) -> float:
        """Return how far down the content lies in a box that is higher than it."""
        style = self.model.style
        if self.model.anonymous:
            return 0.0
        if self.model.kind == "table-cell":
            return free * _CELL_DROPS.get(str(style.vertical_align), 0.0)
        return max(free, 0.0) * _CONTENT_DROPS.get(style.align_content, 0.0)

    def _fitted(self, room: float) -> float:
        most = self.content_width(True)
        return most if most <= room else max(self.content_width(False), room)

    def _width_from_ratio(self, around: Around, spacing: Spacing) -> float | None:
        height = self.height_from(self.model.height, around, spacing)
        if height is None or not self.ratio:
            return None
        inside = self.model.border_box and self.model.ratio is not None
        height = self.clamp_height(height, around, spacing) + spacing.down * inside
        return max(height * self.ratio - spacing.across * inside, 0.0)


class Placeholder(Fragment):
    """The area in which an absolutely positioned box would have stood."""

    def __init__(self, box: Box, width: float, height: float, shares: tuple[float, float]) -> None:
        """`shares` are of the free room in the area: how much is left of the box, and above it."""
        super().__init__(box.model, box.element, box.model.spacing(0.0), width, height)
        self.box, self.shares = box, shares
