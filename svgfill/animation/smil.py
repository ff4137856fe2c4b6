"""Plays the animation elements of one file."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple, TypeAlias

from svgfill._base.errors import quoted
from svgfill._base.limits import Budget
from svgfill._base.prices import animation as prices
from svgfill.animation import attributes
from svgfill.animation.clock import Clock, Ticks
from svgfill.animation.computed import base_value, settled_text
from svgfill.animation.effects import Change, Position, TransformChange
from svgfill.animation.mixer import Mixer
from svgfill.animation.motion import Motion
from svgfill.animation.pacing import Unplayable
from svgfill.animation.schedule import Track, schedules
from svgfill.animation.timing import Timing, Warn
from svgfill.css.declarations import declare
from svgfill.css.style import PROPERTIES, Style
from svgfill.geometry.affine import IDENTITY, Matrix
from svgfill.markup import Element, Tree

Effect: TypeAlias = Change | TransformChange | Motion

_TRANSFORM_OF = dict.fromkeys(("linearGradient", "radialGradient"), "gradientTransform")
_TRANSFORM_OF["pattern"] = "patternTransform"
_GEOMETRY = ("cx", "cy", "d", "height", "r", "rx", "ry", "width", "x", "y")
_FIXED = ("id", "style", "begin", "end", "dur")


class _Animation(NamedTuple):
    element: Element
    target: Element
    name: str
    effect: Effect
    track: Track


class Smil:
    def __init__(self, elements: list[Element], mixer: Mixer, budget: Budget, warn: Warn) -> None:
        self._mixer, self._budget, self._warn = mixer, budget, warn
        self._animations: list[_Animation] = []
        tracks: list[Track] = []
        by_id: dict[str, Track] = {}
        for element in elements:
            size = sum(map(len, element.attributes.values()))
            self._spend(prices.ANIMATION_ELEMENT + prices.LIST_BYTE * size)
            track = Track(Timing(element, warn))
            try:
                self._animations.append(_Animation(element, *self._read(element), track))
            except Unplayable as reason:
                # One that names no attribute is a timer for others.
                if element.get("id") is None or element.get("attributeName") is not None:
                    warn(element, f"the animation is ignored: {reason}")
                if element.get("id") is None:
                    continue
            tracks.append(track)
            by_id.setdefault(element.get("id", ""), track)
        self._schedules = schedules(tracks, by_id, budget)

    def _read(self, element: Element) -> tuple[Element, str, Effect]:
        url, target = element.href(), element.parent
        if url is not None:
            target = element.tree.find(url[1:]) if url.startswith("#") else None
        if target is None:
            raise Unplayable(f"its target {quoted(url or '')} is not found")
        if element.tag == "animateMotion":
            return target, "", Motion(element, self._mixer, self._budget, self._warn)
        name = element.get("attributeName", "").strip().removeprefix("xlink:")
        is_transform = name == _TRANSFORM_OF.get(target.tag, "transform")
        if not name:
            raise Unplayable("it has no attributeName")
        if element.tag == "animateColor":
            raise Unplayable("browsers have dropped animateColor in favour of animate")
        if is_transform != (element.tag == "animateTransform") or name in _FIXED:
            raise Unplayable(f"{element.tag} cannot change {quoted(name)} here")
        if is_transform:
            return target, name, TransformChange(element, self._mixer, self._warn)
        is_valid = partial(_is_valid, name, target)
        return target, name, Change(element, name, is_valid, self._mixer, self._warn)

    def at(self, clock: Clock) -> Layers:
        self._spend(prices.ANIMATION * len(self._animations))
        for schedule in self._schedules:
            schedule.settle(clock)
        intervals = {k: v for each in self._schedules for k, v in each.intervals(clock).items()}
        playing: list[tuple[Ticks, _Animation, Position]] = []
        for animation in self._animations:
            found = intervals.get(animation.track)
            if found is not None and (position := animation.track.timing.position(*found)):
                playing.append((found[0].begin, animation, position))
        playing.sort(key=lambda each: each[0])
        return Layers([each[1:] for each in playing], self._budget)

    def _spend(self, work: float) -> None:
        self._budget.spend("load_work", work, "playing animation elements")


class Layers:
    """The animations that have an effect at one moment. One that began later lies on top."""

    def __init__(self, playing: list[tuple[_Animation, Position]], budget: Budget) -> None:
        self._budget = budget
        self.by_target: dict[int, list[tuple[_Animation, Position]]] = {}
        for layer in playing:
            self.by_target.setdefault(layer[0].target.index, []).append(layer)
        self.attributes: dict[tuple[Element, str], str] = {}
        """The values of the attributes that are no properties."""
        for (_, target, name, effect, _), position in playing:
            if not isinstance(effect, Motion) and not _is_property(name):
                below = self.attributes.get((target, name)) or attributes.base_value(name, target)
                self._spend(len(below))
                self.attributes[target, name] = effect.over(below, position, str)
        self.changes_classes = any(name == "class" for _, name in self.attributes)

    def applied_to(self, tree: Tree) -> Tree:
        if not self.attributes:
            return tree
        tree = tree.copy()
        for (target, name), text in self.attributes.items():
            tree.at(target.index).set(name, text)
        return tree

    def properties(self, element: Element, style: Style) -> tuple[dict[str, str], Matrix]:
        """For an element of the changed tree, return its animated properties and its motion."""
        values: dict[str, str] = {}
        motion, layers = IDENTITY, self.by_target.get(element.index, ())
        self._budget.spend("load_work", prices.LAYER * len(layers), "playing animation elements")
        for (_, _, name, effect, _), position in layers:
            if isinstance(effect, Motion):
                self._spend(0)
                motion = effect.over(motion, position, element.tree)
            elif _is_property(name):
                below = values.get(name) or base_value(name, element, style)
                resolve = partial(settled_text, name, style=style)
                values[name] = effect.over(below, position, resolve)
                self._spend(len(values[name]))
            elif name in _GEOMETRY and style.declares(PROPERTIES[name]):
                text = element.get(name, "")  # CSS beats an attribute, but not its animation.
                values[name] = f'path("{" ".join(text.split())}")' if name == "d" else text
                self._spend(len(text))
        return values, motion

    def _spend(self, size: int) -> None:
        work = prices.VALUE + prices.VALUE_BYTE * size
        self._budget.spend("load_work", work, "playing animation elements")


def _is_property(name: str) -> bool:
    return name in PROPERTIES and PROPERTIES[name].is_attribute and name not in _GEOMETRY


def _is_valid(name: str, target: Element, text: str) -> bool:
    if not _is_property(name):
        return attributes.is_valid(name, target, text)
    # `by` may be negative where the property may not.
    unsigned = text.removeprefix("-") if attributes.is_numeric(attributes.kind_of(name)) else text
    return declare(name, unsigned).is_valid
