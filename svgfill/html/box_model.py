"""The sizes, margins, borders, padding and background of a box."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from svgfill.css.color import parse_color
from svgfill.css.units import split_values
from svgfill.scene import Color

Measure = Callable[[str, float | None], float | None]

TOP, RIGHT, BOTTOM, LEFT = range(4)

_SIDES = ("top", "right", "bottom", "left")
_SIZES = ("width", "height", "min-width", "min-height", "max-width", "max-height")
_EDGE_PROPERTY = re.compile(
    r"(margin|padding|border)(?:-(top|right|bottom|left))?(?:-(width|style|color))?"
)
_AUTOMATIC = ("auto", "none", "initial", "unset", "inherit")
SHRINKING = ("fit-content", "max-content", "min-content")
_BORDER_WIDTHS = {"thin": 1.0, "medium": 3.0, "thick": 5.0}
_NO_BORDER = ("none", "hidden", "initial")
_BORDER_STYLES = ("solid", "dotted", "dashed", "double", "groove", "ridge", "inset", "outset")


class Length(NamedTuple):
    pixels: float
    share: float = 0.0

    def of(self, whole: float | None) -> float | None:
        """Resolve against the containing size. A share of an unknown size counts as `auto`."""
        if not self.share:
            return self.pixels
        return None if whole is None else self.pixels + self.share * whole


class BoxModel:
    """Lists have an entry for each side, clockwise from the top. None is `auto`."""

    def __init__(
        self,
        declared: Mapping[str, str],
        color: Color,
        measure: Measure,
        reject: Callable[[str], None],
    ) -> None:
        self.margins: list[Length | None] = [Length(0.0)] * 4
        self.border_colors = [color] * 4
        self.background: Color | None = None
        self.radius = 0.0
        self._padding: list[Length | None] = [None] * 4
        self._border_widths = [_BORDER_WIDTHS["medium"]] * 4
        self._bordered = [False] * 4
        self._sizes: dict[str, Length | None] = {}
        self._sizes_include_edges = declared.get("box-sizing") == "border-box"
        self._color = color
        self._measure = measure
        for name, text in declared.items():
            try:
                self._declare(name, text.lower())
            except ValueError:
                reject(name)
        self.borders = [
            width * shown for width, shown in zip(self._border_widths, self._bordered, strict=True)
        ]

    def margin(self, side: int, containing: float | None) -> float:
        return _resolve(self.margins[side], containing) or 0.0

    def edge(self, side: int, containing: float | None) -> float:
        """Return the border plus the padding."""
        return self.borders[side] + max(_resolve(self._padding[side], containing) or 0.0, 0.0)

    def size(self, name: str, containing: float | None, edges: float) -> float | None:
        """Return a size property as a size of the content, given the `edges` on both sides."""
        size = _resolve(self._sizes.get(name), containing)
        return None if size is None else max(size - edges * self._sizes_include_edges, 0.0)

    def clamp(self, name: str, size: float, containing: float | None, edges: float) -> float:
        """Keep a width or a height within its `min-` and `max-` properties."""
        if not self._sizes:
            return size
        most = self.size("max-" + name, containing, edges)
        least = self.size("min-" + name, containing, edges)
        return max(min(size, math.inf if most is None else most), least or 0.0)

    def _declare(self, name: str, text: str) -> None:
        if name in _SIZES:
            self._sizes[name] = None if text in SHRINKING else self._length(text)
        elif name in ("background", "background-color"):
            color = None if text in _AUTOMATIC else self._parse_color(text)
            self.background = color if color and color[3] else None
        elif name == "border-radius":
            self.radius = _resolve(self._length("".join(text.split()[:1])), 1e6) or 0.0
        elif match := _EDGE_PROPERTY.fullmatch(name):
            self._declare_edges(match[1], match[2], match[3], split_values(text))

    def _declare_edges(
        self, kind: str, side: str | None, part: str | None, words: list[str]
    ) -> None:
        sides = [_SIDES.index(side)] if side else range(4)
        if not 0 < len(words) <= 4:
            raise ValueError(words)
        for index in sides:
            # One to four values go clockwise, and a missing one repeats the opposite side's.
            word = words[next(each for each in (index, index % 2, 0) if each < len(words))]
            if kind != "border":
                (self.margins if kind == "margin" else self._padding)[index] = self._length(word)
                continue
            for each in [word] if part else ["medium", "none", "currentcolor", *words]:
                self._declare_border(index, each)

    def _declare_border(self, side: int, word: str) -> None:
        width = _BORDER_WIDTHS.get(word) or self._measure(word, 0.0)
        if width is not None:
            self._border_widths[side] = max(width, 0.0)
        elif word in _NO_BORDER or word in _BORDER_STYLES:
            self._bordered[side] = word in _BORDER_STYLES
        else:
            self.border_colors[side] = self._parse_color(word)

    def _parse_color(self, text: str) -> Color:
        color = parse_color(text, self._color)
        if color is None:
            raise ValueError(text)
        return color

    def _length(self, text: str) -> Length | None:
        if text in _AUTOMATIC:
            return None
        pixels, at_one = self._measure(text, 0.0), self._measure(text, 1.0)
        if pixels is None or at_one is None:
            raise ValueError(text)
        return Length(pixels, at_one - pixels)


def _resolve(length: Length | None, containing: float | None) -> float | None:
    return None if length is None else length.of(containing)
