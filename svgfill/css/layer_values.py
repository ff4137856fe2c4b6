"""The values of `background` and `mask`, which are lists with an entry for each layer."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, TypeVar

from svgfill.css import values
from svgfill.css.units import SAMPLE_UNITS, split_values

if TYPE_CHECKING:
    from svgfill.css.image_values import Image

_T = TypeVar("_T")

BOXES = "border-box padding-box content-box"
_REPEATS = ("repeat", "no-repeat", "space", "round")
_ONE_WAY = {"repeat-x": ("repeat", "no-repeat"), "repeat-y": ("no-repeat", "repeat")}
_EDGES = ("left", "right", "top", "bottom", "center")
_SIZES = ("auto", "cover", "contain")


def layered(parse: Callable[[str], _T]) -> Callable[[str], tuple[_T, ...]]:
    """Return a parser of a list with commas."""
    return lambda text: tuple(map(parse, split_values(text, commas_only=True)))


def image(text: str) -> Image | None:
    if len(text) == 4 and text.lower() == "none":
        return None
    from svgfill.css.image_values import parse_image

    return parse_image(text)


def size(text: str) -> tuple[str, ...]:
    words = tuple(split_values(text.lower()))
    if not 1 <= len(words) <= 2:
        raise ValueError
    for word in words:
        if word not in _SIZES[: 3 if len(words) == 1 else 1]:
            values.positive_length(word)
    return words


def position(text: str) -> tuple[str, ...]:
    words = split_values(text.lower())
    if len(words) == 3:  # One of the two edges has no offset.
        bare = 0 if words[1] in _EDGES else 2
        across = words[1 if bare == 0 else 0] in _EDGES[2:4]
        middle = ["left" if across else "top", "50%"]
        words[bare : bare + 1] = middle if words[bare] == "center" else [words[bare], "0"]
    if words not in (["0%", "0%"], ["50%", "50%"]):
        from svgfill.css.transforms import parse_position

        values.valid(parse_position(words, SAMPLE_UNITS, SAMPLE_UNITS))
    return tuple(words)


def repeat(text: str) -> tuple[str, str]:
    words = text.lower().split()
    if len(words) == 1 and words[0] in _ONE_WAY:
        return _ONE_WAY[words[0]]
    if not 1 <= len(words) <= 2 or not all(word in _REPEATS for word in words):
        raise ValueError
    return words[0], words[-1]


def split_layer(text: str, keywords: Mapping[str, str]) -> dict[str, str]:
    """Sort the words of one layer of a shorthand by the part that they give.

    The parts are "image", "position", "size", "repeat", "origin", "clip", "color", and those that
    `keywords` names for further words.
    """
    parts: dict[str, list[str]] = {}
    sizing = False
    for word in _words(text):
        lower = word[:40].lower()
        if word == "/":
            sizing = True
            continue
        if lower in keywords:
            part = keywords[lower]
        elif lower == "none" or lower.partition("(")[0].endswith(("url", "gradient", "image-set")):
            part = "image"
        elif lower in _REPEATS or lower in _ONE_WAY:
            part = "repeat"
        elif lower.endswith("-box"):
            part = "clip" if "origin" in parts else "origin"
        elif lower in _EDGES or lower in _SIZES or _is_length(word):
            part = "size" if sizing else "position"
        else:
            part = "color"
        parts.setdefault(part, []).append(word)
    if "origin" in parts:
        parts.setdefault("clip", parts["origin"])
    return {part: " ".join(words) for part, words in parts.items()}


def _words(text: str) -> list[str]:
    """Split at white space, and around a slash that is outside brackets."""
    words: list[str] = []
    for word in split_values(text):
        start = word.rfind(")") + 1 if "(" in word.partition("/")[0] else 0
        before, slash, after = word[start:].partition("/")
        words += filter(None, (word[:start] + before, slash, after))
    return words


def _is_length(word: str) -> bool:
    try:
        values.length(word)
    except ValueError:
        return False
    return True
