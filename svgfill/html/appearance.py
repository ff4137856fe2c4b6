"""The computed style of an HTML element."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from functools import cached_property

from svgfill._base.errors import quoted
from svgfill.css.color import parse_color
from svgfill.css.style import Style
from svgfill.css.units import parse_length
from svgfill.html.box_model import BoxModel
from svgfill.scene import Color
from svgfill.svg.text.typesetter import Typesetter
from svgfill.text import Look
from svgfill.text.decorations import Decoration, parse_decorations
from svgfill.text.properties import derive

_RELATIVE_SIZE = re.compile(r"\d(?:em|ex|ch|%)|larger|smaller", re.IGNORECASE)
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
    """Shared by all elements with the same parent appearance, style and defaults.

    The cascade knows nothing of the defaults of HTML, so whatever they can touch is inherited
    here: the font, the colour and the list style.
    """

    def __init__(
        self,
        parent: Appearance | None,
        style: Style,
        defaults: Mapping[str, str],
        language: str,
        typesetter: Typesetter,
    ) -> None:
        self.style = style
        self._typesetter = typesetter
        if parent is None:  # The foreignObject itself is a plain block.
            self.declared: Mapping[str, str] = {"display": "block"}
            self._size = style.font_size
            self.color: Color = style.color
            text = typesetter.text_style(style)
        else:
            self.declared = {**defaults, **style.declared}
            self._size = self._font_size(parent, defaults)
            color = parse_color(self.declared.get("color", "currentcolor"), parent.color)
            self.color = color or parent.color
            text = derive(
                parent.look.style, self.declared, self._size, self.measure, typesetter.warn
            )
        self.look: Look = typesetter.look(text, language)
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
        context = self._typesetter.context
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

    def _font_size(self, parent: Appearance, defaults: Mapping[str, str]) -> float:
        self._size = inherited = parent._size
        text = self.style.declared.get("font-size")
        if text is None:
            return self.measure(defaults.get("font-size", "1em"), inherited) or 0.0
        if _RELATIVE_SIZE.search(text) and parent.style.font_size:
            return self.style.font_size * inherited / parent.style.font_size
        return self.style.font_size

    def _decorations(self, parent: Appearance | None) -> tuple[Decoration, ...]:
        # Lines that the SVG around a label asks for reach into it.
        declared = self.declared if parent else _nearest_decoration(self.style)
        own = parse_decorations(
            declared, self.look, self.color, self.measure, lambda name: self._reject(name, declared)
        )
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


def _nearest_decoration(style: Style) -> Mapping[str, str]:
    declarer = style.declarer_of("text-decoration") or style.declarer_of("text-decoration-line")
    return declarer.declared if declarer else {}


def nearest_pixel(length: float) -> float:
    return _floor(length + 0.5)


def _floor(length: float) -> float:
    return float(math.floor(length)) if math.isfinite(length) else length
