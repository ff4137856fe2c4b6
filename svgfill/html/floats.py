"""Floats, and the room that they leave."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill._base.records import NamedTuple

if TYPE_CHECKING:
    from svgfill.html.fragments import Fragment
    from svgfill.html.page import Page

_SLACK = 1 / 64


class _Float(NamedTuple):
    side: str
    edge: float
    """That of its margin box which faces the text."""
    top: float
    bottom: float


class Band(NamedTuple):
    """What is free of floats between two heights."""

    left: float
    right: float
    bottom: float
    """Where the first of the floats beside it ends. Infinite if there is none."""

    def lacks_room_for(self, width: float) -> bool:
        """Tell whether something has to move down, past a float."""
        return self.bottom < math.inf and width > self.right - self.left + _SLACK


class Flow(NamedTuple):
    """The floats of one formatting context, seen from a box whose content begins at (x, y)."""

    page: Page
    floats: list[_Float]
    x: float = 0.0
    y: float = 0.0

    def moved(self, x: float, y: float) -> Flow:
        return Flow(self.page, self.floats, self.x + x, self.y + y)

    def band(self, top: float, height: float, width: float) -> Band:
        self.page.spend(prices.COMPARISON * len(self.floats))
        left, right, end = 0.0, width, math.inf
        top += self.y
        for each in self.floats:
            if each.bottom > top + _SLACK and each.top < top + max(height, _SLACK):
                if each.side == "left":
                    left = max(left, each.edge - self.x)
                else:
                    right = min(right, each.edge - self.x)
                end = min(end, each.bottom - self.y)
        return Band(left, right, end if left > 0 or right < width else math.inf)

    def below(self, clear: str) -> float:
        """Return the height that is past the floats on one side, or on "both"."""
        self.page.spend(prices.COMPARISON * len(self.floats))
        bottoms = [each.bottom for each in self.floats if clear in (each.side, "both")]
        return max(bottoms, default=-math.inf) - self.y

    def place(self, fragment: Fragment, top: float, width: float) -> tuple[float, float]:
        """Put a float as high as it fits, from `top` down. Return the corner of its border box."""
        model, size = fragment.model, fragment.outer_width
        top = max(
            top, self.below(model.clear), self.floats[-1].top - self.y if self.floats else top
        )
        while (band := self.band(top, fragment.outer_height, width)).lacks_room_for(size):
            top = band.bottom
        left = band.left if model.side == "left" else band.right - size
        edge = self.x + left + size * (model.side == "left")
        bottom = self.y + top + fragment.outer_height
        self.floats.append(_Float(model.side, edge, self.y + top, bottom))
        return left + fragment.spacing.margins[3], top + fragment.spacing.margins[0]
