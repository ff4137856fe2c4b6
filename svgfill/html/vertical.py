"""Boxes whose lines run another way than those around them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry.affine import IDENTITY, Matrix, invert, map_box, multiply, translation
from svgfill.html.box import FIT, Around, Box
from svgfill.html.model import HORIZONTAL

if TYPE_CHECKING:
    from svgfill.html.floats import Flow
    from svgfill.html.fragments import Fragment
    from svgfill.html.model import Model, Spacing
    from svgfill.html.page import Page
    from svgfill.markup import Element

_CLOCKWISE = (0.0, 1.0, -1.0, 0.0, 0.0, 0.0)
_ON_PAGE = {
    HORIZONTAL: IDENTITY,
    "vertical-rl": _CLOCKWISE,
    "sideways-rl": _CLOCKWISE,
    "vertical-lr": (0.0, 1.0, 1.0, 0.0, 0.0, 0.0),  # A mirror image: text has to be flipped back.
    "sideways-lr": (0.0, -1.0, 1.0, 0.0, 0.0, 0.0),
}


def turning(inner: str, outer: str, width: float, height: float) -> Matrix:
    """Map a box in the frame of one writing mode to that of another. It stays at the origin."""
    matrix = multiply(invert(_ON_PAGE[outer]) or IDENTITY, _ON_PAGE[inner])
    left, top, _, _ = map_box(matrix, (0.0, 0.0, width, height))
    return multiply(translation(-left, -top), matrix)


class Turned(Box):
    """Holds one anonymous box with the content, which is laid out in its own frame."""

    follows_height = True

    def __init__(self, model: Model, element: Element, page: Page, content: Box) -> None:
        super().__init__(model, element, page)
        self._content = content
        self._crosses = (model.frame == HORIZONTAL) != (model.style.writing_mode == HORIZONTAL)

    def measure(self, widest: bool) -> float:
        if not self._crosses:
            return self._content.content_width(widest)
        return self._thickness((0.0, None), self.model.spacing(0.0))

    def automatic_width(self, around: Around, mode: int, room: float, spacing: Spacing) -> float:
        if self._crosses:
            return self._thickness(around, spacing)
        return super().automatic_width(around, mode, room, spacing)

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        if self._crosses:
            height = self._line_length(around, fragment.spacing) if height is None else height
            part = self._content.lay_out(height, (height, width), width)
        else:
            part = self._content.lay_out(width, (width, height), height)
        frames = (self.model.style.writing_mode, self.model.frame)
        fragment.turn = turning(*frames, part.width, part.height)
        fragment.children.append((0.0, 0.0, part))
        return part.width if self._crosses else part.height

    def _line_length(self, around: Around, spacing: Spacing) -> float:
        length = self.height_from(self.model.height, around, spacing)
        if length is None:
            room = (
                self.page.size[self.model.frame == HORIZONTAL] if around[1] is None else around[1]
            )
            room -= spacing.down + spacing.margins[0] + spacing.margins[2]
            length = self._content.used_width((max(room, 0.0), None), FIT)
        return self.clamp_height(length, around, spacing)

    def _thickness(self, around: Around, spacing: Spacing) -> float:
        length = self._line_length(around, spacing)
        return self._content.lay_out(length, (length, None)).height
