"""What layout needs to know of Unicode: graphemes, scripts, orientation and line breaks."""

from __future__ import annotations

import functools
import re
import unicodedata

EXTENDS, REGIONAL, SYMBOL = 1, 2, 4
"""What joins any character; half of a flag; what joins after a zero-width joiner."""
EMOJI_SELECTOR = "\ufe0f"
_TEXT_SELECTOR = "\ufe0e"

# These patterns take milliseconds to compile, and Latin text needs none of them.
_INVISIBLE = (
    "[\x00-\x1f\x7f-\x9f\xad\u034f\u061c\u180b-\u180f\u200b-\u200f\u2028-\u202e\u2060-\u206f"
    "\ufe00-\ufe0f\ufeff\U000e0000-\U000e0fff]"
)
# Besides marks: joiners, Hangul vowels and finals, kana voicing, skin tones and flag tags.
_EXTENDER = "[\u200c\u200d\u1160-\u11ff\uff9e\uff9f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]"
_REGIONAL = "[\U0001f1e6-\U0001f1ff]"
_CURSIVE = (
    "[\u0620-\u065f\u066e-\u06ef\u06fa-\u077f\u07c0-\u07ff\u0840-\u08ff\u1800-\u18af"
    "\ua840-\ua87f\ufb50-\ufdff\ufe70-\ufefc\U00010d00-\U00010d3f\U0001e900-\U0001e95f]"
)
# Narrow characters that UAX #50 sets upright, as it does all wide ones.
_UPRIGHT = (
    "[\xa7\xa9\xae\xb1\xbc-\xbe\xd7\xf7\u1100-\u11ff\u1401-\u167f\u2016\u2020\u2021\u2030\u2031"
    "\u203b\u203c\u2042\u2047-\u2049\u2100-\u218f\u2460-\u24ff\u25a0-\u2767\u2776-\u2793"
    "\ue000-\uf8ff\U0001f000-\U0001faff]"
)
_NO_LINE_START = frozenset(
    ")]}!?,.:;%\u2019\u201d\u2026\u3001\u3002\u3005\u3009\u300b\u300d\u300f\u3011\u3015\u30fb"
    "\u30fc\uff01\uff09\uff0c\uff0e\uff1a\uff1b\uff1f\uff3d\uff5d \xa0\u2060"
)
_NO_LINE_END = frozenset(
    "([{\u2018\u201c\u3008\u300a\u300c\u300e\u3010\u3014\uff08\uff3b\uff5b\xa0\u2060"
)
_BREAKING_SPACES = frozenset(" \t\u200b\u2002\u2003\u2009\u3000")
_DASHES = frozenset("-\u2010\u2013\u2014?")
OBJECT = "\ufffc"
"""Stands in a line of text for a box, such as an inline block."""


def visible_part(text: str) -> str:
    """Drop the characters that need no glyph."""
    return re.sub(_INVISIBLE, "", text)


@functools.lru_cache(maxsize=4096)
def joining(char: str) -> int:
    """Return the flags that tell whether a character goes on with the grapheme before it."""
    extends = unicodedata.category(char)[0] == "M" or bool(re.match(_EXTENDER, char))
    return (
        EXTENDS * extends | REGIONAL * bool(re.match(_REGIONAL, char)) | SYMBOL * _is_symbol(char)
    )


def _is_symbol(char: str) -> bool:
    return char >= "\U0001f000" or unicodedata.category(char) in ("So", "Sm")


def is_emoji(cluster: str) -> bool:
    """Tell whether a grapheme is shown in colour by default. Those are the wide symbols."""
    first = cluster[0]
    if _TEXT_SELECTOR in cluster or not _is_symbol(first):
        return False
    in_emoji_block = "\u231a" <= first <= "\u2b55" or "\U0001f000" <= first <= "\U0001faff"
    return in_emoji_block and (first >= "\U0001f1e6" or _is_wide(first))


@functools.lru_cache(maxsize=4096)
def script(char: str) -> str:
    """Return the script's tag, or "" for a character that takes the script of its neighbours."""
    if char < "\u0370":
        return "Latn" if char.isalpha() else ""
    from fontTools.unicodedata import script as look_up

    tag: str = look_up(char)
    if tag in ("Zyyy", "Zinh", "Zzzz"):
        return ""
    return "Kana" if tag == "Hira" else tag


def is_cursive(char: str) -> bool:
    """Tell whether the letter joins its neighbours, so that spacing would tear the word."""
    return bool(re.match(_CURSIVE, char))


def is_upright(char: str) -> bool:
    return _is_wide(char) or bool(re.match(_UPRIGHT, char))


def _is_wide(char: str) -> bool:
    return char >= "\u1100" and unicodedata.east_asian_width(char) in ("W", "F")


def may_break(before: str, after: str, keep_words: bool = False) -> bool:
    """Tell whether a line may end between two characters: the common rules of UAX #14."""
    if before in _BREAKING_SPACES:
        return after != " "
    if after in _NO_LINE_START or before in _NO_LINE_END:
        return False
    if before in _DASHES:
        return after not in _DASHES
    if OBJECT in (before, after):
        return True
    return not keep_words and (_is_wide(before) or _is_wide(after))
