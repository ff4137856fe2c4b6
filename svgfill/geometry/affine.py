"""Affine transforms and axis-aligned boxes, as plain tuples."""

from __future__ import annotations

import math
from typing import TypeAlias

Matrix: TypeAlias = tuple[float, float, float, float, float, float]
"""(a, b, c, d, e, f) as in SVG: x' = a x + c y + e, y' = b x + d y + f."""
Box: TypeAlias = tuple[float, float, float, float]
"""(left, top, right, bottom)."""
PixelBox: TypeAlias = tuple[int, int, int, int]
"""(left, top, right, bottom) in whole pixels, half-open."""

IDENTITY: Matrix = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)


def multiply(outer: Matrix, inner: Matrix) -> Matrix:
    """Return the transform that applies `inner` first, then `outer`."""
    if inner is IDENTITY:
        return outer
    if outer is IDENTITY:
        return inner
    a, b, c, d, e, f = outer
    g, h, i, j, k, m = inner
    return (
        a * g + c * h,
        b * g + d * h,
        a * i + c * j,
        b * i + d * j,
        a * k + c * m + e,
        b * k + d * m + f,
    )


def invert(matrix: Matrix) -> Matrix | None:
    """Return the inverse, or None if the matrix flattens the plane or is not finite."""
    a, b, c, d, e, f = matrix
    det = a * d - b * c
    if det == 0 or not math.isfinite(det):
        return None
    inverse = (d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det)
    return inverse if math.isfinite(sum(inverse)) else None


def translation(x: float, y: float) -> Matrix:
    return (1.0, 0.0, 0.0, 1.0, x, y)


def scaling(x: float, y: float) -> Matrix:
    return (x, 0.0, 0.0, y, 0.0, 0.0)


def rotation(degrees: float) -> Matrix:
    """Turn clockwise on screen. Quarter turns are exact, so rectangles stay rectangles."""
    if not math.isfinite(degrees):
        return IDENTITY
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    if degrees % 90 == 0:
        cos, sin = float(round(cos)), float(round(sin))
    return (cos, sin, -sin, cos, 0.0, 0.0)


def axis_scales(matrix: Matrix) -> tuple[float, float]:
    """Return how long the unit steps along x and along y become."""
    return math.hypot(matrix[0], matrix[1]), math.hypot(matrix[2], matrix[3])


def map_point(matrix: Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def map_box(matrix: Matrix, box: Box) -> Box:
    """Return the smallest box around the transformed corners of `box`."""
    a, b, c, d, e, f = matrix
    left, top, right, bottom = box
    ax, bx, cy, dy = (
        (a * left, a * right),
        (b * left, b * right),
        (c * top, c * bottom),
        (d * top, d * bottom),
    )
    return (
        min(ax) + min(cy) + e,
        min(bx) + min(dy) + f,
        max(ax) + max(cy) + e,
        max(bx) + max(dy) + f,
    )


def union(a: Box | None, b: Box | None) -> Box | None:
    if a is None or b is None:
        return a or b
    return (min(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3]))


def intersection(a: Box, b: Box) -> Box | None:
    """Return the common part, or None if it has no area."""
    box = (max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3]))
    return box if box[0] < box[2] and box[1] < box[3] else None
