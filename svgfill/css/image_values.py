"""Reads an image: a `url()` or a gradient. Lengths and colours are checked, and stay text."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from svgfill.css import values
from svgfill.css.color_mix import HUE_METHODS
from svgfill.css.transforms import parse_position
from svgfill.css.units import SAMPLE_UNITS, measure, parse_url, plain_number, split_values

TURNS = {"deg": 1 / 360, "grad": 1 / 400, "rad": 0.15915494309189535, "turn": 1.0, "%": 0.01}
EXTENTS = ("closest-side", "farthest-side", "closest-corner", "farthest-corner")

_TOWARDS = {"left": (-1, 0), "right": (1, 0), "top": (0, -1), "bottom": (0, 1)}
_SPACES = (
    "srgb srgb-linear display-p3 a98-rgb prophoto-rgb rec2020 xyz xyz-d50 "
    "hsl hwb lab lch oklab oklch"
)


class Stop(NamedTuple):
    color: values.ColorValue | None
    """None for a hint, which says where its neighbours are mixed half and half."""
    position: str | None


class Gradient(NamedTuple):
    kind: str
    """One of "linear", "radial" and "conic"."""
    repeats: bool
    stops: tuple[Stop, ...]
    turn: float = 0.0
    """Clockwise from the top: where a linear gradient heads, or where a conic one begins."""
    corner: tuple[int, int] | None = None
    """The signs of the corner that a linear gradient heads for instead."""
    circle: bool = False
    size: tuple[str, ...] = ("farthest-corner",)
    centre: tuple[str, ...] = ("center",)
    space: str = "srgb"
    arc: str = "shorter"


Image: TypeAlias = str | Gradient
"""An address or a gradient."""


def parse_image(text: str) -> Image:
    """Raise ValueError if the text is no image."""
    if (link := parse_url(text)) is not None:
        if link[1]:
            raise ValueError
        return link[0]
    name, _, rest = text.lower().partition("(")
    prefixed = name.startswith("-webkit-")
    name = name.removeprefix("-webkit-")
    kind = name.removeprefix("repeating-").removesuffix("-gradient")
    if kind not in _PRELUDES or not name.endswith("-gradient") or not rest.endswith(")"):
        raise ValueError
    parts = [split_values(part) for part in split_values(rest[:-1], commas_only=True)]
    gradient = Gradient(kind, name.startswith("repeating-"), (), 0.5 if kind == "linear" else 0.0)
    if not (parts[0] and _is_color(parts[0][0])):
        gradient, words = _with_space(gradient, values.valid(parts.pop(0) or None))
        if prefixed:
            gradient = _with_old_prelude(gradient, words, parts)
        elif words:
            gradient = _PRELUDES[kind](gradient, words)
    return gradient._replace(stops=_stops(parts, kind == "conic"))


def parse_turns(text: str) -> float:
    """Read an angle or a percentage as a share of the whole turn."""
    return 0.0 if plain_number(text) == 0 else values.valid(measure(text, TURNS))


def _is_color(word: str) -> bool:
    try:
        values.color(word)
    except ValueError:
        return False
    return True


def _stops(parts: list[list[str]], angular: bool) -> tuple[Stop, ...]:
    stops: list[Stop] = []
    for words in parts:
        color = values.color(words.pop(0)) if words and _is_color(words[0]) else None
        if len(words) > 2 or (color is None and (len(words) != 1 or _lacks_color(stops))):
            raise ValueError
        for word in words:
            parse_turns(word) if angular else values.length(word)
        stops += [Stop(color, word) for word in words] or [Stop(color, None)]
    if _lacks_color(stops):
        raise ValueError
    return tuple(stops)


def _lacks_color(stops: list[Stop]) -> bool:
    return not stops or stops[-1].color is None


def _with_space(gradient: Gradient, words: list[str]) -> tuple[Gradient, list[str]]:
    """Take `in <space> [<arc> hue]` out of the words."""
    if "in" not in words[:-1]:
        return gradient, words
    start = words.index("in")
    space, *rest = words[start + 1 :]
    gradient = gradient._replace(space=values.keyword(_SPACES)(space.removesuffix("-d65")))
    if rest[1:2] == ["hue"] and rest[0] in HUE_METHODS:
        gradient, rest = gradient._replace(arc=rest[0]), rest[2:]
    return gradient, words[:start] + rest


def _linear(gradient: Gradient, words: list[str]) -> Gradient:
    if words[0] != "to":
        (angle,) = words
        return gradient._replace(turn=parse_turns(angle))
    steps = [values.valid(_TOWARDS.get(word)) for word in words[1:]]
    x, y = (sum(step[axis] for step in steps) for axis in (0, 1))
    if not steps or abs(x) + abs(y) != len(steps) or max(abs(x), abs(y)) > 1:
        raise ValueError
    if x and y:
        return gradient._replace(corner=(x, y))
    return gradient._replace(turn=0.5 - x / 4 if x else (1 + y) / 4)


def _with_centre(gradient: Gradient, words: list[str]) -> tuple[Gradient, list[str]]:
    if "at" not in words:
        return gradient, words
    start = words.index("at")
    values.valid(parse_position(words[start + 1 :], SAMPLE_UNITS, SAMPLE_UNITS))
    return gradient._replace(centre=tuple(words[start + 1 :])), words[:start]


def _radial(gradient: Gradient, words: list[str]) -> Gradient:
    gradient, words = _with_centre(gradient, words)
    size = tuple(word for word in words if word not in ("circle", "ellipse")) or gradient.size
    circle = "circle" in words
    if len(size) > 1 or size[0] not in EXTENTS:
        for word in size:
            values.positive_length(word)
        circle = len(size) == 1
        if len(size) > 2 or ("ellipse" if circle else "circle") in words:
            raise ValueError
    return gradient._replace(circle=circle, size=size)


def _conic(gradient: Gradient, words: list[str]) -> Gradient:
    gradient, words = _with_centre(gradient, words)
    if words and (len(words) != 2 or words[0] != "from"):
        raise ValueError
    return gradient._replace(turn=parse_turns(words[1])) if words else gradient


def _with_old_prelude(gradient: Gradient, words: list[str], parts: list[list[str]]) -> Gradient:
    """The `-webkit-` forms name where a gradient starts, and count angles as mathematics does."""
    if gradient.kind == "linear":
        if words and words[0] in _TOWARDS:
            away = _linear(gradient, ["to", *words])
            corner = away.corner and (-away.corner[0], -away.corner[1])
            return away._replace(turn=away.turn + 0.5, corner=corner)
        (angle,) = words
        return gradient._replace(turn=0.25 - parse_turns(angle))
    if parse_position(words, SAMPLE_UNITS, SAMPLE_UNITS) is not None:
        gradient = gradient._replace(centre=tuple(words))
        words = parts.pop(0) if parts and parts[0] and not _is_color(parts[0][0]) else []
    synonyms = {"cover": "farthest-corner", "contain": "closest-side"}
    return _radial(gradient, [synonyms.get(word, word) for word in words])


_PRELUDES = {"linear": _linear, "radial": _radial, "conic": _conic}
