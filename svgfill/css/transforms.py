"""The CSS grammar of transforms and positions, which unlike the attribute's has units."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import TypeAlias

from svgfill.css.units import measure, parse_angle, parse_fraction, plain_number, split_values
from svgfill.geometry.affine import IDENTITY, Matrix, multiply, rotation, scaling, translation

Units: TypeAlias = Mapping[str, float]

_HORIZONTAL = {"left": "0%", "center": "50%", "right": "100%"}
_VERTICAL = {"top": "0%", "center": "50%", "bottom": "100%"}
_LEAVES_THE_PLANE = (
    r"(rotate[xy]\(|translatez\(|(rotate3d\([^,]*,|translate3d\()[^,]*,[^,]*,)[^)]*[1-9]"
)


def parse_css_transform(text: str, x_units: Units, y_units: Units) -> Matrix | None:
    """Return the matrix of a `transform` property. What leaves the plane is projected onto it."""
    matrix = IDENTITY
    if text.lower() == "none":
        return matrix
    calls = split_values(re.sub(r"\)(?=[a-zA-Z])", ") ", text))
    for call in calls:
        name, _, rest = call.lower().partition("(")
        try:
            step = _function(name, split_values(rest[:-1], commas_only=True), x_units, y_units)
        except ValueError:
            return None
        matrix = multiply(matrix, step)
    return matrix if calls else None


def needs_perspective(text: str) -> bool:
    """Tell whether a valid `transform` has a `perspective()` that acts on something with depth."""
    return re.search(_LEAVES_THE_PLANE, text.lower().partition("perspective(")[2]) is not None


def _function(name: str, arguments: list[str], x_units: Units, y_units: Units) -> Matrix:
    match name, arguments:
        case "matrix", [_, _, _, _, _, _]:
            a, b, c, d, e, f = map(_number, arguments)
            return (a, b, c, d, e, f)
        case "matrix3d", _ if len(arguments) == 16:
            a, b, c, d, e, f = (_number(arguments[index]) for index in (0, 1, 4, 5, 12, 13))
            return (a, b, c, d, e, f)
        case ("translate", [x, y]) | ("translate3d", [x, y, _]):
            return translation(_length(x, x_units), _length(y, y_units))
        case "translate" | "translatex", [x]:
            return translation(_length(x, x_units), 0.0)
        case "translatey", [y]:
            return translation(0.0, _length(y, y_units))
        case ("scale", [x, y]) | ("scale3d", [x, y, _]):
            return scaling(_number(x), _number(y))
        case "scale" | "scalex" | "scaley", [text]:
            factor = _number(text)
            return scaling(1.0 if name == "scaley" else factor, 1.0 if name == "scalex" else factor)
        case "rotate" | "rotatez", [angle]:
            return rotation(_angle(angle))
        case "rotatex", [angle]:
            return scaling(1.0, rotation(_angle(angle))[0])
        case "rotatey", [angle]:
            return scaling(rotation(_angle(angle))[0], 1.0)
        case "rotate3d", [x, y, z, angle]:
            return _rotation_about(_number(x), _number(y), _number(z), _angle(angle))
        case "skew", [x, y]:
            return (1.0, _tangent(y), _tangent(x), 1.0, 0.0, 0.0)
        case "skew" | "skewx", [x]:
            return (1.0, 0.0, _tangent(x), 1.0, 0.0, 0.0)
        case "skewy", [y]:
            return (1.0, _tangent(y), 0.0, 1.0, 0.0, 0.0)
        case "translatez" | "scalez" | "perspective", [_]:
            return IDENTITY
    raise ValueError


def _rotation_about(x: float, y: float, z: float, degrees: float) -> Matrix:
    """Return the upper left corner of Rodrigues' matrix for a turn about the axis (x, y, z)."""
    norm = math.hypot(x, y, z)
    if norm == 0:
        return IDENTITY
    x, y, z = x / norm, y / norm, z / norm
    cos, sin = rotation(degrees)[:2]
    k = 1 - cos
    return (cos + x * x * k, x * y * k + z * sin, x * y * k - z * sin, cos + y * y * k, 0.0, 0.0)


def _required(value: float | None) -> float:
    if value is None:
        raise ValueError
    return value


def _number(text: str) -> float:
    return _required(parse_fraction(text))


def _length(text: str, units: Units) -> float:
    return _required(None if plain_number(text) else measure(text, units))


def _angle(text: str) -> float:
    return _required(None if plain_number(text) else parse_angle(text))


def _tangent(text: str) -> float:
    return math.tan(math.radians(_angle(text)))


def parse_position(words: list[str], x_units: Units, y_units: Units) -> tuple[float, float] | None:
    """Return a position such as `left`, `10px 50%` or `right 5px top 5px`, from a box's corner."""
    if len(words) == 4:
        pairs = [words[:2], words[2:]]
        (across, dx), (down, dy) = pairs[::-1] if words[0] in _VERTICAL else pairs
        if across not in ("left", "right") or down not in ("top", "bottom"):
            return None
        words = [
            dx if across == "left" else f"calc(100% - {dx})",
            dy if down == "top" else f"calc(100% - {dy})",
        ]
    if len(words) not in (1, 2):
        return None
    first, second = [*words, "center"][:2]
    if first in ("top", "bottom") or second in ("left", "right"):
        if first not in _VERTICAL or second not in _HORIZONTAL:
            return None
        first, second = second, first
    x = measure(_HORIZONTAL.get(first, first), x_units)
    y = measure(_VERTICAL.get(second, second), y_units)
    return None if x is None or y is None else (x, y)
