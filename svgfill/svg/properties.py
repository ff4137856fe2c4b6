"""The properties that painting depends on, and how each one's text becomes a value.

A parser depends on nothing but the text, and raises ValueError for an invalid one. A value that
needs more (a percentage, an `em`, `currentColor`) is checked and then stays text.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias, TypeVar

from svgfill.css.color import parse_color
from svgfill.css.transforms import parse_css_transform
from svgfill.css.units import (
    PIXELS_PER,
    length_units,
    measure,
    parse_fraction,
    parse_number,
    parse_url,
    split_values,
)
from svgfill.scene import BLEND_MODES, Color

T = TypeVar("T")

BLACK: Color = (0.0, 0.0, 0.0, 1.0)
NORMAL_ORDER: tuple[str, ...] = ("fill", "stroke", "markers")
_SAMPLE_UNITS = length_units(100, 16, 16, (100, 100))


class PaintLink(NamedTuple):
    url: str
    fallback: Color | str | None


Length: TypeAlias = float | str
PaintValue: TypeAlias = Color | PaintLink | str | None


class Property(NamedTuple):
    field: str
    """The attribute of `Style` that holds the value."""
    parse: Callable[[str], object]
    inherits: bool


def _valid(value: T | None) -> T:
    if value is None:
        raise ValueError
    return value


def _choice(**values: object) -> Callable[[str], object]:
    """Return a parser of keywords, which are spelled here with `_` for `-`."""
    table = {name.replace("_", "-").lower(): (value,) for name, value in values.items()}
    return lambda text: _valid(table.get(text.lower()))[0]


def _keyword(*names: str) -> Callable[[str], object]:
    return _choice(**{name: name for name in names})


def _color(text: str) -> Color | str:
    if "currentcolor" in text.lower():
        _valid(parse_color(text, BLACK))
        return text
    # An ICC colour follows the sRGB colour that stands in for it.
    return _valid(parse_color(text.partition("icc-color(")[0].strip()))


def _paint(text: str) -> PaintValue:
    keyword = text.lower()
    if keyword == "none":
        return None
    if keyword in ("context-fill", "context-stroke"):
        return keyword
    if link := parse_url(text):
        url, rest = link
        return PaintLink(url, None if rest.lower() in ("", "none") else _color(rest))
    return _color(text)


def _opacity(text: str) -> float:
    return min(max(_valid(parse_fraction(text)), 0.0), 1.0)


def _length(text: str) -> Length:
    pixels = measure(text, PIXELS_PER)
    if pixels is not None:
        return pixels
    _valid(measure(text, _SAMPLE_UNITS))
    return text


def _positive_length(text: str) -> Length:
    length = _length(text)
    if text.startswith("-") and measure(text, _SAMPLE_UNITS) != 0:
        raise ValueError
    return length


def _dashes(text: str) -> tuple[Length, ...]:
    if text.lower() == "none":
        return ()
    return tuple(map(_positive_length, _valid(split_values(text) or None)))


def _miter_limit(text: str) -> float:
    limit = _valid(parse_number(text))
    if limit < 0:
        raise ValueError
    return max(limit, 1.0)


# SVG 1.1 takes its font sizes from CSS 2, where each keyword is 1.2 times the one before.
_SIZE_KEYWORDS = "xx-small x-small small medium large x-large xx-large xxx-large"
_FONT_SIZES = {
    **{name: f"{1.2**step}medium" for step, name in enumerate(_SIZE_KEYWORDS.split(), -3)},
    "smaller": "0.833333333em",
    "larger": "1.2em",
}


def _font_size(text: str) -> Length:
    """Keywords become multiples of a made-up unit, `medium`: the default size."""
    return _FONT_SIZES.get(text.lower()) or _positive_length(text)


def _link(text: str) -> str | None:
    if text.lower() == "none":
        return None
    url, rest = _valid(parse_url(text))
    if rest:
        raise ValueError
    return url


def _text_or_none(text: str) -> str | None:
    return None if _valid(text or None).lower() == "none" else text


def _paint_order(text: str) -> tuple[str, ...]:
    names = text.lower().split()
    if names == ["normal"]:
        return NORMAL_ORDER
    if not names or len(set(names)) < len(names) or not set(names) <= set(NORMAL_ORDER):
        raise ValueError
    return (*names, *(name for name in NORMAL_ORDER if name not in names))


def _transform(text: str) -> str:
    _valid(parse_css_transform(text, _SAMPLE_UNITS, _SAMPLE_UNITS))
    return text


_fill_rule = _keyword("nonzero", "evenodd")
_INHERITED: dict[str, tuple[str, Callable[[str], object]]] = {
    "clip-rule": ("clip_rule", _fill_rule),
    "color": ("color", _color),
    "color-interpolation": ("linear_light", _choice(auto=False, sRGB=False, linearRGB=True)),
    "fill": ("fill", _paint),
    "fill-opacity": ("fill_opacity", _opacity),
    "fill-rule": ("fill_rule", _fill_rule),
    "font-size": ("font_size", _font_size),
    "image-rendering": (
        "smooth",
        _choice(
            auto=True,
            smooth=True,
            high_quality=True,
            optimizeQuality=True,
            optimizeSpeed=False,
            pixelated=False,
            crisp_edges=False,
        ),
    ),
    "marker-end": ("marker_end", _link),
    "marker-mid": ("marker_mid", _link),
    "marker-start": ("marker_start", _link),
    "paint-order": ("paint_order", _paint_order),
    "shape-rendering": (
        "crisp",
        _choice(auto=False, geometricPrecision=False, optimizeSpeed=True, crispEdges=True),
    ),
    "stroke": ("stroke", _paint),
    "stroke-dasharray": ("dashes", _dashes),
    "stroke-dashoffset": ("dash_offset", _length),
    "stroke-linecap": ("cap", _keyword("butt", "round", "square")),
    "stroke-linejoin": ("join", _keyword("miter", "miter-clip", "round", "bevel", "arcs")),
    "stroke-miterlimit": ("miter_limit", _miter_limit),
    "stroke-opacity": ("stroke_opacity", _opacity),
    "stroke-width": ("stroke_width", _positive_length),
    "visibility": ("visible", _choice(visible=True, hidden=False, collapse=False)),
}
_NOT_INHERITED: dict[str, tuple[str, Callable[[str], object]]] = {
    "clip-path": ("clip_path", _text_or_none),
    "display": ("displayed", lambda text: text.lower() != "none"),
    "filter": ("filter", _text_or_none),
    "isolation": ("isolate", _choice(auto=False, isolate=True)),
    "mask": ("mask", _text_or_none),
    "mask-image": ("mask", _text_or_none),
    "mask-mode": ("mask_mode", _choice(match_source=None, alpha="alpha", luminance="luminance")),
    "mask-type": ("mask_type", _keyword("luminance", "alpha")),
    "mix-blend-mode": ("blend", _keyword(*BLEND_MODES)),
    "opacity": ("opacity", _opacity),
    "overflow": (
        "overflows",
        _choice(visible=True, auto=True, hidden=False, scroll=False, clip=False),
    ),
    "stop-color": ("stop_color", _color),
    "stop-opacity": ("stop_opacity", _opacity),
    "transform": ("transform", _transform),
    "transform-box": (
        "transform_box",
        _keyword("view-box", "fill-box", "stroke-box", "content-box", "border-box"),
    ),
    "vector-effect": ("non_scaling", _choice(none=False, non_scaling_stroke=True)),
}
PROPERTIES = {
    name: Property(field, parse, table is _INHERITED)
    for table in (_INHERITED, _NOT_INHERITED)
    for name, (field, parse) in table.items()
}

# `transform` is an attribute too, but with a grammar of its own.
_ONLY_IN_CSS = {"isolation", "mask-image", "mask-mode", "mix-blend-mode", "transform"}
PRESENTATION_ATTRIBUTES = frozenset(PROPERTIES.keys() - _ONLY_IN_CSS) | {
    "alignment-baseline",
    "baseline-shift",
    "clip",
    "color-interpolation-filters",
    "direction",
    "dominant-baseline",
    "enable-background",
    "flood-color",
    "flood-opacity",
    "font-family",
    "font-size-adjust",
    "font-stretch",
    "font-style",
    "font-variant",
    "font-weight",
    "glyph-orientation-horizontal",
    "glyph-orientation-vertical",
    "inline-size",
    "kerning",
    "letter-spacing",
    "lighting-color",
    "text-anchor",
    "text-decoration",
    "text-overflow",
    "text-rendering",
    "transform-origin",
    "unicode-bidi",
    "white-space",
    "word-spacing",
    "writing-mode",
}
