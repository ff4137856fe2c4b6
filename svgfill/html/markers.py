"""The bullets and numbers of list items."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from svgfill.geometry import Path, Pen, ellipse_path, rect_path
from svgfill.html.box import Around, Box
from svgfill.html.generated import counter_text, generated
from svgfill.html.paragraph import Paragraph
from svgfill.scene import Fill, Shape, Stroke

if TYPE_CHECKING:
    from svgfill.html.floats import Flow
    from svgfill.html.fragments import Fragment
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element
    from svgfill.scene import Node

_BULLETS = ("disc", "circle", "square", "disclosure-closed", "disclosure-open")
_GAP = 7.0
"""Between a bullet or a picture and the text, in pixels whatever the font."""


def marker_box(item: Model, element: Element, number: int, page: Page) -> Box | None:
    """Return a marker as an inline block, with the room between it and the text."""
    own = page.host.cascade.pseudo_style(element, "marker", item.style)
    model = (item if own is None else item.child(own, item.language)).bare(item.style.writing_mode)
    style = model.style
    model.kind, model.in_line, model.alone, model.decorations = "flow-root", True, True, ()
    if own is not None and own.content.lower() != "normal":
        items = [] if own.content.lower() == "none" else generated(element, model, number, page)
        items = [each.replace(" ", "\xa0") if isinstance(each, str) else each for each in items]
        return Paragraph(model, element, page, items, indented=False) if items else None
    kind, image = style.list_style_type, style.list_style_image
    if isinstance(image, str) and (picture := page.host.picture(element, image, style)):
        from svgfill.html.replaced import Replaced

        half = model.strut.ascent / 2
        model.width, model.height = picture.size(None, None, (half, half))
        model.set_spacing((0.0, _GAP * (not style.rtl), 0.0, _GAP * style.rtl), model.padding)
        return Replaced(model, element, page, picture)
    if kind == "none":
        return None
    if kind in _BULLETS:
        return _Bullet(model, element, page)
    text = kind[1:-1] if kind[0] in "'\"" else counter_text(kind, number, element, page) + ". "
    page.typesetter.charge(len(text))
    return Paragraph(model, element, page, [text.replace(" ", "\xa0")], indented=False)


def hang(marker: Box, item: Fragment) -> None:
    """Put a marker before the first line of a list item, outside its box."""
    width = marker.outer_width(True)
    part = marker.shrunk((width, None))
    own = part.height if part.first_baseline is None else part.first_baseline
    if item.first_baseline is None:  # The marker then makes the line.
        item.add_baselines(own, own)
        item.height, item.is_void = max(item.height, part.height + item.spacing.down), False
    x = item.width if item.model.style.rtl else -width
    y = (item.first_baseline or 0.0) - own
    item.children.append((x + part.spacing.margins[3] - item.left, y - item.top, part))


class _Bullet(Box):
    """A shape, not a glyph. Its size and place follow from the ascent, in whole pixels."""

    def measure(self, widest: bool) -> float:
        model = self.model
        if model.style.list_style_type.startswith("disclosure"):
            return 1.06 * model.style.font_size
        if model.style.list_style_position == "inside":
            return self._side + 1 + model.style.font_size
        return self._reach + _GAP + 1

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        strut = self.model.strut
        fragment.picture = partial(self._draw, strut.above - strut.ascent)
        fragment.add_baselines(strut.above, strut.above)
        return strut.above + strut.below

    @property
    def _reach(self) -> float:
        return self.model.strut.ascent * 2 // 3

    @property
    def _side(self) -> float:
        return (self._reach + 1) // 2

    def _draw(self, top: float, width: float, height: float) -> Node:
        style, ascent = self.model.style, self.model.strut.ascent
        kind, side = style.list_style_type, self._side
        x, y = float(style.list_style_position == "outside"), top + 3 * (ascent - self._reach) // 2
        if kind.startswith("disclosure"):
            side = 0.66 * style.font_size
            x, y = 0.0, top + ascent - side
        x = width - x - side if style.rtl else x
        if kind == "square":
            return Shape(rect_path(x, y, side, side), Fill(style.color))
        if kind.startswith("disclosure"):
            opened = kind == "disclosure-open"
            corners = (
                ((0, 0.07), (0.5, 0.93), (1, 0.07)) if opened else ((0, 0), (0.86, 0.5), (0, 1))
            )
            points = [(x + side * across, y + side * down) for across, down in corners]
            return Shape(Path.from_segments(zip("MLL", points, strict=True)), Fill(style.color))
        path = ellipse_path(x + side / 2, y + side / 2, side / 2, side / 2)
        if kind == "circle":
            return Shape(path, None, Stroke(style.color, 1.0, Pen(1.0)))
        return Shape(path, Fill(style.color))
