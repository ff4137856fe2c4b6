"""Polygons as users hold them: one at a time, or many in a few arrays."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from svgfill._api import arguments
from svgfill._api.shapes.batch import require_finite
from svgfill._api.shapes.colors import ColorLike, rgba
from svgfill._api.shapes.rings import Ring, read_points, read_rings
from svgfill.geometry._turning import AS_GIVEN, orient
from svgfill.geometry.ragged import Offsets, Points, offsets_of
from svgfill.scene import FillRule

FILL_RULES: tuple[FillRule, ...] = ("nonzero", "evenodd")


class GeoShape(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Outline: TypeAlias = ArrayLike | Iterable[ArrayLike] | GeoShape | Mapping[str, Any]


class Polygon:
    """Closed rings of (x, y) points in pixels, with a fill rule and a colour.

    `rings` is a list of (n, 2) array-likes, one such array, COCO's flat lists, or a GeoJSON-like
    polygon or multipolygon. Rings may be concave, cross themselves and each other, and need not
    repeat their first point.
    """

    __slots__ = ("color", "fill_rule", "id", "rings")

    def __init__(
        self,
        rings: Outline,
        fill_rule: FillRule = "nonzero",
        color: ColorLike = "black",
        *,
        id: str | None = None,
    ) -> None:
        self.fill_rule = arguments.one_of("fill_rule", fill_rule, FILL_RULES)
        rgba(color)
        self.color = color
        self.id = id
        name = "the polygon" if id is None else f"polygon {id!r}"
        skipped: list[str] = []
        self.rings: list[Points] = [_turned(ring) for ring in read_rings(rings, name, skipped)]
        if skipped:
            raise ValueError(f"{name} is a {skipped[0]}, which has no area; it takes polygons")
        for number, ring in enumerate(self.rings):
            if not np.isfinite(ring).all():
                raise ValueError(f"{name}: ring {number} has a coordinate that is NaN or infinite")

    def __repr__(self) -> str:
        rings = [ring.tolist() for ring in self.rings]
        shown = rings if sum(map(len, rings)) <= 32 else f"<{sum(map(len, rings))} points>"
        return f"Polygon({shown}, fill_rule={self.fill_rule!r}, color={self.color!r})"


class PolygonArray:
    """Many shapes in the ragged layout of GeoArrow and `shapely.to_ragged_array`.

    Ring i is `points[ring_offsets[i]:ring_offsets[i + 1]]`, and polygon j has the rings from
    `polygon_offsets[j]` up to `polygon_offsets[j + 1]`; without those, each ring is a polygon.
    `multipolygon_offsets` groups polygons in the same way. A group is one shape: the union of its
    polygons, each of which is a shell followed by its holes.
    """

    __slots__ = ("fill_rule", "multipolygon_offsets", "points", "polygon_offsets", "ring_offsets")

    def __init__(
        self,
        points: ArrayLike,
        ring_offsets: ArrayLike,
        polygon_offsets: ArrayLike | None = None,
        multipolygon_offsets: ArrayLike | None = None,
        *,
        fill_rule: FillRule = "evenodd",
    ) -> None:
        self.fill_rule = arguments.one_of("fill_rule", fill_rule, FILL_RULES)
        self.points: Points = np.ascontiguousarray(read_points(points, "points", may_have_z=True))
        self.ring_offsets = _read_offsets("ring_offsets", ring_offsets, len(self.points))
        rings = len(self.ring_offsets) - 1
        if polygon_offsets is None:
            polygon_offsets = np.arange(rings + 1)
        self.polygon_offsets = _read_offsets("polygon_offsets", polygon_offsets, rings)
        levels = [self.ring_offsets, self.polygon_offsets]
        self.multipolygon_offsets: Offsets | None = None
        if multipolygon_offsets is not None:
            polygons = len(self.polygon_offsets) - 1
            levels.append(_read_offsets("multipolygon_offsets", multipolygon_offsets, polygons))
            self.multipolygon_offsets = levels[-1]
        require_finite(self.points, *levels)

    def __len__(self) -> int:
        groups = self.multipolygon_offsets
        return len(self.polygon_offsets if groups is None else groups) - 1

    def __repr__(self) -> str:
        return f"<svgfill.PolygonArray of {len(self)} polygons>"


def _turned(ring: Ring) -> Points:
    if ring.role == AS_GIVEN:
        return ring.points
    points = ring.points.copy()
    orient(points, offsets_of([points]), bytes([ring.role]))
    return points


def _read_offsets(name: str, offsets: ArrayLike, total: int) -> Offsets:
    values = np.asarray(offsets)
    if values.ndim != 1 or values.size == 0 or values.dtype.kind not in "iu":
        raise ValueError(f"{name} must be a flat array of whole numbers")
    if values[0] != 0 or values[-1] != total or (values[1:] < values[:-1]).any():
        raise ValueError(f"{name} must rise from 0 to {total}")
    return values.astype(np.int64)
