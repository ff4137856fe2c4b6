"""Polygons as users and backends see them: one at a time, or many in a few arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from svgfill._api import arguments
from svgfill.backends._kernel import Snapped
from svgfill.geometry._polygon import RingBuffer
from svgfill.geometry.affine import IDENTITY, Matrix
from svgfill.scene import FillRule

Points: TypeAlias = NDArray[np.float64]
ColorLike: TypeAlias = str | Sequence[int] | NDArray[np.integer[Any]]
"""A CSS colour, or red, green, blue and perhaps alpha from 0 to 255."""

FILL_RULES: tuple[FillRule, ...] = ("nonzero", "evenodd")
_CONTOUR = (1, 2)
"""OpenCV gives a ring the shape (n, 1, 2)."""


class GeoShape(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Outline: TypeAlias = ArrayLike | Iterable[ArrayLike] | GeoShape | Mapping[str, Any]


class Polygon:
    """Closed rings of (x, y) points in pixels, with a fill rule and a colour.

    `rings` is a list of (n, 2) array-likes, one such array, or a GeoJSON-like polygon or
    multipolygon. Rings may be concave, cross themselves and each other, and need not repeat their
    first point.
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
        self.rings: list[Points] = read_rings(rings, name)
        for number, ring in enumerate(self.rings):
            if not np.isfinite(ring).all():
                raise ValueError(f"{name}: ring {number} has a coordinate that is NaN or infinite")

    def __repr__(self) -> str:
        rings = [ring.tolist() for ring in self.rings]
        shown = rings if sum(map(len, rings)) <= 32 else f"<{sum(map(len, rings))} points>"
        return f"Polygon({shown}, fill_rule={self.fill_rule!r}, color={self.color!r})"


class PolygonArray:
    """Many polygons in the ragged layout of GeoArrow and `shapely.to_ragged_array`.

    Ring i is `points[ring_offsets[i]:ring_offsets[i + 1]]`, and polygon j has the rings from
    `polygon_offsets[j]` up to `polygon_offsets[j + 1]`; without those, each ring is a polygon.
    """

    __slots__ = ("fill_rule", "points", "polygon_offsets", "ring_offsets")

    def __init__(
        self,
        points: ArrayLike,
        ring_offsets: ArrayLike,
        polygon_offsets: ArrayLike | None = None,
        *,
        fill_rule: FillRule = "evenodd",
    ) -> None:
        self.fill_rule = arguments.one_of("fill_rule", fill_rule, FILL_RULES)
        self.points: Points = np.ascontiguousarray(_read_ring(points, "points"))
        self.ring_offsets = _read_offsets("ring_offsets", ring_offsets, len(self.points))
        rings = len(self.ring_offsets) - 1
        if polygon_offsets is None:
            polygon_offsets = np.arange(rings + 1)
        self.polygon_offsets = _read_offsets("polygon_offsets", polygon_offsets, rings)
        if not np.isfinite(self.points).all():
            point = np.isfinite(self.points).all(axis=1).argmin()
            ring = np.searchsorted(self.ring_offsets, point, "right") - 1
            polygon = np.searchsorted(self.polygon_offsets, ring, "right") - 1
            raise ValueError(f"polygon {polygon} has a coordinate that is NaN or infinite")

    def __len__(self) -> int:
        return len(self.polygon_offsets) - 1

    def __repr__(self) -> str:
        return f"<svgfill.PolygonArray of {len(self)} polygons>"


def read_rings(outline: Any, name: str) -> list[Points]:
    """Return the rings of anything that can stand for a polygon. Errors begin with `name`."""
    is_array = isinstance(outline, np.ndarray) and outline.dtype != object
    if is_array and (outline.ndim < 3 or outline.shape[1:] == _CONTOUR):
        return [_read_ring(outline, name)]
    geometry = getattr(outline, "__geo_interface__", outline)
    if isinstance(geometry, Mapping):
        try:
            return list(_geo_rings(geometry, name))
        except (KeyError, TypeError, AttributeError) as error:
            raise ValueError(f"{name} is not valid GeoJSON: {error!r}") from error
    if isinstance(outline, str | bytes) or not isinstance(outline, Iterable):
        raise TypeError(f"{name} must be rings of points, not {type(outline).__name__}")
    rings = list(outline)
    if rings and isinstance(rings[0], int | float | np.number):
        raise ValueError(f"{name} is a flat list of numbers, not a list of (x, y) points")
    if rings and _is_point(rings[0]):
        return [_read_ring(rings, name)]
    return [_read_ring(ring, f"{name}: ring {number}") for number, ring in enumerate(rings)]


