"""The moment that one conversion shows, and what it learns of how long the animations last."""

from __future__ import annotations

import math
from typing import TypeAlias

Ticks: TypeAlias = float
"""A whole number of nanoseconds, so that 0.1 s and 0.2 s end at exactly 0.3 s; or else `NEVER`."""

NEVER = math.inf
TICKS_PER_SECOND = 1_000_000_000
_MOST_TICKS = 1e27


def ticks(seconds: float) -> Ticks:
    return whole(seconds * TICKS_PER_SECOND)


def whole(time: float) -> Ticks:
    return round(min(max(time, -_MOST_TICKS), _MOST_TICKS))


def repeated(duration: Ticks, count: float) -> Ticks:
    """Return the time that `count` cycles take."""
    if duration == 0 or count == 0:
        return 0
    return NEVER if NEVER in (duration, count) else whole(duration * count)


class Clock:
    """Each animation that a conversion meets tells the clock how it runs, and is told the time.

    The settled moment is known only once all have been met. Until then the latest end so far stands
    in for it. That is as good for an animation that ends, but not for one that loops.
    """

    def __init__(self, seconds: float | None) -> None:
        """None is the moment at which all that end have ended."""
        self._time = None if seconds is None else ticks(seconds)
        self._settled: Ticks = 0
        self._first_guess = NEVER
        self._loops: set[tuple[Ticks, Ticks]] = set()

    def ending(self, end: Ticks) -> Ticks:
        """Return the time, for an animation that changes nothing after `end`."""
        self._settled = max(self._settled, end)
        return self._settled if self._time is None else self._time

    def looping(self, start: Ticks, cycle: Ticks) -> Ticks:
        """Return the time, for an animation that repeats for ever."""
        self._loops.add((start, cycle))
        if self._time is not None:
            return self._time
        self._first_guess = min(self._first_guess, self._settled)
        return self._settled

    def settle(self) -> bool:
        """Fix the time, once all have been met. Tell whether a loop was given an earlier one."""
        if self._time is None:
            self._time = self._settled
        return self._first_guess < self._settled

    @property
    def loops(self) -> bool:
        return bool(self._loops)

    @property
    def duration(self) -> float:
        """The seconds until all that end have ended, and each loop has had time for a cycle."""
        length = max([self._settled, *(cycle for _, cycle in self._loops)])
        late = [start + cycle for start, cycle in self._loops if start >= length]
        return max([length, *late]) / TICKS_PER_SECOND
