"""Easing functions: how far a change has got, given how much of its time has passed."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable
from itertools import pairwise
from typing import TypeAlias

from svgfill.css import values
from svgfill.css.units import measure, split_values

Easing: TypeAlias = Callable[[float, bool], float]
"""Takes a share from 0 to 1, and whether it is approached from below, which matters at a step."""

_NAMED = {
    "linear": "linear(0, 1)",
    "ease": "cubic-bezier(0.25, 0.1, 0.25, 1)",
    "ease-in": "cubic-bezier(0.42, 0, 1, 1)",
    "ease-out": "cubic-bezier(0, 0, 0.58, 1)",
    "ease-in-out": "cubic-bezier(0.42, 0, 0.58, 1)",
    "step-start": "steps(1, start)",
    "step-end": "steps(1, end)",
}
# Whether there is a jump at the start, and whether there is one at the end.
_JUMPS = {"start": (1, 0), "end": (0, 1), "jump-none": (0, 0), "jump-both": (1, 1)}
_JUMPS |= {"jump-start": (1, 0), "jump-end": (0, 1)}
_PERCENT = {"%": 0.01}
_ROUNDING = 1e-9
"""Lets 0.3 of ten steps be three, whichever way the division that gave it was rounded."""
_MOST_ROUNDS = 40


def parse_easing(text: str) -> Easing:
    """Raises ValueError if the text is invalid."""
    text = text.lower()
    name, _, rest = _NAMED.get(text, text).partition("(")
    match name, split_values(rest[:-1], commas_only=True) if rest.endswith(")") else None:
        case "cubic-bezier", [_, _, _, _] as numbers:
            return cubic_bezier(*map(values.number, numbers))
        case "steps", [count]:
            return _steps(values.number(count), *_JUMPS["end"])
        case "steps", [count, position] if position in _JUMPS:
            return _steps(values.number(count), *_JUMPS[position])
        case "linear", [_, _, *_] as stops:
            return _polyline(stops)
    raise ValueError


def cubic_bezier(x1: float, y1: float, x2: float, y2: float) -> Easing:
    """The curve from (0, 0) to (1, 1) with these control points."""
    if not (0 <= x1 <= 1 and 0 <= x2 <= 1):
        raise ValueError
    a, b, c = 1 + 3 * (x1 - x2), 3 * x2 - 6 * x1, 3 * x1

    def ease(share: float, from_below: bool) -> float:
        # Newton's method, and halving wherever that would leave what is known to hold the root.
        t, low, high = share, 0.0, 1.0
        for _ in range(_MOST_ROUNDS):
            error = ((a * t + b) * t + c) * t - share
            if abs(error) < 1e-12:
                break
            low, high = (low, t) if error > 0 else (t, high)
            slope = (3 * a * t + 2 * b) * t + c
            guess = t - error / slope if slope else low
            t = guess if low < guess < high else (low + high) / 2
        return 3 * t * (1 - t) * ((1 - t) * y1 + t * y2) + t**3

    return ease


def _steps(count: float, at_start: int, at_end: int) -> Easing:
    jumps = count - 1 + at_start + at_end
    if count < 1 or jumps < 1 or not count.is_integer():
        raise ValueError

    def ease(share: float, from_below: bool) -> float:
        step = math.floor(share * count + (-_ROUNDING if from_below else _ROUNDING)) + at_start
        return min(max(step, 0), jumps) / jumps

    return ease


def _polyline(stops: list[str]) -> Easing:
    """Each stop of `linear()` is an output, and up to two inputs at which it is reached."""
    outputs: list[float] = []
    given: dict[int, float] = {}
    highest = -math.inf
    for index, stop in enumerate(stops):
        words = split_values(stop)
        shares = [share for word in words if (share := measure(word, _PERCENT)) is not None]
        (output,) = (values.number(word) for word in words if measure(word, _PERCENT) is None)
        if len(shares) > 2:
            raise ValueError
        if not shares and index in (0, len(stops) - 1):
            shares = [1.0 if index else 0.0]
        for offset, share in enumerate(shares):
            highest = given[len(outputs) + offset] = max(highest, share)
        outputs += [output] * (len(shares) or 1)
    inputs = [
        start + (end - start) * step / (j - i)
        for (i, start), (j, end) in pairwise(given.items())
        for step in range(j - i)
    ] + [highest]

    def ease(share: float, from_below: bool) -> float:
        i = min(max(bisect_right(inputs, share), 1), len(inputs) - 1)
        width = inputs[i] - inputs[i - 1]
        part = (share - inputs[i - 1]) / width if width else 1.0
        return outputs[i - 1] + (outputs[i] - outputs[i - 1]) * part

    return ease
