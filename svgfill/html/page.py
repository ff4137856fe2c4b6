"""What the boxes of one `foreignObject` share."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from svgfill.css.cascade import Cascade
    from svgfill.css.images.layers import Picture
    from svgfill.css.style import Style
    from svgfill.css.units import Size
    from svgfill.markup import Element
    from svgfill.scene import Node
    from svgfill.text import Typesetter

STICKING_OUT = 0.5
"""By this much, text may pass the edge of its box before any of its ink does."""


class Host(Protocol):
    """The document around the HTML."""

    cascade: Cascade
    typesetter: Typesetter

    def warn(self, element: Element, message: str) -> None: ...

    def count(self, elements: int, depth: int) -> None:
        """Hold elements that lie `depth` levels inside the `foreignObject` against the limits."""

    def picture(self, element: Element, url: str, style: Style) -> Picture | None:
        """Load an image, or warn."""

    def drawing(self, element: Element, style: Style, depth: int) -> Picture:
        """Return the content of an `svg` element."""

    def finish(
        self, node: Node, size: Size, element: Element, style: Style, movable: bool
    ) -> Node | None:
        """Transform, filter, clip, mask, fade and blend a border box that is at the origin.

        Only a `movable` box is transformed.
        """


class Page:
    def __init__(self, host: Host, size: Size, whole_advances: bool = False) -> None:
        self.host, self.size = host, size
        self.typesetter = host.typesetter
        self.budget = host.typesetter.budget
        self.on_pixels = size[0] % 1 == 0
        """Whether edges and baselines lie on whole CSS pixels, as a browser has them."""
        self.whole_advances = whole_advances
        # What building the boxes finds out, so that layout can leave out the rest.
        self.has_text = self.has_floats = self.has_positions = self.has_height_shares = False
        self.overflows = False
        """Whether any line is too long for its box."""

    def spend(self, work: float) -> None:
        self.budget.spend("load_work", work, "laying out HTML")

    def snapped(self, length: float) -> float:
        return nearest_pixel(length) if self.on_pixels else length


def nearest_pixel(length: float) -> float:
    return (length + 0.5) // 1
