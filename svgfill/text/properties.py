"""The inherited properties of text, for SVG elements and the HTML of labels alike."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from svgfill._base.errors import quoted
from svgfill.css.calc import DEGREES, evaluate
from svgfill.fonts.families import Family, parse_families
from svgfill.fonts.font import Variations
from svgfill.fonts.matching import STRETCHES, FontRequest
from svgfill.text.features import VARIANTS, Features, parse_settings, variant_features


class TextStyle(NamedTuple):
    size: float
    families: tuple[Family, ...] = ()
    weight: float = 400.0
    stretch: float = 100.0
    slope: str = "normal"
    variations: Variations = ()
    synthetic_bold: bool = True
    synthetic_slant: bool = True
    size_adjust: tuple[str, float] | None = None
    """A metric of the font, and the share of `size` that it should come to."""
    font_kerning: bool = True
    kerning: float | None = None
    """The spacing that SVG 1.1 puts in the place of the font's kerning."""
    caps: Features = ()
    ligatures: Features = ()
    numeric: Features = ()
    east_asian: Features = ()
    position: Features = ()
    features: Features = ()
    letter_spacing: float = 0.0
    word_spacing: float = 0.0
    transform: str = "none"
    rtl: bool = False
    writing_mode: str = "horizontal-tb"
    orientation: str = "mixed"
    """How glyphs stand in a column. Either fixed value may have the suffix "-inverted"."""
    row_orientation: str = "sideways"
    """The same for a horizontal line, named as if that were a column turned on its side."""
    baseline: str = "auto"
    anchor: str = "start"
    align: str = "start"
    line_height: tuple[float, float] | None = None
    """A multiple of `size` plus a length; None for the font's own."""
    white_space: str | None = None
    """How spaces collapse, as a value of `white-space`. None leaves it to `xml:space`."""
    wraps: bool = True
    word_break: str = "normal"
    overflow_wrap: str = "normal"

    @property
    def request(self) -> FontRequest:
        return FontRequest(
            self.families,
            self.weight,
            self.stretch,
            self.slope,
            self.variations,
            self.synthetic_bold,
            self.synthetic_slant,
        )


Measure: TypeAlias = Callable[[str, float | None], float | None]
"""Resolves a length, given what 100% stands for (None for the viewport). None if invalid."""


class _Value(NamedTuple):
    """A declared value, and what is needed to compute it."""

    text: str
    inherited: TextStyle
    measure: Measure

    @property
    def word(self) -> str:
        return self.text.lower()

    def length(self, percent_of: float | None = None) -> float:
        length = self.measure(self.text, percent_of)
        if length is None:
            raise ValueError(self.text)
        return length


_Changes: TypeAlias = dict[str, Any]
_Parser: TypeAlias = Callable[[_Value], _Changes]


def derive(
    parent: TextStyle,
    declared: Mapping[str, str],
    size: float,
    measure: Measure,
    warn: Callable[[str], None],
) -> TextStyle:
    """Apply an element's declarations to what it inherits."""
    style = parent if size == parent.size else parent._replace(size=size)
    if _PARSERS.keys().isdisjoint(declared):
        return style
    changes: _Changes = {}
    for name, (parse, initial) in _PARSERS.items():
        text = declared.get(name)
        if text is None or text.lower() in ("inherit", "unset", "revert"):
            continue
        try:
            changes |= parse(_Value(initial if text.lower() == "initial" else text, style, measure))
        except (ValueError, LookupError):
            warn(f"ignored {name}: {quoted(text)} is not a supported value")
    return style._replace(**changes)


def _keyword(field: str, words: Iterable[str], **others: Any) -> _Parser:
    """Parse one of `words`, which stand for themselves, or of `others`."""
    return _choice(field, {word: word for word in words} | others)


def _choice(field: str, meanings: Mapping[str, Any]) -> _Parser:
    return lambda value: {field: meanings[value.word]}


def _spacing(field: str, nothing: str, meaning: float | None) -> _Parser:
    return lambda value: {field: meaning if value.word == nothing else value.length()}


def _number(text: str, least: float, most: float) -> float:
    number = float(text)
    if not least <= number <= most:
        raise ValueError(text)
    return number


def _weight(value: _Value) -> _Changes:
    old = value.inherited.weight
    keywords = {
        "normal": 400,
        "bold": 700,
        "bolder": 400 if old < 350 else 700 if old < 550 else max(old, 900),
        "lighter": min(old, 100) if old < 550 else 400 if old < 750 else 700,
    }
    return {"weight": keywords.get(value.word) or _number(value.text, 1, 1000)}


def _stretch(value: _Value) -> _Changes:
    old, steps = value.inherited.stretch, STRETCHES.values()
    keywords = STRETCHES | {
        "narrower": max((step for step in steps if step < old), default=old),
        "wider": min((step for step in steps if step > old), default=old),
    }
    if value.text.endswith("%"):
        return {"stretch": _number(value.text[:-1], 0, 1000)}
    return {"stretch": keywords[value.word]}


def _slope(value: _Value) -> _Changes:
    word, *angle = value.word.split()
    if word not in ("normal", "italic", "oblique"):
        raise ValueError(word)
    return {"slope": "normal" if angle == ["0deg"] else word}


def _size_adjust(value: _Value) -> _Changes:
    *metric, amount = value.word.split()
    if amount in ("none", "from-font"):
        return {"size_adjust": None}
    if metric not in ([], ["ex-height"], ["cap-height"], ["ch-width"]):
        raise ValueError(value.text)
    return {"size_adjust": ("".join(metric) or "ex-height", _number(amount, 0, 1000))}


def _synthesis(value: _Value) -> _Changes:
    words = value.word.split()
    return {"synthetic_bold": "weight" in words, "synthetic_slant": "style" in words}


