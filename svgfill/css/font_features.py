"""The OpenType features that the `font-variant` and `font-feature-settings` properties name."""

from __future__ import annotations

import re

_Settings = tuple[tuple[str, float], ...]

_CAPS = {
    "small-caps": "smcp",
    "all-small-caps": "smcp c2sc",
    "petite-caps": "pcap",
    "all-petite-caps": "pcap c2pc",
    "unicase": "unic",
    "titling-caps": "titl",
}
_LIGATURES = {
    "none": "-liga -clig -dlig -hlig -calt",
    "common-ligatures": "liga clig",
    "no-common-ligatures": "-liga -clig",
    "discretionary-ligatures": "dlig",
    "no-discretionary-ligatures": "-dlig",
    "historical-ligatures": "hlig",
    "no-historical-ligatures": "-hlig",
    "contextual": "calt",
    "no-contextual": "-calt",
}
_NUMERIC = {
    "lining-nums": "lnum",
    "oldstyle-nums": "onum",
    "proportional-nums": "pnum",
    "tabular-nums": "tnum",
    "diagonal-fractions": "frac",
    "stacked-fractions": "afrc",
    "ordinal": "ordn",
    "slashed-zero": "zero",
}
_EAST_ASIAN = {
    "jis78": "jp78",
    "jis83": "jp83",
    "jis90": "jp90",
    "jis04": "jp04",
    "simplified": "smpl",
    "traditional": "trad",
    "full-width": "fwid",
    "proportional-width": "pwid",
    "ruby": "ruby",
}
VARIANTS = {
    "caps": _CAPS,
    "ligatures": _LIGATURES,
    "numeric": _NUMERIC,
    "east-asian": _EAST_ASIAN,
    "position": {"sub": "subs", "super": "sups"},
}
"""For each `font-variant-*` property, the features that its keywords turn on or (-) off."""

_SETTING = re.compile(r"""["']([A-Za-z0-9 ]{4})["']\s*(on|off|[-+]?(?:\d*+\.)?\d++)?""")


def parse_variant(group: str, text: str) -> _Settings:
    """Return the features that the keywords of one group of `VARIANTS` stand for."""
    words = text.lower().split()
    if not words or not VARIANTS[group].keys() >= set(words):
        raise ValueError
    tags = [tag for word in words for tag in VARIANTS[group][word].split()]
    return tuple((tag.lstrip("-"), float(tag[0] != "-")) for tag in tags)


def expand_variant(text: str) -> list[str]:
    """Sort the keywords of `font-variant` into their groups."""
    words = text.lower().split()
    groups = [[word for word in words if word in keywords] for keywords in VARIANTS.values()]
    if not words or sum(map(len, groups)) + words.count("normal") < len(words):
        raise ValueError
    return [" ".join(group) or "normal" for group in groups]


def parse_settings(text: str) -> _Settings:
    """Read a list of quoted tags with values, such as `"liga" off, "wght" 650`."""
    settings = {}
    for item in text.split(","):
        match = _SETTING.fullmatch(item.strip())
        if match is None:
            raise ValueError(item)
        value = {None: "1", "on": "1", "off": "0"}.get(match[2], match[2])
        settings[match[1]] = min(max(float(value), -32768), 32767)
    return tuple(settings.items())
