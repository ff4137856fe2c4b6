"""Boxes with rounded corners, as `border-radius` makes them."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from svgfill._base.records import NamedTuple
from svgfill.geometry import Path, rect_path

if TYPE_CHECKING:
    from svgfill.css.scales import Scales
    from svgfill.css.style import Style
    from svgfill.geometry.affine import Box

Radii: TypeAlias = tuple[tuple[float, float], ...]
"""Across and down for each corner, clockwise from the top left one. Empty if all are sharp."""
Sides: TypeAlias = tuple[float, float, float, float]
"""Top, right, bottom and left."""

_HANDLE = 1 - 0.5522847498307936
"""How far from the corner, in radii, the control points of a quarter ellipse lie."""
_SHARP = ((0.0, 0.0),) * 4


class Rounded(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    radii: Radii = ()

    @property
    def box(self) -> Box:
        return self[:4]

    @property
    def is_empty(self) -> bool:
        return not (self.left < self.right and self.top < self.bottom)

    def inset(self, sides: Sides) -> Rounded:
        """Move each side inwards, or outwards if negative. A sharp corner stays sharp."""
        top, right, bottom, left = sides
        steps = ((left, top), (right, top), (right, bottom), (left, bottom))
        radii = tuple(
            (_shrunk(x, dx), _shrunk(y, dy))
            for (x, y), (dx, dy) in zip(self.radii, steps, strict=False)
        )
        left, top = self.left + left, self.top + top
        right, bottom = max(self.right - right, left), max(self.bottom - bottom, top)
        return fitted((left, top, right, bottom), radii)

    def moved(self, x: float, y: float) -> Rounded:
        return Rounded(self.left + x, self.top + y, self.right + x, self.bottom + y, self.radii)

    def path(self) -> Path:
        left, top, right, bottom, radii = self
        if len(set(radii)) <= 1:
            return rect_path(left, top, right - left, bottom - top, *(radii[0] if radii else ()))
        (a, b), (c, d), (e, f), (g, h) = radii
        k = _HANDLE
        return Path.from_segments(
            [
                ("M", (left + a, top)),
                ("L", (right - c, top)),
                ("C", (right - c * k, top, right, top + d * k, right, top + d)),
                ("L", (right, bottom - f)),
                ("C", (right, bottom - f * k, right - e * k, bottom, right - e, bottom)),
                ("L", (left + g, bottom)),
                ("C", (left + g * k, bottom, left, bottom - h * k, left, bottom - h)),
                ("L", (left, top + b)),
                ("C", (left, top + b * k, left + a * k, top, left + a, top)),
                ("Z", ()),
            ]
        )


def _shrunk(radius: float, step: float) -> float:
    """A small radius grows by less than the step, so that nothing jumps as it leaves zero."""
    if radius < -step:
        step *= 1 + (radius / -step - 1) ** 3
    return max(radius - step, 0.0)


def fitted(box: Box, radii: Radii) -> Rounded:
    """Round a box, with all radii reduced alike until no two corners overlap."""
    radii = tuple((x, y) if x > 0 and y > 0 else (0.0, 0.0) for x, y in radii)
    if radii in ((), _SHARP):
        return Rounded(*box)
    (a, b), (c, d), (e, f), (g, h) = radii
    scale = min((box[2] - box[0]) / max(a + c, e + g), (box[3] - box[1]) / max(b + h, d + f))
    if scale <= 0:
        return Rounded(*box)
    return Rounded(*box, radii if scale >= 1 else tuple((x * scale, y * scale) for x, y in radii))


def rounded(box: Box, style: Style, scales: Scales) -> Rounded:
    """Round a box by a style's `border-radius`."""
    corners = (
        style.border_top_left_radius,
        style.border_top_right_radius,
        style.border_bottom_right_radius,
        style.border_bottom_left_radius,
    )
    if corners == _SHARP:
        return Rounded(*box)

    def pixels(length: float | str, whole: float) -> float:
        return (scales.length(length, style, whole) or 0.0) if isinstance(length, str) else length

    width, height = box[2] - box[0], box[3] - box[1]
    return fitted(box, tuple((pixels(x, width), pixels(y, height)) for x, y in corners))
