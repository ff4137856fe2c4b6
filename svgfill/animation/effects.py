"""What `animate`, `set` and `animateTransform` do to the value below them."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import TypeAlias

from svgfill._base.errors import quoted
from svgfill.animation import attributes, pacing
from svgfill.animation.kinds import SWITCHED, Kind
from svgfill.animation.mixer import Mixer
from svgfill.animation.pacing import Pacing, Unplayable
from svgfill.animation.timing import Warn, attribute, items
from svgfill.animation.transforms import attribute_functions
from svgfill.css.values import keyword
from svgfill.geometry import parse_numbers
from svgfill.markup import Element

Position: TypeAlias = tuple[int, float]
"""The number of cycles done, and the share of the present one."""
Resolve: TypeAlias = Callable[[str], str]

# How many numbers each type of transform takes.
_TRANSFORMS = {"translate": (1, 2), "scale": (1, 2), "rotate": (1, 3), "skewX": (1,), "skewY": (1,)}

read_mode = keyword(" ".join(pacing.MODES))
_additive = keyword("replace sum")
_accumulate = keyword("none sum")


class Values:
    """The values that an animation goes through, from `values` or from `from`, `to` and `by`."""

    def __init__(
        self,
        element: Element,
        kind: Kind,
        check: Callable[[str], str | None],
        mixer: Mixer,
        warn: Warn,
    ) -> None:
        """`check` returns a value as it is to be mixed, or None if it is invalid."""
        self.kind, self._mixer = kind, mixer
        self.adds, self.accumulates = sums(element, warn)
        self.from_below = False
        """Whether the first value is whatever lies below."""
        self.listed = element.tag == "set" or element.get("values") is not None

        def checked(name: str, text: str) -> str:
            if (value := check(text)) is None:
                raise Unplayable(f"{quoted(text)} in {name} is invalid")
            return value

        start, end, step = (element.get(name, "").strip() for name in ("from", "to", "by"))
        if element.tag == "set":
            self.texts, self.adds, self.accumulates = [checked("to", end)], False, False
        elif self.listed:
            self.texts = [checked("values", item) for item in items(element.get("values", ""))]
        elif end:
            self.texts = [checked("from", start or end), checked("to", end)]
            if not start:
                self.from_below, self.adds, self.accumulates = True, False, False
        elif step:
            step = checked("by", step)
            self.adds |= not start
            start = checked("from", start) if start else self.zero(step)
            if (total := mixer.add(kind, start, step)) is None:
                raise Unplayable(f"by {quoted(step)} cannot be added")
            self.texts = [start, total]
        else:
            raise Unplayable("it has no values, to or by")

    def zero(self, like: str) -> str:
        return self._mixer.add(self.kind, like, like, -1) or like

    def pacing(self, element: Element, mode: str) -> Pacing:
        count = len(self.texts)
        if element.tag == "set":
            return pacing.even(1)
        if self.kind is SWITCHED and self.listed:
            mode = "discrete"
        if mode == "paced":
            pairs = pairwise(self.texts)
            return pacing.by_distance([self._mixer.distance(self.kind, a, b) for a, b in pairs])
        # As in Chromium, `from` and `to` take a spline only together with two key times.
        if not self.listed and len(items(element.get("keyTimes", ""))) != 2:
            return pacing.even(count, mode == "discrete")
        return pacing.as_written(element, count, mode)

    def at(self, place: tuple[int, int, float], done: int, below: str, resolve: Resolve) -> str:
        i, j, share = place
        first, second = (below if self.from_below and k == 0 else self.texts[k] for k in (i, j))
        if self.kind is SWITCHED:
            return second if share > 0.5 else first
        value = self._mixer.mix(self.kind, resolve(first), resolve(second), share)
        if self.accumulates and done:
            return self._mixer.add(self.kind, value, resolve(self.texts[-1]), done) or value
        return value


def sums(element: Element, warn: Warn) -> tuple[bool, bool]:
    """Return whether an animation adds to what is below it, and whether its cycles add up."""
    adds = attribute(element, "additive", _additive, "replace", warn)
    return adds == "sum", attribute(element, "accumulate", _accumulate, "none", warn) == "sum"


class Change:
    """An `animate` or a `set`."""

    def __init__(
        self, element: Element, name: str, is_valid: Callable[[str], bool], mixer: Mixer, warn: Warn
    ) -> None:
        kind, self._mixer = attributes.kind_of(name), mixer
        self._values = Values(element, kind, lambda v: v if is_valid(v) else None, mixer, warn)
        mode = attribute(element, "calcMode", read_mode, "linear", warn)
        self._pacing = self._values.pacing(element, mode)

    def over(self, below: str, position: Position, resolve: Resolve) -> str:
        values, (done, share) = self._values, position
        if attributes.is_numeric(values.kind) and below in ("", "none", "normal", "auto"):
            below = values.zero(values.texts[-1])
        value = values.at(self._pacing.locate(share), done, below, resolve)
        return (values.adds and self._mixer.add(values.kind, resolve(below), value)) or value


class TransformChange:
    """An `animateTransform`. Its values are the numbers of one function."""

    def __init__(self, element: Element, mixer: Mixer, warn: Warn) -> None:
        self._type = element.get("type", "translate").strip()
        if self._type not in _TRANSFORMS:
            raise Unplayable.invalid("type", self._type)
        self._values = Values(element, attributes.NUMBERS, self._checked, mixer, warn)
        mode = attribute(element, "calcMode", read_mode, "linear", warn)
        evenly = pacing.even(len(self._values.texts))  # which is Chromium's idea of `paced` here
        self._pacing = evenly if mode == "paced" else self._values.pacing(element, mode)

    def _checked(self, text: str) -> str | None:
        return self._in_full(parse_numbers(text) or [])

    def _in_full(self, numbers: list[float]) -> str | None:
        counts = _TRANSFORMS[self._type]
        if len(numbers) not in counts:
            return None
        padding = numbers if self._type == "scale" else [0.0, 0.0]
        return " ".join(map(repr, [*numbers, *padding][: counts[-1]]))

    def over(self, below: str, position: Position, resolve: Resolve) -> str:
        values, (done, share), start = self._values, position, None
        if values.from_below:
            for name, numbers in attribute_functions(below)[:1]:
                start = self._in_full(numbers) if name == self._type.lower() else None
            start = start or values.zero(values.texts[-1])
        call = f"{self._type}({values.at(self._pacing.locate(share), done, start or '', str)})"
        return f"{below} {call}" if values.adds and attribute_functions(below) else call
