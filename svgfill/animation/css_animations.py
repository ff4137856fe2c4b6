"""Plays the CSS animations of one file."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import cycle
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.limits import Budget
from svgfill._base.prices import animation as prices
from svgfill.animation.clock import NEVER, Clock, Ticks, repeated, ticks
from svgfill.animation.computed import base_value, settled_text
from svgfill.animation.keyframes import Block, Keyframe, Surroundings, by_property, read_blocks
from svgfill.animation.kinds import SIGNED, Kind, kind_of
from svgfill.animation.mixer import Mixer
from svgfill.animation.timing import Warn
from svgfill.css.easing import Easing, parse_easing
from svgfill.css.properties.animations import keyframes_name
from svgfill.css.style import Style
from svgfill.css.variables import Variables
from svgfill.markup import Element

if TYPE_CHECKING:
    from svgfill.css.rules import Sheets

# Between one of these and another value, the element shows all the way.
_HIDING = {"visibility": ("hidden", "collapse"), "display": ("none",)}
_MOST_REMEMBERED = 4096


class _Animation(NamedTuple):
    """One item of each of the `animation-*` lists."""

    name: str | None
    duration: float
    delay: float
    cycles: float
    direction: str
    fill_mode: str
    paused: bool
    easing: str
    composition: str

    def time(self, clock: Clock) -> Ticks:
        if self.paused:
            return 0
        start, duration = ticks(self.delay), ticks(self.duration)
        if (length := repeated(duration, self.cycles)) != NEVER:
            return clock.ending(start + length)
        return clock.looping(start, duration * (2 if "alternate" in self.direction else 1))

    def progress(self, time: Ticks) -> tuple[float, bool] | None:
        """Return the place among the keyframes, and whether it is approached from below."""
        duration, elapsed = ticks(self.duration), time - ticks(self.delay)
        waiting, over = elapsed < 0, elapsed >= repeated(duration, self.cycles)
        if waiting or over:
            if self.fill_mode not in ("both", "backwards" if waiting else "forwards"):
                return None
            cycles = 0.0 if waiting else 1.0 if self.cycles == NEVER else self.cycles
            done, share = divmod(cycles, 1)
            if cycles and not share:
                done, share = done - 1, 1.0
        else:
            done, rest = divmod(elapsed, duration)
            share = rest / duration
        if ("reverse" in self.direction) != ("alternate" in self.direction and done % 2 == 1):
            return 1 - share, over
        return share, waiting


def _animations(style: Style) -> Iterator[_Animation]:
    """The names decide how many there are. The other lists repeat."""
    return map(
        _Animation,
        style.animation_name,
        cycle(style.animation_duration),
        cycle(style.animation_delay),
        cycle(style.animation_iteration_count),
        cycle(style.animation_direction),
        cycle(style.animation_fill_mode),
        cycle(style.animation_play_state),
        cycle(style.animation_timing_function),
        cycle(style.animation_composition),
    )


class CssAnimations:
    def __init__(self, sheets: Sheets, mixer: Mixer, budget: Budget, warn: Warn) -> None:
        self._mixer, self._budget, self._warn = mixer, budget, warn
        self._typed = sheets.typed_variables
        self._bodies: dict[str | None, str] = {}
        for written, body in sheets.keyframes.items():
            with suppress(ValueError):
                self._bodies[keyframes_name(written)] = body
        self._bodies.pop(None, None)
        self._with_variables = {body for body in self._bodies.values() if "var(" in body.lower()}
        self._blocks: dict[str, list[Block]] = {}
        self._keyframes: dict[tuple[str, Variables | None, bool], dict[str, list[Keyframe]]] = {}
        self._easings: dict[str, Easing] = {}

    def apply(
        self, element: Element, style: Style, dark: bool, clock: Clock, values: dict[str, str]
    ) -> None:
        """Lay the element's animations over `values`, which has the texts of properties."""
        if values.get("display", style.display) == "none":
            return
        self._spend(prices.ANIMATION * len(style.animation_name))
        for animation in _animations(style):
            if (body := self._bodies.get(animation.name)) is None:
                continue
            keyframes = self._keyframes_of(body, element, style, dark)
            if (progress := animation.progress(animation.time(clock))) is None:
                continue
            self._spend(prices.VALUE * len(keyframes))
            for name, frames in keyframes.items():
                below = values.get(name) or base_value(name, element, style)
                values[name] = self._value(name, frames, below, animation, progress, style)
                self._spend(prices.VALUE_BYTE * (len(below) + len(values[name])))

    def _keyframes_of(
        self, body: str, element: Element, style: Style, dark: bool
    ) -> dict[str, list[Keyframe]]:
        variables = style.variables if body in self._with_variables else None
        if (found := self._keyframes.get((body, variables, dark))) is None:
            self._spend(prices.LIST_BYTE * len(body))
            warn = partial(self._warn, element)
            if (blocks := self._blocks.get(body)) is None:
                blocks = self._blocks[body] = read_blocks(body, warn)
            self._spend(prices.KEYFRAME * sum(len(a) * len(b) for a, b in blocks))
            if len(self._keyframes) >= _MOST_REMEMBERED:
                self._keyframes.clear()
            substitute = (variables or Variables({}, None, self._budget)).substitute
            surroundings = Surroundings(substitute, dark, warn)
            found = self._keyframes[body, variables, dark] = by_property(blocks, surroundings)
            texts = {frame.text or "" for frames in found.values() for frame in frames}
            self._spend(prices.VALUE_BYTE * sum(map(len, texts)))
        return found

    def _value(
        self,
        name: str,
        frames: list[Keyframe],
        below: str,
        animation: _Animation,
        progress: tuple[float, bool],
        style: Style,
    ) -> str:
        place, from_below = progress
        index = min(bisect_right(frames, place, key=itemgetter(0)), len(frames) - 1)
        start, end = frames[index - 1 : index + 1]
        ease = self._easing(start.easing or animation.easing)
        share = ease((place - start.offset) / (end.offset - start.offset), from_below)
        first, second = (
            self._composed(name, frame, below, frame.composition or animation.composition, style)
            for frame in (start, end)
        )
        if name in _HIDING and 0 < share < 1:
            return second if first.lower() in _HIDING[name] else first
        return self._mixer.mix(self._kind(name), first, second, share)

    def _composed(self, name: str, frame: Keyframe, below: str, how: str, style: Style) -> str:
        text = settled_text(name, frame.text or below, style)
        if how == "replace" or frame.text is None:
            return text
        kind, below = self._kind(name), settled_text(name, below, style)
        if kind.appends:
            return " ".join(part for part in (below, text) if part != "none") or "none"
        return self._mixer.add(kind, below, text) or text

    def _kind(self, name: str) -> Kind:
        return SIGNED if name in self._typed else kind_of(name)

    def _easing(self, text: str) -> Easing:
        if text not in self._easings:
            self._easings[text] = parse_easing(text)
        return self._easings[text]

    def _spend(self, work: float) -> None:
        self._budget.spend("load_work", work, "playing CSS animations")
