"""The list of `url()` references and CSS functions in a `filter` property."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from svgfill._base.prices import loading as prices
from svgfill.css.color import parse_color
from svgfill.css.units import parse_angle, parse_fraction, parse_number, parse_url, split_values
from svgfill.scene.filters import (
    SOURCE,
    Blur,
    ColorMatrix,
    DropShadow,
    Filter,
    Primitive,
    Step,
)
from svgfill.svg.filters import matrices
from svgfill.svg.lengths import length

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.svg.context import Context

_ADJUSTMENTS: dict[str, Callable[[float], ColorMatrix]] = {
    "brightness": lambda amount: matrices.ramp(amount, 0),
    "contrast": lambda amount: matrices.ramp(amount, (1 - amount) / 2),
    "grayscale": lambda amount: matrices.grayscale(min(amount, 1)),
    "invert": lambda amount: matrices.ramp(1 - 2 * min(amount, 1), min(amount, 1)),
    "opacity": lambda amount: matrices.opacity(min(amount, 1)),
    "saturate": matrices.saturate,
    "sepia": lambda amount: matrices.sepia(min(amount, 1)),
}


def parse_filter_list(text: str, style: Style, context: Context) -> list[str | Filter] | None:
    """Return addresses and filters in order, or None if any entry is invalid."""
    entries: list[str | Filter] = []
    text = text.strip()
    if text.lower() == "none":
        return entries
    while text:
        if link := parse_url(text):
            entry: str | Filter = link[0]
            text = link[1]
        else:
            name, arguments, text = _split_call(text)
            primitive = _function(name, arguments, style, context)
            if primitive is None:
                return None
            entry = Filter((Step(primitive, (SOURCE,)),), None, f"the filter {name}()")
        if entries or not link:
            context.budget.spend(
                "filter_work", prices.FILTER_FUNCTION + len(text), "a list of filters"
            )
        entries.append(entry)
    return entries


def _split_call(text: str) -> tuple[str, str, str]:
    """Split `name(arguments) rest`. As in CSS, the end of the text closes any open bracket."""
    name, bracket, rest = text.partition("(")
    depth, end = 1, len(rest)
    for index, char in enumerate(rest):
        depth += (char == "(") - (char == ")")
        if depth == 0:
            end = index
            break
    return name.lower() if bracket else "", rest[:end].strip(), rest[end + 1 :].lstrip()


def _function(name: str, arguments: str, style: Style, context: Context) -> Primitive | None:
    if name in _ADJUSTMENTS:
        amount = _not_negative(parse_fraction(arguments or "1"), arguments)
        return None if amount is None else _ADJUSTMENTS[name](amount)
    if name == "hue-rotate":
        # Of plain numbers, only 0 is an angle.
        degrees = None if parse_number(arguments) else parse_angle(arguments or "0")
        return None if degrees is None else matrices.hue_rotate(degrees)
    if name == "blur":
        deviation = _not_negative(_length(arguments or "0", style, context), arguments)
        return None if deviation is None else Blur((deviation, deviation))
    return _drop_shadow(arguments, style, context) if name == "drop-shadow" else None


def _drop_shadow(arguments: str, style: Style, context: Context) -> DropShadow | None:
    words = split_values(arguments)
    if len(words) < 2 or len(split_values(arguments, commas_only=True)) > 1:
        return None
    color = style.color
    for end in (0, -1):
        if given := parse_color(words[end], style.color):
            color = given
            del words[end]
            break
    if len(words) == 2:
        words.append("0")
    if len(words) != 3:
        return None
    dx, dy, deviation = (_length(word, style, context) for word in words)
    deviation = _not_negative(deviation, words[2])
    if dx is None or dy is None or deviation is None:
        return None
    return DropShadow(dx, dy, (deviation, deviation), color)


def _length(text: str, style: Style, context: Context) -> float | None:
    return None if "%" in text else length(text, style, "xy", context)


def _not_negative(value: float | None, text: str) -> float | None:
    """A negative number is invalid, but a calculation that gives one is clamped."""
    if value is None or value >= 0:
        return value
    return 0.0 if "(" in text else None
