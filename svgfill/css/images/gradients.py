"""CSS gradients as paints of the scene."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from svgfill._base.records import NamedTuple
from svgfill.css.color import parse_color
from svgfill.css.color_mix import SpaceColor, mix
from svgfill.css.image_values import EXTENTS, Gradient, parse_turns
from svgfill.css.transforms import parse_position
from svgfill.geometry.affine import multiply, rotation
from svgfill.scene import ConicGradient, LinearGradient, RadialGradient

if TYPE_CHECKING:
    from svgfill.css.scales import Scales
    from svgfill.css.style import Style
    from svgfill.geometry.affine import Box
    from svgfill.scene import Color, Paint, Spread, Stops

STEPS = 16
"""The scene mixes sRGB evenly, without regard to alpha. Any other blend takes this many stops."""
_TINY = 1e-4


class _Ramp(NamedTuple):
    """Stops from 0 to 1, which lie from `start` to `end` of the gradient's line."""

    stops: Stops
    spread: Spread
    start: float
    end: float


def gradient_paint(gradient: Gradient, box: Box, style: Style, scales: Scales) -> Paint:
    """Return the paint of a gradient whose image is `box`, which must have an area."""
    left, top, right, bottom = box
    width, height = right - left, bottom - top

    def along(length: float) -> _Ramp:
        return _ramp(gradient, style, lambda at: (scales.length(at, style, length) or 0) / length)

    if gradient.kind == "linear":
        dx, dy = _heading(gradient, width, height)
        length = abs(width * dx) + abs(height * dy)
        stops, spread, start, end = along(length)
        x, y = left + width / 2, top + height / 2
        start, end = (start - 0.5) * length, (end - 0.5) * length
        ends = (x + dx * start, y + dy * start, x + dx * end, y + dy * end)
        return LinearGradient(*ends, stops, spread)
    units = (scales.units(style, whole) for whole in (width, height))
    x, y = parse_position(list(gradient.centre), *units) or (0.0, 0.0)
    across, down = (abs(x), abs(width - x)), (abs(y), abs(height - y))
    if gradient.kind == "conic":
        stops, spread, start, end = _ramp(gradient, style, parse_turns)
        reach = math.hypot(max(across), max(down))
        frame = multiply((reach, 0, 0, reach, left + x, top + y), rotation(360 * gradient.turn))
        return ConicGradient(start, end, stops, spread, frame)
    if gradient.size[0] in EXTENTS:
        rx, ry = _extent(gradient, across, down)
    else:
        rx = scales.length(gradient.size[0], style, width) or 0.0
        ry = scales.length(gradient.size[-1], style, height) or 0.0
    rx, ry = max(rx, _TINY), max(ry, _TINY)
    stops, spread, start, end = _without_negative_radii(along(rx))
    return RadialGradient(0, 0, end, 0, 0, start, stops, spread, (rx, 0, 0, ry, left + x, top + y))


def _heading(gradient: Gradient, width: float, height: float) -> tuple[float, float]:
    """Towards a corner means at right angles to the diagonal between its two neighbours."""
    if gradient.corner is None:
        cos, sin = rotation(360 * gradient.turn)[:2]
        return sin, -cos
    diagonal = math.hypot(width, height)
    return gradient.corner[0] * height / diagonal, gradient.corner[1] * width / diagonal


def _extent(
    gradient: Gradient, across: tuple[float, float], down: tuple[float, float]
) -> tuple[float, float]:
    """Return the radii that a keyword gives, from the centre's distances to the four sides."""
    choose = min if gradient.size[0].startswith("closest") else max
    x, y = choose(across), choose(down)
    if gradient.size[0].endswith("side"):
        return (choose(x, y),) * 2 if gradient.circle else (x, y)
    return (math.hypot(x, y),) * 2 if gradient.circle else (x * math.sqrt(2), y * math.sqrt(2))


