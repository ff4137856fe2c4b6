"""The bullets and numbers of list items."""

from __future__ import annotations

import copy
from functools import partial
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.geometry import Path, Pen, ellipse_path, rect_path
from svgfill.html.box import Around, Box
from svgfill.html.paragraph import Paragraph
from svgfill.scene import Fill, Shape, Stroke

if TYPE_CHECKING:
    from svgfill.html.floats import Flow
    from svgfill.html.fragments import Fragment
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element
    from svgfill.scene import Node

_LATIN = "abcdefghijklmnopqrstuvwxyz"
_ALPHABETS = {
    **dict.fromkeys(("lower-alpha", "lower-latin"), _LATIN),
    **dict.fromkeys(("upper-alpha", "upper-latin"), _LATIN.upper()),
    "lower-greek": "".join(chr(code) for code in range(0x3B1, 0x3CA) if code != 0x3C2),
}
_NUMERALS = {1000: "m", 900: "cm", 500: "d", 400: "cd", 100: "c", 90: "xc", 50: "l", 40: "xl"}
_NUMERALS |= {10: "x", 9: "ix", 5: "v", 4: "iv", 1: "i"}
_NUMBERS = ("decimal", "decimal-leading-zero", "lower-roman", "upper-roman", *_ALPHABETS)
_BULLETS = ("disc", "circle", "square", "disclosure-closed", "disclosure-open")
_GAP = 7.0
"""Between a bullet or a picture and the text, in pixels whatever the font."""


def number_text(kind: str, number: int) -> str:
    if kind in _ALPHABETS and number > 0:
        letters, text = _ALPHABETS[kind], ""
        while number:
            number, place = divmod(number - 1, len(letters))
            text = letters[place] + text
        return text
    if kind in ("lower-roman", "upper-roman") and 0 < number < 4000:
        text = ""
        for value, numeral in _NUMERALS.items():
            count, number = divmod(number, value)
            text += numeral * count
        return text.upper() if kind == "upper-roman" else text
    return f"{number:02}" if kind == "decimal-leading-zero" else str(number)


def marker_box(item: Model, element: Element, number: int, page: Page) -> Box | None:
    """Return a marker as an inline block, with the room between it and the text."""
    style, model = item.style, copy.copy(item.inner)
    model.kind, model.in_line, model.alone, model.decorations = "flow-root", True, True, ()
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
    if kind[0] in "'\"":
        text = kind[1:-1]
    else:
        if kind not in _NUMBERS:
            page.host.warn(element, f"the list style {quoted(kind)} is drawn as plain numbers")
        text = number_text(kind, number) + ". "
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
