"""Text styles, with their fonts and OpenType features worked out."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property, partial

from svgfill._base.limits import Budget
from svgfill._base.memo import Memo
from svgfill.fonts.font import Font
from svgfill.fonts.matching import FontRequest
from svgfill.fonts.stack import FontStack
from svgfill.text import characters
from svgfill.text.properties import TextStyle

_LONGEST_GRAPHEME = 32
"""No more than this decides a font: sorting an endless pile of accents takes quadratic time."""
_LANGUAGE = re.compile("[A-Za-z0-9-]{1,35}")


class Look:
    def __init__(
        self,
        style: TextStyle,
        language: str,
        budget: Budget,
        stack_for: Callable[[FontRequest, str], FontStack],
    ) -> None:
        self.style = style
        self.language = language if _LANGUAGE.fullmatch(language) else ""
        self.features = _features(style)
        self.spaced = bool(style.letter_spacing or style.word_spacing or style.kerning)
        self.budget = budget
        self._stack_for = stack_for
        self.key = (
            style.request,
            style.size,
            style.size_adjust,
            style.orientation,
            style.row_orientation,
            self.language,
            self.features,
        )
        """Neighbours with equal keys are shaped together, so kerning and joining cross tags."""

    @cached_property
    def stack(self) -> FontStack:
        return self._stack_for(self.style.request, self.language)

    @cached_property
    def fonts(self) -> Memo[str, Font | None]:
        """The font for each grapheme."""
        return Memo(partial(_choose_font, self.stack))

    @cached_property
    def size(self) -> float:
        return self.size_in(self.stack.primary)

    @cached_property
    def ascent(self) -> float:
        return self.stack.primary.metrics.ascent * self.size

    @cached_property
    def descent(self) -> float:
        return self.stack.primary.metrics.descent * self.size

    @cached_property
    def line_height(self) -> float:
        if self.style.line_height is None:
            return self.ascent + self.descent + self.stack.primary.metrics.line_gap * self.size
        factor, length = self.style.line_height
        return factor * self.style.size + length

    def size_in(self, font: Font) -> float:
        """Return the size to set `font` in, after `font-size-adjust`."""
        if self.style.size_adjust is None:
            return self.style.size
        metric, wanted = self.style.size_adjust
        actual = {
            "ex-height": font.metrics.x_height,
            "cap-height": font.metrics.cap_height,
            "ch-width": font.advance("0"),
        }[metric]
        return self.style.size * wanted / actual if actual else self.style.size


def _features(style: TextStyle) -> dict[str, int]:
    features = dict(style.caps + style.ligatures + style.numeric + style.east_asian)
    features.update(style.position)
    if style.letter_spacing:
        features |= {"liga": 0, "clig": 0, "dlig": 0}
    if not style.font_kerning or style.kerning is not None:
        features |= {"kern": 0, "vkrn": 0}
    return features | dict(style.features)


def _choose_font(stack: FontStack, grapheme: str) -> Font | None:
    """Return None if any font will do."""
    visible = characters.visible_part(grapheme[:_LONGEST_GRAPHEME])
    if not visible or visible == characters.OBJECT:
        return None
    if visible.isspace() and stack.primary.covers(" "):
        return stack.primary  # HarfBuzz makes the other spaces out of the ordinary one.
    if characters.EMOJI_SELECTOR in grapheme and (font := stack.color_font_for(visible)):
        return font
    return stack.font_for(visible, characters.is_emoji(grapheme))
