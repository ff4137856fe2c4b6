"""Affine transforms and axis-aligned boxes, as plain tuples."""

from __future__ import annotations

import math
from typing import TypeAlias

from svgfill.geometry._affine import IDENTITY as IDENTITY
from svgfill.geometry._affine import invert as invert
from svgfill.geometry._affine import map_box as map_box
from svgfill.geometry._affine import multiply as multiply
from svgfill.geometry._affine import rotation as rotation
from svgfill.geometry._affine import union as union

Matrix: TypeAlias = tuple[float, float, float, float, float, float]
"""(a, b, c, d, e, f) as in SVG: x' = a x + c y + e, y' = b x + d y + f."""
Box: TypeAlias = tuple[float, float, float, float]
"""(left, top, right, bottom)."""
PixelBox: TypeAlias = tuple[int, int, int, int]
"""(left, top, right, bottom) in whole pixels, half-open."""


def translation(x: float, y: float) -> Matrix:
    return (1.0, 0.0, 0.0, 1.0, x, y)


def scaling(x: float, y: float) -> Matrix:
    return (x, 0.0, 0.0, y, 0.0, 0.0)


def axis_scales(matrix: Matrix) -> tuple[float, float]:
    """Return how long the unit steps along x and along y become."""
    return math.hypot(matrix[0], matrix[1]), math.hypot(matrix[2], matrix[3])


def map_point(matrix: Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def intersection(a: Box, b: Box) -> Box | None:
    """Return the common part, or None if it has no area."""
    box = (max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3]))
    return box if box[0] < box[2] and box[1] < box[3] else None
