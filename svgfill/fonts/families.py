"""Family names: the grammar of `font-family`, the generic families and look-alikes."""

from __future__ import annotations

import functools
import re
from typing import NamedTuple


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

_ITEM = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)'|([^,]+))""")
_ESCAPE = re.compile(r"\\(?:([0-9a-fA-F]{1,6}) ?|(.))")
_MOST_FAMILIES = 64


class Family(NamedTuple):
    name: str
    generic: bool = False


@functools.lru_cache(maxsize=256)
def parse_families(text: str) -> tuple[Family, ...]:
    families = []
    for double, single, bare in _ITEM.findall(text):
        name = _ESCAPE.sub(_unescape, double or single or " ".join(bare.split()))
        if bare and (name.lower() in GENERIC_FAMILIES or name.lower() in GENERIC_SYNONYMS):
            families.append(Family(name.lower(), generic=True))
        elif name:
            families.append(Family(name))
    return tuple(families[:_MOST_FAMILIES])


def _unescape(match: re.Match[str]) -> str:
    return match[2] or chr(min(int(match[1], 16), 0x10FFFF))


def stand_ins(name: str) -> tuple[str, ...]:
    """Return the families whose glyphs are as wide as those of `name`."""
    return _STAND_INS.get(name_key(name), ())
