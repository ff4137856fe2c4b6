"""The files of one document, each read once however many moments are converted."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from svgfill.css.sheets import read_sheets
from svgfill.markup.reader import read_svg
from svgfill.svg.conditions import is_meant_for

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter
    from svgfill._base.settings import Settings
    from svgfill.animation.clock import Clock
    from svgfill.animation.timeline import Timeline
    from svgfill.css._computed import Declaration
    from svgfill.css._matching import Matcher
    from svgfill.css.cascade import Cascade
    from svgfill.css.rules import Sheets
    from svgfill.css.style import Style
    from svgfill.markup import Element, Tree
    from svgfill.markup.resources import Resources

T = TypeVar("T")
Warn: TypeAlias = Callable[["Element", str], None]
_InScheme: TypeAlias = tuple["Tree", str]
"""One image may be shown in both colour schemes, and then has other rules in each."""

ANIMATION_TAGS = ("animate", "animateColor", "animateMotion", "animateTransform", "set")


class Files:
    """Nothing of `animation` is imported until an element turns out to be animated."""

    __slots__ = ("_budget", "_memos", "_reporter", "_sheets", "_timelines", "_trees", "clock")

    def __init__(self, reporter: Reporter, budget: Budget) -> None:
        self.clock: Clock | None = None
        """That of the present conversion, once it has met an animation."""
        self._reporter, self._budget = reporter, budget
        self._trees: dict[bytes, Tree] = {}
        self._sheets: dict[_InScheme, tuple[Sheets | None, Matcher | None]] = {}
        self._timelines: dict[_InScheme, tuple[Element | None, Timeline]] = {}
        self._memos: dict[type, Any] = {}

    def tree(self, data: bytes) -> Tree:
        if data not in self._trees:
            self._trees[data] = read_svg(data, self._reporter, self._budget)
        return self._trees[data]

    def memo(self, kind: type[T]) -> T:
        """As `Context.memo`, for what is the same at every moment."""
        if kind not in self._memos:
            self._memos[kind] = kind()
        instance: T = self._memos[kind]
        return instance

    def open(
        self, tree: Tree, resources: Resources, settings: Settings, cascade: Cascade, warn: Warn
    ) -> tuple[Tree, Sheets | None]:
        """Make a file known to the cascade. Return its tree at `settings.time`, and its sheets."""
        key = tree, settings.color_scheme
        read = self._sheets.get(key)
        # Rules remember what they have matched, and with `:target` that differs from link to link.
        if read is None or (read[0] is not None and read[0].subjects.targeted is not None):
            read = self._sheets[key] = self._read_sheets(tree, resources, settings)
        (sheets, matcher), time = read, settings.time
        if time is False:
            cascade.add(tree, matcher)
        elif tree.with_tags(*ANIMATION_TAGS):
            timeline, clock = self._timeline(tree, settings, warn), self._clock(time)
            layers = timeline.layers(clock)
            tree = layers.applied_to(tree)
            if layers.changes_classes:
                sheets, matcher = self._read_sheets(tree, resources, settings)
            animate = partial(timeline.overrides, clock=clock, layers=layers)
            cascade.add(tree, matcher, animate, frozenset(layers.by_target))
        elif sheets is not None and sheets.keyframes:
            cascade.add(tree, matcher, partial(self._overrides, settings, warn))
        else:
            cascade.add(tree, matcher)
        return tree, sheets

    def _read_sheets(
        self, tree: Tree, resources: Resources, settings: Settings
    ) -> tuple[Sheets | None, Matcher | None]:
        sheets = read_sheets(tree, resources, settings, self._reporter, self._budget)
        return sheets, None if sheets is None else sheets.matcher()

    def _overrides(
        self, settings: Settings, warn: Warn, element: Element, style: Style, dark: bool
    ) -> tuple[Declaration, ...]:
        timeline = self._timeline(element.tree, settings, warn)
        return timeline.overrides(element, style, dark, self._clock(settings.time))

    def _timeline(self, tree: Tree, settings: Settings, warn: Warn) -> Timeline:
        key, symbol = (tree, settings.color_scheme), self._symbol(tree, settings)
        if key not in self._timelines or self._timelines[key][0] != symbol:
            from svgfill.animation.timeline import Timeline

            written, (sheets, _) = tree.with_tags(*ANIMATION_TAGS), self._sheets[key]
            elements = [each for each in written if is_meant_for(each, settings.languages)]
            if symbol is not None and elements:
                from svgfill.animation.reach import acting_on

                elements = acting_on(symbol, elements, sheets, self._budget)
            self._timelines[key] = symbol, Timeline(elements, sheets, self._budget, warn)
        return self._timelines[key][1]

    def _symbol(self, tree: Tree, settings: Settings) -> Element | None:
        """Return the symbol that is drawn on its own, if it is in this file: the first one."""
        if settings.fragment is None or tree is not next(iter(self._sheets))[0]:
            return None
        target = tree.find(settings.fragment)
        return target if target is not None and target.tag == "symbol" else None

    def _clock(self, time: float | None) -> Clock:
        if self.clock is None:
            from svgfill.animation.clock import Clock

            self.clock = Clock(time)
        return self.clock
