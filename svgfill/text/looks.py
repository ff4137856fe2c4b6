"""The styles of text, with their fonts and OpenType features worked out."""

from __future__ import annotations

import re
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from svgfill._base.memo import Memo
from svgfill.css._computed import Property
from svgfill.css.properties.fonts import Fonts
from svgfill.css.properties.text import Text
from svgfill.fonts.matching import FontRequest
from svgfill.text import characters

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.fonts.font import Font
    from svgfill.fonts.stack import FontStack, FontStacks

LOOK_PROPERTIES: tuple[Property[Any], ...] = tuple(
    each
    for section in (Fonts, Text)
    for each in vars(section).values()
    if isinstance(each, Property) and each.inherits
)
_LONGEST_GRAPHEME = 32
"""No more than this decides a font: sorting an endless pile of accents takes quadratic time."""
_LANGUAGE = re.compile("[A-Za-z0-9-]{1,35}")
# How a glyph stands on a line that runs from left to right, by quarter turns from a column's.
_ORIENTATIONS = ("upright", "sideways", "upright-inverted", "sideways-inverted")


def font_request(style: Fonts) -> FontRequest:
    return FontRequest(
        style.font_family,
        style.font_weight,
        style.font_stretch,
        style.font_style,
        style.font_variation_settings,
        style.font_synthesis_weight,
        style.font_synthesis_style,
    )


class Look:
    def __init__(
        self, style: Style, language: str, whole: float | None, stacks: FontStacks
    ) -> None:
        self.style = style
        """It has the `LOOK_PROPERTIES` of the elements that share this look, and no others."""
        self.language = language if _LANGUAGE.fullmatch(language) else ""
        self.budget = stacks.library.budget
        self._stacks = stacks
        self._request = font_request(style)
        percent = (style.font_size if whole is None else whole) / 100
        self.letter_spacing, self.word_spacing, self.kerning = (
            pixels + percentage * percent
            for pixels, percentage in (
                style.letter_spacing,
                style.word_spacing,
                style.kerning or (0.0, 0.0),
            )
        )
        self.spaced = bool(self.letter_spacing or self.word_spacing or self.kerning)
        self.features = _features(style, bool(self.letter_spacing))
        self.has_caps = bool(style.font_variant_caps)
        self.orientation = _column_orientation(style)
        """How glyphs stand in a column: "mixed", or one of `_ORIENTATIONS`."""
        self.row_orientation = _ORIENTATIONS[(style.glyph_orientation_horizontal + 1) % 4]
        self.key = (
            self._request,
            style.font_size,
            style.font_size_adjust,
            self.orientation,
            self.row_orientation,
            self.language,
            self.features,
        )
        """Neighbours with equal keys are shaped together, so kerning and joining cross tags."""

    @cached_property
    def unweighted(self) -> list[object]:
        """Equal for looks that differ only in weight."""
        return [self.style.value(each) for each in LOOK_PROPERTIES if each is not Fonts.font_weight]

    @cached_property
    def stack(self) -> FontStack:
        return self._stacks[self._request, self.language]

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
        return factor * self.style.font_size + length

    @cached_property
    def baselines(self) -> dict[str, float]:
        """The height of each baseline above the alphabetic one.

        Few fonts have a baseline table, so browsers take these shares of the ascent for all.
        """
        ascent, descent = self.ascent, self.descent
        return {
            **dict.fromkeys(("text-before-edge", "before-edge"), ascent),
            "hanging": ascent * 0.8,
            "mathematical": ascent / 2,
            "central": (ascent - descent) / 2,
            "middle": self.stack.primary.metrics.x_height * self.size / 2,
            "alphabetic": 0.0,
            **dict.fromkeys(("text-after-edge", "after-edge", "ideographic"), -descent),
        }

    def size_in(self, font: Font) -> float:
        """Return the size to set `font` in, after `font-size-adjust`."""
        if self.style.font_size_adjust is None:
            return self.style.font_size
        metric, wanted = self.style.font_size_adjust
        actual = {
            "ex-height": font.metrics.x_height,
            "cap-height": font.metrics.cap_height,
            "ch-width": font.advance("0"),
        }[metric]
        return self.style.font_size * wanted / actual if actual else self.style.font_size


def _column_orientation(style: Text) -> str:
    if style.writing_mode.startswith("sideways"):
        return "sideways"
    turns = style.glyph_orientation_vertical
    if turns is None or style.text_orientation != "mixed":
        return style.text_orientation
    return _ORIENTATIONS[turns]


def _features(style: Text, letters_spaced: bool) -> dict[str, int]:
    settings = (
        style.font_variant_caps
        + style.font_variant_ligatures
        + style.font_variant_numeric
        + style.font_variant_east_asian
        + style.font_variant_position
    )
    if letters_spaced:
        settings += (("liga", 0), ("clig", 0), ("dlig", 0))
    if not style.font_kerning or style.kerning is not None:
        settings += (("kern", 0), ("vkrn", 0))
    return {tag: abs(int(value)) for tag, value in settings + style.font_feature_settings}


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
