"""The shorthands and older names of the properties of fonts and text."""

from __future__ import annotations

from collections.abc import Callable

from svgfill.css.properties.decorations import expand_decoration
from svgfill.css.properties.fonts import expand_synthesis
from svgfill.css.values import choice

_FONT = (
    "font-style",
    "font-variant",
    "font-weight",
    "font-stretch",
    "font-size",
    "line-height",
    "font-family",
    "font-size-adjust",
    "font-kerning",
)
_VARIANTS = ("caps", "ligatures", "numeric", "east-asian", "position")
_WHITE_SPACE = {
    "normal": ["collapse", "wrap"],
    "nowrap": ["collapse", "nowrap"],
    "pre": ["preserve", "nowrap"],
    "pre-wrap": ["preserve", "wrap"],
    "pre-line": ["preserve-breaks", "wrap"],
    "break-spaces": ["break-spaces", "wrap"],
}
_TEXT_WRAP = {"nowrap": ["nowrap"], "wrap": ["wrap"], "pretty": ["wrap"], "stable": ["wrap"]}
_COLLAPSING = ("collapse", "preserve", "preserve-breaks", "break-spaces")


def _font(text: str) -> list[str]:
    from svgfill.css.font_shorthand import expand_font

    return expand_font(text)


def _variant(text: str) -> list[str]:
    if text == "normal":
        return [text] * len(_VARIANTS)
    from svgfill.css.font_features import expand_variant

    return expand_variant(text)


def _white_space(text: str) -> list[str]:
    """Expand one of the older keywords, or the values of the two longhands in any order."""
    if expanded := _WHITE_SPACE.get(text.lower()):
        return expanded
    words = text.lower().split()
    collapsing = [word for word in words if word in _COLLAPSING]
    wrapping = [word for word in words if word in ("wrap", "nowrap")]
    if not 0 < len(words) == len(collapsing[:1] + wrapping[:1]):
        raise ValueError
    return (collapsing or ["collapse"]) + (wrapping or ["wrap"])


TEXT_SHORTHANDS: dict[str, tuple[tuple[str, ...], Callable[[str], list[str]]]] = {
    "font": (_FONT, _font),
    "font-synthesis": (("font-synthesis-weight", "font-synthesis-style"), expand_synthesis),
    "font-variant": (tuple(f"font-variant-{group}" for group in _VARIANTS), _variant),
    "font-width": (("font-stretch",), lambda text: [text]),
    "text-decoration": (
        tuple(f"text-decoration-{part}" for part in ("line", "style", "color", "thickness")),
        expand_decoration,
    ),
    "text-wrap": (("text-wrap-mode",), choice(_TEXT_WRAP)),
    "white-space": (("white-space-collapse", "text-wrap-mode"), _white_space),
    "word-wrap": (("overflow-wrap",), lambda text: [text]),
}
