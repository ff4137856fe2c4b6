"""The properties that shape text and set it in lines, for SVG and HTML alike."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

from svgfill.css import values
from svgfill.css._computed import Computed, inherited, own
from svgfill.css.properties.fonts import Settings, number_between, settings
from svgfill.css.units import parse_angle, parse_number, parse_url
from svgfill.css.values import choice, keyword

if TYPE_CHECKING:
    from svgfill.css.scales import Scales
    from svgfill.css.values import Length

Spacing: TypeAlias = tuple[float, float]
"""Pixels plus a percentage: of the viewport's diagonal in SVG, and of the font size in HTML."""
Multiple: TypeAlias = tuple[float, float]
"""A number that descendants apply to their own font, plus pixels."""

_BASELINES = """alphabetic ideographic middle central mathematical hanging text-before-edge
    text-after-edge"""
# CSS names these baselines too, but browsers act as if they had not been written.
_IGNORED_BASELINES = ("text-top", "text-bottom", "top", "center", "bottom")
_BLOCK_ALIGNMENTS = "-webkit-left -webkit-center -webkit-right"
_WRITING_MODES = {
    **dict.fromkeys(("horizontal-tb", "lr", "lr-tb", "rl", "rl-tb"), "horizontal-tb"),
    **dict.fromkeys(("vertical-rl", "tb", "tb-rl"), "vertical-rl"),
    **{mode: mode for mode in ("vertical-lr", "sideways-rl", "sideways-lr")},
}


def _variant(group: str) -> Callable[[str], Settings]:
    def parse(text: str) -> Settings:
        if text.lower() == "normal":
            return ()
        from svgfill.css.font_features import parse_variant

        return parse_variant(group, text)

    return parse


def _spacing(text: str) -> Spacing | str:
    length = 0.0 if text.lower() == "normal" else values.length(text)
    return length if isinstance(length, str) else (length, 0.0)


def _kerning(text: str) -> Spacing | str | None:
    return None if text.lower() == "auto" else _spacing(text)


def _to_spacing(text: str, style: Any, scales: Scales) -> Spacing:
    pixels, with_percentage = (scales.length(text, style, whole) or 0.0 for whole in (0, 100))
    return pixels, with_percentage - pixels


def _multiple(text: str) -> Multiple | str:
    if parse_number(text) is not None:
        return number_between(text, 0, 1e6), 0.0
    length = values.positive_length(text)
    return length if isinstance(length, str) else (0.0, max(length, 0.0))


def _line_height(text: str) -> Multiple | str | None:
    return None if text.lower() == "normal" else _multiple(text)


def _to_multiple(text: str, style: Any, scales: Scales) -> Multiple:
    return 0.0, max(scales.length(text, style, style.font_size) or 0.0, 0.0)


def _unless_percentage(text: str, style: Any, scales: Scales) -> Length:
    return text if "%" in text else scales.length(text, style, 0) or 0.0


def _quarter_turns(text: str) -> int:
    """Round an angle to the nearest right angle."""
    return round(values.valid(parse_angle(text)) / 90) % 4


def _column_turns(text: str) -> int | None:
    return None if text.lower() == "auto" else _quarter_turns(text)


def _baseline_or_parents(name: str, style: Any, scales: Scales) -> str:
    if name == "no-change" or name in _IGNORED_BASELINES:
        name = style.parent.dominant_baseline
    return "auto" if name in ("use-script", "reset-size") else name


def _alignment_baseline(text: str) -> str:
    return "auto" if text.lower() in _IGNORED_BASELINES else _aligned(text)


def _baseline_shift(text: str) -> Length:
    word = text.lower()
    return 0.0 if word == "baseline" else word if word in ("sub", "super") else values.length(text)


def _inline_size(text: str) -> Length:
    word = text.lower()
    return word if word == "auto" or word.endswith("-content") else values.positive_length(text)


def _shape_link(text: str) -> str | None:
    if text.lower() in ("auto", "none"):
        return None
    return values.valid(parse_url(text))[0]


_alignment = keyword(f"start end left right center justify {_BLOCK_ALIGNMENTS}")
_collapsing = keyword("auto collapse preserve preserve-breaks break-spaces")
_dominant = keyword(f"auto no-change use-script reset-size text-top text-bottom {_BASELINES}")
_aligned = keyword(f"auto baseline before-edge after-edge {_BASELINES}")
_embedding = keyword("normal embed bidi-override isolate isolate-override plaintext")
_is_kerned = choice({"auto": True, "normal": True, "none": False})


class Text(Computed):
    __slots__ = ()

    line_height = inherited(_line_height, "normal", compute=_to_multiple)
    """None for the font's own. It comes first, since the lengths after it may be in `lh`."""

    font_feature_settings = inherited(settings, "normal")
    font_kerning = inherited(_is_kerned, "auto")
    font_variant_caps = inherited(_variant("caps"), "normal")
    font_variant_east_asian = inherited(_variant("east-asian"), "normal")
    font_variant_ligatures = inherited(_variant("ligatures"), "normal")
    font_variant_numeric = inherited(_variant("numeric"), "normal")
    font_variant_position = inherited(_variant("position"), "normal")
    kerning = inherited(_kerning, "auto", attribute=True, compute=_to_spacing)
    """The spacing that SVG 1.1 puts in the place of the font's kerning."""
    letter_spacing = inherited(_spacing, "normal", attribute=True, compute=_to_spacing)
    text_transform = inherited(keyword("none uppercase lowercase capitalize"), "none")
    word_spacing = inherited(_spacing, "normal", attribute=True, compute=_to_spacing)

    direction = inherited(keyword("ltr rtl"), "ltr", attribute=True)
    glyph_orientation_horizontal = inherited(_quarter_turns, "0", attribute=True)
    glyph_orientation_vertical = inherited(_column_turns, "auto", attribute=True)
    text_orientation = inherited(keyword("mixed upright sideways"), "mixed")
    writing_mode = inherited(choice(_WRITING_MODES), "horizontal-tb", attribute=True)

    dominant_baseline = inherited(_dominant, "auto", attribute=True, compute=_baseline_or_parents)
    overflow_wrap = inherited(keyword("normal break-word anywhere"), "normal")
    tab_size = inherited(_multiple, "8", compute=_to_multiple)
    text_align = inherited(_alignment, "start")
    text_anchor = inherited(keyword("start middle end"), "start", attribute=True)
    text_indent = inherited(values.length, "0", compute=_unless_percentage)
    text_wrap_mode = inherited(keyword("wrap nowrap"), "wrap")
    white_space_collapse = inherited(_collapsing, "auto")
    """With "auto", `xml:space` decides in SVG, and spaces collapse in HTML."""
    word_break = inherited(keyword("normal break-all keep-all break-word"), "normal")

    alignment_baseline = own(_alignment_baseline, "auto", attribute=True)
    baseline_shift = own(_baseline_shift, "baseline", attribute=True)
    inline_size = own(_inline_size, "auto", attribute=True)
    shape_inside = own(_shape_link, "auto")
    shape_padding = own(values.positive_length, "0")
    text_overflow = own(keyword("clip ellipsis"), "clip", attribute=True)
    unicode_bidi = own(_embedding, "normal", attribute=True)

    @property
    def rtl(self) -> bool:
        return self.direction == "rtl"

    @property
    def vertical(self) -> bool:
        return self.writing_mode != "horizontal-tb"

    @property
    def wraps(self) -> bool:
        return self.text_wrap_mode == "wrap"