def _is_point(item: Any) -> bool:
    if isinstance(item, np.ndarray):
        return item.ndim == 1 and item.size > 0
    # Asking for a Sequence would leave out the points of svgelements.
    if isinstance(item, Mapping) or not (hasattr(item, "__len__") and hasattr(item, "__getitem__")):
        return False
    return len(item) > 0 and not hasattr(item[0], "__len__")


def _read_ring(ring: Any, name: str, may_have_z: bool = False) -> Points:
    try:
        points = np.asarray(ring, np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} is no array of (x, y) points: {error}") from error
    if points.shape[1:] == _CONTOUR:
        return points[:, 0]
    if points.ndim == 2 and (points.shape[1] == 2 or (may_have_z and points.shape[1] > 2)):
        return points if points.shape[1] == 2 else points[:, :2]
    if points.shape == (0,):
        return points.reshape(0, 2)
    raise ValueError(f"{name} has the shape {points.shape}, not (n, 2)")


def _geo_rings(geometry: Mapping[str, Any], name: str) -> Iterator[Points]:
    """Shells are turned one way and holes the other, so that the holes show under either rule."""
    kind = geometry["type"]
    if kind in ("Polygon", "MultiPolygon"):
        parts = [geometry["coordinates"]] if kind == "Polygon" else geometry["coordinates"]
        for part in parts:
            for number, coordinates in enumerate(part):
                ring = _read_ring(coordinates, f"{name}: ring {number}", may_have_z=True)
                yield ring if _is_clockwise(ring) == (number == 0) else ring[::-1]
    elif kind == "Feature":
        if geometry["geometry"] is not None:
            yield from _geo_rings(geometry["geometry"], name)
    elif kind in ("GeometryCollection", "FeatureCollection"):
        for member in geometry["geometries" if kind == "GeometryCollection" else "features"]:
            yield from _geo_rings(member, name)
    else:
        raise ValueError(f"{name} is a {kind}, which has no area; it takes polygons")


def _is_clockwise(ring: Points) -> bool:
    with np.errstate(all="ignore"):
        x, y = (ring - ring[:1]).T
        return bool(x[:-1] @ y[1:] >= x[1:] @ y[:-1])


def _read_offsets(name: str, offsets: ArrayLike, total: int) -> NDArray[np.int64]:
    values = np.asarray(offsets)
    if values.ndim != 1 or values.size == 0 or values.dtype.kind not in "iu":
        raise ValueError(f"{name} must be a flat array of whole numbers")
    if values[0] != 0 or values[-1] != total or (values[1:] < values[:-1]).any():
        raise ValueError(f"{name} must rise from 0 to {total}")
    return values.astype(np.int64)


def offsets_of(items: Sequence[Any]) -> NDArray[np.int64]:
    """Return where each item would begin, and the last one end, if they were joined."""
    offsets = np.zeros(len(items) + 1, np.int64)
    np.cumsum(np.fromiter(map(len, items), np.int64, len(items)), out=offsets[1:])
    return offsets


def joined(rings: Sequence[Points]) -> Points:
    if len(rings) < 2:
        return np.ascontiguousarray(rings[0] if rings else np.empty((0, 2)), np.float64)
    return np.ascontiguousarray(np.concatenate(rings), np.float64)


def rgba(color: ColorLike) -> bytes:
    if isinstance(color, str):
        return bytes(int(value * 255 + 0.5) for value in arguments.css_color("color", color))
    try:
        channels = bytes(list(color))
    except (TypeError, ValueError):
        channels = b""
    if len(channels) not in (3, 4):
        raise ValueError(f"a colour is CSS text or 3 or 4 whole numbers up to 255, not {color!r}")
    return channels.ljust(4, b"\xff")


def snapped(polygon: Polygon, matrix: Matrix = IDENTITY) -> Snapped:
    rings = RingBuffer(joined(polygon.rings), offsets_of(polygon.rings))
    return Snapped(rings, polygon.fill_rule == "evenodd", matrix)


def span_array(triples: bytearray) -> NDArray[np.int32]:
    return np.frombuffer(triples, np.int32).reshape(-1, 3)
