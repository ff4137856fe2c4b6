"""Brings two CSS transforms to one form, as CSS Transforms describes.

Functions are paired from the left while they are of a kind. What remains of each list becomes a
matrix, which is taken apart into a shift, a turn, a shear and a scale.
"""

from __future__ import annotations

import math
import re
from itertools import zip_longest
from typing import NamedTuple

from svgfill.animation.terms import Pair, paired, read
from svgfill.css.transforms import parse_css_transform
from svgfill.css.units import SAMPLE_UNITS, parse_fraction, split_values
from svgfill.geometry import parse_numbers, parse_transform

_CALL = re.compile(r"([a-zA-Z]++)\s*+\(([^()]*+)\)|[a-zA-Z]++")
_AXES = {"rotatex": "1,0,0", "rotatey": "0,1,0", "rotatez": "0,0,1", "rotate": "0,0,1"}
_NEUTRAL = {"translate": "0px,0px", "scale": "1,1", "skew": "0deg,0deg", "rotate3d": "0deg"}
_NEUTRAL |= {"matrix": "1,0,0,1,0,0"}
_SWAP = "matrix(0,1,1,0,0,0)"


class _Function(NamedTuple):
    name: str
    arguments: str
    axis: str = ""
    """Of a turn. Turns about different axes are not of a kind."""

    def __str__(self) -> str:
        if self.axis == _AXES["rotate"]:
            return f"rotate({self.arguments})"
        return f"{self.name}({self.axis}{',' * bool(self.axis)}{self.arguments})"

    def neutral(self) -> _Function:
        return self._replace(arguments=_NEUTRAL[self.name])

    def goes_with(self, other: _Function) -> bool:
        return (self.name, self.axis) == (other.name, other.axis)


def pair_transforms(first: str, second: str) -> Pair | None:
    try:
        lists = _functions(first), _functions(second)
    except ValueError:
        return None
    both = [(a or b.neutral(), b or a.neutral()) for a, b in zip_longest(*lists)]
    starts, ends = [], []
    for index, (a, b) in enumerate(both):
        if a.goes_with(b) and a.name != "matrix":
            starts.append(str(a))
            ends.append(str(b))
            continue
        taken = both[index : index + 1] if a.goes_with(b) else both[index:]
        parts = _pair_matrices(*(" ".join(map(str, side)) for side in zip(*taken, strict=True)))
        if parts is None:
            return None
        starts.append(parts[0])
        ends.append(parts[1])
        if not a.goes_with(b):
            break
    return paired(read(" ".join(starts) or "none"), read(" ".join(ends) or "none"))


def _functions(text: str) -> list[_Function]:
    """Give each function the general form of its kind."""
    calls = [] if text.lower() == "none" else split_values(re.sub(r"\)(?=[a-zA-Z])", ") ", text))
    parts = (call.lower().partition("(") for call in calls)
    return [_general(name, split_values(rest[:-1], commas_only=True)) for name, _, rest in parts]


def _general(name: str, arguments: list[str]) -> _Function:
    kind = name.removesuffix("3d").rstrip("xyz")
    if name.startswith("matrix"):
        flat = arguments if len(arguments) < 16 else [arguments[i] for i in (0, 1, 4, 5, 12, 13)]
        return _Function("matrix", ",".join(flat))
    if kind == "rotate":
        axis = _AXES.get(name) or ",".join(arguments[:3])
        return _Function("rotate3d", arguments[-1], axis)
    if kind == "perspective":
        return _Function("scale", _NEUTRAL["scale"])
    if kind not in _NEUTRAL:
        raise ValueError
    if kind == "scale":
        arguments = [repr(parse_fraction(factor)) for factor in arguments]
    x, y = _NEUTRAL[kind].split(",")
    match name[-1], arguments:
        case "x", [x]:
            pass
        case "y", [y]:
            pass
        case "z", _:
            pass
        case _, [x]:
            y = x if kind == "scale" else y
        case _, [x, y, *_]:
            pass
    return _Function(kind, f"{x},{y}")


class _Parts(NamedTuple):
    shift: str
    angle: float
    shear: float
    scale: tuple[float, float]


def _pair_matrices(first: str, second: str) -> tuple[str, str] | None:
    relative = "%" in first + second
    a, b = _taken_apart(first, relative), _taken_apart(second, relative)
    if a is None or b is None:
        return None
    if abs(a.angle - b.angle) > 180:  # the shorter way round
        a = a._replace(angle=a.angle + math.copysign(360, b.angle - a.angle))
    start, end = (
        f"{shift} rotate({angle}deg) matrix(1,0,{shear},1,0,0) scale({x},{y})"
        for shift, angle, shear, (x, y) in (a, b)
    )
    return start, end


def _taken_apart(text: str, relative: bool) -> _Parts | None:
    """Return None for a matrix that flattens the plane."""
    none, one = {**SAMPLE_UNITS, "%": 0.0}, {**SAMPLE_UNITS, "%": 1.0}
    matrix = parse_css_transform(text, none, none)
    if matrix is None or not math.isfinite(sum(matrix)):
        return None
    a, b, c, d, e, f = matrix
    shift = f"translate({e}px,{f}px)"
    if relative:
        # The box is not known yet, but the shift is linear in its sides. Between two swaps of the
        # axes, the width can count downwards and the height across.
        *_, ex, fx = parse_css_transform(text, one, none) or matrix
        *_, ey, fy = parse_css_transform(text, none, one) or matrix
        shift += f" translate({ex - e}%,{fy - f}%) {_SWAP} translate({fx - f}%,{ey - e}%) {_SWAP}"
    determinant = a * d - b * c
    if determinant == 0:
        return None
    x = math.hypot(a, b) * (-1 if determinant < 0 and a < d else 1)
    angle = math.degrees(math.atan2(b / x, a / x))
    return _Parts(shift, angle, (a * c + b * d) / determinant, (x, determinant / x))


def attribute_functions(text: str) -> list[tuple[str, list[float]]]:
    """Return the name and the numbers of each function of a `transform` attribute."""
    if parse_transform(text) is None:
        return []
    return [(name.lower(), parse_numbers(inside) or []) for name, inside in _CALL.findall(text)]


def attribute_as_css(text: str) -> str:
    """Spell a `transform` attribute as the property."""
    calls = []
    for name, numbers in attribute_functions(text):
        if name == "rotate" and any(numbers[1:]):
            turn = parse_transform(f"rotate({' '.join(map(repr, numbers))})")
            name, numbers = "matrix", list(turn or ())
        unit = {"translate": "px", "scale": "", "matrix": ""}.get(name, "deg")
        numbers = numbers[:1] if name == "rotate" else numbers
        calls.append(f"{name}({','.join(f'{number!r}{unit}' for number in numbers)})")
    return " ".join(calls) or "none"