def _variant(*groups: str) -> _Parser:
    known = {"normal"}.union(*(VARIANTS[group] for group in groups))

    def parse(value: _Value) -> _Changes:
        words = value.word.split()
        if not known.issuperset(words):
            raise ValueError(value.text)
        return {group: variant_features(group, words) for group in groups}

    return parse


def _features(value: _Value) -> _Changes:
    return {"features": tuple((tag, abs(int(on))) for tag, on in parse_settings(value.text))}


def _line_height(value: _Value) -> _Changes:
    if value.word == "normal":
        return {"line_height": None}
    if re.fullmatch(r"[\d.]+", value.text):
        return {"line_height": (_number(value.text, 0, 1e6), 0.0)}
    return {"line_height": (0.0, max(value.length(value.inherited.size), 0.0))}


def _white_space(value: _Value) -> _Changes:
    if value.word not in ("normal", "nowrap", "pre", "pre-wrap", "pre-line", "break-spaces"):
        raise ValueError(value.text)
    return {"white_space": value.word, "wraps": value.word not in ("nowrap", "pre")}


def _quarter_turns(value: _Value) -> int:
    """Round an angle to the nearest right angle."""
    degrees = evaluate(f"calc({value.word})", {**DEGREES, "": 1.0})
    if degrees is None or not math.isfinite(degrees):
        raise ValueError(value.text)
    return round(degrees / 90) % 4


def _vertical_orientation(value: _Value) -> _Changes:
    if value.word == "auto":
        return {"orientation": "mixed"}
    names = ("upright", "sideways", "upright-inverted", "sideways-inverted")
    return {"orientation": names[_quarter_turns(value)]}


def _horizontal_orientation(value: _Value) -> _Changes:
    names = ("sideways", "upright-inverted", "sideways-inverted", "upright")
    return {"row_orientation": names[_quarter_turns(value)]}


BASELINES = (
    "auto",
    "alphabetic",
    "ideographic",
    "middle",
    "central",
    "mathematical",
    "hanging",
    "text-before-edge",
    "text-after-edge",
    "text-top",
    "text-bottom",
)


def _baseline(value: _Value) -> _Changes:
    if value.word == "no-change":
        return {}
    return _keyword("baseline", BASELINES, **{"use-script": "auto", "reset-size": "auto"})(value)


_WRITING_MODES = {
    **dict.fromkeys(("horizontal-tb", "lr", "lr-tb", "rl", "rl-tb"), "horizontal-tb"),
    **dict.fromkeys(("vertical-rl", "tb", "tb-rl"), "vertical-rl"),
    "vertical-lr": "vertical-lr",
}
_ALIGNMENTS = ("start", "end", "left", "right", "center", "justify")
_COLLAPSING = {"collapse": "normal", "preserve": "pre", "preserve-breaks": "pre-line"}
_WRAPPING = _choice("wraps", {"wrap": True, "nowrap": False, "pretty": True, "stable": True})
_OVERFLOW_WRAP = _keyword("overflow_wrap", ("normal", "break-word", "anywhere"))

# Each property's parser and initial value. A shorthand or an older name comes before the
# properties that override it.
_PARSERS: dict[str, tuple[_Parser, str]] = {
    "font-family": (lambda value: {"families": parse_families(value.text)}, ""),
    "font-weight": (_weight, "normal"),
    "font-stretch": (_stretch, "normal"),
    "font-width": (_stretch, "normal"),
    "font-style": (_slope, "normal"),
    "font-size-adjust": (_size_adjust, "none"),
    "font-synthesis": (_synthesis, "weight style"),
    "font-variation-settings": (lambda value: {"variations": parse_settings(value.text)}, "normal"),
    "font-kerning": (
        _choice("font_kerning", {"auto": True, "normal": True, "none": False}),
        "auto",
    ),
    "font-variant": (_variant(*VARIANTS), "normal"),
    **{f"font-variant-{each.replace('_', '-')}": (_variant(each), "normal") for each in VARIANTS},
    "font-feature-settings": (_features, "normal"),
    "kerning": (_spacing("kerning", "auto", None), "auto"),
    "letter-spacing": (_spacing("letter_spacing", "normal", 0.0), "normal"),
    "word-spacing": (_spacing("word_spacing", "normal", 0.0), "normal"),
    "text-transform": (
        _keyword("transform", ("none", "uppercase", "lowercase", "capitalize")),
        "none",
    ),
    "direction": (_choice("rtl", {"ltr": False, "rtl": True}), "ltr"),
    "writing-mode": (_choice("writing_mode", _WRITING_MODES), "horizontal-tb"),
    "glyph-orientation-horizontal": (_horizontal_orientation, "0"),
    "glyph-orientation-vertical": (_vertical_orientation, "auto"),
    "text-orientation": (_keyword("orientation", ("mixed", "upright", "sideways")), "mixed"),
    "dominant-baseline": (_baseline, "auto"),
    "text-anchor": (_keyword("anchor", ("start", "middle", "end")), "start"),
    "text-align": (_keyword("align", _ALIGNMENTS, **{"-webkit-center": "center"}), "start"),
    "line-height": (_line_height, "normal"),
    "white-space": (_white_space, "normal"),
    "white-space-collapse": (_keyword("white_space", ["break-spaces"], **_COLLAPSING), "collapse"),
    "text-wrap": (_WRAPPING, "wrap"),
    "text-wrap-mode": (_WRAPPING, "wrap"),
    "word-break": (
        _keyword("word_break", ("normal", "break-all", "keep-all", "break-word")),
        "normal",
    ),
    "word-wrap": (_OVERFLOW_WRAP, "normal"),
    "overflow-wrap": (_OVERFLOW_WRAP, "normal"),
}
