"""What the units of length mean in one document."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Protocol, TypeAlias

from svgfill.css.units import PIXELS_PER, Size, absolute_units, length_units, measure

Units: TypeAlias = Mapping[str, float]

_FONT_UNITS = ("ex", "ch", "ic", "cap", "lh")
_MOST_REMEMBERED = 256


class HasFont(Protocol):
    @property
    def font_size(self) -> Any: ...


class Scales:
    def __init__(self, font_size: float, pixels_per_inch: float) -> None:
        self.absolute = PIXELS_PER if pixels_per_inch == 96 else absolute_units(pixels_per_inch)
        self.font_units: Callable[[Any, bool], Units] | None = None
        """Returns the units that need a style's font to be opened, with the root's if asked."""
        self.set_root(font_size, (100.0, 100.0))

    def set_root(self, rem: float, window: Size) -> None:
        """Settle the root's font size, and the size that `vw` and `vh` refer to."""
        self.rem, self.window = rem, window
        self._known: dict[tuple[float, float], Units] = {}

    def units(self, font_size: float, whole: float) -> Units:
        """Return the size of each unit, with estimates for those that depend on the font."""
        units = self._known.get((font_size, whole))
        if units is None:
            if len(self._known) >= _MOST_REMEMBERED:
                self._known.clear()
            units = length_units(whole, font_size, self.rem, self.window, self.absolute)
            self._known[font_size, whole] = units
        return units

    def length(self, text: str, style: HasFont, whole: float) -> float | None:
        """Return a length in pixels, or None if it is invalid. `whole` is what 100% stands for."""
        units = self.units(style.font_size, whole)
        value = measure(text, units)
        if value is None or self.font_units is None:
            return value
        lower = text.lower()
        for unit in _FONT_UNITS:
            if unit in lower:
                of_root = any("r" + each in lower for each in _FONT_UNITS)
                return measure(text, {**units, **self.font_units(style, of_root)})
        return value
