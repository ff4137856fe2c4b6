"""The grammar of `font`."""

from __future__ import annotations

import re

from svgfill.css.units import split_values

_FONT_PREFIXES = (
    "italic|oblique",
    "small-caps",
    r"bold|bolder|lighter|\d{1,4}",
    "(?:ultra-|extra-|semi-)?(?:condensed|expanded)",
)
_FONT_SIZE = r"[+\d.].*|(?:x{1,3}-)?(?:small|large)|smaller|larger|medium|\w+\(.*\)"
_SYSTEM_FONTS = ("caption", "icon", "menu", "message-box", "small-caption", "status-bar")


def expand_font(text: str) -> list[str]:
    """Expand `[style variant weight stretch] size[/line-height] family`."""
    prefixes = ["normal"] * len(_FONT_PREFIXES)
    if text.lower() in _SYSTEM_FONTS:
        return [*prefixes, "13px", "normal", "sans-serif", "none", "auto"]
    rest = text
    while True:
        word, rest = _first_word(rest)
        slot = next((i for i, p in enumerate(_FONT_PREFIXES) if re.fullmatch(p, word)), None)
        # A bare number before the family is a size, as SVG allows, and not a weight.
        if word.isdigit() and not re.match(rf"(?:{'|'.join(_FONT_PREFIXES)}|normal)\s|[\d.]", rest):
            slot = slot if re.fullmatch(_FONT_SIZE, _first_word(rest)[0]) else None
        if slot is not None and prefixes[slot] == "normal":
            prefixes[slot] = word
            if word == "oblique" and re.match(r"[-+\d.]+(?:deg|g?rad|turn)\s", rest, re.IGNORECASE):
                angle, rest = _first_word(rest)
                prefixes[slot] += " " + angle
        elif word != "normal" or text.count("normal") > 8:
            break
    line_height = "normal"
    if rest.startswith("/"):
        line_height, rest = _first_word(rest[1:].lstrip())
    if not rest or not re.fullmatch(_FONT_SIZE, word):
        raise ValueError
    return [*prefixes, word, line_height, rest, "none", "auto"]


def _first_word(text: str) -> tuple[str, str]:
    word = next(iter(split_values(text)), "")
    if not word.endswith(")") or word.find("/") < word.find("("):
        word = word.partition("/")[0]
    return word.lower(), text[len(word) :].lstrip()
