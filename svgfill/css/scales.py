"""What the units of length mean in one document."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Protocol, TypeAlias

from svgfill.css.units import PIXELS_PER, Size, absolute_units, length_units, measure

Units: TypeAlias = Mapping[str, float]

_FONT_UNITS = ("ex", "ch", "ic", "cap", "lh")
_ROOT_FONT_UNITS = tuple("r" + unit for unit in _FONT_UNITS)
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

    def units(self, style: HasFont, whole: float) -> Units:
        """Return the size of each unit. `whole` is what 100% stands for."""
        estimates = self._estimates(style.font_size, whole)
        if self.font_units is None:
            return estimates
        return _Measured(estimates, style, self.font_units)

    def _estimates(self, font_size: float, whole: float) -> Units:
        units = self._known.get((font_size, whole))
        if units is None:
            if len(self._known) >= _MOST_REMEMBERED:
                self._known.clear()
            units = length_units(whole, font_size, self.rem, self.window, self.absolute)
            self._known[font_size, whole] = units
        return units

    def length(self, text: str, style: HasFont, whole: float) -> float | None:
        """Return a length in pixels, or None if it is invalid. `whole` is what 100% stands for."""
        value = measure(text, self._estimates(style.font_size, whole))
        if value is None or self.font_units is None:
            return value
        lower = text.lower()
        for unit in _FONT_UNITS:
            if unit in lower:
                return measure(text, self.units(style, whole))
        return value


class _Measured(Mapping[str, float]):
    """Opens a font only when a unit that depends on it is looked up."""

    __slots__ = ("_estimates", "_font_units", "_style")

    def __init__(
        self, estimates: Units, style: HasFont, font_units: Callable[[Any, bool], Units]
    ) -> None:
        self._estimates, self._style, self._font_units = estimates, style, font_units

    def __getitem__(self, unit: str) -> float:
        if (of_root := unit in _ROOT_FONT_UNITS) or unit in _FONT_UNITS:
            return self._font_units(self._style, of_root)[unit]
        return self._estimates[unit]

    def __iter__(self) -> Iterator[str]:
        return iter(self._estimates)

    def __len__(self) -> int:
        return len(self._estimates)
