"""The timing attributes of one SMIL animation."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple, TypeAlias, TypeVar

from svgfill._base.errors import quoted
from svgfill.animation.clock import NEVER, Ticks, repeated, ticks
from svgfill.css.units import measure, plain_number
from svgfill.css.values import keyword, valid
from svgfill.markup import Element

T = TypeVar("T")
Warn: TypeAlias = Callable[[Element, str], None]

_SECONDS_PER = {"": 1.0, "s": 1.0, "ms": 0.001, "min": 60.0, "h": 3600.0}
_CLOCK = re.compile(r"(?:(\d{1,9}):)?(\d\d):(\d\d(?:\.\d*)?)")
_SYNC_BASE = re.compile(
    r"(.+)\.(?:(begin|end)(?:Event)?|repeat\((\d{1,9})\))\s*+(?:([+-])\s*+([^+-]++))?"
)
_EVENT = re.compile(r"[^\W\d].*", re.DOTALL)
_restart = keyword("always whennotactive never")
_fill = keyword("remove freeze")


class Interval(NamedTuple):
    begin: Ticks
    end: Ticks


class SyncBase(NamedTuple):
    """A time that follows from each interval of another animation."""

    id: str
    edge: str | int
    """`begin`, `end`, or the number of a repeat."""
    offset: Ticks


class Times(NamedTuple):
    """A `begin` or an `end` list."""

    fixed: list[Ticks]
    bases: list[SyncBase]
    is_open: bool
    """Whether it also waits for an event."""


class Timing:
    def __init__(self, element: Element, warn: Warn) -> None:
        def read(name: str, parse: Callable[[str], T], default: T) -> T:
            return attribute(element, name, parse, default, warn)

        self.begins = _times(element, "begin", warn) or Times([0], [], False)
        self.ends = _times(element, "end", warn) or Times([], [], True)
        self.cycle = read("dur", _duration, NEVER)
        count, total = read("repeatCount", _count, None), read("repeatDur", _duration, None)
        self.playing = repeated(self.cycle, count or (NEVER if total else 1))
        """How long all the cycles take."""
        self.playing = min(self.playing, total or NEVER)
        least, most = read("min", _least, 0.0), read("max", _duration, NEVER)
        self._bounds = (least, most) if least <= most else (0, NEVER)
        self.restart = read("restart", _restart, "always")
        self.freezes = read("fill", _fill, "remove") == "freeze"

    def interval(self, begin: Ticks, end: Ticks) -> Interval:
        """Return the interval from `begin`, given the next time in the `end` list."""
        least, most = self._bounds
        return Interval(begin, begin + min(max(min(self.playing, end - begin), least), most))

    def position(self, interval: Interval, time: Ticks) -> tuple[int, float] | None:
        """Return the cycles done and the share of this one, or None if there is no effect."""
        length = min(interval.end - interval.begin, self.playing)
        elapsed = time - interval.begin
        if elapsed >= length and not self.freezes:
            return None
        if self.cycle == NEVER:
            return 0, 0.0
        done, rest = divmod(min(elapsed, length), self.cycle)
        if elapsed >= length and done and not rest:
            return int(done) - 1, 1.0
        return int(done), rest / self.cycle


def attribute(element: Element, name: str, parse: Callable[[str], T], default: T, warn: Warn) -> T:
    """Read an attribute with a parser that raises ValueError."""
    text = element.get(name)
    try:
        return default if text is None else parse(text.strip())
    except ValueError:
        warn(element, f"invalid {name} {quoted(text or '')} is ignored")
        return default


def items(text: str) -> list[str]:
    """Split a list at its semicolons. One after the last item is allowed."""
    return [item.strip() for item in text.strip().removesuffix(";").split(";")]


def clock_value(text: str) -> Ticks:
    if match := _CLOCK.fullmatch(text):
        return ticks(int(match[1] or 0) * 3600 + int(match[2]) * 60 + float(match[3]))
    return ticks(valid(None if "(" in text else measure(text, _SECONDS_PER)))


def _duration(text: str) -> Ticks:
    return NEVER if text in ("indefinite", "media") else valid(_least(text) or None)


def _least(text: str) -> Ticks:
    time = clock_value(text)
    return valid(time if time >= 0 else None)


def _count(text: str) -> float:
    count = NEVER if text == "indefinite" else valid(plain_number(text))
    return valid(count if count > 0 else None)


def _times(element: Element, name: str, warn: Warn) -> Times | None:
    text = element.get(name)
    if text is None:
        return None
    fixed, bases, is_open = set(), [], False
    for item in filter(None, items(text)):
        try:
            if match := _SYNC_BASE.fullmatch(item):
                id, edge, repeat, sign, offset = match.groups()
                shift = clock_value(offset or "0") * (-1 if sign == "-" else 1)
                bases.append(SyncBase(id.replace("\\", ""), edge or int(repeat), shift))
            elif _EVENT.fullmatch(item):  # or `indefinite`: neither ever comes
                is_open = True
            else:
                fixed.add(clock_value(item))
        except ValueError:
            warn(element, f"invalid {name} {quoted(item)} is ignored")
    return Times(sorted(fixed), bases, is_open)