def _without_negative_radii(ramp: _Ramp) -> _Ramp:
    stops, spread, start, end = ramp
    if start >= 0:
        return ramp
    if spread == "repeat":
        return _Ramp(stops, spread, start % (end - start), start % (end - start) + end - start)
    cut = -start / (end - start)
    for index, ((low, before), (high, after)) in enumerate(pairwise(stops), 1):
        if high > cut:
            first = _mixed(before, after, (cut - low) / (high - low), "srgb", "shorter")
            kept = [((offset - cut) / (1 - cut), color) for offset, color in stops[index:]]
            return _Ramp(((0.0, first), *kept), spread, 0.0, end)
    return _Ramp(((0.0, stops[-1][1]), stops[-1]), spread, 0.0, 1.0)


def _ramp(gradient: Gradient, style: Style, share_of: Callable[[str], float]) -> _Ramp:
    stops: list[tuple[float, Color]] = []
    hint = None
    for (written, _), position in zip(gradient.stops, _positions(gradient, share_of), strict=True):
        if written is None:
            hint = position
            continue
        color = parse_color(written, style.color) if isinstance(written, str) else written
        stop = (position, color or style.color)
        if stops:
            stops += _between(stops[-1], stop, hint, gradient)
        stops.append(stop)
        hint = None
    start, end = stops[0][0], stops[-1][0]
    if end - start <= _TINY * _TINY * max(abs(start), 1.0):
        first = stops[-1 if gradient.repeats else 0][1]
        sudden = ((0.0, first), (0.0, stops[-1][1]), (1.0, stops[-1][1]))
        return _Ramp(sudden, "pad", start, start + max(abs(start), 1.0))
    scaled = tuple(((position - start) / (end - start), color) for position, color in stops)
    return _Ramp(scaled, "repeat" if gradient.repeats else "pad", start, end)


def _positions(gradient: Gradient, share_of: Callable[[str], float]) -> list[float]:
    """No stop lies before an earlier one, and those without a position are spread evenly."""
    positions: list[float] = []
    for index, (_, written) in enumerate(gradient.stops):
        if written is not None:
            position = min(max(share_of(written), -1e9), 1e9)
        elif index in (0, len(gradient.stops) - 1):
            position = 1.0 if index else 0.0
        else:
            continue
        known, steps = positions[-1] if positions else position, index + 1 - len(positions)
        position = max(position, known)
        positions += [known + (position - known) * step / steps for step in range(1, steps)]
        positions.append(position)
    return positions


def _between(
    first: tuple[float, Color], second: tuple[float, Color], hint: float | None, gradient: Gradient
) -> Iterator[tuple[float, Color]]:
    """Yield the stops that make the scene's way of mixing two colours follow that of CSS."""
    (start, a), (end, b) = first, second
    if start == end:
        return
    if hint is None and gradient.space == "srgb":
        if a[3] == b[3] or a[:3] == b[:3]:
            return
        if not (a[3] and b[3]):  # What is transparent has no colour of its own.
            yield (end, (*a[:3], 0.0)) if a[3] else (start, (*b[:3], 0.0))
            return
    middle = 0.5 if hint is None else min(max((hint - start) / (end - start), _TINY), 1 - _TINY)
    power = math.log(0.5) / math.log(middle)
    shares = {step / STEPS for step in range(STEPS + 1)}
    for share in sorted(shares | {each ** (1 / power) for each in shares}):
        pull = min(max(share**power, _TINY), 1 - _TINY)
        yield min(start + share * (end - start), end), _mixed(a, b, pull, *gradient[-2:])


def _mixed(first: Color, second: Color, share: float, space: str, arc: str) -> Color:
    a, b = (SpaceColor("srgb", color[:3], color[3]) for color in (first, second))
    mixed = mix(a, b, share, space, arc)
    red, green, blue = (min(max(value, 0.0), 1.0) for value in mixed.numbers("srgb"))
    return red, green, blue, mixed.alpha or 0.0
