"""The `animation-*` properties. Each is a list, with an item for each animation."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from svgfill.css import values
from svgfill.css._computed import Computed, own
from svgfill.css.units import SAMPLE_UNITS, measure, split_values
from svgfill.css.values import choice, keyword

T = TypeVar("T")

_SECONDS_PER = {"s": 1.0, "ms": 0.001}
_RESERVED = ("default", "inherit", "initial", "revert", "revert-layer", "unset")


def _list_of(parse: Callable[[str], T]) -> Callable[[str], tuple[T, ...]]:
    return lambda text: tuple(map(parse, split_values(text, commas_only=True)))


def _delay(text: str) -> float:
    return values.valid(measure(text, _SECONDS_PER))


def _duration(text: str) -> float:
    return 0.0 if text.lower() == "auto" else _not_negative(_delay(text), text)


def _count(text: str) -> float:
    return float("inf") if text.lower() == "infinite" else _not_negative(values.number(text), text)


def _not_negative(value: float, text: str) -> float:
    if value < 0 and text.startswith("-"):
        raise ValueError
    return max(value, 0.0)


def _easing(text: str) -> str:
    if text != "ease":
        from svgfill.css.easing import parse_easing

        parse_easing(text)
    return text


def keyframes_name(text: str) -> str | None:
    """Read a name, which may be quoted. `none` is None."""
    if len(text) > 1 and text[0] in "'\"" and text[-1] == text[0]:
        return text[1:-1]
    word = text.replace("-", "_")
    if not (word.isidentifier() or "\\" in word or not word.isascii()) or text.lower() in _RESERVED:
        raise ValueError
    return None if text.lower() == "none" else text


_direction = keyword("normal reverse alternate alternate-reverse")
_fill_mode = keyword("none forwards backwards both")
_is_paused = choice({"running": False, "paused": True})


class Animations(Computed):
    __slots__ = ()

    animation_composition = own(_list_of(keyword("replace add accumulate")), "replace")
    animation_delay = own(_list_of(_delay), "0s")
    animation_direction = own(_list_of(_direction), "normal")
    animation_duration = own(_list_of(_duration), "0s")
    animation_fill_mode = own(_list_of(_fill_mode), "none")
    animation_iteration_count = own(_list_of(_count), "1")
    animation_name = own(_list_of(keyframes_name), "none")
    animation_play_state = own(_list_of(_is_paused), "running")
    """True for `paused`."""
    animation_timing_function = own(_list_of(_easing), "ease")


# A word of the shorthand goes to the first of these that is still free and can read it.
_PARTS: dict[str, tuple[Callable[[str], object], str]] = {
    "animation-duration": (_duration, "0s"),
    "animation-delay": (_delay, "0s"),
    "animation-iteration-count": (_count, "1"),
    "animation-direction": (_direction, "normal"),
    "animation-fill-mode": (_fill_mode, "none"),
    "animation-play-state": (_is_paused, "running"),
    "animation-timing-function": (_easing, "ease"),
    "animation-name": (keyframes_name, "none"),
}


def _animation(text: str) -> list[str]:
    layers = [_layer(layer) for layer in split_values(text, commas_only=True)]
    return [",".join(column) for column in zip(*layers, strict=True)]


def _layer(text: str) -> list[str]:
    found: dict[str, str] = {}
    for word in values.valid(split_values(text.replace(")", ") ")) or None):
        free = (name for name in _PARTS if name not in found and _reads(name, word))
        found[values.valid(next(free, None))] = word
    return [found.get(name, initial) for name, (_, initial) in _PARTS.items()]


def _reads(name: str, word: str) -> bool:
    try:
        _PARTS[name][0](word)
    except ValueError:
        return False
    return True


def _offset(text: str) -> list[str]:
    """Expand `path [distance] [rotation] [/ anchor]`."""
    path, *words = split_values(text) or [""]
    rest, _, anchor = " ".join(words).partition("/")
    distances = [word for word in split_values(rest) if measure(word, SAMPLE_UNITS) is not None]
    turn = " ".join(word for word in split_values(rest) if word not in distances)
    return [path, " ".join(distances) or "0", turn or "auto", anchor or "auto"]


ANIMATION_SHORTHANDS: dict[str, tuple[tuple[str, ...], Callable[[str], list[str]]]] = {
    "animation": (tuple(_PARTS), _animation),
    "offset": (("offset-path", "offset-distance", "offset-rotate", "offset-anchor"), _offset),
    "-webkit-animation": (tuple(_PARTS), _animation),
    **{f"-webkit-{name}": ((name,), lambda text: [text]) for name in _PARTS},
}
