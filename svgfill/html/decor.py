"""What a box paints besides its content: shadows, backgrounds, borders and an outline."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill.css.color import BLACK
from svgfill.css.corners import Rounded, rounded
from svgfill.html.model import SIDES_IN_FRAME
from svgfill.scene import Clip, Fill, Group, Shape

if TYPE_CHECKING:
    from svgfill.css.corners import Sides
    from svgfill.css.shadows import Shadow
    from svgfill.geometry import Path
    from svgfill.geometry.affine import Box
    from svgfill.html.fragments import Fragment
    from svgfill.html.page import Page
    from svgfill.scene import Node


def clip_to(path: Path) -> Clip:
    return Clip(Shape(path, Fill(BLACK, 1.0, "evenodd")))


class Decor:
    """Of one fragment, whose border box is given as it lies on the page."""

    def __init__(self, fragment: Fragment, box: Box, page: Page) -> None:
        self._fragment, self._page = fragment, page
        model = self._model = fragment.model
        self._style = model.style
        self._outer = rounded(box, model.style, model.scales) if model.decorated else Rounded(*box)
        if fragment.cut and self._outer.radii:
            cut = [SIDES_IN_FRAME[model.frame][side] for side in fragment.cut]
            radii = tuple(
                (0.0, 0.0) if corner in cut or (corner - 1) % 4 in cut else radius
                for corner, radius in enumerate(self._outer.radii)
            )
            self._outer = self._outer._replace(radii=radii)

    def area(self, name: str) -> Rounded:
        """Return the "content-box", the "padding-box", or else the border box."""
        spacing = self._fragment.spacing
        if name == "content-box":
            return self._outer.inset(self._on_page(spacing.edges))
        if name == "padding-box" and any(spacing.borders):
            return self._outer.inset(self._on_page(spacing.borders))
        return self._outer

    def beneath(self) -> Iterator[Node]:
        """Yield all that goes under the content, but for what is cut to the text."""
        shadows = self._style.box_shadow[::-1]
        yield from (self._shadow(shadow) for shadow in shadows if not shadow.inset)
        yield from self.background(on_text=False)
        yield from (self._inner_shadow(shadow) for shadow in shadows if shadow.inset)
        widths = self._on_page(self._fragment.spacing.borders)
        if any(widths) and not self._model.shares_borders:
            from svgfill.html.borders import border_lines, frame

            self._page.spend(prices.PAINTED_BOX)
            lines = zip(border_lines(self._model), widths, strict=True)
            yield from frame(self._outer, [line._replace(width=width) for line, width in lines])

    def background(self, on_text: bool) -> Iterator[Node]:
        style = self._style
        images, clips = style.background_image, style.background_clip
        color, last = (
            self._model.color(style.background_color),
            clips[(len(images) - 1) % len(clips)],
        )
        if color[3] and (last == "text") == on_text and not (area := self.area(last)).is_empty:
            yield Shape(area.path(), Fill(color))
        if images == (None,):
            return
        from svgfill.css.images.layers import LayerPainter, Layers

        page, element = self._page, self._fragment.element
        layers = Layers(
            [
                each if (clips[i % len(clips)] == "text") == on_text else None
                for i, each in enumerate(images)
            ],
            style.background_size,
            style.background_position,
            style.background_repeat,
            style.background_origin,
            clips,
        )
        painter = LayerPainter(
            style,
            self._model.scales,
            lambda url: page.host.picture(element, url, style),
            page.budget,
        )
        yield from filter(None, reversed(painter.paint(layers, self.area)))

    def outline(self) -> Iterator[Node]:
        from svgfill.html.borders import Line, frame

        model, style = self._model, self._style
        width = model.border_width(style.outline_width, style.outline_style)
        reach = -width - (model.length(style.outline_offset, None) or 0.0)
        line = Line(width, style.outline_style, model.color(style.outline_color))
        return frame(self._outer.inset((reach, reach, reach, reach)), [line] * 4)

    def _on_page(self, sides: Sides) -> Sides:
        order = SIDES_IN_FRAME[self._model.frame]
        return (
            sides[order.index(0)],
            sides[order.index(1)],
            sides[order.index(2)],
            sides[order.index(3)],
        )

    def _shadow(self, shadow: Shadow) -> Node:
        """It shows only outside the box, even if that is transparent."""
        from svgfill.html.borders import ring

        x, y, blur, spread = shadow[:4]
        shape = self._outer.inset((-spread, -spread, -spread, -spread)).moved(x, y)
        reach = -(2 * blur + abs(spread) + abs(x) + abs(y) + 1)
        around = Rounded(*self._outer.box).inset((reach, reach, reach, reach))
        return self._cast(shadow, shape.path(), ring(around, self._outer))

    def _inner_shadow(self, shadow: Shadow) -> Node:
        from svgfill.html.borders import ring

        x, y, blur, spread = shadow[:4]
        area = self.area("padding-box")
        hole = area.inset((spread, spread, spread, spread)).moved(x, y)
        reach = -(2 * blur + abs(spread) + abs(x) + abs(y) + 1)
        around = Rounded(*area.box).inset((reach, reach, reach, reach))
        return self._cast(shadow, ring(around, hole), area.path())

    def _cast(self, shadow: Shadow, shape: Path, within: Path) -> Node:
        self._page.spend(prices.PAINTED_BOX)
        node: Node = Shape(shape, Fill(shadow.color or self._style.color, 1.0, "evenodd"))
        if shadow.blur:
            from svgfill.scene.filters import SOURCE, Blur, Filter, Step

            step = Step(Blur((shadow.blur / 2, shadow.blur / 2)), (SOURCE,))
            node = Group((node,), filters=(Filter((step,), None, "a box shadow"),))
        return Group((node,), clip=clip_to(within))
