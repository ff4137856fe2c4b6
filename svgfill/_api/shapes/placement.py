"""Reads where shapes go: the size of the canvas, and the way from coordinates to its pixels."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from svgfill._api import arguments
from svgfill._api.view import LONGEST_SIDE
from svgfill.geometry.affine import IDENTITY, Matrix, PixelBox, invert

_GDAL_ORDER = (
    "grid seems to be in GDAL's order; give (pixel width, 0, left, 0, -pixel height, top),"
    " or Affine.from_gdal(*grid)"
)


class Placement(NamedTuple):
    width: int
    height: int
    matrix: Matrix = IDENTITY
    advice: str = ""
    """What to add to the warning if every shape misses the canvas."""
    may_be_grid: bool = False
    """The matrix was given as `transform`, but is of the class that rasters have."""
    doubt: str = ""
    """A warning to give wherever the shapes land."""

    @property
    def window(self) -> PixelBox:
        return 0, 0, self.width, self.height


def place(
    width: Any, height: Any, transform: ArrayLike | None, grid: ArrayLike | None
) -> Placement:
    size = _side("width", width), _side("height", height)
    if transform is not None and grid is not None:
        raise ValueError("give either transform or grid, not both")
    if grid is not None:
        doubt = _GDAL_ORDER if _is_in_gdal_order(_numbers(grid)) else ""
        return Placement(*size, _from_grid(grid), "grid maps pixels to coordinates", doubt=doubt)
    if transform is not None:
        advice = "transform maps coordinates to pixels, so give a raster's Affine as grid"
        return Placement(*size, _from_transform(transform), advice, hasattr(transform, "to_gdal"))
    return Placement(*size, IDENTITY, "without grid or transform, coordinates are pixels")


def _side(name: str, value: int) -> int:
    if (side := arguments.count(name, value)) > LONGEST_SIDE:
        raise ValueError(f"{name} can be at most {LONGEST_SIDE}, not {side}")
    return side


def _from_transform(transform: ArrayLike) -> Matrix:
    if (matrix := _affine(_numbers(transform))) is None:
        raise ValueError(
            "transform must be finite and affine: (a, b, c, d, e, f) as in SVG, or a 2 x 3 or"
            f" 3 x 3 matrix, not {transform!r}"
        )
    return matrix


def _from_grid(grid: ArrayLike) -> Matrix:
    values = _numbers(grid)
    if (matrix := _affine(values.reshape(2, 3) if values.shape == (6,) else values)) is None:
        raise ValueError(
            "grid must be a finite Affine, its first six numbers, or a 2 x 3 or 3 x 3 matrix,"
            f" not {grid!r}"
        )
    if (inverse := invert(matrix)) is None:
        hint = f"; {_GDAL_ORDER}" if _is_in_gdal_order(values) else ""
        raise ValueError(f"grid has pixels without area: {grid!r}{hint}")
    return inverse


def _is_in_gdal_order(values: NDArray[np.float64]) -> bool:
    """Whether six numbers are an upright raster for GDAL, and a skewed one for an Affine."""
    if values.shape != (6,):
        return False
    a, b, c, d, e, f = values.tolist()
    is_quarter_turn = a == 0 and abs(d) == abs(b)
    return bool(c == e == 0 and b and f and not is_quarter_turn)


def _affine(values: NDArray[np.float64]) -> Matrix | None:
    # An Affine is a 3 x 3 matrix that lists its nine numbers row by row.
    if values.shape in ((9,), (3, 3)) and values.ravel()[6:].tolist() == [0, 0, 1]:
        values = values.reshape(3, 3)[:2]
    if values.shape not in ((6,), (2, 3)) or not np.isfinite(values).all():
        return None
    a, b, c, d, e, f = values.T.ravel().tolist()
    return a, b, c, d, e, f


def _numbers(transform: Any) -> NDArray[np.float64]:
    """Return an empty array for what holds no numbers."""
    try:
        if not hasattr(transform, "__iter__") and not hasattr(transform, "__array__"):
            # svgelements' Matrix answers to every index, so NumPy would read it for ever.
            transform = [transform[index] for index in range(len(transform))]
        return np.asarray(transform, np.float64)
    except (TypeError, ValueError):
        return np.empty(0)
