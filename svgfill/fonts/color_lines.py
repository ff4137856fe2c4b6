"""The gradients of COLR version 1, as paints of the scene."""

from __future__ import annotations

import bisect
import math
from typing import Any, NamedTuple

from svgfill.fonts.font import EM
from svgfill.geometry import Path
from svgfill.scene import (
    Color,
    Fill,
    Group,
    LinearGradient,
    Paint,
    RadialGradient,
    Shape,
    Spread,
    Stops,
)

WEDGES = 180
"""The scene has no sweep gradient, so one is drawn as this many wedges of plain colour."""

_SPREADS: dict[str, Spread] = {"PAD": "pad", "REPEAT": "repeat", "REFLECT": "reflect"}


class ColorLine(NamedTuple):
    """Stops from 0 to 1, which the font placed from `first` to `last`."""

    stops: Stops
    spread: Spread
    first: float
    last: float

    def ends(self, start: float, end: float) -> tuple[float, float]:
        """Return where the first and last stops fall, for a quantity that is given at 0 and 1."""
        return start + (end - start) * self.first, start + (end - start) * self.last

    def color_at(self, position: float) -> Color:
        if self.spread == "repeat":
            position %= 1
        elif self.spread == "reflect":
            position = 1 - abs(position % 2 - 1)
        after = bisect.bisect(self.stops, position, key=lambda stop: stop[0])
        if after in (0, len(self.stops)):
            return self.stops[after and -1][1]
        (low, start), (high, end) = self.stops[after - 1 : after + 1]
        share = (position - low) / (high - low)
        red, green, blue, alpha = (a + (b - a) * share for a, b in zip(start, end, strict=True))
        return (red, green, blue, alpha)


def to_color(color: Any) -> Color:
    return (color.red / 255, color.green / 255, color.blue / 255, color.alpha / 255)


def copy(line: Any) -> ColorLine:
    """Copy HarfBuzz's colour line, which lasts only as long as the callback."""
    given = sorted(line.color_stops, key=lambda stop: stop.offset)
    stops = [(stop.offset, to_color(stop.color)) for stop in given] or [(0.0, (0.0,) * 4)]
    first = stops[0][0]
    last = max(stops[-1][0], first + 1e-4)
    scaled = [((offset - first) / (last - first), color) for offset, color in stops]
    spread = _SPREADS.get(line.extend.name, "pad")
    return ColorLine((*scaled, (1.0, scaled[-1][1])), spread, first, last)


def linear(
    line: ColorLine, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float
) -> Paint:
    """Bands of one colour run parallel to p0-p2, so p1 is projected onto the normal of that."""
    normal_x, normal_y = y2 - y0, x0 - x2
    squared = normal_x**2 + normal_y**2
    if squared:
        share = ((x1 - x0) * normal_x + (y1 - y0) * normal_y) / squared
        x1, y1 = x0 + share * normal_x, y0 + share * normal_y
    (x0, x1), (y0, y1) = line.ends(x0, x1), line.ends(y0, y1)
    if (x0, y0) == (x1, y1):
        return line.stops[-1][1]
    return LinearGradient(x0, y0, x1, y1, line.stops, line.spread)


def radial(
    line: ColorLine, x0: float, y0: float, r0: float, x1: float, y1: float, r1: float
) -> Paint:
    (x0, x1), (y0, y1), (r0, r1) = line.ends(x0, x1), line.ends(y0, y1), line.ends(r0, r1)
    return RadialGradient(x1, y1, max(r1, 0.0), x0, y0, max(r0, 0.0), line.stops, line.spread)


def sweep(line: ColorLine, x: float, y: float, start: float, end: float) -> Group:
    """The wedges are not antialiased, so that they meet without seams."""

    def rim(step: int) -> tuple[float, float]:
        angle = math.tau * step / WEDGES
        return x + 8 * EM * math.cos(angle), y + 8 * EM * math.sin(angle)

    start, end = line.ends(start, end)
    wedges = []
    for step in range(WEDGES):
        position = (math.tau * (step + 0.5) / WEDGES - start) / (end - start or 1e-6)
        path = Path.from_segments([("M", (x, y)), ("L", rim(step)), ("L", rim(step + 1))])
        wedges.append(Shape(path, Fill(line.color_at(position)), crisp=True))
    return Group(tuple(wedges))
