from typing import Literal, TypeAlias, TypeVar, overload

from svgfill.css.scales import Units
from svgfill.css.style import Style
from svgfill.markup import Element
from svgfill.svg.context import Context

_T = TypeVar("_T")

Axis: TypeAlias = Literal["x", "y", "xy"] | float
"""The direction in the viewport that a percentage refers to, or else what 100% stands for."""

def whole(axis: Axis, context: Context) -> float:
    """Return what 100% stands for."""

def units(style: Style, axis: Axis, context: Context) -> Units:
    """Return the size of each unit of length."""

def length(text: str, style: Style, axis: Axis, context: Context) -> float | None:
    """Return a length in user units, or None if it is invalid."""

@overload
def checked_length(
    element: Element, name: str, text: str | None, style: Style, axis: Axis, context: Context
) -> float | None:
    """Return `default` for a length that is absent, `auto` or invalid, and warn of the last."""

@overload
def checked_length(
    element: Element,
    name: str,
    text: str | None,
    style: Style,
    axis: Axis,
    context: Context,
    default: _T,
) -> float | _T: ...
@overload
def attribute(
    element: Element, name: str, style: Style, axis: Axis, context: Context
) -> float | None:
    """Return an attribute as `checked_length` does."""

@overload
def attribute(
    element: Element, name: str, style: Style, axis: Axis, context: Context, default: _T
) -> float | _T: ...

class Dimension:
    """A position or a size: an attribute, which the property of the same name overrides."""

    name: str
    axis: Literal["x", "y", "xy"]
    def __init__(self, name: str, axis: Literal["x", "y", "xy"]) -> None: ...
    def text(self, element: Element, style: Style, context: Context) -> str | None: ...
    @overload
    def read(self, element: Element, style: Style, context: Context) -> float | None: ...
    @overload
    def read(self, element: Element, style: Style, context: Context, default: _T) -> float | _T: ...

X: Dimension
Y: Dimension
WIDTH: Dimension
HEIGHT: Dimension
