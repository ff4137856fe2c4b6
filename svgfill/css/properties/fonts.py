"""The properties that choose a font and its size."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

from svgfill.css import values
from svgfill.css._computed import Computed, inherited
from svgfill.css.values import choice

if TYPE_CHECKING:
    from svgfill.css.families import Family
    from svgfill.css.scales import Scales
    from svgfill.css.values import Length

Settings: TypeAlias = tuple[tuple[str, float], ...]
"""Tags of OpenType features or axes, each with its value."""

STRETCHES = {
    "ultra-condensed": 50.0,
    "extra-condensed": 62.5,
    "condensed": 75.0,
    "semi-condensed": 87.5,
    "normal": 100.0,
    "semi-expanded": 112.5,
    "expanded": 125.0,
    "extra-expanded": 150.0,
    "ultra-expanded": 200.0,
}
_WEIGHTS: dict[str, float | str] = {
    "normal": 400.0,
    "bold": 700.0,
    "bolder": "bolder",
    "lighter": "lighter",
}
MONOSPACE = (("monospace", True),)
"""The one `font-family` whose size keywords stand for less in browsers, `medium` included."""
_SIZE_KEYWORDS = {  # in pixels: for any other family, and for MONOSPACE
    "xx-small": (9, 9),
    "x-small": (10, 10),
    "small": (13, 12),
    "medium": (16, 13),
    "large": (18, 16),
    "x-large": (24, 20),
    "xx-large": (32, 26),
    "xxx-large": (48, 39),
}
_RELATIVE_SIZES = {"smaller": "0.833333333em", "larger": "1.2em"}
_SYNTHESIZED = {"weight", "style", "small-caps", "position"}


def number_between(text: str, least: float, most: float) -> float:
    number = values.number(text)
    if not least <= number <= most:
        raise ValueError
    return number


def settings(text: str) -> Settings:
    if text.lower() == "normal":
        return ()
    from svgfill.css.font_features import parse_settings

    return parse_settings(text)


def _families(text: str) -> tuple[Family, ...]:
    if not text:
        return ()
    from svgfill.css.families import parse_families

    return parse_families(text)


def default_size_text(pixels: float) -> str:
    """Spell the size that the root inherits. One that the user chose holds for every family."""
    return "medium" if pixels == _SIZE_KEYWORDS["medium"][0] else f"{pixels}px"


def _size(text: str) -> Length:
    word = text.lower()
    if word in _SIZE_KEYWORDS:
        return word
    size = _RELATIVE_SIZES.get(word) or values.positive_length(text)
    return size if isinstance(size, str) else max(size, 0.0)


def _from_parent_size(text: str, style: Any, scales: Scales) -> float:
    """`text` is "inherit" where only the family changes, to or from `MONOSPACE`."""
    parent = style.parent
    around: float = parent.font_size
    is_small, was_small = style.font_family == MONOSPACE, parent.font_family == MONOSPACE
    keyword = parent.text(Fonts.font_size).lower() if text == "inherit" else text
    if keyword in _SIZE_KEYWORDS:
        return float(_SIZE_KEYWORDS[keyword][is_small])
    size = around if text == "inherit" else scales.length(text, parent, around)
    if size is None:
        return around
    if is_small != was_small and _goes_back_to_keyword(style):
        medium = _SIZE_KEYWORDS["medium"]
        size *= medium[is_small] / medium[was_small]
    return max(size, 0.0)


def _goes_back_to_keyword(style: Any) -> bool:
    """Tell whether all the sizes down from a keyword, or from the root, are relative."""
    while style is not None:
        text = style.text(Fonts.font_size).lower()
        if text in _SIZE_KEYWORDS:
            return True
        if text not in _RELATIVE_SIZES and text.lstrip("+.0123456789") not in ("em", "ex", "%"):
            return False
        style = style.parent
    return False


def _weight(text: str) -> float | str:
    return _WEIGHTS.get(text.lower()) or number_between(text, 1, 1000)


def _from_parent_weight(word: str, style: Any, scales: Scales) -> float:
    around: float = style.parent.font_weight
    if word == "bolder":
        return 400.0 if around < 350 else 700.0 if around < 550 else max(around, 900.0)
    return min(around, 100.0) if around < 550 else 400.0 if around < 750 else 700.0


def _stretch(text: str) -> float | str:
    word = text.lower()
    if word.endswith("%"):
        return number_between(word[:-1], 0, 1000)
    return word if word in ("narrower", "wider") else values.valid(STRETCHES.get(word))


def _from_parent_stretch(word: str, style: Any, scales: Scales) -> float:
    around: float = style.parent.font_stretch
    if word == "narrower":
        return max((step for step in STRETCHES.values() if step < around), default=around)
    return min((step for step in STRETCHES.values() if step > around), default=around)


def _slope(text: str) -> str:
    word, *angle = text.lower().split()
    if word not in ("normal", "italic", "oblique"):
        raise ValueError
    return "normal" if angle == ["0deg"] else word


def _size_adjust(text: str) -> tuple[str, float] | None:
    *metric, amount = text.lower().split()
    if metric not in ([], ["ex-height"], ["cap-height"], ["ch-width"]):
        raise ValueError
    if amount in ("none", "from-font"):
        return None
    return "".join(metric) or "ex-height", number_between(amount, 0, 1000)


def expand_synthesis(text: str) -> list[str]:
    words = text.lower().split()
    if words != ["none"] and not (words and _SYNTHESIZED.issuperset(words)):
        raise ValueError
    return ["auto" if word in words else "none" for word in ("weight", "style")]


_may_synthesize = choice({"auto": True, "none": False})


class Fonts(Computed):
    __slots__ = ()

    font_family = inherited(_families, "", attribute=True)
    font_size = inherited(_size, "16px", attribute=True, compute=_from_parent_size)
    font_size_adjust = inherited(_size_adjust, "none", attribute=True)
    """A metric of the font, and the share of the font size that it should come to."""
    font_stretch = inherited(_stretch, "normal", attribute=True, compute=_from_parent_stretch)
    font_style = inherited(_slope, "normal", attribute=True)
    font_synthesis_style = inherited(_may_synthesize, "auto")
    font_synthesis_weight = inherited(_may_synthesize, "auto")
    font_variation_settings = inherited(settings, "normal")
    font_weight = inherited(_weight, "normal", attribute=True, compute=_from_parent_weight)
