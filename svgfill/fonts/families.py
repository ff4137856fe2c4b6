"""What the generic families mean, and which families can stand in for others."""

from __future__ import annotations

from collections.abc import Sequence

from svgfill.css.families import Family


def name_key(name: str) -> str:
    return name.casefold().replace(" ", "")


_SANS = ("Arial", "Helvetica", "Liberation Sans", "Arimo", "Nimbus Sans", "FreeSans")
_SERIF = (
    "Times New Roman",
    "Times",
    "Liberation Serif",
    "Tinos",
    "Nimbus Roman",
    "FreeSerif",
    "Times-Roman",
)
_MONO = ("Courier New", "Courier", "Liberation Mono", "Cousine", "Nimbus Mono PS", "FreeMono")
_SAME_METRICS = (
    (*_SANS, "ArialMT"),
    (*_SERIF, "TimesNewRomanPSMT"),
    (*_MONO, "CourierNewPSMT"),
    ("Arial Narrow", "Liberation Sans Narrow", "Nimbus Sans Narrow"),
    ("Calibri", "Carlito"),
    ("Cambria", "Caladea"),
    ("Georgia", "Gelasio"),
)
_STAND_INS = {name_key(name): group for group in _SAME_METRICS for name in group}

GENERIC_FAMILIES = {
    "serif": (*_SERIF, "Noto Serif", "DejaVu Serif"),
    "sans-serif": (*_SANS, "Noto Sans", "DejaVu Sans"),
    "monospace": ("Menlo", "Consolas", "DejaVu Sans Mono", *_MONO, "Noto Sans Mono", "Noto Mono"),
    "cursive": ("Comic Sans MS", "Apple Chancery", "Comic Neue", "Z003"),
    "fantasy": ("Impact", "Papyrus"),
    "emoji": ("Apple Color Emoji", "Segoe UI Emoji", "Noto Color Emoji", "Twemoji Mozilla"),
    "math": ("Cambria Math", "STIX Two Math", "Latin Modern Math", "DejaVu Math TeX Gyre"),
}
GENERIC_SYNONYMS = {
    "system-ui": "sans-serif",
    "ui-sans-serif": "sans-serif",
    "ui-rounded": "sans-serif",
    "ui-serif": "serif",
    "ui-monospace": "monospace",
    "fangsong": "serif",
}
# Inkscape and Graphviz write the names that fontconfig knows the generic families by.
FONTCONFIG_NAMES = {
    "sans": "sans-serif",
    "sansserif": "sans-serif",
    "sans-serif": "sans-serif",
    "serif": "serif",
    "mono": "monospace",
    "monospace": "monospace",
}
# Fonts that come with an operating system, and the names that browsers give to its own font.
_SYSTEM_FAMILIES = """
    -apple-system, BlinkMacSystemFont, SF Pro Text, SF Pro Display, SF Mono, SFMono-Regular,
    San Francisco, Helvetica Neue, Helvetica, Lucida Grande, Geneva, Menlo, Monaco, Times, Courier,
    Segoe UI, Arial, Verdana, Tahoma, Trebuchet MS, Calibri, Cambria, Georgia, Consolas,
    Times New Roman, Courier New, Lucida Console, Lucida Sans Unicode,
    Roboto, Droid Sans, Ubuntu, Ubuntu Mono, Cantarell, Oxygen, DejaVu Sans, DejaVu Sans Mono,
    DejaVu Serif, Liberation Sans, Liberation Serif, Liberation Mono
"""
_SYSTEM_KEYS = {name_key(name.strip()) for name in _SYSTEM_FAMILIES.split(",")}


def is_system_stack(families: Sequence[Family]) -> bool:
    """Tell whether a list is written to take whichever font a system has, down to a generic one."""
    return any(family.generic for family in families) and any(
        family.name in GENERIC_SYNONYMS or name_key(family.name) in _SYSTEM_KEYS
        for family in families
    )


def stand_ins(name: str) -> tuple[str, ...]:
    """Return the families whose glyphs are as wide as those of `name`."""
    return _STAND_INS.get(name_key(name), ())
