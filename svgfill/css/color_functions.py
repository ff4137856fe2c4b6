"""The colour functions of CSS Color 4, and `color-mix()`, `light-dark()` and relative colours."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from svgfill.css._srgb import simple_color
from svgfill.css.calc import (
    DEGREES,
    InvalidValue,
    Token,
    evaluate_token,
    significant,
    split_at,
    tokenize,
)
from svgfill.css.color_mix import HUE_METHODS, SpaceColor, has_hue, mix

if TYPE_CHECKING:
    from svgfill.scene import Color

_LARGE = 1e6  # Far outside every gamut, yet safe to cube.


class _Channel(NamedTuple):
    name: str
    full: float
    """What 100% stands for."""
    low: float = -_LARGE
    high: float = _LARGE


_HUE = _Channel("h", 0)
_ALPHA = _Channel("alpha", 1, 0, 1)
_FUNCTIONS = {
    "rgb": [_Channel(name, 255, 0, 255) for name in "rgb"],
    "hsl": [_HUE, _Channel("s", 100, 0, 100), _Channel("l", 100, 0, 100)],
    "hwb": [_HUE, _Channel("w", 100, 0), _Channel("b", 100, 0)],
    "lab": [_Channel("l", 100, 0, 100), _Channel("a", 125), _Channel("b", 125)],
    "lch": [_Channel("l", 100, 0, 100), _Channel("c", 150, 0), _HUE],
    "oklab": [_Channel("l", 1, 0, 1), _Channel("a", 0.4), _Channel("b", 0.4)],
    "oklch": [_Channel("l", 1, 0, 1), _Channel("c", 0.4, 0), _HUE],
}
_RGB_SPACES = "srgb srgb-linear display-p3 display-p3-linear a98-rgb prophoto-rgb rec2020"
_PREDEFINED = {
    **{space: [_Channel(name, 1) for name in "rgb"] for space in _RGB_SPACES.split()},
    **{space: [_Channel(name, 1) for name in "xyz"] for space in ("xyz", "xyz-d50")},
}


def parse_color_function(text: str, current: Color | None) -> Color | None:
    """Return the colour, clipped to sRGB channel by channel as browsers do, or None."""
    try:
        color = _color(_only(tokenize(text)), current)
    except InvalidValue:
        return None
    red, green, blue = (min(max(value, 0.0), 1.0) for value in color.numbers("srgb"))
    return red, green, blue, color.alpha or 0.0


def _only(tokens: list[Token]) -> Token:
    if len(tokens) != 1:
        raise InvalidValue
    return tokens[0]


def _keyword(token: Token) -> str:
    return token.lower_value if token.type == "ident" else ""


def _space_name(token: Token) -> str:
    return "xyz" if _keyword(token) == "xyz-d65" else _keyword(token)


def _color(token: Token, current: Color | None) -> SpaceColor:
    if token.type != "function":
        name = f"#{token.value}" if token.type == "hash" else _keyword(token)
        color = current if name == "currentcolor" else simple_color(name)
        if color is None:
            raise InvalidValue
        return SpaceColor("srgb", color[:3], color[3])
    arguments = significant(token.arguments)
    if token.lower_name == "color-mix":
        return _color_mix(split_at(",", arguments), current)
    if token.lower_name == "light-dark":  # Only in options: the cascade settles the others.
        schemes = [_color(_only(part), current) for part in split_at(",", arguments)]
        if len(schemes) != 2:
            raise InvalidValue
        return schemes[0]
    name = {"rgba": "rgb", "hsla": "hsl"}.get(token.lower_name, token.lower_name)
    if name in ("rgb", "hsl") and "," in arguments:
        arguments = _without_commas(name, arguments)
    return _from_channels(name, arguments, current)


def _without_commas(name: str, arguments: list[Token]) -> list[Token]:
    """Rewrite the older syntax, which has no `none` and is stricter about percentages."""
    values = [_only(part) for part in split_at(",", arguments)]
    if len(values) not in (3, 4) or any(value.type == "ident" for value in values):
        raise InvalidValue
    types = {value.type for value in values[name == "hsl" : 3]} - {"function"}
    if len(types) > 1 or (name == "hsl" and "number" in types):
        raise InvalidValue
    return values if len(values) == 3 else [*values[:3], *tokenize("/"), values[3]]


def _from_channels(name: str, arguments: list[Token], current: Color | None) -> SpaceColor:
    """Read `[from <color>] [<space>] a b c [/ alpha]`."""
    origin = None
    if len(arguments) > 2 and _keyword(arguments[0]) == "from":
        origin, arguments = _color(arguments[1], current), arguments[2:]
    if name == "color" and arguments:
        space, arguments = _space_name(arguments[0]), arguments[1:]
        channels = _PREDEFINED.get(space)
    else:
        space, channels = "srgb" if name == "rgb" else name, _FUNCTIONS.get(name)
    values, *after_slash = split_at("/", arguments)
    if channels is None or len(values) != 3 or len(after_slash) > 1:
        raise InvalidValue
    scale = 255 if name == "rgb" else 1
    names = {}
    if origin is not None:
        names = {c.name: v * scale for c, v in zip(channels, origin.numbers(space), strict=True)}
        names["alpha"] = origin.alpha or 0.0
    numbers = [_channel(v, c, names) for v, c in zip(values, channels, strict=True)]
    alpha = (
        _channel(_only(after_slash[0]), _ALPHA, names) if after_slash else names.get("alpha", 1.0)
    )
    return SpaceColor(space, [None if n is None else n / scale for n in numbers], alpha)


def _channel(token: Token, channel: _Channel, names: Mapping[str, float]) -> float | None:
    if _keyword(token) == "none":
        return None
    if _keyword(token) in names:
        value = names[_keyword(token)]
    else:
        units = DEGREES if channel is _HUE else {"%": channel.full / 100}
        value = evaluate_token(token, {"": 1.0, **units}, names)
    if channel is _HUE:
        return value % 360 if math.isfinite(value) else 0.0
    return min(max(value, channel.low), channel.high)


def _color_mix(parts: list[list[Token]], current: Color | None) -> SpaceColor:
    space, arc = "oklab", "shorter"
    if parts[0] and _keyword(parts[0][0]) == "in":
        space, arc = _mixing_method(parts.pop(0)[1:])
    if len(parts) != 2:
        raise InvalidValue
    (first, a), (second, b) = (_ingredient(part, current) for part in parts)
    if a is None:
        a = 0.5 if b is None else 1 - b
    if b is None:
        b = 1 - a
    mixed = mix(first, second, b / (a + b) if a + b else 0.5, space, arc)
    # Shares that add up to less than the whole leave the rest transparent.
    return mixed._replace(alpha=(mixed.alpha or 0.0) * min(a + b, 1.0))


def _mixing_method(tokens: list[Token]) -> tuple[str, str]:
    match [_space_name(token) for token in tokens]:
        case [space] if space in _PREDEFINED or (space in _FUNCTIONS and space != "rgb"):
            return space, "shorter"
        case [space, arc, "hue"] if has_hue(space) and arc in HUE_METHODS:
            return space, arc
    raise InvalidValue


def _ingredient(tokens: list[Token], current: Color | None) -> tuple[SpaceColor, float | None]:
    """A colour and its optional percentage, in either order."""
    if len(tokens) != 2:
        return _color(_only(tokens), current), None
    for color, amount in (tokens, tokens[::-1]):
        try:
            share = evaluate_token(amount, {"%": 0.01})
        except InvalidValue:
            continue
        if amount.type == "function" or 0 <= share <= 1:
            return _color(color, current), min(max(share, 0.0), 1.0)
    raise InvalidValue
