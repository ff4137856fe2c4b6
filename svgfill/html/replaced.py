"""Boxes that show a picture: `img` and `svg`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css.transforms import parse_position
from svgfill.geometry.affine import translation
from svgfill.html.box import Around, Box
from svgfill.html.model import HORIZONTAL
from svgfill.scene import Group

if TYPE_CHECKING:
    from svgfill.css.images.layers import Picture
    from svgfill.html.floats import Flow
    from svgfill.html.fragments import Fragment
    from svgfill.html.model import Model, Spacing
    from svgfill.html.page import Page
    from svgfill.markup import Element
    from svgfill.scene import Node

_USUAL_SIZE = (300.0, 150.0)


class Replaced(Box):
    def __init__(self, model: Model, element: Element, page: Page, picture: Picture) -> None:
        super().__init__(model, element, page)
        self._picture = self._natural = picture
        if model.frame != HORIZONTAL:
            ratio = picture.ratio and 1 / picture.ratio
            self._natural = picture._replace(
                width=picture.height, height=picture.width, ratio=ratio
            )
        self.ratio, self.is_tabular = model.ratio or self._natural.ratio, False

    def measure(self, widest: bool) -> float:
        room = _USUAL_SIZE[0] if widest else 0.0
        return self.automatic_width((0.0, None), 0, room, self.model.spacing(0.0))

    def least_width(self, around: Around) -> float:
        return self.automatic_width(around, 0, 0.0, self.model.spacing(around[0]))

    def outer_width(self, widest: bool) -> float:
        """A picture whose width is a percentage can be squeezed to nothing."""
        model = self.model
        if widest or "%" not in f"{model.width}{model.max_width}":
            return super().outer_width(widest)
        spacing = model.spacing(0.0)
        return spacing.across + spacing.margins[1] + spacing.margins[3]

    def automatic_width(self, around: Around, mode: int, room: float, spacing: Spacing) -> float:
        natural, ratio = self._natural, self.ratio
        if not ratio:
            return _USUAL_SIZE[0] if natural.width is None else natural.width
        height = self.height_from(self.model.height, around, spacing)
        if height is None:
            width = natural.width or (natural.height * ratio if natural.height else room)
            height = width / ratio
            if self.clamp_height(height, around, spacing) == height:
                return width
        return self.clamp_height(height, around, spacing) * ratio

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        fragment.picture = self._draw
        if height is not None:
            return height
        if self.ratio:
            return width / self.ratio
        return _USUAL_SIZE[1] if self._natural.height is None else self._natural.height

    def _draw(self, width: float, height: float) -> Node | None:
        picture, style = self._picture, self.model.style
        room, fit = (width, height), "fill" if self.model.anonymous else style.object_fit
        if fit == "fill" or self.element.tag == "svg":
            return picture.draw(width, height)
        size = picture.fitted(room, fit == "cover")
        if fit in ("none", "scale-down"):
            natural = picture.size(None, None, room)
            size = natural if fit == "none" else min(size, natural)
        frees = (width - size[0], height - size[1])
        units = (self.model.scales.units(style, free) for free in frees)
        x, y = parse_position(list(style.object_position), *units) or (0.0, 0.0)
        node = picture.draw(*size)
        return node and Group((node,), translation(x, y))
