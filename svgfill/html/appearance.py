"""The computed style of an HTML element."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cached_property

from svgfill._base.errors import quoted
from svgfill.css.style import Style
from svgfill.css.units import parse_length
from svgfill.html.box_model import BoxModel
from svgfill.scene import Color
from svgfill.svg.context import Context
from svgfill.text import Look, Typesetter
from svgfill.text.decorations import Decoration, decorations_of

_INLINE_LEVEL = ("inline", "inline-block", "inline-flex", "inline-table")
_DISPLAYS = (
    *_INLINE_LEVEL,
    "none",
    "block",
    "flow-root",
    "list-item",
    "flex",
    "table",
    "table-cell",
)
# Properties that a browser would draw differently, with the values that make no difference.
_UNSUPPORTED = {
    "position": ("static", "relative"),
    "float": ("none",),
    "transform": ("none",),
    "flex-wrap": ("nowrap",),
    "text-shadow": ("none",),
    "text-indent": ("0", "0px"),
    "box-shadow": ("none",),
    "background-image": ("none", "initial"),
    "border-style": ("none", "solid", "initial"),
    "writing-mode": ("horizontal-tb",),
}


class Appearance:
    """Shared by all elements with the same parent appearance and style."""

    def __init__(
        self,
        parent: Appearance | None,
        style: Style,
        language: str,
        context: Context,
        typesetter: Typesetter,
    ) -> None:
        self.style = style
        self._typesetter = typesetter
        self._context = context
        # The foreignObject itself is a plain block.
        self.declared: Mapping[str, str] = style.declared if parent else {"display": "block"}
        self._size = style.font_size
        self.color: Color = style.color
        self.look: Look = typesetter.look(style, language)
        self.display = self.keyword("display", "inline")
        self.model = BoxModel(self.declared, self.color, self.measure, self._reject)
        self.list_style: str = self.keyword(
            "list-style", self.keyword("list-style-type", parent.list_style if parent else "disc")
        )
        self.decorations: tuple[Decoration, ...] = self._decorations(parent)
        self._check_support()

    @property
    def inline_level(self) -> bool:
        return self.display in _INLINE_LEVEL

    def keyword(self, name: str, default: str) -> str:
        return self.declared.get(name, default).lower()

    def measure(self, text: str, percent_of: float | None) -> float | None:
        context = self._context
        whole = self._size if percent_of is None else percent_of
        return parse_length(text, whole, self._size, context.settings.font_size, context.viewport)

    @cached_property
    def content_extent(self) -> tuple[float, float]:
        """The ascent and descent in whole pixels, as browsers have them."""
        return nearest_pixel(self.look.ascent), nearest_pixel(self.look.descent)

    @cached_property
    def line_extent(self) -> tuple[float, float]:
        """The room that a line needs above and below the baseline."""
        ascent, descent = self.content_extent
        look = self.look
        height = look.line_height
        if look.style.line_height is None:
            height = ascent + descent + nearest_pixel(height - look.ascent - look.descent)
        above = ascent + _floor((height - ascent - descent) / 2)
        return above, height - above

    def _decorations(self, parent: Appearance | None) -> tuple[Decoration, ...]:
        # Lines that the SVG around a label asks for reach into it.
        style = self.style
        while parent is None and style.parent and not style.text_decoration_line:
            style = style.parent
        own = decorations_of(style, self.look)
        own = tuple(each._replace(color=each.color or self.color) for each in own)
        atomic = self.inline_level and self.display != "inline"
        return own if parent is None or atomic else parent.decorations + own

    def _check_support(self) -> None:
        if self.display not in _DISPLAYS:
            self._reject("display")
        for name in self.declared:
            if name in _UNSUPPORTED and self.keyword(name, "") not in _UNSUPPORTED[name]:
                self._reject(name)

    def _reject(self, name: str, declared: Mapping[str, str] | None = None) -> None:
        value = quoted((declared or self.declared)[name])
        self._typesetter.warn(f"ignored {name}: {value} is not supported in a label")


def nearest_pixel(length: float) -> float:
    return _floor(length + 0.5)


def _floor(length: float) -> float:
    return float(math.floor(length)) if math.isfinite(length) else length
