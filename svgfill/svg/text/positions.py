"""The attributes that place single characters: x, y, dx, dy and rotate."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.css.units import split_values
from svgfill.geometry import parse_numbers
from svgfill.svg.lengths import length
from svgfill.svg.text._spans import Content, Span

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_POSITIONED = ("text", "tspan", "tref", "altGlyph")


def read_positions(content: Content, context: Context) -> None:
    found: dict[str, dict[int, float]] = {"x": {}, "y": {}, "dx": {}, "dy": {}, "rotate": {}}
    for span in content.spans:  # Inner spans come later, and so win.
        if span.element.name not in _POSITIONED:
            continue
        for name, values in found.items():
            text = span.element.get(name)
            if text and (listed := _parse_list(name, text, span, context)):
                if name == "rotate":
                    listed += listed[-1:] * (span.end - span.start - len(listed))
                values.update(zip(range(span.start, span.end), listed, strict=False))
    x, y, dx, dy, content.rotate = found.values()
    if content.vertical:
        x, y, dx, dy = y, _negated(x), dy, _negated(dx)
    content.along, content.across, content.step_along, content.step_across = x, y, dx, dy


def _negated(values: dict[int, float]) -> dict[int, float]:
    return {index: -value for index, value in values.items()}


def _parse_list(name: str, text: str, span: Span, context: Context) -> list[float] | None:
    values = parse_numbers(text)
    if values is None and name != "rotate":
        lengths = [
            length(item, span.style, "x" if "x" in name else "y", context)
            for item in split_values(text)
        ]
        values = None if None in lengths else [each or 0.0 for each in lengths]
    if values is None:
        context.warn(span.element, f"ignored {name}: {quoted(text)} is not a valid list")
    return values
