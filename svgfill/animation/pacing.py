"""Where a SMIL animation is among its values: `calcMode`, `keyTimes` and `keySplines`."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from svgfill._base.errors import quoted
from svgfill.animation.timing import items
from svgfill.css.easing import Easing, cubic_bezier
from svgfill.geometry import parse_numbers
from svgfill.markup import Element

MODES = ("discrete", "linear", "paced", "spline")


class Unplayable(Exception):
    """Says why an animation is ignored."""

    @classmethod
    def invalid(cls, name: str, text: str) -> Unplayable:
        return cls(f"{name} {quoted(text)} is invalid")


class Pacing(NamedTuple):
    times: list[float]
    """The share of a cycle at which each value is reached."""
    splines: Sequence[Easing] = ()
    jumps: bool = False

    def locate(self, share: float) -> tuple[int, int, float]:
        """Return the indices of two values, and how far it is from the first to the second."""
        index = bisect_right(self.times, share) - 1
        if self.jumps or index == len(self.times) - 1:
            return index, index, 0.0
        start, end = self.times[index : index + 2]
        part = (share - start) / (end - start)
        return index, index + 1, self.splines[index](part, False) if self.splines else part


def even(count: int, jumps: bool = False) -> Pacing:
    stretches = count if jumps else max(count - 1, 1)
    return Pacing([index / stretches for index in range(count)], jumps=jumps)


def by_distance(distances: Sequence[float | None]) -> Pacing:
    """At a constant speed, or else evenly if the values have no distance between them."""
    reached = [0.0, *accumulate(distance or 0.0 for distance in distances)]
    if None in distances or not 0 < reached[-1] < float("inf"):
        return even(len(reached))
    return Pacing([distance / reached[-1] for distance in reached])


def as_written(element: Element, count: int, mode: str) -> Pacing:
    """Read the pacing of `count` values."""
    pacing = even(count, mode == "discrete")
    if (text := element.get("keyTimes")) is not None:
        times = shares("keyTimes", text)
        if times[0] != 0 or times != sorted(times):
            raise Unplayable("keyTimes must rise from 0")
        if len(times) != count:
            raise Unplayable(f"there are {len(times)} keyTimes for {count} values")
        if times[-1] != 1 and mode != "discrete" and count > 1:
            raise Unplayable("keyTimes must end at 1")
        pacing = pacing._replace(times=times)
    if mode != "spline":
        return pacing
    curves = splines(element)
    if len(curves) != count - 1:
        raise Unplayable(f"there are {len(curves)} keySplines for {count} values")
    return pacing._replace(splines=curves)


def shares(name: str, text: str) -> list[float]:
    return [share for (share,) in _groups(name, text, 1)]


def splines(element: Element) -> list[Easing]:
    text = element.get("keySplines")
    return [cubic_bezier(*group) for group in _groups("keySplines", text, 4)] if text else []


def _groups(name: str, text: str, size: int) -> list[list[float]]:
    """Read groups of numbers from 0 to 1. Browsers do without semicolons between splines."""
    groups = []
    for item in items(text):
        numbers = parse_numbers(item) or []
        fits = len(numbers) == size or (size > 1 and len(numbers) % size == 0)
        if not (numbers and fits and 0 <= min(numbers) <= max(numbers) <= 1):
            raise Unplayable.invalid(name, text)
        groups += [numbers[start : start + size] for start in range(0, len(numbers), size)]
    return groups
