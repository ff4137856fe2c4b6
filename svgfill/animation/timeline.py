"""All the animations of one file."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.animation.css_animations import CssAnimations
from svgfill.animation.mixer import Mixer
from svgfill.animation.smil import Layers, Smil
from svgfill.css._computed import resolved
from svgfill.css.declarations import declare
from svgfill.css.style import Style
from svgfill.geometry.affine import IDENTITY

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill.animation.clock import Clock
    from svgfill.animation.timing import Warn
    from svgfill.css._computed import Declaration
    from svgfill.css.rules import Sheets
    from svgfill.markup import Element


class Timeline:
    """Attributes are changed in a copy of the tree, and properties as each element is styled."""

    def __init__(
        self, elements: list[Element], sheets: Sheets | None, budget: Budget, warn: Warn
    ) -> None:
        """`elements` are the file's animation elements."""
        mixer = Mixer(budget)
        self._smil = Smil(elements, mixer, budget, warn)
        self._css = None if sheets is None else CssAnimations(sheets, mixer, budget, warn)

    def layers(self, clock: Clock) -> Layers:
        return self._smil.at(clock)

    def overrides(
        self, element: Element, style: Style, dark: bool, clock: Clock, layers: Layers | None = None
    ) -> tuple[Declaration, ...]:
        """Given an element's style as written, return the declarations that time lays over it."""
        values, motion = ({}, IDENTITY) if layers is None else layers.properties(element, style)
        if self._css is not None and style.declares(Style.animation_name):
            self._css.apply(element, style, dark, clock, values)
        declarations = tuple(declare(name, text) for name, text in values.items())
        if motion is IDENTITY:
            return declarations
        return (*declarations, resolved(Style.motion_matrix, motion, "none"))
